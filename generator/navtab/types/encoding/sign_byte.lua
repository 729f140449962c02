-- The hemisphere of a position: one of two bytes, which the settings give for each axis.
local c = require "navtab.util.c"

local HEMISPHERES = { latitude = { "north", "south" }, longitude = { "east", "west" } }

---@type BuiltInType
local sign = {
  keys = {},
  resolve = function(part, request)
    local axis = request.axis or "latitude"
    part.size, part.min, part.max, part.hemispheres = 1, 0, 1, HEMISPHERES[axis]
    part.bytes = string.char(table.unpack(request.setting(axis .. "_signs")))
    if request.setting("other_signs") == "negative" then part.encoding = "lenient_sign_byte" end
  end,
}

---@param part Part
---@return string positive
---@return string negative
local function signs(part) return c.unsigned_byte(part.bytes:byte(1)), c.unsigned_byte(part.bytes:byte(2)) end

---@type Encoding
return {
  kind = "sign",
  types = { sign = sign },
  fingerprint = "WIRE_SIGN",
  describe = function(part)
    return ("%02X %s or %02X %s"):format(
      part.bytes:byte(1),
      part.hemispheres[1],
      part.bytes:byte(2),
      part.hemispheres[2]
    )
  end,
  pack = function(part, values) return part.bytes:sub(values[part.name] + 1, values[part.name] + 1) end,
  unpack = function(part, bytes)
    local index = part.bytes:find(bytes, 1, true)
    return index and { [part.name] = index - 1 }
  end,
  well_formed = function(part, bytes)
    local byte, positive, negative = ("%s[%d]"):format(bytes, part.at), signs(part)
    return ("(%s == %s || %s == %s)"):format(byte, positive, byte, negative)
  end,
  read = function(part, bytes) return ("%s[%d] == %s"):format(bytes, part.at, select(2, signs(part))) end,
  write = function(part, bytes, value_of)
    local positive, negative = signs(part)
    return ("%s[%d] = (uint8_t)(%s ? %s : %s);"):format(bytes, part.at, value_of(part), negative, positive)
  end,
}
