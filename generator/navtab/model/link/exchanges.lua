-- Builds each command's request and reply. One with a `type` is the simplest case: a reply of one value.
local build_payload = require "navtab.model.link.items"
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local payload = require "navtab.model.link.payload"

---A command as the link sees it.
---@class Exchange
---@field code integer
---@field mnemonic string
---@field name string
---@field note string?
---@field is_read_only boolean
---@field is_one_byte_read boolean it has a `type`, and nothing but its code in its request
---@field has_namesake boolean? something else of the spec has one of its names, so they end with _
---@field request Payload
---@field reply Payload? nil if the device does not answer
---@field command Command? the value that it reads, if that is kept in the store
---@field examples ExchangeExample[]

local KEYS = { "code", "mnemonic", "name", "note", "request", "reply", "read_only" }

---@param entry CommandEntry
---@param request Payload
---@param context Context
---@return Payload? reply
local function stored_reply(entry, request, context)
  local problems, command = context.problems, context.commands[entry.mnemonic:upper()]
  if entry.reply then
    return problems:at(entry, "reply", "'type' takes the place of 'reply'; keep one of them")
  elseif entry.read_only == false then
    return problems:at(entry, "read_only", "a command with a 'type' only reads; give it a 'reply' instead")
  elseif #request.fields > 0 then
    return problems:at(entry, "request", "a command with a 'type' takes no argument; give it a 'reply' instead")
  elseif entry.code > 0xFF then
    return problems:at(
      entry,
      "code",
      "the store knows codes up to 0xFF; give the command a 'reply' in place of 'type'"
    )
  end
  if not command then return nil end
  return payload.of { payload.item({ type = "command", name = "value", size = command.size, command = command }, 0) }
end

---@param entry CommandEntry
---@param context Context
---@return Exchange?
local function build(entry, context)
  local problems = context.problems
  local request = build_payload(entry.request or {}, entry, context)
  local reply
  if entry.type then
    reply = request and stored_reply(entry, request, context)
  elseif not entry.reply then
    return problems:at(
      entry,
      "reply",
      "the command has no reply; add a 'type', or a 'reply' with its fields, [] or none"
    )
  elseif entry.reply == "none" and entry.read_only then
    return problems:at(
      entry,
      "read_only",
      "a command that changes nothing and has no reply does nothing; correct one"
    )
  else
    problems:only_keys(entry, { KEYS }, "a command with a 'reply', but only to its fields")
    if entry.reply ~= "none" then
      reply = build_payload(entry.reply --[[@as ListEntry<ItemEntry|integer>]], entry, context)
    end
  end
  if not request or not reply and entry.reply ~= "none" then return nil end
  return {
    code = entry.code,
    mnemonic = entry.mnemonic:upper(),
    name = entry.name,
    note = entry.note,
    is_read_only = entry.type ~= nil or entry.read_only == true,
    is_one_byte_read = entry.type ~= nil and #request.items == 0 and not request.is_open,
    request = request,
    reply = reply,
    command = reply and reply.items[1] and reply.items[1].command,
    examples = {},
  }
end

---@param exchange Exchange
---@param earlier Exchange[] with the same code
---@param frame FrameLayout
---@param context Context
local function check_distinct(exchange, earlier, frame, context)
  local other = lists.find(
    earlier,
    function(each) return not payload.can_be_told_apart(exchange.request, each.request, frame) end
  )
  if not other then return end
  local entry, line = context.entry_of[exchange], context.entry_of[other]._place.line
  local cause = ("code %s is already taken by the command at line %d"):format(c.byte(exchange.code), line)
  local remedy = "choose another"
  if not frame.id then
    cause, remedy = "the link's request has no 'id' to carry the code", "add one"
  end
  context.problems:at(
    entry,
    "code",
    "%s, and nothing tells the requests of %s and %s apart; %s, or give them constants that differ%s",
    cause,
    other.mnemonic,
    exchange.mnemonic,
    remedy,
    (frame.length or frame.escape) and ", or sizes" or ""
  )
end

---@param entries ListEntry<CommandEntry>
---@param frame FrameLayout? of a request; nil if it has a mistake
---@param context Context
---@return Exchange[] in order of code, and then as listed
return function(entries, frame, context)
  local by_code = {}
  for _, entry in ipairs(entries) do
    local exchange = not entry._broken and build(entry, context)
    if exchange then
      context.entry_of[exchange] = entry
      local code = frame and not frame.id and 0 or exchange.code
      by_code[code] = by_code[code] or {}
      if frame then check_distinct(exchange, by_code[code], frame, context) end
      table.insert(by_code[code], exchange)
    end
  end
  return lists.flatten(lists.values(by_code))
end
