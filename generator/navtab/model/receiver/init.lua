-- Builds the receivers.
local build_examples = require "navtab.model.receiver.examples"
local build_message = require "navtab.model.receiver.message"
local entries = require "navtab.load.entries"
local feeds = require "navtab.model.receiver.feeds"
local fixes = require "navtab.model.receiver.fixes"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local lookup = require "navtab.model.command.lookup"
local warn_of_idle_keys = require "navtab.model.receiver.idle_keys"
local text = require "navtab.util.text"

---@class Receiver
---@field name string from its file's name
---@field has_namesake boolean? navtab has one of its C names too
---@field title string
---@field note string?
---@field sources string[]
---@field baud integer
---@field parity string
---@field rows string
---@field framing string a key of types/framing/
---@field frame table what its framing has made of its keys
---@field arbitrates boolean? it picks among the messages of one fix, and among sources
---@field uses_utc_offset boolean a field keeps it, or has it taken off
---@field later_columns string[] mnemonics
---@field messages Message[] those that feed commands first, and those with no fields last
---@field examples Example[]
---@field cannot table<string, string> the reason, by mnemonic

local MOST_MESSAGES = 200 -- with those of a frame that feed nothing

local COMMON_KEYS = {
  "format",
  "name",
  "sources",
  "note",
  "line",
  "framing",
  "rows",
  "extras",
  "later_columns",
  "cannot",
  "shared",
  "messages",
  "examples",
}

---@param import ImportEntry
---@param spec Spec
---@param context MessageContext
---@return (Message|false)[]
local function import_messages(import, spec, context)
  if import._broken then return { false } end
  local file = spec.shared[import.file]
  if file == nil then
    context.problems:at(
      import,
      "file",
      "there is no file %s in shared/; %s",
      text.quote(import.file .. ".yaml"),
      text.suggest(import.file, lists.keys(spec.shared))
    )
  end
  if not (file and file.messages) then return { false } end
  local by_id, imported = {}, {}
  for _, entry in ipairs(file.messages) do
    local id = entry.id and entry.id[1]
    if by_id[id] then
      context.problems:at(entry, "id", "the id is already taken at line %d; choose another", by_id[id]._place.line)
    elseif id then
      by_id[id] = entry
    end
  end
  for index, id in ipairs(import.ids) do
    local entry = by_id[id]
    if not entry then
      context.problems:at(
        import.ids,
        index,
        "shared/%s.yaml has no message %s; %s",
        import.file,
        text.quote(id),
        text.suggest(id, lists.keys(by_id))
      )
    end
    imported[index] = entry and not entry._broken and build_message(entry, import.evidence, context) or false
  end
  return imported
end

---@param a Message
---@param b Message
---@return boolean
local function sizes_differ(a, b)
  return a.sizes and not lists.find(a.sizes, function(size) return lists.set(b.sizes)[size] end) or false
end

---@param message Message
---@return boolean whether one of its fields tells it from a later message with its id
local function is_identified(message)
  return lists.find(message.fields, function(field) return field.span and field.span.identifies end) ~= nil
end

---@param receiver Receiver
---@param context Context
local function check_ids(receiver, context)
  local problems, owners, framing = context.problems, {}, framings[receiver.framing]
  for _, message in ipairs(receiver.messages) do
    local entry = context.entry_of[message]
    for _, id in ipairs(message.ids) do
      owners[id] = owners[id] or {}
      local other = lists.find(
        owners[id],
        function(owner) return not (sizes_differ(owner, message) or is_identified(owner)) end
      )
      if other then
        problems:at(
          entry,
          "id",
          "%s already has this id, at %s:%d; keep one of them",
          receiver.name,
          context.entry_of[other]._place.file,
          context.entry_of[other]._place.line
        )
      elseif framing.has_even_ids and #id ~= #receiver.messages[1].ids[1] then
        problems:at(entry, "id", "the ids of %s differ in length; make them alike", receiver.name)
      end
      table.insert(owners[id], message)
      message.shares_id = message.shares_id or #owners[id] > 1
      owners[id][1].shares_id = owners[id][1].shares_id or message.shares_id
    end
  end
end

---@param receiver Receiver
---@param context Context
local function check_framing(receiver, context)
  local problems, entry, framing = context.problems, context.entry_of[receiver], framings[receiver.framing]
  if not context.is_whole[receiver] then return end
  local messages = receiver.messages
  local counted = framing.is_frame and lists.filter(messages, feeds.any) or messages
  if #counted > framing.most_kinds or #messages > MOST_MESSAGES then
    problems:at(
      entry,
      "messages",
      "this framing reads at most %s; remove some",
      text.count(framing.most_kinds, "message")
    )
  elseif not lists.find(messages, feeds.any) then
    problems:at(entry, "messages", "the receiver feeds no command; add 'feeds:' to a field")
  elseif framing.check then
    framing.check(receiver, context)
  end
