-- One receiver's C file, while it is being written: its definitions, their names, and what they need.
local Reader = require "navtab.emit.c.parser.reader"
local c = require "navtab.util.c"
local feeds = require "navtab.model.receiver.feeds"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

---@class ParserFile
---@field prefix string of its names, which a bundle puts beside other receivers'
---@field symbol string of its navtab_receiver
---@field byte_feed string? C that feeds one byte, if its framer has a quicker way than navtab_feed()
---@field read Message[] those that its parser reads
---@field kinds table<Message, string> the constant of each
---@field code string[] definitions, each before its first use
---@field defined table<string, string> the same, by name
---@field members string? those of its navtab_receiver, but for the framer
---@field includes table<string, true>
local ParserFile = {}
ParserFile.__index = ParserFile

---@param receiver Receiver
---@return ParserFile
function ParserFile.new(receiver)
  local prefix = "rx_" .. names.receiver_word(receiver)
  return setmetatable(
    { prefix = prefix, symbol = names.receiver(receiver), code = {}, defined = {}, includes = {} },
    ParserFile
  )
end

---@param message Message
---@return string words its id if that reads as a word, or else its name
function ParserFile.stem(_, message) return message.written_ids[1]:match("^%-*(%a%a%a[%w,]*)$") or message.name end

---@param words string
---@return string
function ParserFile:name(words) return self.prefix .. "_" .. c.identifier(words):sub(1, 56):gsub("_$", "") end

---Adds a definition, unless the same one has that name already. Another gets the second choice of words.
---@param words string
---@param template string with ${name}, or ${NAME} for it in capitals
---@param values table
---@param second_words string?
---@return string name
function ParserFile:define(words, template, values, second_words)
  ---@param name string
  ---@return string
  local function definition(name)
    return text.fill(template, lists.with(values, { name = name, NAME = name:upper() }))
  end

  ---@param name string
  ---@return boolean
  local function is_free(name) return not self.defined[name] or self.defined[name] == definition(name) end

  local name = self:name(words)
  if not is_free(name) then name = c.unique(self:name(second_words or words), is_free) end
  if not self.defined[name] then
    self.defined[name] = definition(name)
    table.insert(self.code, self.defined[name])
  end
  return name
end

---@param words string
---@param value string
---@param remark string
---@param message Message? tells it from another of that name
---@return string macro
function ParserFile:constant(words, value, remark, message)
  local values = { value = value, remark = c.comment(remark) }
  return self
    :define(words, "${remark}\n#define ${NAME} ${value}", values, message and self:stem(message) .. " " .. words)
    :upper()
end

---@param type string
---@param members CMember[]
---@return string name of the receiver's constant format
function ParserFile:format(type, members)
  return self:define(
    "format",
    "static const ${type} ${name} = {\n    ${members}\n};",
    { type = type, members = c.initializers(members, ",\n") .. "," }
  )
end

local FRAMER = [[
static bool ${name}(navtab_parser *parser, const navtab_receiver *receiver, navtab_span *input) {
    (void)receiver;
    return ${call};
}]]

local TABLES = [[
/* The receiver without its framer, so that a program that feeds single bytes does not link that. */
static const navtab_receiver ${name} = {
    ${members}
};]]

---@return string name
function ParserFile:tables() return self:define("tables", TABLES, { members = self.members }) end

---Defines a framer that has its format folded in.
---@param call string
---@return string name
function ParserFile:framer(call) return self:define("framer", FRAMER, { call = call }) end

---@param message Message
---@return Reader
function ParserFile:new_reader(message) return Reader.new(self, message) end

---@param field Field one that is only checked
---@return string
local function shape_in_words(field)
  local scanned, characters = field.scanned, field.characters
  if scanned then
    return lists.join(lists.pluck(scanned.layouts, "text"), " or ", layout.in_words)
      .. (scanned.most and " up to " .. ratio.text(scanned.most) or "")
  elseif not characters then
    return field.type
  end
  local words = "text"
  if characters.letters then
    words = characters.letters:find("^%-+$") and "dashes" or "letters " .. characters.letters
  end
  return words .. (characters.checks_width and not characters.is_letter and " up to " .. field.span.max_width or "")
end

---A field that is used has a function of its own name. Those that are only checked share one by their shape.
---@param message Message
---@param field Field
---@return string? name nil if there is nothing to read or check
function ParserFile:field_reader(message, field)
  local reader = self:new_reader(message)
  local body = reader:field(field)
  if not body then return nil end
  local template, values = reader:finish(body)
  if not (field.is_used or field.keeps) then
    return self:define("check " .. shape_in_words(field), template, values)
  end
  return self:define("read " .. field.name, template, values, ("read %s %s"):format(self:stem(message), field.name))
end

---@param reader Reader
---@param body string
---@return string name
function ParserFile:message_reader(reader, body)
  local template, values = reader:finish(body)
  local stem = self:stem(reader.message)
  return self:define("read " .. stem, template, values, ("read %s message"):format(stem))
end

---@param words string
---@param slots string[] their constants
---@return string name of an array of them
function ParserFile:slots(words, slots)
  return self:define(
    words,
    "static const NAVTAB_FLASH uint8_t ${name}[] = {${slots}};",
    { slots = table.concat(slots, ", ") }
  )
end

---Defines the slots that some messages can report: the guarded ones first, and the optional ones last.
---@param words string
---@param messages Message[]
---@param is_frame boolean? any of the messages may be missing
---@return string? initializer of a navtab_slot_list
function ParserFile:slot_list(words, messages, is_frame)
  local commands, guarded, optional = feeds.of(messages)
  for _, command in ipairs(feeds.withdrawn(messages)) do
    optional[command] = true
    table.insert(commands, command)
  end
  if #commands == 0 then return nil end
  local first = lists.filter(commands, function(command) return guarded[command] end)
  local last = lists.filter(commands, function(command) return optional[command] and not guarded[command] end)
  local middle = lists.filter(commands, function(command) return not (optional[command] or guarded[command]) end)
  local slots = lists.map(
    lists.flatten { first, middle, last },
    function(command) return names.of(command).slot end
  )
  local name = self:slots(words .. " slots", slots)
  return ("{.slots = %s, .count = %d, .guarded = %d, .sure = %d}"):format(
    name,
    #commands,
    #first,
    is_frame and 0 or #first + #middle
  )
end

---@param messages Message[] the items of a frame
---@return string name of their navtab_slot_list
function ParserFile:frame_slots(messages)
  return self:define(
    "frame",
    "static const navtab_slot_list ${name} = ${list};",
    { list = self:slot_list("frame", messages, true) }
  )
end

return ParserFile
