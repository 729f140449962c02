-- What the encodings of numbers share: the C type that holds one, and its bits in any order of bytes.
local c = require "navtab.util.c"
local names = require "navtab.types.c_names"
local int64 = require "navtab.util.int64"

local binary = {}

---@param bits integer
---@param signed boolean?
---@return number lowest
---@return number highest as util/int64.lua holds it
function binary.bounds(bits, signed)
  if signed then return -(1 << bits - 1), (1 << bits - 1) - 1 end
  return 0, bits == 64 and int64.HIGHEST_UNSIGNED or (1 << bits) - 1
end

---Makes a part any integer of this many bits, held in the smallest C type that will do.
---@param part Part
---@param bits integer
---@param signed boolean?
function binary.hold(part, bits, signed)
  part.width = 8
  while part.width < bits do
    part.width = part.width * 2
  end
  part.lowest, part.highest = binary.bounds(part.width, signed)
  part.min, part.max = binary.bounds(bits, signed)
end

---Leaves out what the C type already ensures, which compilers warn about.
---@param part Part
---@param value string
---@param min string?
---@param max string?
---@return string[]
function binary.in_range(part, value, min, max)
  ---@param name string?
  ---@param number number
  ---@return string
  local function limit(name, number)
    if name then return names.as_part(part, name) end
    return c.integer(number) .. (part.lowest < 0 and "" or "U")
  end

  local conditions = {}
  if part.min > part.lowest then table.insert(conditions, value .. " >= " .. limit(min, part.min)) end
  if part.max < part.highest then table.insert(conditions, value .. " <= " .. limit(max, part.max)) end
  return conditions
end

---A type of 1, 2, 3, 4 or 8 bytes, whose order the spec gives.
---@param size integer
---@param complete fun(part: Part, request: PartRequest): string? gives the part its width and its limits
---@return BuiltInType
function binary.type(size, complete)
  local keys = {}
  if size > 1 then table.insert(keys, "byte_order") end
  if size > 3 then table.insert(keys, "word_order") end
  return {
    keys = keys,
    resolve = function(part, request)
      part.size = size
      if size > 1 then part.order = request.byte_order == "little" and "le" or "be" end
      if size > 3 and request.word_order and request.word_order ~= request.byte_order then
        part.swaps_words = true
      end
      return complete(part, request)
    end,
  }
end

---@param part Part
---@param bits string
---@return string
local function in_word_order(part, bits)
  return part.swaps_words and ("navtab_swap_words%d(%s)"):format(part.size * 8, bits) or bits
end

---@param part Part
---@param bytes string
---@return string expression of an unsigned C type
function binary.read(part, bytes)
  if part.size == 1 then return ("%s[%d]"):format(bytes, part.at) end
  return in_word_order(part, ("navtab_read_%s%d(%s)"):format(part.order, part.size * 8, c.offset(bytes, part.at)))
end

---@param part Part
---@param bytes string
---@param bits string
---@return string statement
function binary.write(part, bytes, bits)
  if part.size == 1 then return ("%s[%d] = %s;"):format(bytes, part.at, bits) end
  local place = c.offset(bytes, part.at)
  return ("navtab_write_%s%d(%s, %s);"):format(part.order, part.size * 8, place, in_word_order(part, bits))
end

---From high byte first to the part's own order, or back.
---@param part Part
---@param bytes string
---@return string
function binary.reorder(part, bytes)
  if part.swaps_words then bytes = bytes:reverse():gsub("(.)(.)", "%2%1") end
  return part.order == "le" and bytes:reverse() or bytes
end

---@param part Part
---@param bits integer of which those that do not fit are dropped
---@return string
function binary.pack(part, bits) return binary.reorder(part, string.pack(">i8", bits):sub(-part.size)) end

---@param part Part
---@param bytes string
---@return integer bits
function binary.unpack(part, bytes) return (string.unpack(">I" .. part.size, binary.reorder(part, bytes))) end

---@param part Part
---@param words string
---@return string
function binary.describe(part, words)
  if not part.order then return words end
  local first, last = "high", "low"
  if part.order == "le" then
    first, last = last, first
  end
  if not part.swaps_words then return ("%s, %s byte first"):format(words, first) end
  return ("%s, %s 16-bit word first, each with its %s byte first"):format(words, last, first)
end

return binary
