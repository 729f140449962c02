-- A field's values: samples of them, their text, and those that an example gives.
local forms = require "navtab.types.form"
local ieee = require "navtab.util.ieee"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local number = require "navtab.load.number"
local ratio = require "navtab.util.ratio"
local reference = require "navtab.model.link.reference"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

local values = {}

---@alias SampleName "lowest"|"example"|"highest"

local SAMPLES = { lowest = 1, example = 2, highest = 3 }

---@param field Item
---@param which SampleName
---@param count integer? of its elements, if that varies
---@return any
local function sample_of(field, which, count)
  if field.type == "command" then
    return (select(SAMPLES[which], forms.of(field.command).samples(field.command)))
  end
  if not field.count then return (select(SAMPLES[which], kinds.of(field.part).samples(field.part))) end
  local least, most = field.count.least, field.count.most
  count = math.max(least, math.min(most, count or ({ lowest = 0, example = 2, highest = most })[which]))
  local elements = {}
  for index = 1, count do
    if field.type == "text" then
      elements[index] = string.char(("A"):byte() + (index - 1) % 26)
    elseif field.type == "bytes" then
      elements[index] = string.char(({ lowest = 0, example = index % 256, highest = 255 })[which])
    elseif field.type == "record" then
      elements[index] = values.sample(field.record, which)
    else
      elements[index] = select(SAMPLES[which], kinds.of(field.part).samples(field.part))
    end
  end
  return (field.type == "text" or field.type == "bytes") and table.concat(elements) or elements
end

---@param payload Payload
---@param which SampleName
---@param count integer? for each field whose count varies, as far as it allows
---@return Values
function values.sample(payload, which, count)
  local sample = {}
  for _, field in ipairs(payload.fields) do
    sample[field.name] = sample_of(field, which, count)
  end
  return sample
end

