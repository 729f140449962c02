-- The binary frames of an example.
local frame_bytes = require "navtab.types.framing.shared.frame_bytes"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local UNFINISHED = { note = "the input ends within a frame" }

---@param message Message
---@return boolean
local function has_fields(message) return #message.fields > 0 end

---@param receiver FrameReceiver
---@param whole string from a sync on
---@return BinaryMessage[] that have the longest id that it begins with
local function messages_of(receiver, whole)
  local frame = receiver.frame
  if not frame.id then return receiver.messages end
  local sent = whole:sub(frame.id.at + 1, frame.id.at + frame.id.size)
    .. whole:sub(frame.header_size + 1, -frame.tail_size - 1)
  local by_size = {}
  for _, message in ipairs(receiver.messages) do
    local id = lists.find(message.ids, function(id) return sent:sub(1, #id) == id end)
    if id then by_size[#id] = lists.extend(by_size[#id] or {}, { message }) end
  end
  return table.remove(lists.values(by_size)) or {}
end

---@param length LengthField
---@param whole string
---@param size integer of its payload
---@param sizes integer[] that it may have; none if any will do
---@return string? err
local function check_length(length, whole, size, sizes)
  local stated = frame_bytes.read(length, whole) - length.surplus
  if #sizes == 0 then sizes = { size } end
  if not lists.set(sizes)[stated] then
    local right = lists.join(sizes, " or ", function(one) return tostring(one + length.surplus) end)
    return ("the frame's length is %d; write %s"):format(stated + length.surplus, right)
  elseif stated ~= size then
    local err = "the frame has %s of payload where its length says %d; correct its bytes"
    return err:format(text.count(size, "byte"), stated)
  end
end

---@param frame FrameLayout
---@param body string the header and the payload
---@param tail string
---@return string? err
local function check_tail(frame, body, tail)
  local right = frame_bytes.checksum_of(frame, body)
  local sent = tail:sub(1, #right)
  if sent ~= right then
    return ("the frame's checksum is {%s}; write {%s}"):format(text.hex(sent, " "), text.hex(right, " "))
  elseif tail ~= sent .. frame.trailer then
    return ("the frame does not end with {%s}; correct its bytes"):format(text.hex(frame.trailer, " "))
  elseif frame.checksum and frame.checksum.never_zero and not sent:find("[^\0]") then
    return "the frame's checksum is zero; change its payload"
  end
end

---@param frame FrameLayout
---@param whole string
---@param messages BinaryMessage[]
---@return Received
local function open(frame, whole, messages)
  local body = whole:sub(1, -frame.tail_size - 1)
  local payload, sizes = body:sub(frame.header_size + 1), lists.flatten(lists.pluck(messages, "sizes"))
  local err = frame.length and check_length(frame.length, whole, #payload, sizes)
    or check_tail(frame, body, whole:sub(#body + 1))
  if err then return { err = err } end
  local message = lists.find(messages, function(message) return lists.set(message.sizes)[#payload] end)
    or lists.find(messages, has_fields)
  local id = frame.id and text.hex(whole:sub(frame.id.at + 1, frame.id.at + frame.id.size), "-")
  return { id = id, messages = lists.filter({ message }, has_fields), data = payload }
end

---@param receiver FrameReceiver
---@param input string
---@param at integer where a sync is
---@return Received? nil if no frame begins there
---@return integer after where to look for the next
local function take_escaped(receiver, input, at)
  local frame, from = receiver.frame, at + #receiver.frame.sync
  -- What cannot follow the sync: another flag, or after a lone doubled escape a zero or the trailer's bytes.
  local barred = frame.sync .. frame.trailer
  if frame.escape.doubled then barred = #frame.sync == 1 and "\0" .. frame.trailer or "" end
  if barred:find(input:sub(from, from), 1, true) then return nil, from end
  local whole, after = frame_bytes.take_escaped(frame, assert(frame.escape), input, from)
  if not whole then return { note = "a frame has no trailer", blurs = true }, after end
  local received = { err = "the frame is too short; correct its bytes" }
  if #whole >= frame.header_size + frame.tail_size then
    received = open(frame, whole, messages_of(receiver, whole))
  end
  -- Another frame may have begun within it.
  local inside = input:sub(from, after - 1 - (frame.escape.doubled and 2 or 0))
  if frame.escape.doubled then
    inside = inside:gsub("(.)%1", function(char) return char:byte() == frame.escape.byte and "" end)
  end
  received.blurs = inside:find(frame.sync:sub(1, 1), 1, true) ~= nil
  return received, after
end

---@param receiver FrameReceiver
---@param input string
---@param at integer
---@return Received?
---@return integer after
local function take_counted(receiver, input, at)
  local frame, length, rest = receiver.frame, receiver.frame.length, input:sub(at)
  if #rest < frame.header_size + frame.tail_size then return UNFINISHED, #input + 1 end
  local messages = messages_of(receiver, rest)
  local is_read = lists.find(messages, has_fields)
  local size = is_read and is_read.sizes[1]
  if length then
    size = frame_bytes.read(length, rest) - length.surplus
    if not is_read and (size < 0 or size > length.longest) then return nil, at + 1 end
  end
  if not size then return nil, at + 1 end
  local whole_size = frame.header_size + math.max(size, 0) + frame.tail_size
  local received = open(frame, rest:sub(1, whole_size), messages)
  if #rest < whole_size and not received.err then return UNFINISHED, #input + 1 end
  -- The parser searches a frame that it has buffered for the next sync, once all of it has come.
  received.blurs = received.err ~= nil and (not is_read or #rest < whole_size)
  return received, received.err and at + 1 or at + whole_size
end

---@param receiver FrameReceiver
---@param input string
---@return Received[]
return function(receiver, input)
  local frame, found, from = receiver.frame, {}, 1
  local at = input:find(frame.sync, 1, true)
  while at do
    local received, after = (frame.escape and take_escaped or take_counted)(receiver, input, at)
    if at > from or not (received or frame.escape) then
      table.insert(found, { is_stray = not frame.shares_line })
    end
    if received and received.err then
      received.err = ("at byte %d of the input, %s"):format(at - 1, received.err)
    end
    table.insert(found, received)
    from, at = after, input:find(frame.sync, after, true)
  end
  if from <= #input then table.insert(found, { is_stray = not frame.shares_line }) end
  return found
end
