-- The framed link: frames between zeros, which may span TCP segments.
local envelope = require "envelope"
local protocols = require "protocols"
local show = require "show"

local framed = {}

local field = protocols.field

local HEAD_SIZE = 3
local MOST_CODES = 96
local LONGEST_FRAME = 0x8000 -- more than the longest reply to so many codes
local HAS_VALUE = { current = true, stale = true }

---Each is given a payload of `size` bytes, and gives its words for the Info column.
---@alias ShowBody fun(tree: TreeItem, plain: Tvb, size: integer): string

---@type ShowBody
local function show_request(tree, plain, size)
  local names, is_asked = {}, {}
  local complaint = size - HEAD_SIZE > MOST_CODES and ("it asks for more than %d codes"):format(MOST_CODES)
  for at = HEAD_SIZE, size - 1 do
    local name = show.request(tree, plain(at, 1))
    complaint = is_asked[name] and "it repeats " .. name or complaint
    names[#names + 1], is_asked[name] = name, true
  end
  table.insert(names, complaint and show.fault(tree, "bad_frame", complaint) or nil)
  return table.concat(names, " ")
end

---@type ShowBody
local function show_values(tree, plain, size)
  local entries, at = {}, HEAD_SIZE
  while at < size do
    -- The CRC follows, so these bytes can be read even where the entry is cut short.
    local code, status = plain(at, 1):uint(), protocols.STATUSES[plain(at + 1, 1):uint()]
    local length = HAS_VALUE[status] and 3 + plain(at + 2, 1):uint() or 2
    if not status or at + length > size then
      table.insert(entries, show.fault(tree, "bad_frame", "an entry is cut short, or has no known status"))
      break
    end
    local item, words = tree:add(field.code, plain(at, 1)), status
    item:add(field.status, plain(at + 1, 1))
    if HAS_VALUE[status] then
      words = show.value(item, code, plain(at + 3, length - 3)) .. (status == "stale" and " (stale)" or "")
    end
    table.insert(entries, show.name_of(code) .. " " .. words)
    item:set_text(entries[#entries])
    at = at + length
  end
  return table.concat(entries, ", ")
end

---@type ShowBody
local function show_fingerprint_request(tree, _, size)
  return size > HEAD_SIZE and show.fault(tree, "bad_frame", "it has a body") or ""
end

---@type ShowBody
local function show_fingerprint(tree, plain, size)
  if size ~= HEAD_SIZE + 4 then return show.fault(tree, "bad_frame", "a fingerprint has four bytes") end
  local range, ours = plain(HEAD_SIZE, 4), protocols.fingerprint()
  local item, words = tree:add(field.fingerprint, range), ("%08X"):format(range:uint())
  if range:uint() == ours then return words end
  return words .. " " .. show.fault(item, "other_table", ("this dissector has %08X, and may misread"):format(ours))
end

local BODIES =
  { [0x01] = show_request, [0x81] = show_values, [0x02] = show_fingerprint_request, [0x82] = show_fingerprint }

---@param tree TreeItem
---@param stuffed string
---@return string
local function show_frame(tree, stuffed)
  local bytes = envelope.unstuff(stuffed)
  if not bytes then return show.fault(tree, "bad_frame", "a COBS length points past its end") end
  local size = #bytes - envelope.CRC_SIZE
  if size < HEAD_SIZE then return show.fault(tree, "bad_frame", "it is too short") end
  local plain = ByteArray.new(bytes, true):tvb("navtab frame")
  local sent, computed = envelope.crcs(bytes)
  if sent ~= computed then
    return show.fault(tree:add_le(field.crc, plain(size)), "bad_crc", ("the payload has %08X"):format(computed))
  end
  local kind = plain(0, 1):uint()
  tree:add(field.type, plain(0, 1))
  tree:add(field.sequence, plain(1, 2))
  if not BODIES[kind] then return show.fault(tree, "bad_frame", "its type is unknown") end
  local body = BODIES[kind](tree, plain, size)
  tree:add_le(field.crc, plain(size))
  return ("%s #%d%s"):format(protocols.TYPES[kind], plain(1, 2):uint(), body ~= "" and ": " .. body or "")
end

---@param tvb Tvb
---@param pinfo Pinfo
---@param root TreeItem
---@return integer taken
local function dissect(tvb, pinfo, root)
  local bytes, words = tvb:raw(), {}
  for first, stuffed, after in bytes:gmatch("()([^\0]+)()") do
    local is_open = after > #bytes
    if is_open and pinfo.can_desegment > 0 and #stuffed < LONGEST_FRAME then
      pinfo.desegment_offset, pinfo.desegment_len = first - 1, DESEGMENT_ONE_MORE_SEGMENT
    else
      local tree = root:add(protocols.framed, tvb(first - 1, #stuffed))
      table.insert(words, is_open and show.fault(tree, "bad_frame", "no zero ends it") or show_frame(tree, stuffed))
    end
  end
  if #words > 0 then show.columns(pinfo, protocols.framed, words) end
  return tvb:len()
end

---Takes a connection for ours once a segment begins with a whole frame whose CRC holds.
---@param tvb Tvb
---@param pinfo Pinfo
---@param root TreeItem
---@return boolean
local function recognise(tvb, pinfo, root)
  if tvb:len() < 3 or tvb(0, 1):uint() ~= 0 or not BODIES[tvb(2, 1):uint()] then return false end
  local bytes = envelope.unstuff(tvb:raw():match("^\0([^\0]+)\0") or "")
  if not bytes or #bytes < HEAD_SIZE + envelope.CRC_SIZE then return false end
  local sent, computed = envelope.crcs(bytes)
  if sent ~= computed then return false end
  pinfo.conversation = protocols.framed
  return dissect(tvb, pinfo, root) > 0
end

function framed.register()
  protocols.framed.dissector = dissect
  protocols.framed:register_heuristic("tcp", recognise)
  DissectorTable.get("tcp.port"):add_for_decode_as(protocols.framed)
end

return framed
