-- A field's values: samples of them, and their text.
local forms = require "navtab.types.form"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local values = {}

---@alias SampleName "lowest"|"example"|"highest"

local SAMPLES = { lowest = 1, example = 2, highest = 3 }

---@param field NamedItem
---@param which SampleName
---@param index integer
---@return any value of one element
local function element_of(field, which, index)
  if field.type == "text" then return string.char(("A"):byte() + (index - 1) % 26) end
  if field.type == "bytes" then return string.char(({ 0, index % 256, 255 })[SAMPLES[which]]) end
  if field.type == "record" then return values.sample(field.record, which) end
  if field.type == "command" then
    return (select(SAMPLES[which], forms.of(field.command).samples(field.command)))
  end
  return (select(SAMPLES[which], kinds.of(field.part).samples(field.part)))
end

---@param field NamedItem
---@param which SampleName
---@return any
local function sample_of(field, which)
  local count, elements = field.count, {}
  if not count then return element_of(field, which, 1) end
  local wanted = ({ 0, 2, count.most })[SAMPLES[which]]
  for index = 1, math.max(count.least, math.min(count.most, wanted)) do
    elements[index] = element_of(field, which, index)
  end
  return (field.type == "text" or field.type == "bytes") and table.concat(elements) or elements
end

---@param payload Payload
---@param which SampleName
---@return Values
function values.sample(payload, which)
  local sample = {}
  for _, field in ipairs(payload.fields) do
    sample[field.name] = sample_of(field, which)
  end
  return sample
end

---@param part Part
---@return number raw of the valid value that is nearest zero in its unit
function values.nearest_zero(part)
  local min, max = assert(part.min), assert(part.max)
  if part.kind == "choice" then
    local nearest = min
    for _, named in ipairs(part.names) do
      if math.abs(named.number + 0.0) <= math.abs(nearest + 0.0) then nearest = named.number end
    end
    return nearest
  end
  local zero = part.kind == "float" and 0.0 or 0
  if part.kind == "number" then zero = (part.multiplier // 2 - part.addend) // part.multiplier end
  return math.max(min, math.min(max, zero))
end

---@param command Command
---@return string text of its valid value nearest zero; of the lowest, if it is a time, a date or a string
function values.nearest_zero_text(command)
  if command.form == "position" then return "0" end
  local form = forms.of(command)
  local nearest = form.samples(command)
  for _, part in ipairs((form.has_kinds or not command.is_packed) and command.members or {}) do
    if kinds.all[part.kind] then
      local raw = values.nearest_zero(part)
      nearest[part.name] = part.count and lists.map(nearest[part.name], function() return raw end) or raw
    end
  end
  return form.text(command, nearest)
end

---An array has commas between its elements, and a record has colons between its fields.
---@param field NamedItem
---@param value any
---@return string text as the navtab command reads and prints it
function values.text(field, value)
  if field.type == "command" then
    return value == "absent" and value or forms.of(field.command).text(field.command, value)
  elseif field.type == "text" then
    return value
  elseif field.type == "bytes" then
    return text.hex(value)
  elseif field.type == "record" then
    return lists.join(value, ",", function(element)
      return lists.join(
        field.record.fields,
        ":",
        function(inner) return (values.text(inner, element[inner.name]):gsub(",", ":")) end
      )
    end)
  end
  return lists.join(
    field.count and value or { value },
    ",",
    function(raw) return kinds.of(field.part).text(field.part, raw) end
  )
end

return values
