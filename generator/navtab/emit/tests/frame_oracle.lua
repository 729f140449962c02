-- Describes a link's frame to the hand-written oracle, tests/support/frame_oracle.h.
local c = require "navtab.util.c"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local lists = require "navtab.util.lists"

---@param number integer?
---@return string|false
local function hex(number) return number ~= nil and number ~= 0 and c.byte(number) end

---@param bytes string
---@return string|false
local function mark(bytes) return #bytes > 0 and ("{%d, %s}"):format(#bytes, c.bytes(bytes)) end

---@param field HeaderField?
---@return string?
local function slot(field)
  return field
    and c.struct {
      { "at", field.at },
      { "size", field.size },
      { "mask", hex(field.mask) },
      { "little_endian", field.is_little_endian },
    }
end

---@param checksum FrameChecksum?
---@return string?
local function checksum_of(checksum)
  return checksum
    and c.struct {
      { "type", "CHECKSUM_" .. checksum.type:upper() },
      { "bits", checksum.bits },
      { "word", checksum.word },
      { "from", checksum.from },
      { "initial", hex(checksum.initial) },
      { "final_xor", hex(checksum.final_xor) },
      { "mask", hex(checksum.mask) },
      { "modulus", checksum.type == "fletcher" and checksum.modulus },
      { "polynomial", hex(checksum.polynomial) },
      { "little_endian", checksum.is_little_endian },
      { "covers_trailer", checksum.through == "trailer" },
      { "negate", checksum.negate },
      { "reflect_in", checksum.reflect_in },
      { "reflect_out", checksum.reflect_out },
      { "augmented", checksum.type == "crc" and checksum.augmented },
    }
end

---@param list integer[][]
---@return string|false
local function byte_pairs(list)
  local items = lists.join(list, ", ", function(pair) return c.bytes(string.char(pair[1], pair[2])) end)
  return #list > 0 and "{" .. items .. "}"
end

---@param frame FrameLayout
---@return string?
local function escape_of(frame)
  local escape = frame.escape
  if not escape then return nil end
  local escapes, codes = frame_layout.escapes(frame), escape.codes or {}
  return c.struct {
    { "byte", c.byte(escape.byte) },
    { "is_doubled", escape.doubled },
    { "inverted", hex(escape.xor) },
    { "count", #escapes },
    { "pairs", byte_pairs(escapes) },
    { "code_count", #codes },
    { "codes", byte_pairs(codes) },
  }
end

---@param frame FrameLayout
---@return string members of a wire_frame, one to a line
return function(frame)
  return c.initializers({
    { "sync", mark(frame.sync) },
    { "trailer", mark(frame.trailer) },
    { "header_size", tostring(frame.header_size) },
    { "address", slot(frame.address) },
    { "id", slot(frame.id) },
    { "status", slot(frame.status) },
    { "length", slot(frame.length) },
    { "surplus", frame.length and frame.length.surplus },
    { "checksum", checksum_of(frame.checksum) },
    { "escape", escape_of(frame) },
  }, ",\n") .. ","
end
