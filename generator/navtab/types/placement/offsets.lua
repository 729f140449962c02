-- Binary fields, at the offsets that they give.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"

local offsets = {
  holds = "binary",
  message_keys = {
    { "sizes", shape.list(shape.integer(0, 240), 1, 8), "The sizes that a binary payload may have." },
  },
}

---@param message Message
---@return string?
function offsets.measure(message)
  if not message.options.sizes then return "a binary message needs its size; add 'sizes: [N]'" end
  message.sizes, message.options.sizes = lists.distinct(message.options.sizes), nil
  message.min_size, message.max_size = message.sizes[1], message.sizes[#message.sizes]
  local beyond = lists.find(
    message.fields,
    function(field) return field.part.at + field.part.size > message.min_size end
  )
  return beyond
    and ("'%s' lies beyond the payload's %d bytes; correct 'at' or 'sizes'"):format(beyond.name, message.min_size)
end

---@param message Message
---@param file ParserFile
---@return string
function offsets.read(message, file)
  local reader, statements = file:new_reader(message), {}
  if #message.sizes > 1 then
    reader:uses("parser", "size")
    local wrong = lists.map(message.sizes, function(size) return "size != " .. size end)
    statements[1] = c.when(c.all_of(wrong), "navtab_malformed(parser);")
  end
  for _, field in ipairs(message.fields) do
    table.insert(statements, reader:field(field))
  end
  return ".whole = " .. file:message_reader(reader, table.concat(statements, "\n\n"))
end

return offsets
