-- Builds one kind of message of a receiver.
local build_field = require "navtab.model.receiver.field"
local entries = require "navtab.load.entries"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local locators = require "navtab.types.locator"
local lookup = require "navtab.model.command.lookup"
local text = require "navtab.util.text"

---@class Message
---@field written_ids string[]
---@field label string the same, between commas
---@field ids string[] their bytes
---@field id_is_sent boolean
---@field shares_id boolean? with another, from which its size or an identifying field tells it
---@field name string
---@field note string?
---@field evidence string
---@field extra boolean?
---@field locator string? a key of types/locator/
---@field fieldless string? else a key of its framing's `fieldless`
---@field options table<string, any> the `message_keys` of its framing and its kind
---@field fields Field[]
---@field min_size integer
---@field max_size integer
---@field longest integer the most bytes that its framer buffers
---@field role "position"|"altitude"|nil in a fix, if its receiver arbitrates
---@field is_told_by_field boolean? a line that one of its fields tells from others with its id
---@field usual_size integer? if it is a line: one with fewer fields needs a checksum
---@field sizes integer[]? of its payload, if it is binary

---@class TextMessage: Message
---@field fields TextField[]

---@class LineMessage: TextMessage
---@field usual_size integer

---@class ColumnMessage: TextMessage
---@field fixed_size integer of the columns that do not vary

---@class BinaryMessage: Message
---@field fields BinaryField[]
---@field sizes integer[]

---@class MessageContext: Context
---@field framing string
---@field frame table what the framing has made of its keys
---@field byte_order "big"|"little"
---@field locator Locator
---@field earlier table<string, Field>

local COMMON_KEYS = { "id", "name", "evidence", "extra", "note" }
local LONGEST = 250

---@param a Field
---@param b Field
---@return boolean whether one selector never picks both
local function are_exclusive(a, b)
  local ours, theirs = a.binary and a.binary.when, b.binary and b.binary.when
  if not (ours and theirs and ours.field == theirs.field) then return false end
  local values = lists.map(
    lists.flatten { ours.is, theirs.is },
    function(condition) return condition.number and condition.number.n or "many" end
  )
  return not lists.set(values)["many"] and #lists.distinct(values) == #values
end

---@param message Message
---@return string? err
local function check_feeds(message)
  local fed, records = {}, {}
  for _, field in ipairs(message.fields) do
    for _, feed in ipairs(field.feeds) do
      local key = feeds.name_of(feed)
      fed[key] = fed[key] or {}
      if lists.find(fed[key], function(other) return not are_exclusive(field, other) end) then
        return ("%s is fed twice; keep it in one field's 'feeds'"):format(key)
      end
      table.insert(fed[key], field)
      table.insert(records, feed.member and feed.command or nil)
    end
  end
  for _, command in ipairs(records) do
    for _, part in ipairs(command.members) do
      local name = command.mnemonic .. "." .. part.name
      if not fed[name] then
        return ("only part of %s is fed; add a field that feeds %s"):format(command.mnemonic, name)
      end
    end
  end
end

---Turns the mnemonics of a field's `withdraws` into commands.
---@param field Field
---@param message Message
---@param context MessageContext
local function resolve_withdrawals(field, message, context)
  local problems, entry, is_own = context.problems, context.entry_of[field], lists.set((feeds.of { message }))
  if #field.invalid_when + #field.valid_when == 0 then
    problems:at(entry, "withdraws", "the field does not flag its message; add 'invalid_when'")
  end
  field.withdraws = lists.filter_map(entry.withdraws, function(mnemonic, index)
    local command = lookup(mnemonic, entry.withdraws, index, context)
    if command and command.counts then
      return problems:at(entry.withdraws, index, "the store keeps %s itself; remove it", command.mnemonic)
    elseif command and is_own[command] then
      local err = "this message feeds %s itself; give that field 'guarded: true'"
      return problems:at(entry.withdraws, index, err, command.mnemonic)
    end
    return command
  end)
end

---@param entry MessageEntry
---@param framing Framing
---@param problems Problems
---@return { locator: string?, fieldless: string?, options: table } members of the message
---@return MessageKind
local function read_kind(entry, framing, problems)
  local marker = lists.find(lists.keys(framing.fieldless or {}), function(key) return entry[key] end)
  if marker then
    local kind = framing.fieldless[marker]
    problems:only_keys(entry, { COMMON_KEYS, kind.message_keys }, kind.title)
    return { fieldless = marker, options = entries.pick(entry, kind.message_keys) }, kind
  end
  local name = framing.locator(entry)
  local keys = lists.flatten { locators[name].message_keys or {}, framing.message_keys or {} }
  problems:only_keys(entry, { COMMON_KEYS, keys, { "fields" } }, "a message of this framing")
  if locators[name].holds == "text" and not entry.fields then
    problems:at(entry, "id", "the message has no fields; add 'fields:', or remove it to have it skipped")
  end
  return { locator = name, options = entries.pick(entry, keys) }, locators[name]
end

---@param entry MessageEntry
---@param evidence string?
---@param context MessageContext
---@return Message?
return function(entry, evidence, context)
  if entry._broken then return nil end
  local problems, framing, errors = context.problems, framings[context.framing], context.problems.errors
  local members, kind = read_kind(entry, framing, problems)
  local message = lists.with(members, {
    written_ids = entries.plain(entry.id),
    note = entry.note,
    extra = entry.extra,
    name = entry.name,
    id_is_sent = framing.sends_ids == nil or framing.sends_ids(context.frame),
    evidence = evidence,
    label = table.concat(entry.id, ", "),
  }) --[[@as Message]]
  context.entry_of[message] = entry
  if not evidence then
    local err =
      "the message does not say how sure its layout is; add 'evidence:', as capture, manual, code or inferred"
    problems:at(entry, "id", err)
  end
  message.ids = lists.filter_map(entry.id, function(written, index)
    local id = framing.parse_id(written, context.frame)
    if id then return id end
    local remedy = framing.id_help(context.frame)
    problems:at(entry.id, index, "%s is no id for this framing; write %s", text.quote(written), remedy)
  end)
  context = lists.with(context, { locator = locators[message.locator], earlier = {} })
  local field_entries = message.locator and entry.fields or {}
  message.fields = lists.filter_map(field_entries, function(field_entry)
    local field = not field_entry._broken and build_field(field_entry, context)
    if field then context.earlier[field.name] = field end
    return field
  end)
  if problems.errors > errors or #message.fields < #field_entries or entries.is_broken(entry) then return nil end
  for _, field in ipairs(message.fields) do
    if context.entry_of[field].withdraws then resolve_withdrawals(field, message, context) end
  end

  local err = kind.measure(message) or check_feeds(message)
  if err then return problems:at(entry, "id", "%s", err) end
  message.longest = math.max(
    lists.largest(message.ids, string.len),
    (message.longest or message.max_size) + framing.overhead(context.frame, message.ids[1])
  )
  if message.longest > LONGEST then
    return problems:at(entry, "id", "the message can be %d bytes long; keep it to %d", message.longest, LONGEST)
  end
  return message
end
