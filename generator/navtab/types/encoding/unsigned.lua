-- A binary integer with no sign.
local binary = require "navtab.types.encoding.shared.binary"
local bit_field = require "navtab.types.encoding.shared.bit_field"
local int64 = require "navtab.util.int64"

---@param size integer
---@return BuiltInType
local function of_size(size)
  local type = binary.type(size, function(part, request)
    if request.bits_per_byte == 7 then part.encoding = "seven_bit" end
    binary.hold(part, size * (request.bits_per_byte or 8))
  end)
  if size <= 4 then table.insert(type.keys, "bits_per_byte") end
  return type
end

---@type Encoding
return {
  kind = "integer",
  types = { u8 = of_size(1), u16 = of_size(2), u24 = of_size(3), u32 = of_size(4), u64 = of_size(8) },
  fingerprint = "WIRE_UNSIGNED",
  describe = function(part) return part.bit_count and bit_field.describe(part) or binary.describe(part, "unsigned") end,
  pack = function(part, values) return binary.pack(part, int64.bits(values[part.name])) end,
  unpack = function(part, bytes)
    local bits = binary.unpack(part, bytes)
    return { [part.name] = int64.unsigned(bits) }
  end,
  read = function(part, bytes) return part.bit_count and bit_field.read(part, bytes) or binary.read(part, bytes) end,
  write = function(part, bytes, value_of) return binary.write(part, bytes, value_of(part)) end,
  in_range = binary.in_range,
}
