-- Fields between commas. The sizes of such a message count pieces, not bytes.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local separated = require "navtab.types.placement.shared.separated"
local shape = require "navtab.load.shape"

local commas = {
  holds = "text",
  is_in_buffer = true,
  field_keys = { { "optional", shape.boolean, "A sentence may end before it." } },
}

---@param message Message
---@return string?
function commas.measure(message)
  local complaint = separated.count_pieces(message.fields, ",")
  if complaint then return complaint end
  message.min_size, message.max_size = 0, 0
  for _, field in ipairs(message.fields) do
    if not field.optional and message.min_size < message.max_size then
      return ("'%s' follows an optional field; make it optional too"):format(field.name)
    end
    if field.optional and (field.pieces > 1 or lists.find(field.feeds, function(feed) return feed.member end)) then
      return ("'%s' spans a comma or is part of a record, so it cannot be optional; remove that"):format(field.name)
    end
    message.max_size = message.max_size + field.pieces
    message.min_size = field.optional and message.min_size or message.max_size
  end
  message.longest = lists.largest(message.fields, function(field) return field.max_width end)
  return message.max_size > 200 and "it has more than 200 fields; use fewer" or nil
end

local READERS = [[
static navtab_field_reader *const ${name}[] = {
    ${rows}
};]]

---@param message Message
---@param file ParserFile
---@return string
function commas.read(message, file)
  local rows = lists.map(message.fields, function(field)
    local row = ("navtab_join_next, "):rep(field.pieces - 1) .. (file:field_reader(message, field) or "NULL") .. ","
    return field.is_used and row or row .. " " .. c.comment(field.name)
  end)
  return ".fields = " .. file:define(file:stem(message) .. " fields", READERS, { rows = rows })
end

return commas
