-- A sign byte, 00 or FF, above a 24-bit magnitude: one of two readings of the table's SSHHHHHH.
local binary = require "navtab.types.encoding.shared.binary"

local s24 = binary.type(4, function(part, request)
  binary.hold(part, 25, true)
  if request.setting("s24") == "sign-magnitude" then
    part.min = -part.max
  else
    part.encoding = "twos_complement"
  end
end)

---@type Encoding
return {
  kind = "integer",
  types = { s24 = s24 },
  fingerprint = "WIRE_SIGN_MAGNITUDE",
  describe = function(part) return binary.describe(part, "00 or FF above a 24-bit magnitude") end,
  pack = function(part, values)
    local value = values[part.name]
    return binary.pack(part, value < 0 and 0xFF000000 - value or value)
  end,
  unpack = function(part, bytes)
    local bits = binary.unpack(part, bytes)
    if bits <= 0xFFFFFF then return { [part.name] = bits } end
    if bits > 0xFF000000 then return { [part.name] = 0xFF000000 - bits } end
  end,
  well_formed = function(part, bytes) return ("navtab_is_sign_magnitude(%s)"):format(binary.read(part, bytes)) end,
  read = function(part, bytes) return ("navtab_from_sign_magnitude(%s)"):format(binary.read(part, bytes)) end,
  write = function(part, bytes, value_of)
    return binary.write(part, bytes, ("navtab_to_sign_magnitude(%s)"):format(value_of(part)))
  end,
  in_range = binary.in_range,
}
