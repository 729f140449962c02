-- Builds the receivers.
local build_examples = require "navtab.model.receiver.examples"
local build_message = require "navtab.model.receiver.message"
local entries = require "navtab.load.entries"
local feeds = require "navtab.model.receiver.feeds"
local fixes = require "navtab.model.receiver.fixes"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local lookup = require "navtab.model.command.lookup"
local text = require "navtab.util.text"
local warn_of_idle_keys = require "navtab.model.receiver.idle_keys"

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
---@field frame table what its framing has made of its keys; see FrameReceiver and LineReceiver
---@field arbitrates boolean? it picks among the messages of one fix, and among sources
---@field uses_utc_offset boolean a field keeps it, or has it taken off
---@field later_columns string[] mnemonics
---@field messages Message[] those that feed commands first, and those with no fields last
---@field examples Example[]
---@field cannot table<string, string> the reason, by mnemonic

local MOST_MESSAGES = 200 -- with those of a frame that feed nothing

local COMMON_KEYS =
  text.words "format name sources note line framing rows extras later_columns cannot shared messages examples"

---@param import ImportEntry
---@param spec Spec
---@param context MessageContext
---@return (Message|false)[]
local function import_messages(import, spec, context)
  if import._broken then return { false } end
  local problems, file = context.problems, spec.shared[import.file]
  if file == nil then
    local remedy = text.suggest(import.file, lists.keys(spec.shared))
    problems:at(import, "file", "there is no file %s in shared/; %s", text.quote(import.file .. ".yaml"), remedy)
  end
  if not (file and file.messages) then return { false } end
  local by_id, imported = {}, {}
  for _, entry in ipairs(file.messages) do
    local id = entry.id and entry.id[1]
    if by_id[id] then
      problems:at(entry, "id", "the id is already taken at line %d; choose another", by_id[id]._place.line)
    elseif id then
      by_id[id] = entry
    end
  end
  for index, id in ipairs(import.ids) do
    if not by_id[id] then
      local remedy = text.suggest(id, lists.keys(by_id))
      problems:at(import.ids, index, "shared/%s.yaml has no message %s; %s", import.file, text.quote(id), remedy)
    end
    imported[index] = by_id[id] and build_message(by_id[id], import.evidence, context) or false
  end
  return imported
end

---@param earlier Message
---@param later Message with the same id
---@return boolean whether their sizes, or a field of the earlier, tell them apart
local function are_distinct(earlier, later)
  if earlier.sizes then return #lists.without(earlier.sizes, later.sizes) == #earlier.sizes end
  return earlier.is_told_by_field == true
end

---@param receiver Receiver
---@param context Context
local function check_ids(receiver, context)
  local problems, owners, framing = context.problems, {}, framings[receiver.framing]
  for _, message in ipairs(receiver.messages) do
    local entry = context.entry_of[message]
    for _, id in ipairs(message.ids) do
      owners[id] = owners[id] or {}
      local other = lists.find(owners[id], function(owner) return not are_distinct(owner, message) end)
      if other then
        local place = context.entry_of[other]._place
        problems:at(
          entry,
          "id",
          "%s already has this id, at %s:%d; keep one of them",
          receiver.name,
          place.file,
          place.line
        )
      elseif framing.has_even_ids and #id ~= #receiver.messages[1].ids[1] then
        problems:at(entry, "id", "the ids of %s differ in length; make them alike", receiver.name)
      end
      table.insert(owners[id], message)
      if #owners[id] > 1 then
        message.shares_id, owners[id][1].shares_id = true, true
      end
    end
  end
end

---@param receiver Receiver
---@param context Context
local function check_framing(receiver, context)
  local problems, entry, framing = context.problems, context.entry_of[receiver], framings[receiver.framing]
  local messages = receiver.messages
  local counted = framing.is_frame and lists.filter(messages, feeds.any) or messages
  if #counted > framing.most_kinds or #messages > MOST_MESSAGES then
    local most = text.count(framing.most_kinds, "message")
    problems:at(entry, "messages", "this framing reads at most %s; remove some", most)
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
  local fields = feeds.fields_of(messages)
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
    local others = framings[receiver.framing].is_frame and lists.without(receiver.messages, { message }) or {}
    local may_be_flagged = lists.find(feeds.fields_of(others), flags) ~= nil
    for _, field in ipairs(message.fields) do
      may_be_flagged = may_be_flagged or flags(field)
      field.flags_unless_valid = #field.valid_when > 0 and not may_be_flagged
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
    table.insert(built, build_message(message, message.evidence, context) or false)
  end
  local messages = lists.filter(built, function(message) return message end) --[[@as Message[] ]]
  local receiver = {
    note = entry.note,
    name = name,
    title = entry.name,
    sources = lists.distinct(lists.map(entry.sources or {}, string.upper)),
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
      feeds.fields_of(messages),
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
  if context.is_whole[receiver] then check_framing(receiver, context) end
  mark_flags(receiver)
  fixes.mark(receiver, context)
  if context.is_whole[receiver] then warn_of_idle_keys(receiver, context) end
  -- Only a warning, since released specs may have none.
  if not entry._where.examples or entry.examples and #entry.examples == 0 then
    local warning = "the receiver has no example, and so gets no test; add one under 'examples'"
    context.problems:warn(entry._place, warning)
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
