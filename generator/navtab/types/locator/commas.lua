-- Fields between commas. The sizes of such a message count tokens, not bytes.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local separated = require "navtab.types.locator.shared.separated"
local shape = require "navtab.load.shape"

local commas = {
  holds = "text",
  is_in_buffer = true,
  field_keys = {
    separated.OPTIONAL,
    { "may_end_line", shape.boolean, "If the line ends with it, only what a cut could not change is taken." },
    { "identifies", shape.boolean, "If it does not fit, the line is of another kind." },
  },
}

---@param message LineMessage
---@return string?
function commas.measure(message)
  local err = separated.count_tokens(message.fields, ",")
  if err then return err end
  message.min_size, message.usual_size, message.max_size = 0, 0, 0
  for index, field in ipairs(message.fields) do
    if not field.optional and message.usual_size < message.max_size then
      return ("'%s' follows an optional field; make it optional too"):format(field.name)
    end
    if field.optional and (field.span.tokens > 1 or #lists.pluck(field.feeds, "member") > 0) then
      return ("'%s' spans a comma or is part of a record, so it cannot be optional; remove that"):format(field.name)
    end
    if field.span.identifies and (field.optional or field.span.tokens > 1 or not field.is_checked) then
      err =
        "'%s' cannot tell lines apart; let one identify that is always there, with letters or a layout of one token"
      return err:format(field.name)
    end
    if field.span.identifies then message.is_told_by_field = true end
    message.max_size = message.max_size + field.span.tokens
    -- The separator after a number is all that shows it to be whole.
    local after = field.span.may_be_cut and message.fields[index + 1]
    message.usual_size = field.optional and message.usual_size or message.max_size
    if not field.optional and (field.is_used or field.keeps or field.span.identifies) then
      message.min_size = message.max_size + (after and not after.optional and 1 or 0)
    end
  end
  message.longest = lists.largest(message.fields, function(field) return field.span.max_width end)
  return message.max_size > 200 and "it has more than 200 fields; use fewer" or nil
end

local READERS = [[
static navtab_field_reader *const NAVTAB_FLASH ${name}[] = {
    ${rows}
    NULL,
};]]

local IDENTIFY = [[
static void ${name}(navtab_parser *parser) {
    if (!navtab_field_fits(parser, ${reader})) {
        ${otherwise}
    }
}]]

---@param message Message
---@param messages Message[]
---@return Message?
local function next_with_id(message, messages)
  local alike = lists.filter(messages, function(other) return other.ids[1] == message.ids[1] end)
  return alike[lists.places(alike)[message] + 1]
end

---@param message Message
---@param index integer
---@return integer
local function tokens_up_to(message, index)
  return lists.sum({ table.unpack(message.fields, 1, index) }, function(field) return field.span.tokens end)
end

local define_readers

---The line goes on as the next message with its id, if there is one.
---@param message Message
---@param index integer
---@param file ParserFile
---@return string? name
local function field_reader(message, index, file)
  local field = message.fields[index]
  local reader = file:field_reader(message, field)
  if not field.span.identifies then return reader end
  local other, otherwise = next_with_id(message, file.read), { "navtab_skip_line(parser);" }
  if other then
    local other_reader = field_reader(other, index, file)
    otherwise = {
      ("parser->kind = %s;"):format(file.kinds[other]),
      ("parser->next_reader = %s + %d;"):format(define_readers(other, file), tokens_up_to(other, index)),
      other_reader and other_reader .. "(parser);",
    }
  end
  return file:define("identify " .. file:stem(message), IDENTIFY, { reader = reader, otherwise = otherwise })
end

---@param message Message
---@param file ParserFile
---@return string name
function define_readers(message, file)
  local rows = lists.map(message.fields, function(field, index)
    local row = ("navtab_join_next, "):rep(field.span.tokens - 1)
      .. (field_reader(message, index, file) or "navtab_ignore_field")
      .. ","
    return field.is_used and row or row .. " " .. c.comment(field.name)
  end)
  return file:define(file:stem(message) .. " fields", READERS, { rows = rows })
end

---@param message Message
---@param file ParserFile
---@return string
function commas.read(message, file) return ".fields = " .. define_readers(message, file) end

return commas
