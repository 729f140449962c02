-- navtab_receivers.h, and navtab_receiver_NAME.c for each receiver.
local ParserFile = require "navtab.emit.c.parser.file"
local byte_feeds = require "navtab.emit.c.parser.byte_feeds"
local c = require "navtab.util.c"
local define_fix_rules = require "navtab.emit.c.parser.fix_rules"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local locators = require "navtab.types.locator"
local text = require "navtab.util.text"

local HEADER = [[
typedef NAVTAB_FLASH struct navtab_receiver navtab_receiver;

${declarations}]]

local KINDS = [[
/* The kinds of message that are read: their places in the table below. */
enum {
    ${kinds}
};]]

local MESSAGES = [[
static const navtab_message ${name}[] = {
    ${messages}
};]]

local FIND = [[
static uint8_t ${name}(const uint8_t *id, size_t size) {
    ${unused}
    ${tests}
    return NAVTAB_NO_MESSAGE;
}]]

local RECEIVER = [[
const navtab_receiver ${symbol} = {
    ${members}
};]]

---@param members string[]
---@return string
local function one_a_line(members)
  return lists.join(members, "\n", function(member) return member .. "," end)
end

---The members are in the order of the struct, as C++ wants them.
---@param file ParserFile
---@param receiver Receiver
---@param message Message
---@return string
local function descriptor(file, receiver, message)
  local framing = framings[receiver.framing]
  local kind = locators[message.locator] or framing.fieldless[message.fieldless]
  local read = kind.read and kind.read(message, file)
  local list = file:slot_list(file:stem(message), { message })
  local members = { list and ".list = " .. list }
  table.insert(members, read and ".read = {" .. read .. "}")
  table.insert(members, (".min_size = %d, .max_size = %d"):format(message.min_size, message.max_size))
  table.insert(members, message.usual_size and ".usual_size = " .. message.usual_size)
  local role = message.role and "NAVTAB_ROLE_" .. message.role:upper()
  if framing.role then role = framing.role(message, receiver) end
  table.insert(members, role and ".role = " .. role)
  return c.comment(message.label .. ": " .. message.name, 4) .. "\n{" .. table.concat(members, ",\n ") .. "},"
end

---@param file ParserFile
---@param read Message[]
---@return table<Message, string> the constant of each
local function define_kinds(file, read)
  local kinds, taken = {}, {}
  local constants = lists.map(read, function(message)
    local name = c.unique(
      file:name("kind " .. file:stem(message)),
      function(name) return not (taken[name] or file.defined[name]) end
    )
    kinds[message], taken[name] = name:upper(), true
    return kinds[message]
  end)
  file:define("kinds", KINDS, { kinds = table.concat(constants, ",\n") })
  return kinds
end

---Where sizes tell apart the messages of one id, the first that is read also takes every wrong size.
---@param file ParserFile
---@param receiver Receiver
---@return string name
local function define_find(file, receiver)
  local framing, exact, general, seen = framings[receiver.framing], {}, {}, {}

  ---@param tests string[]
  ---@param test string
  ---@param result string
  local function add(tests, test, result)
    if not seen[test] then table.insert(tests, c.when(test, result)) end
    seen[test] = true
  end

  for _, message in ipairs(receiver.messages) do
    local kind = file.kinds[message]
    local result = kind and ("return %s;"):format(kind) or "return NAVTAB_NO_MESSAGE; " .. c.comment(message.name)
    for _, id in ipairs(message.ids) do
      local test, first_part = framing.id_test(id, receiver.frame), framing.first_part and framing.first_part(id)
      for _, size in ipairs(message.shares_id and message.sizes or {}) do
        add(exact, ("%s && size == %d"):format(test, size), result)
      end
      if kind then add(message.sizes and test:find("size") and exact or general, test, result) end
      if kind and first_part then
        add(general, framing.id_test(first_part, receiver.frame), "return NAVTAB_LONGER_ID;")
      end
    end
  end
  local tests_size = lists.find(lists.keys(seen), function(test) return test:find("size") end)
  return file:define(
    "find",
    FIND,
    { unused = tests_size and "" or c.unused { "size" }, tests = lists.extend(exact, general) }
  )
end

---@param receiver Receiver
---@return Output
local function parser(receiver)
  local framing, file = framings[receiver.framing], ParserFile.new(receiver)
  file.read = lists.filter(receiver.messages, function(message) return framing.is_frame or #message.fields > 0 end)
  local has_ids = file.read[1].id_is_sent
  file.kinds = has_ids and define_kinds(file, file.read) or {}
  local descriptors = lists.map(file.read, function(message) return descriptor(file, receiver, message) end)
  local messages = file:define("messages", MESSAGES, { messages = descriptors })
  local members = {}
  table.insert(members, has_ids and ".find = " .. define_find(file, receiver) or nil)
  table.insert(members, ".messages = " .. messages)
  table.insert(members, receiver.arbitrates and ".fixes = &" .. define_fix_rules(receiver, file))
  lists.extend(members, framing.receiver_members and framing.receiver_members(receiver, file) or {})
  file.members = one_a_line(members)
  local framer = framing.framer and framing.framer(receiver, file)
  table.insert(members, 1, ".framer = " .. (framer or ("navtab_framer_" .. receiver.framing)))
  file.includes[receiver.arbitrates and "navtab_fix.h" or "navtab_messages.h"] = true
  return {
    path = file.symbol .. ".c",
    includes = lists.distinct(lists.extend({ "navtab_feeds.h", "navtab_makers.h" }, lists.keys(file.includes))),
    body = table.concat(file.code, "\n\n") .. "\n\n" .. text.fill(
      RECEIVER,
      { symbol = file.symbol, members = one_a_line(members) }
    ) .. "\n\n" .. byte_feeds.definition(receiver, file),
  }
end

---@param receiver Receiver
---@return string
local function declaration(receiver)
  local remark = ("%s, at %d baud with parity %s. Supplies %s."):format(
    receiver.title,
    receiver.baud,
    receiver.parity,
    feeds.in_words(receiver.messages)
  )
  return ("%s\nextern const navtab_receiver %s;"):format(c.comment(remark), names.receiver(receiver))
end

---@param model Model
---@return Output[]
return function(model)
  if #model.receivers == 0 then return { byte_feeds.header {} } end
  local header = {
    path = "navtab_receivers.h",
    summary = "The receivers, for navtab_feed() and navtab_parse().",
    includes = { "navtab_values.h" },
    body = text.fill(HEADER, {
      declarations = lists.blocks(model.receivers, declaration),
    }),
  }
  return lists.extend({ header, byte_feeds.header(model.receivers) }, lists.map(model.receivers, parser))
end
