-- A frame's layout in C, for a receiver's parser and for the ends of a link.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local sums = require "navtab.types.framing.shared.sums"

local frame_code = {}

---Adds a definition to the file that is being written, and returns the ${name} that it got.
---@alias Define fun(word: string, template: string, values: table): string

local UNESCAPE = [[
static uint8_t ${name}(uint8_t byte) {
    return (uint8_t)(${value});
}]]

---@param escape Escape?
---@param define Define
---@return string? name
local function define_unescape(escape, define)
  if not escape or escape.doubled then return nil end
  local tests = lists.join(
    escape.codes or {},
    "",
    function(pair) return ("byte == %s ? %s : "):format(c.byte(pair[1]), c.byte(pair[2])) end
  )
  local value = escape.xor and "byte ^ " .. c.unsigned_byte(escape.xor) or tests .. "byte"
  return define("unescape", UNESCAPE, { value = value })
end

---@param frame FrameLayout
---@param origin integer where the frame's first byte would lie in its reader's buffer
---@param define Define
---@return CMember[] of its navtab_frame_format
function frame_code.members(frame, origin, define)
  local length, checksum = frame.length or {}, frame.checksum
  return {
    { "sync", #frame.sync > 0 and c.bytes(frame.sync) },
    { "sync_size", #frame.sync },
    { "header_size", origin + frame.header_size },
    { "length_at", length.at and origin + length.at },
    { "length_size", length.size },
    { "length_is_little_endian", length.is_little_endian },
    { "length_surplus", length.surplus },
    { "longest", length.longest },
    { "checksum", checksum and "&" .. define("checksum", sums.code(checksum)) },
    { "sum_from", checksum and origin + checksum.from },
    { "sums_trailer", checksum and checksum.through == "trailer" },
    { "trailer", #frame.trailer > 0 and c.bytes(frame.trailer) },
    { "trailer_size", #frame.trailer },
    { "shares_line", frame.shares_line },
    { "escape", frame.escape and c.byte(frame.escape.byte) },
    { "unescape", define_unescape(frame.escape, define) },
  }
end

return frame_code
