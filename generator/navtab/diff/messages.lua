-- Lists the edits of a receiver's messages. It reports their wording and their harmless additions, and takes
-- those out again, so that what is left can be compared with the old parser.
local Changes = require "navtab.diff.changes"
local additions = require "navtab.diff.additions"
local edits = require "navtab.diff.edits"
local feeds = require "navtab.model.receiver.feeds"
local ids = require "navtab.diff.ids"
local lists = require "navtab.util.lists"
local parser = require "navtab.diff.parser"
local text = require "navtab.util.text"

local WORDING = { "name", "note", "evidence", "extra" }

---@class MessagePair
---@field old Message?
---@field new Message?
---@field entries { old: MessageEntry?, trimmed: MessageEntry?, new: MessageEntry? } with anonymous fields
---@field others Changes its edits that are neither wording nor harmless additions

---@class MessageEdits
---@field harmless Changes wording and additions
---@field others Changes these count only if the parser changes
---@field unused Unused
---@field may_grow boolean

---@param found MessageEdits
---@param subject string
---@param old table
---@param new table
---@param gains table<string, Gain>
---@return table trimmed the new entry without its harmless additions
local function compare_entries(found, subject, old, new, gains)
  local harmless, trimmed = found.harmless:about(subject), lists.with(new, {})
  for _, key in ipairs(WORDING) do
    harmless:reword(key, edits.in_words(old[key]), edits.in_words(new[key]))
  end
  for _, key in ipairs(lists.keys(gains)) do
    local more = gains[key](old, new, found.unused)
    if more and (#more == 0 or found.may_grow) then
      trimmed[key] = old[key]
      if #more > 0 then harmless:compare("compatible", key, edits.in_words(old[key]), edits.in_words(new[key])) end
    end
  end
  local loses_feed = #lists.without(old.feeds or {}, new.feeds or {}) > 0
  for _, edit in ipairs(edits.between(old, trimmed, lists.extend({ "fields" }, WORDING))) do
    found.others:about(subject):add(loses_feed and edit:find("^feeds") and "wire" or "risk", "%s", edit)
  end
  return trimmed
end

---@param old FieldEntry[]
---@param new FieldEntry[]
---@return { old: FieldEntry?, new: FieldEntry? }[]
local function pair_fields(old, new)
  ---@param field FieldEntry
  ---@param index integer
  ---@return string
  local function place(field, index) return field.at and "at " .. field.at or tostring(index) end

  return Changes.pairs(
    old,
    new,
    function(field, index) return place(field, index) .. " " .. field.name end,
    function(field, index) return place(field, index) .. edits.in_words(lists.with(field, { name = "" })) end,
    function(field) return field.name end,
    place
  )
end

---@generic T: { name: string }
---@param kept T[] in the old order
---@param place table<T, integer> their places in the new
---@param may_swap fun(a: T, b: T): boolean
---@return string? edit a change of their order that may matter
local function find_swap(kept, place, may_swap)
  for index, later in ipairs(kept) do
    for _, earlier in ipairs(table.move(kept, 1, index - 1, 1, {})) do
      if place[earlier] > place[later] and not may_swap(earlier, later) then
        return ("%s now comes before %s"):format(text.quote(later.name), text.quote(earlier.name))
      end
    end
  end
end

---@param changes Changes
---@param class Class
---@param verb "added"|"removed"
---@param targets string[]?
local function add_or_remove(changes, class, verb, targets)
  if #(targets or {}) == 0 then return changes:add(class, verb) end
  local fed = text.series(targets, "and")
  changes:add(
    verb == "removed" and "wire" or class,
    "%s; it %s %s",
    verb,
    verb == "added" and "feeds" or "fed",
    fed
  )
end

---@param found MessageEdits
---@param old MessageEntry
---@param new MessageEntry
---@return FieldEntry[]? fields the new ones, anonymous and without their harmless additions
local function compare_fields(found, old, new)
  local was, now, is_binary = old.fields or {}, new.fields or {}, new.sizes ~= nil
  local place, trimmed, kept, old_place = lists.places(now), {}, {}, {}
  for index, pair in ipairs(pair_fields(was, now)) do
    local field = pair.new or pair.old
    local subject = ("%s, %s"):format(found.harmless.subject, field.name)
    if pair.old and pair.new then
      trimmed[field] = compare_entries(found, subject, pair.old, field, additions.FIELD_GAINS)
      table.insert(kept, field)
    elseif
      pair.new
      and found.may_grow
      and additions.allows_field(field, is_binary, place[field] > #was, found.unused)
    then
      add_or_remove(found.harmless:about(subject), "compatible", "added", field.feeds)
    else
      add_or_remove(found.others:about(subject), "risk", pair.new and "added" or "removed", field.feeds)
      trimmed[field] = pair.new
    end
    if trimmed[field] then old_place[trimmed[field]] = index end
  end
  local swap = find_swap(kept, place, function(a, b) return is_binary and additions.allows_swap(a, b) end)
  if swap then found.others:add("risk", "%s", swap) end

  -- The additions go only once each field has found the earlier ones that it names.
  local all = lists.map(now, function(field) return trimmed[field] or field end)
  local order, by_place = is_binary and not swap and old_place or lists.places(all), {}
  for index, field in ipairs(parser.anonymous(all, order)) do
    if old_place[all[index]] then by_place[order[all[index]]] = field end
  end
  return next(by_place) and lists.values(by_place)
end

---@param message Message?
---@param version Version
---@return MessageEntry? entry
---@return MessageEntry? anonymous
local function entry_of(message, version)
  if not message then return nil end
  local entry = lists.with(version.context.entry_of[message], { evidence = message.evidence })
  return entry,
    lists.with(entry, { fields = entry.fields and parser.anonymous(entry.fields, lists.places(entry.fields)) })
end

---@param message Message
---@return string
local function id_of(message) return lists.distinct(message.ids)[1] .. "\0" end

---@param changes Changes about the receiver
---@param receivers Receivers
---@param versions Versions
---@param check_additions fun(since: integer, message: Message) is told where each message's changes begin
---@return MessagePair[] in the old order
return function(changes, receivers, versions, check_additions)
  local unused =
    additions.unused_commands(changes:mnemonics((feeds.of(receivers.old.messages))), versions.new.model)
  ---@type MessagePair[]
  local matched = Changes.pairs(
    receivers.old.messages,
    receivers.new.messages,
    function(message) return id_of(message) .. message.name end,
    function(message) return id_of(message) .. table.concat(message.sizes or {}, " ") end,
    id_of,
    function(message) return message.name end
  )
  for _, pair in ipairs(matched) do
    local message, since = pair.new or pair.old, #changes.list
    local about, fed =
      changes:about(changes.subject .. " " .. message.label), changes:mnemonics((feeds.of { message }))
    local old, anonymous_old = entry_of(pair.old, versions.old)
    local new, anonymous_new = entry_of(pair.new, versions.new)
    pair.others, pair.entries = about:draft(), { old = anonymous_old, new = anonymous_new }
    if old and new then
      local may_grow = additions.allows_any(pair.old, pair.new, receivers.new)
      local found = { harmless = about, others = pair.others, unused = unused, may_grow = may_grow }
      pair.entries.trimmed = compare_entries(found, about.subject, old, new, additions.MESSAGE_GAINS)
      pair.entries.trimmed.fields = compare_fields(found, old, new)
    elseif new and additions.allows_message(new, message, receivers.old, unused) then
      add_or_remove(about, "compatible", "added", fed)
    else
      add_or_remove(pair.others, "risk", new and "added" or "removed", fed)
      pair.entries.trimmed = anonymous_new
    end
    check_additions(since, message)
  end
  -- The first message that an id fits is taken.
  local kept = lists.filter_map(matched, function(pair) return pair.old and pair.new end)
  local swap = find_swap(
    kept,
    lists.places(receivers.new.messages),
    function(a, b) return not ids.overlap(receivers.new, a, b) end
  )
  if swap then changes:add("risk", "%s", swap) end
  return matched
end
