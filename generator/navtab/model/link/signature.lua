-- What a link and its exchanges add to the fingerprint. As there, names are left out, and the text for a
-- released spec must never change. It is empty for one-byte reads on the raw link.
local fingerprint = require "navtab.model.command.fingerprint"
local frame_bytes = require "navtab.types.framing.shared.frame_bytes"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"
local text = require "navtab.util.text"

local signature = {}

local PAYLOADS = { "", "\1\2\4", "" }
for byte = 0, 255 do
  PAYLOADS[3] = PAYLOADS[3] .. string.char(byte)
end

---Three frames stand for the layout, so that it does not matter how the spec spells it.
---@param frame FrameLayout
---@return string
function signature.of_frame(frame)
  local numbers = {}
  for key, pattern in pairs { address = 0x9ABCDEF1, id = 0xA5C3, status = 0x5A3C } do
    numbers[key] = frame[key] and pattern & frame[key].mask
  end
  local frames = lists.join(
    PAYLOADS,
    " ",
    function(payload) return text.hex(frame_bytes.build(frame, numbers, payload)) end
  )
  local id = frame.id and (" %d/"):format(frame.id.mask) or ""
  local status = frame.status and (" %d/%d"):format(frame.status.mask, frame.status.ok) or ""
  return frames .. id .. status
end

---@param payload Payload?
---@return string
local function of_payload(payload)
  if not payload then return "none" end
  local counters = lists.places(lists.pluck(payloads.named(payload.items), "part"))
  return lists.join(payload.items, ";", function(item)
    if item.type == "constant" then return (text.hex(item.bytes, ";")) end
    if item.type == "ignored" then return ("?"):rep(item.size, ";") end
    local count, holds = item.count, item.part and fingerprint.of_part(item.part) or ""
    if item.type == "record" then holds = "(" .. of_payload(item.record) .. ")" end
    return table.concat({
      item.type == "array" and "number" or item.type,
      text.hex(item.pad or ""),
      holds,
      count and ("%s %s %d %d"):format(count.from, counters[count.part] or "", count.least, count.most) or "",
    }, " ")
  end) .. (payload.is_open and " ..." or "")
end

---@param exchange Exchange
---@return string? line nil for a one-byte read
function signature.of_exchange(exchange)
  if exchange.is_one_byte_read then return nil end
  return ("%d %s > %s"):format(exchange.code, of_payload(exchange.request), of_payload(exchange.reply))
end

---@param model Model
---@return string
function signature.of(model)
  local link, lines = model.link, lists.filter_map(model.exchanges, signature.of_exchange)
  if not link.is_raw then
    local request, reply = signature.of_frame(link.request), signature.of_frame(link.reply)
    table.insert(lines, ("%s > %s %s"):format(request, reply, link.broadcast_address))
  end
  for _, listed in ipairs(link.errors) do
    table.insert(lines, ("error %d %s"):format(listed.status, text.hex(listed.payload)))
  end
  return lists.join(lists.distinct(lines), "", function(line) return "\n" .. line end)
end

return signature
