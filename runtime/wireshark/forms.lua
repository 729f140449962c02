-- Forms: what a command's bytes say together.
local encodings = require "encodings"
local kinds = require "kinds"

local forms = {}

---@class DecodedValue
---@field text string its text form
---@field is_absent boolean?
---@field raws Raw[]? of its members
---@field cells string[]? their texts

---@alias Refusal { fault: "wrong_size"|"malformed"|"out_of_range" }
---@alias Decoded DecodedValue|Refusal

---@param raws Int64[]
---@return number ...
local function as_numbers(raws)
  local numbers = {}
  for index, raw in ipairs(raws) do
    numbers[index] = raw:tonumber()
  end
  return table.unpack(numbers)
end

local MONTH_LENGTHS = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }

---@alias Decode fun(command: WireValue, bytes: string): Decoded

---@param join fun(command: WireValue, raws: Int64[], cells: string[]): string? is given members that are each in
---range, and gives nil if together they are not
---@return Decode
local function of_members(join)
  return function(command, bytes)
    local raws, cells = encodings.read(command, bytes), {}
    if not raws then return { fault = "malformed" } end
    for index, member in ipairs(command.members) do
      cells[index] = kinds.text(member, raws[index])
      if not cells[index] then return { fault = "out_of_range" } end
    end
    local text = join(command, raws, cells)
    return text and { text = text, raws = raws, cells = cells } or { fault = "out_of_range" }
  end
end

local with_commas = of_members(function(_, _, cells) return table.concat(cells, ",") end)

---@type table<string, Decode>
local DECODERS = {
  scalar = with_commas,
  array = with_commas,
  record = with_commas,
  gps_time = with_commas,
  position = of_members(function(command, raws)
    local negative, degrees, minutes, fraction = as_numbers(raws)
    local minute, places = command.members[4].divisor, command.members[4].places
    local steps = (degrees * 60 + minutes) * minute + fraction
    if steps > tonumber(command.members[2].highest) * 60 * minute then return nil end
    return kinds.decimal(negative == 1, UInt64.new(steps), 60 * minute, places + 3)
  end),
  time = of_members(function(command, raws)
    local fraction = command.members[4] and (".%%0%d.0f"):format(command.members[4].places) or ""
    return ("%02d:%02d:%02d" .. fraction):format(as_numbers(raws))
  end),
  date = of_members(function(_, raws)
    local day, month, year = as_numbers(raws)
    local leap_day = month == 2 and year % 4 == 0 and 1 or 0
    if day <= MONTH_LENGTHS[month] + leap_day then return ("%02d-%02d-%02d"):format(day, month, year) end
  end),
  text = function(command, text)
    while text:sub(-1) == command.pad do
      text = text:sub(1, -2)
    end
    return text:find("[^ -~]") and { fault = "malformed" } or { text = text }
  end,
  bytes = function(_, bytes) return { text = Struct.tohex(bytes) } end,
}

---@param command WireValue
---@param bytes string
---@return Decoded
function forms.decode(command, bytes)
  if #bytes ~= (command.size or #bytes) then return { fault = "wrong_size" } end
  if bytes == command.sentinel then return { is_absent = true, text = "absent" } end
  return DECODERS[command.form](command, bytes)
end

return forms
