-- Cuts the bytes that one end has sent into frames, and what is no frame.
local frames = require "frames"

local frame_search = {}

-- No frame is longer than its length can say, or else than this.
local LONGEST = 8192

---@class Piece
---@field from integer its first byte and its last
---@field to integer
---@field frame string? with nothing escaped, if it is valid
---@field fault string? otherwise; a key of protocols.FAULTS
---@field detail string? nil for bytes that begin no frame

---@class Search
---@field format WireFormat
---@field bytes string
---@field is_over boolean no more will come
---@field measure fun(frame: string): integer? a payload's size, or as many bytes as would tell it; nil if unknown
---@field take fun(piece: Piece) is given each in order. Those with faults may overlap the next

---@param search Search
---@param at integer
local function take_stray(search, at)
  if not search.format.shares_line then search.take { from = at, to = at, fault = "bad_frame" } end
end

---@param search Search
---@param from integer
---@param to integer
---@param detail string
local function take_broken(search, from, to, detail)
  search.take { from = from, to = to, fault = "bad_frame", detail = detail }
end

---@param search Search
---@param from integer
---@param to integer
---@param frame string
---@return boolean is_valid
local function take_whole(search, from, to, frame)
  local fault, detail = frames.check(search.format, frame)
  search.take { from = from, to = to, frame = not fault and frame or nil, fault = fault, detail = detail }
  return not fault
end

---@param search Search
---@param rest string
---@return integer? size of the frame that they begin, or as much as is needed to tell
local function size_of(search, rest)
  local format = search.format
  if rest:sub(1, #format.sync) ~= format.sync:sub(1, #rest) then return nil end
  if #rest < format.header_size then return format.header_size end
  local payload
  if format.length then
    payload = frames.stated_size(format, rest)
  else
    payload = search.measure(rest)
  end
  return payload and format.header_size + payload + format.tail_size
end

---Where a gap ends a request that is not known, the end of a segment stands for that.
---@param search Search
---@param rest string
---@param size integer?
---@return integer? size
local function size_by_gap(search, rest, size)
  local format = search.format
  local is_due = search.is_over or not size
  if size and size <= #rest then is_due = frames.check(format, rest:sub(1, size)) ~= nil end
  if is_due and rest:sub(1, #format.sync) == format.sync and not frames.check(format, rest) then return #rest end
  return size
end

---@param search Search
---@return integer open where the bytes begin that may yet be a frame
local function unescaped(search)
  local at, bytes, after_frame = 1, search.bytes, 1
  while at <= #bytes do
    local rest = bytes:sub(at, at + LONGEST + (search.format.longest or 0))
    local size, step = size_of(search, rest), 1
    -- With no sync, to try that at every byte of noise would take quadratic time.
    local may_follow_gap = at == after_frame or search.format.sync ~= ""
    if search.format.ends_at_gap and may_follow_gap then size = size_by_gap(search, rest, size) end
    if not size then
      take_stray(search, at)
    elseif size <= #rest then
      if take_whole(search, at, at + size - 1, rest:sub(1, size)) then
        step, after_frame = size, at + size
      end
    elseif search.is_over then
      take_broken(search, at, #bytes, "it is cut short")
      -- With no sync or checksum, the rest of one frame could pass for another.
      if search.format.sync == "" and not search.format.checksum then step = #rest end
    else
      break
    end
    at = at + step
  end
  return at
end

---@param format WireFormat
---@param escape WireEscape
---@param bytes string
---@param at integer
---@param is_open boolean within a frame
---@return "sync"|"trailer"|"inner"|"wrong"|nil what the bytes there are; nil if only the next can tell
---@return integer size
---@return string? meant by an inner one
local function escaped_token(format, escape, bytes, at, is_open)
  local first, second = bytes:sub(at, at), bytes:sub(at + 1, at + 1)
  if is_open and bytes:sub(at, at + #format.trailer - 1) == format.trailer then
    return "trailer", #format.trailer
  end
  if escape.codes and first == format.sync then return "sync", 1 end
  if first:byte() ~= escape.byte then return "inner", 1, first end
  if second == "" then return nil, 0 end
  if escape.codes then
    if second == format.sync or second == format.trailer then return "wrong", 1 end
    return "inner", 2, string.char(escape.codes[second:byte()] or bit.bxor(second:byte(), escape.xor or 0))
  end
  if second == first then return "inner", is_open and 2 or 1, first end
  local is_sync = first .. second == format.sync or #format.sync == 1 and first .. second ~= format.trailer
  return is_sync and "sync" or "wrong", 2
end

---@param search Search
---@param escape WireEscape
---@return integer open
local function escaped(search, escape)
  local format, bytes = search.format, search.bytes
  local at, from, frame = 1, 1, ""
  while at <= #bytes do
    local is_begun = #frame > (format.sync == format.trailer and #format.sync or 0)
    local token, size, meant = escaped_token(format, escape, bytes, at, is_begun)
    if not token then break end
    if token == "trailer" then
      take_whole(search, from, at + size - 1, frame .. format.trailer)
      -- A flag that ends one frame may also begin the next.
      from, frame = at, format.trailer == format.sync and format.sync or ""
    elseif token == "sync" then
      if #frame > #format.sync then take_broken(search, from, at - 1, "it is cut short") end
      from, frame = at, bytes:sub(at, at + size - 1)
    elseif frame == "" then
      take_stray(search, at)
    elseif token == "wrong" or #frame > LONGEST + (format.longest or 0) then
      take_broken(search, from, at + size - 1, token == "wrong" and "an escape is wrong" or "it has no end")
      frame = ""
    else
      frame = frame .. meant
    end
    at = at + size
  end
  if not search.is_over then return frame ~= "" and from or at end
  if #frame > #format.sync then take_broken(search, from, #bytes, "it is cut short") end
  return #bytes + 1
end

---@param search Search
---@return integer open where the bytes begin that may yet be a frame
function frame_search.run(search)
  local escape = search.format.escape
  return escape and escaped(search, escape) or unescaped(search)
end

return frame_search
