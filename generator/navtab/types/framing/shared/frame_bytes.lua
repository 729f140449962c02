-- Binary frames as bytes: making a valid one, and taking one apart.
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"

local frame_bytes = {}

---@param part { size: integer, is_little_endian: boolean }
---@return string format for string.pack
local function format_of(part) return (part.is_little_endian and "<I" or ">I") .. part.size end

---@param field HeaderField
---@param whole string a frame with nothing escaped
---@return integer
function frame_bytes.read(field, whole) return format_of(field):unpack(whole, field.at + 1) & field.mask end

---@param frame FrameLayout
---@param body string the header and the payload
---@return string bytes
function frame_bytes.checksum_of(frame, body)
  local checksum = frame.checksum
  if not checksum then return "" end
  local covered = body:sub(checksum.from + 1)
  -- Zeros in place of the checksum keep the trailer's words where they are.
  local zeros = checksum.word > 1 and ("\0"):rep(checksum.size) or ""
  if checksum.through == "trailer" then covered = covered .. zeros .. frame.trailer end
  return format_of(checksum):pack(sums.of(checksum, covered))
end

---@param frame FrameLayout
---@param header string its sync and its length are put right
---@param payload string
---@return string whole the frame with nothing escaped
local function complete(frame, header, payload)
  local body, length = text.overwrite(header, 0, frame.sync) .. payload, frame.length
  if length then
    body = text.overwrite(body, length.at, format_of(length):pack(#payload + length.surplus & length.mask))
  end
  return body .. frame_bytes.checksum_of(frame, body) .. frame.trailer
end

---@param frame FrameLayout
---@param whole string
---@return string bytes as they travel
local function on_the_line(frame, whole)
  if not frame.escape then return whole end
  local sent = {}
  for _, pair in ipairs(frame_layout.escapes(frame)) do
    sent[string.char(pair[1])] = string.char(frame.escape.byte, pair[2])
  end
  return frame.sync .. whole:sub(#frame.sync + 1, #whole - #frame.trailer):gsub(".", sent) .. frame.trailer
end

---@param frame FrameLayout
---@param numbers { address: integer?, id: integer?, status: integer? } those that the header lacks are left out
---@param payload string
---@return string bytes a valid frame
function frame_bytes.build(frame, numbers, payload)
  local header = ("\0"):rep(frame.header_size)
  for key, number in pairs(numbers) do
    local field = frame[key]
    if field then
      local format = format_of(field)
      header = text.overwrite(header, field.at, format:pack(format:unpack(header, field.at + 1) | number))
    end
  end
  return on_the_line(frame, complete(frame, header, payload))
end

---@param frame FrameLayout
---@param escape Escape its own
---@param input string
---@param from integer just after a sync
---@return string? whole the frame with nothing escaped, if it has an end
---@return integer next where to look for another
function frame_bytes.take_escaped(frame, escape, input, from)
  local bytes, at = { frame.sync }, from
  while at <= #input do
    local byte = input:byte(at)
    if input:sub(at, at + #frame.trailer - 1) == frame.trailer then
      return table.concat(bytes) .. frame.trailer, escape.doubled and at + 2 or at
    elseif byte == escape.byte then
      at = at + 1
      byte = frame_layout.unescape(escape, input:byte(at) or 0)
    end
    bytes[#bytes + 1], at = string.char(byte), at + 1
  end
  return nil, at
end

---@class SplitFrame
---@field address integer each is 0 if the header lacks it
---@field id integer
---@field status integer
---@field header string with nothing escaped
---@field payload string

---@param frame FrameLayout
---@param whole string
---@param right string of the same size
---@return string cause
local function first_difference(frame, whole, right)
  local at, length = 0, frame.length
  while at < #whole and whole:byte(at + 1) == right:byte(at + 1) do
    at = at + 1
  end
  if at == #whole then return "its escapes are not the link's" end
  if at < #frame.sync then return "its sync is not the link's" end
  if length and at < frame.header_size then return "its length does not fit its payload" end
  return at < #whole - #frame.trailer and "its checksum does not fit its bytes" or "its trailer is not the link's"
end

---@param frame FrameLayout
---@param bytes string exactly one frame
---@return SplitFrame? parts
---@return string? cause why it is no valid frame
---@return string? valid the valid frame with that header and payload
function frame_bytes.split(frame, bytes)
  local whole = bytes
  if frame.escape then
    local taken, after = frame_bytes.take_escaped(frame, frame.escape, bytes, #frame.sync + 1)
    if not taken then return nil, "it does not end with the trailer " .. text.hex(frame.trailer, " ") end
    if after < #bytes then return nil, "it goes on after a trailer, which may lack its escape" end
    whole = text.overwrite(taken, 0, bytes:sub(1, #frame.sync))
  end
  if #whole < frame.header_size + frame.tail_size then
    return nil, ("even an empty frame has %s"):format(text.count(frame.header_size + frame.tail_size, "byte"))
  end
  ---@type table<string, any>
  local parts = {
    header = whole:sub(1, frame.header_size),
    payload = whole:sub(frame.header_size + 1, #whole - frame.tail_size),
  }
  local right = complete(frame, parts.header, parts.payload)
  if on_the_line(frame, right) ~= bytes then
    return nil, first_difference(frame, whole, right), on_the_line(frame, right)
  end
  for _, key in ipairs { "address", "id", "status" } do
    parts[key] = frame[key] and frame_bytes.read(frame[key], whole) or 0
  end
  return parts
end

return frame_bytes
