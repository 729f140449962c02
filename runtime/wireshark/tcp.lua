-- What TCP knows of the segment in hand, and what must be remembered between segments.
local tcp = {}

local STREAM, SEQUENCE, ACKNOWLEDGED = Field.new("tcp.stream"), Field.new("tcp.seq_raw"), Field.new("tcp.ack_raw")

---A packet in a tunnel may have several TCP headers, and ours is the last.
---@param field Field
---@return integer?
local function innermost(field)
  local found = { field() }
  return found[1] and found[#found].value
end

---@return integer sequence the number of the segment's first byte
---@return integer? acknowledged the number of the byte that its sender expects next
function tcp.numbers() return assert(innermost(SEQUENCE)), innermost(ACKNOWLEDGED) end

---@param from integer
---@param to integer
---@return integer bytes negative if `to` is the earlier, given that the numbers wrap
function tcp.distance(from, to) return (to - from + 0x80000000) % 0x100000000 - 0x80000000 end

local connections, findings = {}, {}

function tcp.forget()
  connections, findings = {}, {}
end

---@generic T
---@param new fun(): T makes the state of a connection that has none yet; each such function has its own
---@return T
function tcp.connection(new)
  local stream = assert(innermost(STREAM))
  connections[new] = connections[new] or {}
  connections[new][stream] = connections[new][stream] or new()
  return connections[new][stream]
end

---Wireshark reads the packets in order once, and then comes back to them in any order. So whatever depends on
---earlier packets is worked out the first time, and kept.
---@generic T
---@param pinfo Pinfo
---@param bytes string tell the things in one packet apart
---@param find fun(): T
---@return T? nil on the first pass of `tshark -2`, which fills no fields; its second is in order too
function tcp.once(pinfo, bytes, find)
  if not innermost(STREAM) then return nil end
  local key = pinfo.number .. ":" .. bytes
  findings[key] = findings[key] or find()
  return findings[key]
end

return tcp
