-- Builds one kind of message of a receiver.
local placements = require "navtab.types.placement"
local build_field = require "navtab.model.receiver.field"
local lists = require "navtab.util.lists"
local feeds = require "navtab.model.receiver.feeds"
local text = require "navtab.util.text"

---@class Message
---@field entry Entry
---@field label string its ids as written
---@field ids string[] their bytes
---@field id_is_sent boolean
---@field name string
---@field evidence string
---@field placement string a key of model/placements.lua
---@field fields Field[]
---@field min_size integer
---@field max_size integer
---@field sizes integer[]? of a binary payload
---@field longest integer the most bytes that its framer buffers

---@class MessageContext: Context
---@field framing Framing
---@field framing_name string
---@field order "be"|"le"
---@field placement string
---@field earlier table<string, Field>

local COMMON_KEYS = { "id", "name", "evidence", "extra", "note" }
local LONGEST = 250

---@param message Message
---@return string? complaint
local function check_feeds(message)
  local fed, records = {}, {}
  for _, field in ipairs(message.fields) do
    for _, feed in ipairs(field.feeds) do
      local key = feeds.name_of(feed)
      if fed[key] then return ("%s is fed twice; keep it in one field's 'feeds'"):format(key) end
      fed[key] = true
      table.insert(records, feed.member and feed.command or nil)
    end
  end
  for _, command in ipairs(records) do
    local unfed = lists.find(
      command.members,
      function(part) return not fed[command.mnemonic .. "." .. part.name] end
    )
    if unfed then
      return ("only part of %s is fed; add a field that feeds %s.%s"):format(
        command.mnemonic,
        command.mnemonic,
        unfed.name
      )
    end
  end
end

---@param entry Entry
---@param framing Framing
---@param problems Problems
---@return string placement
local function choose_placement(entry, framing, problems)
  local special = framing.is_frame and (entry.binary and "binary" or entry.checksum and "checksum")
  problems:only_keys(
    entry,
    { COMMON_KEYS, special and { special } or framing.message_keys, { not special and "fields" or nil } },
    special and ("a %s item"):format(special) or "a message of this framing"
  )
  if not special and not entry.fields and framing.placement ~= "offsets" then
    problems:at(entry, "id", "the message has no fields; add 'fields:', or remove it to have it skipped")
  end
  return special or entry.separator and framing.placement == "columns" and "words" or framing.placement
end

---@param entry Entry
---@param evidence string?
---@param context MessageContext
---@return Message?
return function(entry, evidence, context)
  local problems, framing, errors = context.problems, context.framing, context.problems.errors
  local message = {
    entry = entry,
    name = entry.name,
    id_is_sent = framing.id_test ~= nil,
    evidence = evidence,
    label = table.concat(entry.id, ", "),
    placement = choose_placement(entry, framing, problems),
  }
  if not evidence then
    problems:at(
      entry,
      "id",
      "the message does not say how sure its layout is; add 'evidence:', as capture, manual, code or inferred"
    )
  end
  message.ids = lists.filter_map(
    entry.id,
    function(written, index)
      return framing.parse_id(written)
        or problems:at(
          entry.id,
          index,
          "%s is no id for framing %s; write %s",
          text.quote(written),
          context.framing_name,
          framing.id_help
        )
    end
  )
  context = lists.with(context, { placement = message.placement, earlier = {} })
  local entries = entry.fields or {}
  message.fields = lists.filter_map(entries, function(field_entry)
    local field = not field_entry._broken and build_field(field_entry, context)
    if field then context.earlier[field.name] = field end
    return field
  end)
  if
    problems.errors > errors
    or #message.fields < #entries
    or entries._broken
    or entry.binary and entry.binary._broken
  then
    return nil
  end

  local complaint = placements[message.placement](message) or check_feeds(message)
  if complaint then return problems:at(entry, "id", "%s", complaint) end
  message.longest = math.max(
    lists.largest(message.ids, string.len),
    (message.longest or message.max_size) + framing.overhead(message.ids[1])
  )
  if message.longest > LONGEST then
    return problems:at(entry, "id", "the message can be %d bytes long; keep it to %d", message.longest, LONGEST)
  end
  return message
end
