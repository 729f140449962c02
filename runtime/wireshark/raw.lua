-- The raw link: a code from the host, and that command's bytes from the interface.
local forms = require "forms"
local protocols = require "protocols"
local raw_pairing = require "raw_pairing"
local show = require "show"
local tcp = require "tcp"

local raw = {}

---@param tree TreeItem
---@param tvb Tvb
---@param finding RawFinding
---@return string[]
local function show_requests(tree, tvb, finding)
  local words, names = {}, {}
  for index, command in ipairs(finding.unanswered) do
    words[index] = show.unanswered(tree, command.mnemonic)
  end
  for at = 0, tvb:len() - 1 do
    names[at + 1] = show.request(tree, tvb(at, 1))
  end
  local behind = finding.waiting > 0 and (" (behind %d more)"):format(finding.waiting) or ""
  table.insert(words, "Ask for " .. table.concat(names, " ") .. behind)
  return words
end

---An interface sends zeros until it has a value, unless the command has a sentinel for that.
---@param command WireCommand
---@param range TvbRange
---@return boolean
local function is_unset(command, range)
  local bytes = range:bytes():raw()
  return not bytes:find("[^\0]") and not command.sentinel and forms.decode(command, bytes).fault ~= nil
end

---@param item TreeItem
---@param range TvbRange the reply's bytes in this segment
---@param reply RawReply
---@param command WireCommand
---@return string
local function show_value(item, range, reply, command)
  local bytes = reply.request.bytes
  if reply.count < command.size then return ("(%d of %d bytes)"):format(reply.count, command.size) end
  if #bytes < command.size then return show.fault(item, "not_captured", "part of this reply is missing") end
  local whole = reply.size == command.size and range or ByteArray.new(bytes, true):tvb("navtab reply")()
  return is_unset(command, whole) and "absent" or show.value(item, command.code, whole)
end

---@param tree TreeItem
---@param range TvbRange
---@param pinfo Pinfo
---@param reply RawReply
---@return string
local function show_reply(tree, range, pinfo, reply)
  if not reply.request then return show.unread(tree, range, "unasked", "no request is waiting for these bytes") end
  local command = reply.request.command
  if not command then return show.unread(tree, range, "not_captured", "the request is missing") end
  local item = tree:add(protocols.field.code, range:range(0, 1), command.code)
  local words = command.mnemonic .. " " .. show_value(item, range, reply, command)
  show.reply_to(item, reply.request, pinfo)
  item:set_len(reply.size):set_text(words)
  return words
end

---@param tvb Tvb
---@param pinfo Pinfo
---@param root TreeItem
---@return integer taken
local function dissect(tvb, pinfo, root)
  if tvb:len() == 0 then return 0 end
  local bytes, sender = tvb:raw(), tcp.sender(pinfo)
  local finding = tcp.once(pinfo, bytes, function() return raw_pairing.take(sender, bytes, pinfo) end)
  if not finding then return tvb:len() end
  local tree, words = root:add(protocols.raw, tvb()), {}
  if finding.is_out_of_order then
    words = { show.unread(tree, tvb(), "not_captured", "these bytes are repeated, or out of order") }
  elseif sender == "host" then
    words = show_requests(tree, tvb, finding)
  else
    for index, reply in ipairs(finding.replies) do
      words[index] = show_reply(tree, tvb(reply.at, reply.size), pinfo, reply)
    end
  end
  show.columns(pinfo, protocols.raw, words)
  return tvb:len()
end

function raw.register()
  protocols.raw.prefs.timeout = Pref.uint("Timeout", 500, "The milliseconds that the host waits for a reply")
  protocols.raw.init = tcp.forget
  protocols.raw.dissector = dissect
  DissectorTable.get("tcp.port"):add_for_decode_as(protocols.raw)
end

return raw
