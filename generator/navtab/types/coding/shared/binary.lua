-- What the codings of binary numbers share: their bits, in either byte order.
local c = require "navtab.util.c"

local binary = {}

---@param part Part
---@param size integer
---@param request PartRequest
function binary.resolve(part, size, request)
  part.size, part.width, part.order = size, size * 8, size > 1 and request.order or nil
end

---@param part Part
---@param bytes string
---@return string
function binary.read(part, bytes)
  if part.size == 1 then return ("%s[%d]"):format(bytes, part.at) end
  return ("navtab_read_%s%d(%s)"):format(part.order, part.size * 8, c.offset(bytes, part.at))
end

---@param part Part
---@param bits string
---@return string
function binary.write(part, bits)
  if part.size == 1 then return ("bytes[%d] = %s;"):format(part.at, bits) end
  return ("navtab_write_%s%d(%s, %s);"):format(part.order, part.size * 8, c.offset("bytes", part.at), bits)
end

---@param part Part
---@param format string for string.pack
---@param value number
---@return string
function binary.pack(part, format, value) return string.pack((part.order == "le" and "<" or ">") .. format, value) end

---@param part Part
---@param words string
---@return string
function binary.describe(part, words)
  if not part.order then return words end
  return words .. (part.order == "be" and ", high byte first" or ", low byte first")
end

return binary