---@param part Part
---@return number raw of the valid value that is nearest zero in its unit
function values.nearest_zero(part)
  if part.kind == "choice" then
    local nearest = part.min
    for _, named in ipairs(part.names) do
      if math.abs(named.number + 0.0) <= math.abs(nearest + 0.0) then nearest = named.number end
    end
    return nearest
  end
  local zero = part.kind == "number" and (part.multiplier // 2 - part.addend) // part.multiplier or 0
  return math.max(part.min, math.min(part.max, part.kind == "float" and 0.0 or zero))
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
---@param field Item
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

---@param part Part
---@param written string
---@return integer?
local function by_name(part, written)
  local named = lists.find(part.names or {}, function(each) return each.name:lower() == written:lower() end)
  return named and named.number
end

---@param written string
---@return integer?
local function whole(written)
  local value = number.parse(written)
  return value and value.d == 1 and value.n or nil
end

---For each kind of value, its raw number from an example's text.
---@type table<string, fun(part: Part, written: string): number?>
local READERS = {
  choice = function(part, written) return by_name(part, written) or whole(written) end,
  float = function(part, written)
    local value = tonumber(written)
    return value and math.abs(value) <= ieee.LARGEST[part.size] and ieee.nearest(value, part.size) or nil
  end,
  flags = function(part, written)
    local bits = 0
    for _, word in ipairs(text.matches(written, "[^+ ]+")) do
      local more = by_name(part, word) and 1 << by_name(part, word) or whole(word)
      if not more then return nil end
      bits = bits | more
    end
    return bits
  end,
  number = function(part, written)
    local value = number.parse(written)
    local count = ratio.over(ratio.minus(value, steps.offset(part)), steps.size(part))
    if not count then return nil end
    local twice_rest = count.n % count.d * 2
    return count.n // count.d + ((twice_rest > count.d or twice_rest == count.d and value.n >= 0) and 1 or 0)
  end,
}

---A datasheet rounds a float to the digits that it prints.
---@param written string
---@param float number
---@return boolean
local function rounds_to(written, float)
  local decimals = written:match("^[-+]?%d+%.?(%d*)$")
  return decimals ~= nil and math.abs(tonumber(written) - float) <= 0.5 / 10 ^ #decimals
end

---@param part Part
---@param written any
---@param held number?
---@return number? raw
---@return string? err
local function read_number(part, written, held)
  local kind = kinds.of(part)
  if type(written) ~= "string" then return nil, "is one number; write just that" end
  if held and (kind.text(part, held) == written or part.kind == "float" and rounds_to(written, held)) then
    return held
  end
  local raw = assert(READERS[part.kind], part.kind)(part, written)
  if raw and reference.is_in_range(part, raw) then return raw end
  return nil, ("cannot be %s; it takes %s"):format(text.quote(written), kind.limits(part))
end

---@param field Item
---@param written any
---@return string? bytes
---@return string? err
local function read_string(field, written)
  if type(written) ~= "string" then return nil, "is not a list; write it as one word, or in quotes" end
  local bytes, least = written, field.pad and 0 or field.count.least
  if field.type == "bytes" then
    if written:gsub(" ", ""):gsub("%x%x", "") ~= "" then
      return nil, "is bytes; write them in hex, such as 01 A0"
    end
    bytes = text.unhex(written)
  elseif written:find("[^ -~]") then
    return nil, "is printable ASCII; correct it"
  end
  if #bytes >= least and #bytes <= field.count.most then return bytes end
  return nil, ("has %d to %d bytes, not %d; correct it"):format(least, field.count.most, #bytes)
end

---@param command Command
---@param written any
---@param held any
---@return any value
---@return string? err
local function read_command(command, written, held)
  local part = command.parts[1]
  if written == "absent" and command.absent_when then return written end
  if command.is_scalar or part.count then
    local count = part.count and { from = "fixed", least = part.count, most = part.count }
    local field = { type = "number", at = 0, size = part.size, part = part, count = count }
    local value, err = values.read(field, written, type(held) == "table" and held.value or nil)
    return value and { value = value }, err
  end
  local shown = held and forms.of(command).text(command, held)
  if
    not held
    or shown:lower() == tostring(written):lower()
    or tonumber(shown) and tonumber(shown) == tonumber(written)
  then
    return held or true
  end
  return nil, ("is %s in the frame, not %s; check both"):format(shown, text.quote(tostring(written)))
end

---@param field Item
---@param written any text, or a list or mapping of the spec
---@param held any the value in the example's frame, which is returned if the text is that, rounded
---@return any value
---@return string? err to follow the field's name
function values.read(field, written, held)
  if field.type == "command" then return read_command(field.command, written, held) end
  if field.type == "text" or field.type == "bytes" then return read_string(field, written) end
  if not field.count then return read_number(field.part, written, held) end
  if type(written) == "string" and field.part then written = text.matches(written, "[^, ]+") end
  if type(written) ~= "table" or #written < field.count.least or #written > field.count.most then
    return nil, ("is a list of %d to %d; correct it"):format(field.count.least, field.count.most)
  end
  local elements = {}
  for index, element in ipairs(written) do
    local value, err
    if field.part then
      value, err = read_number(field.part, element, held and held[index])
    else
      value, err = values.read_record(field.record, element, held and held[index])
    end
    if err then return nil, err end
    elements[index] = value
  end
  return elements
end

---@param record Payload
---@param written any
---@param held Values?
---@return Values? values
---@return string? err
function values.read_record(record, written, held)
  ---@type table<string, { value: any }>
  local given = type(written) == "table"
      and lists.index(lists.filter(written, function(pair) return pair.key end), "key")
    or {}
  local read = {}
  if
    #lists.keys(given) ~= #record.fields
    or lists.find(record.fields, function(field) return not given[field.name] end)
  then
    return nil,
      ("is a list of records; give each the keys %s"):format(text.series(lists.pluck(record.fields, "name"), "and"))
  end
  for _, field in ipairs(record.fields) do
    local value, err = values.read(field, given[field.name].value, held and held[field.name])
    if err then return nil, ("has a field %s that %s"):format(field.name, err) end
    read[field.name] = value
  end
  return read
end

return values
