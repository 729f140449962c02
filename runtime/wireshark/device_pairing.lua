-- Follows a connection on the spec's own link: the bytes left over, and the request that each reply answers.
local exchanges = require "exchanges"
local frame_search = require "frame_search"
local frames = require "frames"
local protocols = require "protocols"
local spec = require "spec"
local tcp = require "tcp"

local device_pairing = {}

local link = spec.link

-- The most bytes that are kept of a request that is not known, and spans segments.
local LONGEST_UNKNOWN = 256

---@class DeviceRequest: Request
---@field exchange WireExchange?
---@field address number?
---@field code number?

---The bytes from one end that may yet be a frame.
---@class Held
---@field bytes string
---@field marked integer how many of them have had a mark
---@field packet integer that they began in
---@field time number of the last

---@class DeviceConnection
---@field request Held
---@field reply Held
---@field pending DeviceRequest[]
---@field echo string what the line has yet to give back

---What a segment shows: a piece, a request that is given up, or a remark.
---@class DeviceEvent
---@field side "request"|"reply"|nil
---@field at integer? of its bytes in the segment; negative if they began in an earlier one
---@field bytes string? as they travelled
---@field frame string? if they are a valid one
---@field fault string?
---@field detail string?
---@field exchange WireExchange?
---@field request DeviceRequest? that it answers
---@field unanswered string? the name of a request
---@field remark string?

---@return Held
local function nothing() return { bytes = "", marked = 0, packet = 0, time = 0 } end

---@return DeviceConnection
local function new_connection() return { request = nothing(), reply = nothing(), pending = {}, echo = "" } end

---@param request DeviceRequest
---@param address number?
---@param code number?
---@return boolean whether a reply with these could be its own
local function may_answer(request, address, code)
  return (not link.reply.address or address == request.address) and (not link.reply.id or code == request.code)
end

---A request takes the place of an earlier packet's that is too old, or whose reply would look like its own.
---@param connection DeviceConnection
---@param event DeviceEvent
---@param events DeviceEvent[] gains those that are given up
---@param pinfo Pinfo
local function take_request(connection, event, events, pinfo)
  local address, code = frames.read(link.request.address, event.frame), frames.read(link.request.id, event.frame)
  local kept, too_old = {}, pinfo.rel_ts - protocols.device.prefs.timeout / 1000
  local began_in = event.at < 0 and connection.request.packet or pinfo.number
  event.exchange = exchanges.of_request(event.frame)
  local is_due = not (address and address == link.broadcast_address)
    and (not event.exchange or exchanges.payload(event.exchange, "reply") ~= nil)
  for _, earlier in ipairs(connection.pending) do
    if earlier.packet < began_in and (earlier.time <= too_old or is_due and may_answer(earlier, address, code)) then
      table.insert(events, { unanswered = earlier.exchange and earlier.exchange.mnemonic or "a request" })
    else
      table.insert(kept, earlier)
    end
  end
  local request =
    { exchange = event.exchange, address = address, code = code, packet = pinfo.number, time = pinfo.rel_ts }
  if is_due then table.insert(kept, request) end
  connection.pending = kept
end

---@param connection DeviceConnection
---@param frame string the first bytes of a reply
---@return integer? index of the pending request that it answers
---@return WireExchange? exchange that one's, or else the only one with its code
local function find_request(connection, frame)
  local address, code = frames.read(link.reply.address, frame), frames.read(link.reply.id, frame)
  for index, request in ipairs(connection.pending) do
    if may_answer(request, address, code) then return index, request.exchange end
  end
  local candidates = code and exchanges.with_code(code) or {}
  return nil, #candidates == 1 and candidates[1] or nil
end

---@param connection DeviceConnection
---@param side "request"|"reply"
---@param bytes string
---@param is_over boolean
---@param take fun(piece: Piece)
---@return integer open
local function search(connection, side, bytes, is_over, take)
  local measure = exchanges.measure_request
  if side == "reply" then
    measure = function(frame) return exchanges.measure_reply(select(2, find_request(connection, frame)), frame) end
  end
  return frame_search.run { format = link[side], bytes = bytes, is_over = is_over, measure = measure, take = take }
end

