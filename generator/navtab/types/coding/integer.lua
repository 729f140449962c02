-- Binary integers, and s24: the table's SSHHHHHH.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"

local integer = {}

---@param part Part
---@param bytes string
---@return string
function integer.read_bits(part, bytes)
  if part.size == 1 then return ("%s[%d]"):format(bytes, part.at) end
  return ("navtab_read_%s%d(%s)"):format(part.order, part.size * 8, c.offset(bytes, part.at))
end

---@param part Part
---@param bits string
---@return string
function integer.write_bits(part, bits)
  if part.size == 1 then return ("bytes[%d] = %s;"):format(part.at, bits) end
  return ("navtab_write_%s%d(%s, %s);"):format(part.order, part.size * 8, c.offset("bytes", part.at), bits)
end

---@param part Part
---@return string "<" or ">", for string.pack
function integer.endian(part) return part.order == "be" and ">" or "<" end

---@param part Part
---@param words string
---@return string
function integer.with_order(part, words)
  if part.size == 1 then return words end
  return words .. (part.order == "be" and ", high byte first" or ", low byte first")
end

---Leaves out what the C type already ensures, which compilers warn about.
---@param part Part
---@param value string
---@param min string?
---@param max string?
---@return string[]
function integer.in_range(part, value, min, max)
  local conditions = {}
  if part.min > part.lowest then table.insert(conditions, value .. " >= " .. (min or c.integer(part.min))) end
  if part.max < part.highest then table.insert(conditions, value .. " <= " .. (max or c.integer(part.max))) end
  return conditions
end

---@param size integer
---@param signed boolean
---@return Coding
function integer.plain(size, signed)
  local bits = size * 8
  return {
    keys = { "name", "range", "divisor" },
    is_integer = true,
    in_range = integer.in_range,
    resolve = function(part)
      part.size, part.c_type = size, ("%sint%d_t"):format(signed and "" or "u", bits)
      part.lowest = signed and -(1 << bits - 1) or 0
      part.highest = part.lowest + (1 << bits) - 1
      part.min, part.max = part.lowest, part.highest
    end,
    describe = function(part) return integer.with_order(part, signed and "two's complement" or "unsigned") end,
    pack = function(part, value) return string.pack(integer.endian(part) .. (signed and "i" or "I") .. size, value) end,
    read = function(part, bytes)
      local raw = integer.read_bits(part, bytes)
      return signed and ("navtab_signed%d(%s)"):format(bits, raw) or raw
    end,
    write = function(part, value)
      return integer.write_bits(part, signed and ("(uint%d_t)%s"):format(bits, value) or value)
    end,
    oracle = function() return { signed and "WIRE_SIGNED" or "WIRE_UNSIGNED" } end,
  }
end

local long = integer.plain(4, true)

---@type Coding
integer.s24 = lists.with(long, {
  resolve = function(part, _, context)
    long.resolve(part)
    part.sign_magnitude = context.settings.s24 == "sign-magnitude"
    part.min, part.max = part.sign_magnitude and -0xFFFFFF or -0x1000000, 0xFFFFFF
  end,
  describe = function(part)
    return integer.with_order(
      part,
      part.sign_magnitude and "00 or FF above a 24-bit magnitude" or "two's complement with 00 or FF on top"
    )
  end,
  pack = function(part, value)
    if not part.sign_magnitude or value >= 0 then return long.pack(part, value) end
    return string.pack(integer.endian(part) .. "I4", 0xFF000000 - value)
  end,
  well_formed = function(part)
    return part.sign_magnitude and ("navtab_is_sign_magnitude(%s)"):format(integer.read_bits(part, "bytes"))
  end,
  read = function(part, bytes)
    if not part.sign_magnitude then return long.read(part, bytes) end
    return ("navtab_from_sign_magnitude(%s)"):format(integer.read_bits(part, bytes))
  end,
  write = function(part, value)
    if not part.sign_magnitude then return long.write(part, value) end
    return integer.write_bits(part, ("navtab_to_sign_magnitude(%s)"):format(value))
  end,
  oracle = function(part) return { part.sign_magnitude and "WIRE_SIGN_MAGNITUDE" or "WIRE_SIGNED" } end,
})

return integer
