-- The spec's own link: its requests and replies, which may span TCP segments.
local device_pairing = require "device_pairing"
local exchanges = require "exchanges"
local frames = require "frames"
local payloads = require "payloads"
local protocols = require "protocols"
local show = require "show"
local spec = require "spec"
local tcp = require "tcp"

local device = {}

local field, link = protocols.field, spec.link

---@param tree TreeItem
---@param range TvbRange
---@param cells Cell[]
---@param at integer where their offsets count from
---@return string[] words one for each field
local function show_cells(tree, range, cells, at)
  local words = {}
  for index, cell in ipairs(cells) do
    local part, own = cell.part, show.within(range, at + cell.at, cell.size)
    local name = part.value and part.value.name or part.name
    local word
    if cell.cells then
      local item = tree:add(own, name)
      word = "{" .. table.concat(show_cells(item, range, cell.cells, at + cell.at), ", ") .. "}"
    elseif not part.value then
      local detail = part.mask and "a spare bit is set" or "the spec has " .. Struct.tohex(part.content)
      word = show.unread(tree, own, "malformed", detail)
    else
      word = show.decoded(tree, part.value, own, cell.decoded)
    end
    if index > 1 and cells[index - 1].part == part then
      words[#words] = words[#words] .. " " .. word
    elseif not name or part.value and part.value.mnemonic then
      table.insert(words, word)
    else
      table.insert(words, name .. " " .. word)
    end
  end
  return words
end

---@param tree TreeItem
---@param range TvbRange the frame's
---@param event DeviceEvent
---@return string words
local function show_payload(tree, range, event)
  local format, exchange = link[event.side], event.exchange
  local bytes = frames.payload(format, event.frame)
  local own = show.within(range, format.header_size, #bytes)
  if event.side == "reply" and exchanges.is_error(event.frame) then
    local numbers = ("status 0x%02X %s"):format(frames.read(format.status, event.frame), Struct.tohex(bytes))
    local name = exchanges.error_name(event.frame) or numbers:gsub(" $", "")
    return show.fault_in_full(tree:add(field.error, range, name), "device_error", name)
  end
  local payload = exchange and exchanges.payload(exchange, event.side)
  if not (exchange and payload) then
    local is_known = event.side == "request" and exchanges.with_code(frames.read(format.id, event.frame))[1]
    if is_known then return show.unread(tree, own, "malformed", "it is none of the commands with this code") end
    return show.unread(tree, own, "unassigned", "its fields are not known")
  end
  local cells, fault = payloads.decode(payload, bytes)
  if fault and not cells[1] then
    return show.unread(tree, own, fault, "it does not fit the fields of " .. exchange.mnemonic)
  end
  return table.concat(show_cells(tree, range, cells, format.header_size), ", ")
end

---@param tree TreeItem
---@param range TvbRange
---@param event DeviceEvent
---@param pinfo Pinfo
---@return string
local function show_frame(tree, range, event, pinfo)
  local format, is_request = link[event.side], event.side == "request"
  for _, key in ipairs { "address", "id", "status", "length" } do
    local at = format[key]
    if at then tree:add(protocols.header[key], range:range(at.at, at.size), frames.read(at, event.frame)) end
  end
  local code = frames.read(format.id, event.frame)
  local name = code and ("0x%02X"):format(code) or "a frame"
  if event.exchange then
    name = event.exchange.mnemonic
    tree:add(field.command, range, name):set_generated()
  end
  local body = show_payload(tree, range, event)
  if format.checksum then
    tree:add(field.checksum, range:range(#event.frame - format.tail_size, format.tail_size - #format.trailer))
  end
  local words = (is_request and "Request " or "Reply ") .. name .. (body ~= "" and ": " .. body or "")
  tree:append_text(is_request and ", request" or ", reply")
  if event.request then show.reply_to(tree, event.request, pinfo) end
  if is_request or event.request then return words end
  return words .. " " .. show.fault(tree, "unasked", "no request is waiting for this reply")
end

---@param root TreeItem
---@param tvb Tvb
---@param event DeviceEvent
---@param pinfo Pinfo
---@return string
local function show_event(root, tvb, event, pinfo)
  local is_here = event.at and event.at >= 0
  local range = is_here and tvb(event.at, #event.bytes) or tvb()
  local tree = root:add(protocols.device, range)
  if event.remark then
    tree:append_text(", " .. event.remark)
    return "(" .. event.remark .. ")"
  elseif event.unanswered then
    return show.unanswered(tree, event.unanswered)
  elseif not event.bytes then
    return show.fault_in_full(tree, event.fault, event.detail)
  end
  local bytes = event.frame or event.bytes
  if not is_here or bytes ~= event.bytes then range = ByteArray.new(bytes, true):tvb("navtab " .. event.side)() end
  if event.frame then return show_frame(tree, range, event, pinfo) end
  return show.fault_in_full(tree:add(field.bytes, range), event.fault, event.detail)
end

---@param tvb Tvb
---@param pinfo Pinfo
---@param root TreeItem
---@return integer taken
local function dissect(tvb, pinfo, root)
  if tvb:len() == 0 then return 0 end
  local bytes, words = tvb:raw(), {}
  local events = tcp.once(pinfo, bytes, function() return device_pairing.take(tcp.sender(pinfo), bytes, pinfo) end)
  for index, event in ipairs(events or {}) do
    words[index] = show_event(root, tvb, event, pinfo)
  end
  show.columns(pinfo, protocols.device, words)
  return tvb:len()
end

function device.register()
  local prefs = protocols.device.prefs
  prefs.timeout = Pref.uint("Timeout", 500, "The milliseconds that the host waits for a reply")
  prefs.echo = Pref.bool("Echo", false, "The line gives back what the host sends")
  protocols.device.init = tcp.forget
  protocols.device.dissector = dissect
  DissectorTable.get("tcp.port"):add_for_decode_as(protocols.device)
end

return device