---@param connection DeviceConnection
---@param side "request"|"reply"
---@param new string? nil if no more will come
---@param events DeviceEvent[] gains what they show
---@param pinfo Pinfo
local function take_bytes(connection, side, new, events, pinfo)
  local held = connection[side]
  local bytes, marked, taken, stray = held.bytes .. (new or ""), held.marked, 0, nil
  local open = search(connection, side, bytes, not new, function(piece)
    if piece.fault and piece.from <= marked and not (link[side].escape and piece.to > marked) then return end
    local own = bytes:sub(piece.from, piece.to)
    local event = { side = side, at = piece.from - 1 - #held.bytes, bytes = own, frame = piece.frame }
    local is_stray = not (piece.frame or piece.detail)
    marked, taken = piece.to, piece.frame and piece.to or taken
    if stray and is_stray then
      stray.bytes = stray.bytes .. own
      return
    elseif not piece.frame then
      event.fault, event.detail = piece.fault, piece.detail or ("these bytes begin no " .. side)
      if side == "reply" and is_stray and not connection.pending[1] then
        event.fault, event.detail = "unasked", "no request is waiting for these bytes"
      end
    elseif side == "request" then
      take_request(connection, event, events, pinfo)
    else
      local index, exchange = find_request(connection, piece.frame)
      event.request, event.exchange = index and table.remove(connection.pending, index), exchange
    end
    stray = is_stray and event or nil
    table.insert(events, event)
  end)
  -- The next segment may complete a request that is not known.
  if new and link[side].ends_at_gap then open = math.min(open, math.max(taken + 1, #bytes - LONGEST_UNKNOWN)) end
  connection[side] = {
    bytes = bytes:sub(open),
    marked = math.max(0, marked - open + 1),
    packet = open <= #held.bytes and held.packet or pinfo.number,
    time = pinfo.rel_ts,
  }
  if #bytes >= open and #bytes > marked then table.insert(events, { remark = "part of a " .. side }) end
end

---Whether what is held is a frame that was given up. TCP may pause anywhere, so a pause alone does not tell.
---@param connection DeviceConnection
---@param side "request"|"reply"
---@param new string
---@param pinfo Pinfo
---@return boolean
local function begins_anew(connection, side, new, pinfo)
  local held, begins_frame = connection[side], false
  local has_paused = side == "request" and pinfo.rel_ts - held.time >= link.device_gap / 1000
  if held.bytes == "" or link[side].escape or not (has_paused or held.marked >= #held.bytes) then return false end
  search(connection, side, new, false, function(piece)
    if piece.from == 1 and not piece.fault then begins_frame = true end
  end)
  return begins_frame
end

---@param connection DeviceConnection
---@param bytes string
---@return string rest after those that are the echo
local function without_echo(connection, bytes)
  local size = math.min(#bytes, #connection.echo)
  local is_echo = bytes:sub(1, size) == connection.echo:sub(1, size)
  connection.echo = is_echo and connection.echo:sub(size + 1) or ""
  return is_echo and bytes:sub(size + 1) or bytes
end

---Call it once for each segment, in order.
---@param sender "host"|"interface"
---@param bytes string
---@param pinfo Pinfo
---@return DeviceEvent[]
function device_pairing.take(sender, bytes, pinfo)
  local connection, events = tcp.connection(new_connection), {}
  local side, other = "request", "reply"
  local missing = tcp.advance(sender, #bytes)
  if missing.host + missing.interface > 0 then
    events[1] = { fault = "not_captured", detail = "bytes before these are missing" }
    connection.request, connection.reply, connection.pending, connection.echo = nothing(), nothing(), {}, ""
  end
  if missing.is_out_of_order then
    return { { fault = "not_captured", detail = "these bytes are repeated, or out of order" } }
  end
  local new = bytes
  if sender == "interface" then
    side, other, new = other, side, without_echo(connection, bytes)
    if #new < #bytes then table.insert(events, { remark = "echo" }) end
    if new == "" then return events end
  elseif protocols.device.prefs.echo then
    connection.echo = connection.echo .. bytes
  end
  take_bytes(connection, other, nil, events, pinfo)
  if begins_anew(connection, side, new, pinfo) then take_bytes(connection, side, nil, events, pinfo) end
  local earlier = #events
  take_bytes(connection, side, new, events, pinfo)
  for index = earlier + 1, #events do
    local at = events[index].at
    if at and at >= 0 then events[index].at = at + #bytes - #new end
  end
  return events
end

return device_pairing
