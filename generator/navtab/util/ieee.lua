-- IEEE 754 values of 4 or 8 bytes, held in Lua's doubles.
local ieee = {}

ieee.FORMAT = { [4] = "f", [8] = "d" } -- for string.pack
ieee.LARGEST = { [4] = 0x1.FFFFFEp127, [8] = 0x1.FFFFFFFFFFFFFp1023 }

local SMALLEST_NORMAL, SURE_DIGITS = { [4] = 0x1p-126, [8] = 0x1p-1022 }, { [4] = 6, [8] = 15 }

---@param value number
---@param size integer
---@return number
function ieee.nearest(value, size) return (string.unpack(ieee.FORMAT[size], string.pack(ieee.FORMAT[size], value))) end

---@param value number
---@param size integer
---@return integer bits without the sign
function ieee.magnitude_bits(value, size)
  return (string.unpack("i" .. size, string.pack(ieee.FORMAT[size], math.abs(value))))
end

---@param value number
---@param size integer
---@return string shortest the plain decimal that reads back as the same value
function ieee.text(value, size)
  -- A normal value keeps every decimal of up to 6 or 15 digits, so that try finds a shorter one too, with zeros.
  local written
  local first_try = math.abs(value) < SMALLEST_NORMAL[size] and 0 or SURE_DIGITS[size] - 1
  for precision = first_try, 16 do
    written = ("%." .. precision .. "e"):format(value)
    local read = assert(tonumber(written))
    if math.abs(read) <= ieee.LARGEST[size] * (1 + 2 ^ -25) and ieee.nearest(read, size) == value then break end
  end
  local sign, first, rest, exponent = written:match("^(-?)(%d)%.?(%d-)0*e(.*)$")
  local digits, point = first .. rest, tonumber(exponent) + 1
  if point <= 0 then return sign .. "0." .. ("0"):rep(-point) .. digits end
  if point >= #digits then return sign .. digits .. ("0"):rep(point - #digits) end
  return sign .. digits:sub(1, point) .. "." .. digits:sub(point + 1)
end

return ieee
