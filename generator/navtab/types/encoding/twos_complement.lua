-- A signed binary integer.
local binary = require "navtab.types.encoding.shared.binary"
local bit_field = require "navtab.types.encoding.shared.bit_field"

---@param size integer
---@return BuiltInType
local function of_size(size)
  return binary.type(size, function(part) binary.hold(part, size * 8, true) end)
end

---@type Encoding
return {
  kind = "integer",
  types = { i8 = of_size(1), i16 = of_size(2), i24 = of_size(3), i32 = of_size(4), i64 = of_size(8) },
  fingerprint = "WIRE_SIGNED",
  describe = function(part)
    if part.bit_count then return bit_field.describe(part) .. ", two's complement" end
    return binary.describe(
      part,
      part.type == "s24" and "two's complement with 00 or FF on top" or "two's complement"
    )
  end,
  pack = function(part, values) return binary.pack(part, values[part.name]) end,
  unpack = function(part, bytes)
    return { [part.name] = (string.unpack(">i" .. part.size, binary.reorder(part, bytes))) }
  end,
  read = function(part, bytes)
    if part.bit_count then return bit_field.read(part, bytes) end
    if part.size == 3 then return ("navtab_signed_bits(%s, 24)"):format(binary.read(part, bytes)) end
    return ("navtab_signed%d(%s)"):format(part.width, binary.read(part, bytes))
  end,
  write = function(part, bytes, value_of)
    return binary.write(part, bytes, ("(uint%d_t)%s"):format(part.width, value_of(part)))
  end,
  in_range = binary.in_range,
}
