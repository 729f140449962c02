-- A binary integer: unsigned, or in two's complement.
local binary = require "navtab.types.coding.shared.binary"
local c = require "navtab.util.c"

---Leaves out what the C type already ensures, which compilers warn about.
---@param part Part
---@param value string
---@param min string?
---@param max string?
---@return string[]
local function in_range(part, value, min, max)
  local conditions = {}
  if part.min > part.lowest then table.insert(conditions, value .. " >= " .. (min or c.integer(part.min))) end
  if part.max < part.highest then table.insert(conditions, value .. " <= " .. (max or c.integer(part.max))) end
  return conditions
end

---@param size integer
---@param signed boolean
---@return Coding
return function(size, signed)
  local bits = size * 8
  return {
    keys = { "name", "range", "divisor" },
    in_range = in_range,
    resolve = function(part, request)
      binary.resolve(part, size, request)
      part.holds, part.scheme = "integer", signed and "twos_complement" or "unsigned"
      part.lowest = signed and -(1 << bits - 1) or 0
      part.highest = part.lowest + (1 << bits) - 1
      part.min, part.max = part.lowest, part.highest
    end,
    describe = function(part) return binary.describe(part, signed and "two's complement" or "unsigned") end,
    pack = function(part, value) return binary.pack(part, (signed and "i" or "I") .. size, value) end,
    read = function(part, bytes)
      local raw = binary.read(part, bytes)
      return signed and ("navtab_signed%d(%s)"):format(bits, raw) or raw
    end,
    write = function(part, value)
      return binary.write(part, signed and ("(uint%d_t)%s"):format(bits, value) or value)
    end,
  }
end
