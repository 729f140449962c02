-- IEEE 754 floats, carried as bit patterns.
local integer = require "navtab.types.coding.integer"

---@param size 4|8
---@return Coding
return function(size)
  local bits, format = size * 8, size == 4 and "f" or "d"
  local largest = size == 4 and 0x1.FFFFFEp127 or 0x1.FFFFFFFFFFFFFp1023
  local float = { keys = { "name", "range" }, is_float = true }

  ---@param value number
  ---@return number nearest that this type holds
  function float.nearest(value) return (string.unpack(format, string.pack(format, value))) end

  ---@param value number
  ---@return string constant what navtab_fNN_rank() gives for it
  function float.rank(value)
    local magnitude = string.unpack("i" .. size, string.pack(format, math.abs(value)))
    return ("%s0x%0" .. size * 2 .. "X"):format(value < 0 and "-" or "", magnitude)
  end

  ---@param value number
  ---@return string shortest the plain decimal that reads back as the same value
  function float.text(value)
    local written
    for precision = 0, 16 do
      written = ("%." .. precision .. "e"):format(value)
      if math.abs(tonumber(written)) <= largest * (1 + 2 ^ -25) and float.nearest(tonumber(written)) == value then
        break
      end
    end
    local sign, first, rest, exponent = written:match("^(-?)(%d)%.?(%d*)e(.*)$")
    local digits, point = first .. rest, tonumber(exponent) + 1
    if point <= 0 then return sign .. "0." .. ("0"):rep(-point) .. digits end
    if point >= #digits then return sign .. digits .. ("0"):rep(point - #digits) end
    return sign .. digits:sub(1, point) .. "." .. digits:sub(point + 1)
  end

  ---@param part Part
  function float.resolve(part)
    part.size, part.c_type = size, "navtab_f" .. bits
    part.lowest, part.highest, part.min, part.max = -largest, largest, -largest, largest
  end

  ---@param part Part
  ---@return string
  function float.describe(part)
    return integer.with_order(part, size == 4 and "IEEE 754 single" or "IEEE 754 double")
  end

  ---@param part Part
  ---@param value number
  ---@return string
  function float.pack(part, value) return string.pack(integer.endian(part) .. format, value) end

  ---@param part Part
  ---@param value string
  ---@return string
  function float.write(part, value) return integer.write_bits(part, value .. ".bits") end

  ---@param part Part
  ---@param value string
  ---@return string[]
  function float.in_range(part, value)
    local rank = ("navtab_f%d_rank(%s)"):format(bits, value)
    return { rank .. " >= " .. float.rank(part.min), rank .. " <= " .. float.rank(part.max) }
  end

  ---@param part Part
  ---@param bytes string
  ---@return string initializer
  function float.read(part, bytes) return "{" .. integer.read_bits(part, bytes) .. "}" end

  ---@return string[]
  function float.oracle() return { "WIRE_FLOAT" } end

  return float
end
