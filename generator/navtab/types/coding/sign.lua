-- The hemisphere of a position: one of two bytes, which the settings give for each axis.
local c = require "navtab.util.c"

local HEMISPHERES = { latitude = { "north", "south" }, longitude = { "east", "west" } }

---@param part Part
---@return string positive
---@return string negative
local function signs(part) return c.byte(part.bytes:byte(1)), c.byte(part.bytes:byte(2)) end

---@type Coding
return {
  keys = { "name" },
  resolve = function(part, request)
    local axis = request.axis or "latitude"
    part.size, part.holds, part.scheme, part.hemispheres = 1, "sign", "sign_byte", HEMISPHERES[axis]
    part.min, part.max = 0, 1
    part.bytes = string.char(table.unpack(request.settings[axis .. "_signs"]))
  end,
  describe = function(part)
    local words = part.hemispheres
    return ("%02X %s or %02X %s"):format(part.bytes:byte(1), words[1], part.bytes:byte(2), words[2])
  end,
  pack = function(part, value) return part.bytes:sub(value + 1, value + 1) end,
  well_formed = function(part)
    local positive, negative = signs(part)
    return ("(bytes[%d] == %s || bytes[%d] == %s)"):format(part.at, positive, part.at, negative)
  end,
  read = function(part) return ("bytes[%d] == %s"):format(part.at, select(2, signs(part))) end,
  write = function(part, value)
    local positive, negative = signs(part)
    return ("bytes[%d] = %s ? %s : %s;"):format(part.at, value, negative, positive)
  end,
}
