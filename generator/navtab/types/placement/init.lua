-- The ways in which a message's fields are found. Each measures the message, or returns a complaint.
local lists = require "navtab.util.lists"

---@type table<string, fun(message: Message): string?>
local placements = {}

local LONGEST_LINE = 80

---@param field Field
---@param separator string a character class
---@return integer? count nil if its layouts disagree
local function count_pieces(field, separator)
  if not field.layouts then return 1 end
  local counts = lists.distinct(
    lists.map(field.layouts, function(layout) return 1 + select(2, layout.text:gsub(separator, "")) end)
  )
  return #counts == 1 and counts[1] or nil
end

local UNEVEN = "the layouts of '%s' differ in their separators; give each the same number"
local TWO_VARY = "both '%s' and '%s' vary in width, so neither can be found; "
  .. "fix one width, or add 'separator: spaces'"

---Between commas. Sizes count fields.
---@param message Message
---@return string?
function placements.fields(message)
  message.min_size, message.max_size = 0, 0
  for _, field in ipairs(message.fields) do
    field.pieces = count_pieces(field, ",")
    if not field.pieces then return UNEVEN:format(field.name) end
    if not field.entry.optional and message.min_size < message.max_size then
      return ("'%s' follows an optional field; make it optional too"):format(field.name)
    end
    if
      field.entry.optional and (field.pieces > 1 or lists.find(field.feeds, function(feed) return feed.member end))
    then
      return ("'%s' spans a comma or is part of a record, so it cannot be optional; remove that"):format(field.name)
    end
    message.max_size = message.max_size + field.pieces
    message.min_size = field.entry.optional and message.min_size or message.max_size
  end
  message.longest = lists.largest(message.fields, function(field) return field.max_width end)
  return message.max_size > 200 and "it has more than 200 fields; use fewer" or nil
end

---Between spaces.
---@param message Message
---@return string?
function placements.words(message)
  for _, field in ipairs(message.fields) do
    field.pieces = count_pieces(field, "[ _]+")
    if not field.pieces then return UNEVEN:format(field.name) end
  end
  message.min_size, message.max_size = 1, LONGEST_LINE
end

---At fixed places. One field may vary in width; those after it are counted from the end.
---@param message Message
---@return string?
function placements.columns(message)
  local fields = message.fields
  local varying = lists.filter(fields, function(field) return field.varies end)
  if #varying > 1 then return TWO_VARY:format(varying[1].name, varying[2].name) end
  message.varying = varying[1] or #fields == 1 and fields[1] or nil
  message.fixed_size = lists.sum(
    fields,
    function(field) return field ~= message.varying and field.max_width or 0 end
  )
  message.min_size = message.fixed_size + (message.varying and message.varying.min_width or 0)
  message.max_size = message.fixed_size + (message.varying and message.varying.max_width or 0)
  local column, from_end = 0, false
  for _, field in ipairs(fields) do
    field.column, field.from_end = from_end and message.fixed_size - column or column, from_end
    from_end = from_end or field == message.varying
    column = column + (field ~= message.varying and field.max_width or 0)
  end
end

---At the offsets that the fields give.
---@param message Message
---@return string?
function placements.offsets(message)
  if not message.entry.sizes then return "a binary message needs its size; add 'sizes: [N]'" end
  message.sizes = lists.distinct(message.entry.sizes)
  message.min_size, message.max_size = message.sizes[1], message.sizes[#message.sizes]
  local beyond = lists.find(
    message.fields,
    function(field) return field.part.at + field.part.size > message.min_size end
  )
  return beyond
    and ("'%s' lies beyond the payload's %d bytes; correct 'at' or 'sizes'"):format(beyond.name, message.min_size)
end

---An item that is counted.
---@param message Message
---@return string?
function placements.binary(message)
  local form = message.entry.binary
  local size, short_size, short_at = form.size, form.short_size, form.short_at
  message.min_size, message.max_size, message.longest = short_size or size, size, 0
  if not (short_size or short_at or form.short_if) then return nil end
  if
    not (short_size and short_at and form.short_if)
    or short_size >= size
    or short_at > short_size
    or short_at == short_size and form.short_if ~= 0x0D
  then
    return "a short form needs a smaller short_size, and short_at and short_if for a byte within it or "
      .. "the CR after it; correct them"
  end
end

---An item of three digits.
---@param message Message
function placements.checksum(message)
  message.min_size, message.max_size = 3, 3
end

return placements
