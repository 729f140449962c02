-- Fields at fixed places. One may vary in width; those after it are counted from the end.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"

local columns = { holds = "text", is_by_width = true }

local TWO_VARY = "both '%s' and '%s' vary in width, so neither can be found; "
  .. "fix one width, or add 'separator: spaces'"

---@param message ColumnMessage
---@return string?
function columns.measure(message)
  local fields = message.fields
  local varying = lists.filter(fields, function(field) return field.span.varies end)
  if #varying > 1 then return TWO_VARY:format(varying[1].name, varying[2].name) end
  local rest = #fields == 1 and fields[1] or varying[1]
  message.fixed_size = lists.sum(fields, function(field) return field ~= rest and field.span.max_width or 0 end)
  message.min_size = message.fixed_size + (rest and rest.span.min_width or 0)
  message.max_size = message.fixed_size + (rest and rest.span.max_width or 0)
  local column, from_end = 0, false
  for _, field in ipairs(fields) do
    local span = field.span
    span.column, span.from_end, span.takes_rest = column, from_end, field == rest
    if from_end then span.column = message.fixed_size - column end
    if field == rest then
      from_end = true
    else
      column = column + span.max_width
    end
  end
end

---@param span Span
---@param fixed_size integer
---@param reader Reader
---@return string arguments where it starts, and its width
local function arguments(span, fixed_size, reader)
  reader:uses("parser", "text")
  if span.from_end or span.takes_rest then reader:uses("size") end
  local start = span.from_end and "text + size - " .. span.column or c.offset("text", span.column)
  if not span.takes_rest then return start .. ", " .. span.max_width end
  return start .. (fixed_size == 0 and ", size" or ", size - " .. fixed_size)
end

---@param field TextField
---@param fixed_size integer
---@param reader Reader
---@return string? statement nil unless the field repeats
local function check_count(field, fixed_size, reader)
  local counter = field.characters and field.characters.counter
  if not counter then return nil end
  reader:uses("size")
  local count = ("navtab_read_digits(%s)"):format(arguments(counter.span, fixed_size, reader))
  local wrong = ("size != %d + %d * %s"):format(fixed_size, field.characters.width[1], count)
  local remark = c.comment(("There are as many %s as %s says."):format(field.name, counter.name), 4)
  return remark .. "\n" .. c.when(wrong, "navtab_malformed(parser);")
end

---@param message ColumnMessage
---@param file ParserFile
---@return string?
function columns.read(message, file)
  if #message.fields == 1 then
    local only = file:field_reader(message, message.fields[1])
    return only and ".whole = " .. only
  end
  local reader, calls = file:new_reader(message), {}
  for _, field in ipairs(message.fields) do
    local name = file:field_reader(message, field)
    table.insert(calls, check_count(field, message.fixed_size, reader))
    local remark = not field.is_used and " " .. c.comment(field.name) or ""
    table.insert(
      calls,
      name and ("%s(parser, %s);%s"):format(name, arguments(field.span, message.fixed_size, reader), remark)
    )
  end
  return #calls > 0 and ".whole = " .. file:message_reader(reader, table.concat(calls, "\n")) or nil
end

return columns