end

---@param messages Message[]
---@param context Context
---@return boolean lost whether one of their feeds had a mistake
local function lost_a_feed(messages, context)
  local fields = lists.flat_map(messages, function(message) return message.fields end)
  return lists.find(fields, function(field) return #field.feeds < #(context.entry_of[field].feeds or {}) end) ~= nil
end

---A `valid_when` clears a flag that an earlier field raised. Where none could have, it raises one itself.
---@param receiver Receiver
local function mark_flags(receiver)
  ---@param field Field
  ---@return boolean
  local function flags(field) return #field.invalid_when > 0 end

  for _, message in ipairs(receiver.messages) do
    -- The items of a frame share one flag, and come in any order.
    local may_be_flagged = framings[receiver.framing].is_frame
      and lists.find(
        receiver.messages,
        function(other) return other ~= message and lists.find(other.fields, flags) end
      )
    for _, field in ipairs(message.fields) do
      may_be_flagged = may_be_flagged or flags(field)
      field.flags_unless_valid = #field.valid_when > 0 and not may_be_flagged or nil
    end
  end
end

---@param entry ReceiverEntry
---@param framing Framing
---@param problems Problems
---@return table? frame
local function read_frame(entry, framing, problems)
  local errors = problems.errors
  for _, key in ipairs(framing.needs or {}) do
    if not entry._where[key] then
      problems:at(entry, "framing", "framing %s needs '%s'; add it", entry.framing, key)
    end
  end
  local is_broken = lists.find(
    framing.receiver_keys,
    function(key) return entry._where[key[1]] and (entry[key[1]] == nil or entries.is_broken(entry[key[1]])) end
  )
  if is_broken or problems.errors > errors then return nil end
  local frame = framing.resolve and framing.resolve(entry, problems) or {}
  return problems.errors == errors and frame or nil
end

---@param name string
---@param entry ReceiverEntry
---@param spec Spec
---@param context Context
---@return Receiver?
local function build(name, entry, spec, context)
  local framing, line = framings[entry.framing], entry.line or {}
  context.problems:only_keys(entry, { COMMON_KEYS, framing.receiver_keys }, "this framing")
  local frame = read_frame(entry, framing, context.problems)
  if not frame then return nil end
  local own = { frame = frame, framing = entry.framing, byte_order = entry.byte_order or "big" }
  context = lists.with(context, own) --[[@as MessageContext]]
  local built = lists.flat_map(
    entry.shared or {},
    function(import) return import_messages(import, spec, context) end
  )
  for _, message in ipairs(entry.messages or {}) do
    table.insert(built, not message._broken and build_message(message, message.evidence, context) or false)
  end
  local messages = lists.filter(built, function(message) return message end) --[[@as Message[] ]]
  local receiver = {
    note = entry.note,
    name = name,
    title = entry.name,
    sources = lists.distinct(lists.map(entry.sources or {}, function(code) return code:upper() end)),
    baud = line.baud,
    parity = line.parity or "none",
    rows = entry.rows or "per-message",
    framing = entry.framing,
    frame = frame,
    later_columns = lists.filter_map(entry.later_columns or {}, function(mnemonic, index)
      local command = lookup(mnemonic, entry.later_columns, index, context)
      return command and command.mnemonic
    end),
    cannot = {},
    uses_utc_offset = lists.find(
      lists.flatten(lists.pluck(messages, "fields")),
      function(field) return field.keeps == "utc_offset" or field.scanned and field.scanned.clock == "gps" end
    ) ~= nil,
    examples = build_examples(entry.examples or {}, context),
    messages = lists.flatten {
      lists.filter(messages, feeds.any),
      lists.filter(messages, function(message) return #message.fields > 0 and not feeds.any(message) end),
      lists.filter(messages, function(message) return #message.fields == 0 end),
    },
  }
  context.entry_of[receiver] = entry
  context.is_whole[receiver] = #messages == #built
    and not (entry._broken or (entry.messages or {})._broken or lost_a_feed(messages, context))
  check_ids(receiver, context)
  check_framing(receiver, context)
  mark_flags(receiver)
  fixes.mark(receiver, context)
  if context.is_whole[receiver] then warn_of_idle_keys(receiver, context) end
  -- Only a warning, since released specs may have none.
  if not entry._where.examples or entry.examples and #entry.examples == 0 then
    context.problems:warn(
      entry._place,
      "the receiver has no example, and so gets no test; add one under 'examples'"
    )
  end
  return receiver
end

---@param spec Spec
---@param context Context
---@return Receiver[]
return function(spec, context)
  return lists.filter_map(lists.keys(spec.receivers), function(name)
    local entry = spec.receivers[name]
    return entry and entry.framing and build(name, entry, spec, context)
  end)
end
