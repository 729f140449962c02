-- The spec's own link as the Python and Lua runtimes take it.
local describe = require "navtab.model.link.describe"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local layout = require "navtab.emit.script.layout"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"

local link = {}

---Offsets and sizes are as if every field whose size varies were empty.
---@alias PayloadPart FixedPart|CounterPart|FieldPart

---@class FixedPart: FixedBits
---@field type "fixed"

---@class CounterPart
---@field type "counter"
---@field number Part at that offset
---@field spare FixedBits? around it, if it is a bit field

---@class FieldPart
---@field type "field"
---@field at integer
---@field size integer
---@field field NamedItem its own part is at 0

---@param item Item
---@param at integer
---@param size integer
---@return PayloadPart[]
local function parts_of(item, at, size)
  if item.type == "constant" then return { { type = "fixed", at = at, content = item.bytes } } end
  local spare = item.type == "bit_fields" and layout.spare_bits(lists.with(item.part, { at = at }))
  local parts = spare and { lists.with(spare, { type = "fixed" }) } or {}
  for _, named in ipairs(payloads.named { item }) do
    if named.counts then
      table.insert(parts, { type = "counter", number = lists.with(named.part, { at = at }), spare = spare or nil })
    else
      local field = lists.with(named, { part = named.part and lists.with(named.part, { at = 0 }) })
      table.insert(parts, { type = "field", at = at, size = size, field = field })
    end
  end
  return parts
end

---@param payload Payload
---@return PayloadPart[] parts in the order of the bytes, with constants that follow one another joined
---@return integer size of all whose size is fixed
function link.parts(payload)
  local parts, at = {}, 0
  for index, item in ipairs(payload.items) do
    local size = item.varies and 0 or item.span
    if item.type == "constant" and index > 1 and payload.items[index - 1].type == "constant" then
      parts[#parts].content = parts[#parts].content .. item.bytes
    else
      lists.extend(parts, parts_of(item, at, size))
    end
    at = at + size
  end
  return parts, at
end

---@param field NamedItem
---@return string words for what it takes
function link.limits(field)
  if not field.part then return describe.item(field) end
  local each = describe.limits(field.part)
  return field.count and ("%s, each %s"):format(describe.count(field.count, "number"), each) or each
end

---@param frame FrameLayout
---@return integer[][] codes each byte with what follows the escape for it; none if the escape is doubled
function link.escape_codes(frame) return frame.escape.doubled and {} or frame_layout.escapes(frame) end

---@class ChecksumMember
---@field key string
---@field value any
---@field is_hex boolean?

---@param checksum FrameChecksum
---@return ChecksumMember[] members but those that are 0, false or of no use
function link.checksum(checksum)
  local members = {
    { key = "type", value = checksum.type },
    { key = "bits", value = checksum.bits },
    { key = "mask", value = checksum.mask, is_hex = true },
    { key = "start", value = checksum.from },
    { key = "covers_trailer", value = checksum.through == "trailer" },
    { key = "order", value = checksum.is_little_endian and "little" },
    { key = "initial", value = checksum.initial, is_hex = true },
    { key = "final_xor", value = checksum.final_xor, is_hex = true },
    { key = "negate", value = checksum.negate },
    { key = "word", value = checksum.word > 1 and checksum.word },
    { key = "modulus", value = checksum.type == "fletcher" and checksum.modulus },
    { key = "polynomial", value = checksum.polynomial, is_hex = true },
    { key = "reflect_in", value = checksum.reflect_in },
    { key = "reflect_out", value = checksum.reflect_out },
    { key = "augmented", value = checksum.type == "crc" and checksum.augmented },
  }
  return lists.filter(members, function(member) return member.value and member.value ~= 0 end)
end

return link
