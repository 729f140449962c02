-- An unsigned integer with seven bits in each byte, whose top bit is clear. `bits_per_byte: 7` chooses it.
local binary = require "navtab.types.encoding.shared.binary"
local names = require "navtab.types.c_names"

---@type Encoding
return {
  kind = "integer",
  types = {},
  fingerprint = "WIRE_SEVEN_BIT",
  describe = function(part) return binary.describe(part, "unsigned, seven bits in each byte") end,
  pack = function(part, values)
    local bits = 0
    for index = 0, part.size - 1 do
      bits = bits | (values[part.name] >> 7 * index & 0x7F) << 8 * index
    end
    return binary.pack(part, bits)
  end,
  unpack = function(part, bytes)
    local value = 0
    for byte in binary.reorder(part, bytes):gmatch(".") do
      if byte:byte() > 0x7F then return nil end
      value = value << 7 | byte:byte()
    end
    return { [part.name] = value }
  end,
  well_formed = function(part, bytes) return ("navtab_is_seven_bit(%s)"):format(binary.read(part, bytes)) end,
  read = function(part, bytes)
    return ("(%s)navtab_from_seven_bit(%s)"):format(names.part_type(part), binary.read(part, bytes))
  end,
  write = function(part, bytes, value_of)
    return binary.write(part, bytes, ("(%s)navtab_to_seven_bit(%s)"):format(names.part_type(part), value_of(part)))
  end,
  in_range = binary.in_range,
}
