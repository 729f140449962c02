-- Reads a field's value as an example writes it.
local forms = require "navtab.types.form"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local raw_number = require "navtab.model.command.raw_number"
local reference = require "navtab.model.link.reference"
local text = require "navtab.util.text"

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
  local raw = raw_number(part, written)
  if raw and reference.is_in_range(part, raw) then return raw end
  return nil, ("cannot be %s; it takes %s"):format(text.quote(written), kind.limits(part))
end

---@param field TextItem|BytesItem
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

---@param count { least: integer, most: integer }
---@param written any
---@param read fun(element: any, index: integer): any, string?
---@return any[]? elements
---@return string? err
local function read_list(count, written, read)
  if type(written) ~= "table" or #written < count.least or #written > count.most then
    return nil, ("is a list of %d to %d; correct it"):format(count.least, count.most)
  end
  local elements = {}
  for index, element in ipairs(written) do
    local value, err = read(element, index)
    if err then return nil, err end
    elements[index] = value
  end
  return elements
end

---@param part Part
---@param count { least: integer, most: integer }?
---@param written any
---@param held any
---@return any value one number, or a list of them if there is a count
---@return string? err
local function read_numbers(part, count, written, held)
  if not count then return read_number(part, written, held) end
  if type(written) == "string" then written = text.matches(written, "[^, ]+") end
  return read_list(
    count,
    written,
    function(element, index) return read_number(part, element, held and held[index]) end
  )
end

---@param command Command
---@param written any
---@param held any
---@return any value true if it cannot be told without a frame
---@return string? err
local function read_command(command, written, held)
  local part = command.parts[1]
  if written == "absent" and command.absent_when then return written end
  if command.is_scalar or part.count then
    local count = part.count and { least = part.count, most = part.count }
    local value, err = read_numbers(part, count, written, type(held) == "table" and held.value or nil)
    return value and { value = value }, err
  end
  if not held then return true end
  local shown = forms.of(command).text(command, held)
  if shown:lower() == tostring(written):lower() or tonumber(shown) and tonumber(shown) == tonumber(written) then
    return held
  end
  return nil, ("is %s in the frame, not %s; check both"):format(shown, text.quote(tostring(written)))
end

local read_field

---@param record Payload
---@param written any
---@param held Values?
---@return Values? values
---@return string? err
local function read_record(record, written, held)
  local given, read, wanted = {}, {}, lists.pluck(record.fields, "name")
  for _, pair in ipairs(type(written) == "table" and written or {}) do
    if pair.key then given[pair.key] = pair.value end
  end
  if #lists.keys(given) ~= #wanted or #lists.without(wanted, lists.keys(given)) > 0 then
    return nil, ("is a list of records; give each the keys %s"):format(text.series(wanted, "and"))
  end
  for _, field in ipairs(record.fields) do
    local value, err = read_field(field, given[field.name], held and held[field.name])
    if err then return nil, ("has a field %s that %s"):format(field.name, err) end
    read[field.name] = value
  end
  return read
end

---@param field NamedItem
---@param written any text, or a list or mapping of the spec
---@param held any the value in the example's frame, which is returned if the text is that, rounded
---@return any value
---@return string? err to follow the field's name
function read_field(field, written, held)
  if field.type == "command" then return read_command(field.command, written, held) end
  if field.type == "text" or field.type == "bytes" then return read_string(field, written) end
  if field.type ~= "record" then return read_numbers(field.part, field.count, written, held) end
  return read_list(
    field.count,
    written,
    function(element, index) return read_record(field.record, element, held and held[index]) end
  )
end

return read_field
