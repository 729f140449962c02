-- An IEEE 754 float, carried as its bits.
local binary = require "navtab.types.encoding.shared.binary"
local c = require "navtab.util.c"
local ieee = require "navtab.util.ieee"

---@param size 4|8
---@return BuiltInType
local function of_size(size)
  local largest = ieee.LARGEST[size]
  return binary.type(size, function(part)
    part.width, part.lowest, part.highest, part.min, part.max = size * 8, -largest, largest, -largest, largest
  end)
end

---@type Encoding
return {
  kind = "float",
  types = { f32 = of_size(4), f64 = of_size(8) },
  fingerprint = "WIRE_FLOAT",
  describe = function(part) return binary.describe(part, part.size == 4 and "IEEE 754 single" or "IEEE 754 double") end,
  pack = function(part, values)
    return binary.reorder(part, string.pack(">" .. ieee.FORMAT[part.size], values[part.name]))
  end,
  unpack = function(part, bytes)
    return { [part.name] = (string.unpack(">" .. ieee.FORMAT[part.size], binary.reorder(part, bytes))) }
  end,
  read = function(part, bytes) return "{" .. binary.read(part, bytes) .. "}" end,
  write = function(part, bytes, value_of) return binary.write(part, bytes, value_of(part) .. ".bits") end,
  in_range = function(part, value)
    local rank = ("navtab_f%d_rank(%s)"):format(part.width, value)
    return {
      rank .. " >= " .. c.float_rank(part.min, part.size),
      rank .. " <= " .. c.float_rank(part.max, part.size),
    }
  end,
}
