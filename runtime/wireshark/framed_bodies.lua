-- What follows the type and the sequence number in each kind of frame.
local protocols = require "protocols"
local show = require "show"

local framed_bodies = { HEAD_SIZE = 3 }

local field = protocols.field

local HEAD_SIZE = framed_bodies.HEAD_SIZE
local MOST_CODES = 96
local HAS_VALUE = { current = true, stale = true }

---Each is given a payload of `size` bytes. It gives its words for the Info column and then, unless the body is
---malformed, the codes in it.
---@alias ShowBody fun(tree: TreeItem, unstuffed: Tvb, size: integer): string, string?

---@type ShowBody
local function show_request(tree, unstuffed, size)
  local names, is_asked = {}, {}
  local err = size - HEAD_SIZE > MOST_CODES and ("it asks for more than %d codes"):format(MOST_CODES)
  for at = HEAD_SIZE, size - 1 do
    local name = show.request(tree, unstuffed(at, 1))
    if is_asked[name] then err = "it repeats " .. name end
    names[#names + 1], is_asked[name] = name, true
  end
  if err then return table.concat(names, " ") .. " " .. show.fault_in_full(tree, "bad_frame", err) end
  return table.concat(names, " "), unstuffed:raw():sub(HEAD_SIZE + 1, size)
end

---@type ShowBody
local function show_values(tree, unstuffed, size)
  local entries, codes, at = {}, {}, HEAD_SIZE
  while at < size do
    -- The CRC follows, so these bytes can be read even where the entry is cut short.
    local code, status = unstuffed(at, 1):uint(), protocols.STATUSES[unstuffed(at + 1, 1):uint()]
    local length, name = HAS_VALUE[status] and 3 + unstuffed(at + 2, 1):uint() or 2, show.name_of(code)
    if not status or at + length > size then
      local err = name .. (at + length > size and " is cut short" or " has no known status")
      table.insert(entries, show.fault_in_full(tree, "bad_frame", err))
      return table.concat(entries, ", ")
    end
    local item, words = tree:add(field.code, unstuffed(at, 1)), status
    item:add(field.status, unstuffed(at + 1, 1))
    if HAS_VALUE[status] then
      words = show.value(item, code, unstuffed(at + 3, length - 3)) .. (status == "stale" and " (stale)" or "")
    end
    entries[#entries + 1], codes[#codes + 1] = name .. " " .. words, string.char(code)
    item:set_len(length):set_text(entries[#entries])
    at = at + length
  end
  return table.concat(entries, ", "), table.concat(codes)
end

---@type ShowBody
local function show_fingerprint_request(tree, _, size)
  if size > HEAD_SIZE then return show.fault_in_full(tree, "bad_frame", "it has a body") end
  return "", ""
end

---@type ShowBody
local function show_fingerprint(tree, unstuffed, size)
  if size ~= HEAD_SIZE + 4 then return show.fault_in_full(tree, "bad_frame", "a fingerprint has four bytes") end
  local range, ours, at_other_divisor = unstuffed(HEAD_SIZE, 4), protocols.fingerprints()
  local item, words = tree:add(field.fingerprint, range), ("%08X"):format(range:uint())
  if range:uint() == ours then return words, "" end
  local advice = ("this dissector has %08X, and may misread"):format(ours)
  if range:uint() == at_other_divisor then advice = "switch the preference navtab.other_divisor" end
  return words .. " " .. show.fault_in_full(item, "other_table", advice), ""
end

---@type table<integer, ShowBody>
framed_bodies.BY_TYPE =
  { [0x01] = show_request, [0x81] = show_values, [0x02] = show_fingerprint_request, [0x82] = show_fingerprint }

return framed_bodies
