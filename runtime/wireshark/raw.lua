-- The raw link. A reply does not say what it answers, so each connection's requests are remembered.
local meanings = require "meanings"
local protocols = require "protocols"
local show = require "show"

local raw = {}

---@class RawConnection
---@field asked { command: WireCommand, time: number }[]
---@field next integer the first of those that is not yet answered
---@field pending string the bytes so far of its reply
---@field last_heard number when the interface last sent anything

---@class RawReply
---@field command WireCommand? nil for bytes that nothing asked for
---@field bytes string those of earlier segments too
---@field at integer where it begins in this segment
---@field size integer how much of it is here

---@type table<integer, RawConnection> by TCP stream
local connections = {}

---What each segment was found to be on the first pass, since Wireshark comes back to them in any order.
---@type table<string, WireCommand[]|RawReply[]>
local findings = {}

local tcp_stream = Field.new("tcp.stream")

---A host that asks again after a timeout of silence has given up on what it asked before.
---@param connection RawConnection
---@param bytes string
---@param time number
---@return WireCommand[] unanswered
local function take_requests(connection, bytes, time)
  local unanswered, asked = {}, connection.asked
  local too_old = time - protocols.raw.prefs.timeout / 1000
  while asked[connection.next] and math.max(asked[connection.next].time, connection.last_heard) <= too_old do
    table.insert(unanswered, asked[connection.next].command)
    connection.next, connection.pending = connection.next + 1, ""
  end
  for index = 1, #bytes do
    local command = protocols.command(bytes:byte(index))
    if command then table.insert(asked, { command = command, time = time }) end
  end
  return unanswered
end

---@param connection RawConnection
---@param bytes string
---@param time number
---@return RawReply[]
local function take_replies(connection, bytes, time)
  local replies, at = {}, 0
  while at < #bytes do
    local command = (connection.asked[connection.next] or {}).command
    local piece = bytes:sub(at + 1, command and at + command.size - #connection.pending or -1)
    local so_far = connection.pending .. piece
    table.insert(replies, { command = command, bytes = so_far, at = at, size = #piece })
    local is_whole = not command or #so_far == command.size
    connection.pending, at = is_whole and "" or so_far, at + #piece
    if command and is_whole then connection.next = connection.next + 1 end
  end
  connection.last_heard = time
  return replies
end

---@param tree TreeItem
---@param tvb Tvb
---@param unanswered WireCommand[]
---@return string[]
local function show_requests(tree, tvb, unanswered)
  local words, names = {}, {}
  for index, command in ipairs(unanswered) do
    words[index] = command.mnemonic
      .. " "
      .. show.fault(tree, "unanswered", command.mnemonic .. " got no whole reply")
  end
  for at = 0, tvb:len() - 1 do
    names[at + 1] = show.request(tree, tvb(at, 1))
  end
  table.insert(words, "Ask for " .. table.concat(names, " "))
  return words
end

---@param tree TreeItem
---@param tvb Tvb
---@param reply RawReply
---@return string
local function show_reply(tree, tvb, reply)
  local command, range = reply.command, tvb(reply.at, reply.size)
  if not command then
    local item = tree:add(protocols.field.bytes, range)
    return range:bytes():tohex() .. " " .. show.fault(item, "unasked", "no request is waiting for these bytes")
  end
  local item = tree:add(protocols.field.code, range:range(0, 1), command.code)
  local words = ("(%d of %d bytes)"):format(#reply.bytes, command.size)
  if #reply.bytes == command.size then
    range = reply.size == command.size and range or ByteArray.new(reply.bytes, true):tvb("navtab reply")()
    -- An interface sends zeros until it has a value.
    local is_unset = not reply.bytes:find("[^\0]") and meanings.decode(command, range).fault
    words = is_unset and "absent" or show.value(item, command.code, range)
  end
  item:set_len(reply.size):set_text(command.mnemonic .. " " .. words)
  return command.mnemonic .. " " .. words
end

---@param tvb Tvb
---@param pinfo Pinfo
---@param root TreeItem
---@return integer taken
local function dissect(tvb, pinfo, root)
  local bytes, is_request = tvb:raw(), pinfo.dst_port == pinfo.match_uint
  local segment = pinfo.number .. ":" .. bytes
  if not findings[segment] then
    local stream = tcp_stream().value
    connections[stream] = connections[stream] or { asked = {}, next = 1, pending = "", last_heard = -math.huge }
    findings[segment] = (is_request and take_requests or take_replies)(connections[stream], bytes, pinfo.rel_ts)
  end
  local tree, words = root:add(protocols.raw, tvb()), {}
  if is_request then
    words = show_requests(tree, tvb, findings[segment])
  else
    for index, reply in ipairs(findings[segment]) do
      words[index] = show_reply(tree, tvb, reply)
    end
  end
  show.columns(pinfo, protocols.raw, words)
  return tvb:len()
end

function raw.register()
  protocols.raw.prefs.timeout = Pref.uint("Timeout", 500, "The milliseconds that the host waits for a reply")
  protocols.raw.init = function()
    connections, findings = {}, {}
  end
  protocols.raw.dissector = dissect
  DissectorTable.get("tcp.port"):add_for_decode_as(protocols.raw)
end

return raw
