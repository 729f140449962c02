-- Binary frames, as their receiver's keys describe them.
local c = require "navtab.util.c"
local common = require "navtab.types.framing.shared.common"
local frame_bytes = require "navtab.types.framing.shared.frame_bytes"
local frame_code = require "navtab.types.framing.shared.frame_code"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"

---@class FrameReceiver: Receiver
---@field frame FrameLayout
---@field messages BinaryMessage[]

local frames = {
  receiver_keys = frame_layout.KEYS,
  needs = { "sync" },
  resolve = frame_layout.read,
  locator = function() return "offsets" end,
  most_kinds = 128,
  split = require "navtab.types.framing.split.frames",
}

---@param frame FrameLayout
---@param offset integer in the frame
---@return integer offset in the parser's buffer, which has no flags
local function buffered(frame, offset) return frame.escape and offset - #frame.sync or offset end

---@param frame FrameLayout
---@return string
function frames.summary(frame)
  local parts = { ("the sync %s"):format(text.hex(frame.sync, " ")) }
  table.insert(parts, frame.id and "an id")
  table.insert(parts, frame.length and "a length")
  table.insert(parts, "a payload")
  table.insert(parts, frame.checksum and sums.in_words(frame.checksum))
  table.insert(parts, #frame.trailer > 0 and "the trailer " .. text.hex(frame.trailer, " ") or nil)
  return text.series(parts, "and") .. (frame.escape and (", with the escape %02X"):format(frame.escape.byte) or "")
end

---@param frame FrameLayout
---@return boolean
function frames.sends_ids(frame) return frame.id ~= nil end

---@param frame FrameLayout
---@return string bytes that would not begin a frame, after a doubled escape that is the whole sync
local function barred_ids(frame)
  local is_first = frame.escape and frame.escape.doubled and #frame.sync == 1 and frame.id.at == 1
  return is_first and "\0" .. frame.trailer or ""
end

---@param frame FrameLayout
---@return string
function frames.id_help(frame)
  if not frame.id then return "a name of letters and digits" end
  local barred = barred_ids(frame)
  return ('%s of hex in the order of the wire, such as "%s"%s%s'):format(
    text.count(frame.id.size, "byte"),
    ("4A"):rep(frame.id.size, "-"),
    frame.escape and ", and then any first bytes of the payload" or "",
    barred ~= "" and ", but none that begins with one of " .. text.hex(barred, " ") or ""
  )
end

---@param written string
---@param frame FrameLayout
---@return string?
function frames.parse_id(written, frame)
  if not frame.id then return written:match("^%w+$") end
  local digits = written:gsub("^0[xX]", ""):gsub("[hH]$", "")
  if (digits .. "-"):gsub("%x%x%-", "") ~= "" then return nil end
  local id = text.unhex((digits:gsub("%-", "")))
  if barred_ids(frame):find(id:sub(1, 1), 1, true) then return nil end
  return (#id == frame.id.size or #id > frame.id.size and frame.escape) and id or nil
end

---@param frame FrameLayout
---@return integer
function frames.overhead(frame)
  return buffered(frame, frame.header_size) + frame.tail_size - (frame.escape and #frame.trailer or 0)
end

---@param receiver FrameReceiver
---@return FrameInfo
function frames.frame_info(receiver)
  local frame = receiver.frame
  return {
    start = frame.sync,
    id_at = frame.id and buffered(frame, frame.id.at),
    id_size = frame.id and frame.id.size,
    data_at = buffered(frame, frame.header_size),
  }
end

---@param receiver FrameReceiver
---@return Needs
function frames.needs_of(receiver)
  local frame = receiver.frame
  local wide_sum = frame.checksum and frame.checksum.size > 1
  return { reads_frames = true, counts_frames = not frame.escape, wide_sum = wide_sum }
end

---@param frame FrameLayout
---@param message BinaryMessage
---@return string? err if no frame could be that message
local function check_sizes(frame, message)
  local length = frame.length
  if not (length or frame.escape) and (#message.sizes > 1 or message.shares_id) then
    return "with no length and no escape, an id has one size; list only that"
  elseif length and message.max_size > length.longest then
    return ("the payload is longer than 'longest', which is %d; raise that"):format(length.longest)
  elseif length and message.max_size + length.surplus >> 8 * length.size ~= 0 then
    return "the length field is too narrow for this payload; correct one of them"
  elseif #message.fields > 0 and frame.id and #message.ids[1] - frame.id.size > message.min_size then
    return "the id goes on past the end of the payload; correct one of them"
  end
end

---@param receiver FrameReceiver
---@param context Context
function frames.check(receiver, context)
  local problems, entry_of = context.problems, context.entry_of
  if not receiver.frame.id and #receiver.messages > 1 then
    problems:at(entry_of[receiver], "messages", "frames with no id are of one kind; keep one message")
  end
  for _, message in ipairs(receiver.messages) do
    local err = check_sizes(receiver.frame, message)
    if err then problems:at(entry_of[message], "sizes", "%s", err) end
  end
end

---@param receiver FrameReceiver
---@param id string
---@param payload string
---@return string
function frames.build_frame(receiver, id, payload)
  local field = receiver.frame.id
  if not field then return frame_bytes.build(receiver.frame, {}, payload) end
  local numbers = { id = frame_bytes.read(field, ("\0"):rep(field.at) .. id) }
  return frame_bytes.build(receiver.frame, numbers, text.overwrite(payload, 0, id:sub(field.size + 1)))
end

---Its `size` is the payload's.
---@param id string
---@param frame FrameLayout
---@return string
function frames.id_test(id, frame)
  local own, more = id:sub(1, frame.id.size), id:sub(frame.id.size + 1)
  local test = common.has_bytes(own, c.byte, buffered(frame, frame.id.at))
  if more == "" then return test end
  local in_payload = common.has_bytes(more, c.byte, buffered(frame, frame.header_size))
  return ("%s && size >= %d && %s"):format(test, #more, in_payload)
end

---@param receiver FrameReceiver
---@param file ParserFile
---@return string
function frames.framer(receiver, file)
  local frame = receiver.frame
  local escape = frame.escape
  file.includes[escape and "navtab_delimited.h" or "navtab_counted.h"] = true
  local call = "navtab_frame_counted"
  if escape then call = escape.doubled and "navtab_frame_doubled" or "navtab_frame_flagged" end
  local members = frame_code.members(frame, buffered(frame, 0), function(...) return file:define(...) end)
  local format = file:format("navtab_frame_format", members)
  return file:framer(("%s(parser, &%s, &%s, input)"):format(call, file.symbol, format))
end

return frames
