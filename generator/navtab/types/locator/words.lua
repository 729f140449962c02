-- Fields between runs of spaces.
local lists = require "navtab.util.lists"
local separated = require "navtab.types.locator.shared.separated"
local text = require "navtab.util.text"

local words = { holds = "text", message_keys = { separated.SEPARATOR } }

local LONGEST_LINE = 80

---@param message TextMessage
---@return string?
function words.measure(message)
  message.min_size, message.max_size = 1, LONGEST_LINE
  return separated.count_tokens(message.fields, "[ _]+")
end

local BODY = [[
navtab_span line = {text, text + size};
${calls}
navtab_end_words(parser, line);]]

---@param message TextMessage
---@param file ParserFile
---@return string
function words.read(message, file)
  local calls = lists.map(message.fields, function(field)
    local name = file:field_reader(message, field) or "NULL"
    return ("navtab_read_words(parser, &line, %d, %s);"):format(field.span.tokens, name)
  end)
  local reader = file:new_reader(message)
  reader:uses("parser", "text", "size")
  return ".whole = " .. file:message_reader(reader, text.fill(BODY, { calls = calls }))
end

return words
