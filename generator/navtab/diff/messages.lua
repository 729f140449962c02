-- Lists the edits of a receiver's messages, and takes their harmless additions out again, so that what is left
-- can be compared with the old parser.
local Changes = require "navtab.diff.changes"
local additions = require "navtab.diff.additions"
local edits = require "navtab.diff.edits"
local ids = require "navtab.diff.ids"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@class MessageEdit
---@field old Message?
---@field new Message?
---@field from MessageEntry? the old one's
---@field to MessageEntry? the new one's, without its harmless additions
---@field harmless Changes its wording and those additions
---@field others Changes the rest, which count only if the parser changes

---@param edit MessageEdit
---@param subject string
---@param old table
---@param new table
---@param unused Unused? nil if nothing can be added
---@return table trimmed the new entry without its harmless additions
local function compare_entries(edit, subject, old, new, unused)
  local harmless, trimmed = edit.harmless:about(subject), lists.with(new, {})
  for _, key in ipairs(additions.WORDING) do
    harmless:reword(key, edits.in_words(old[key]), edits.in_words(new[key]))
  end
  for _, key in ipairs(lists.keys(additions.GAINS)) do
    local more = additions.GAINS[key](old, new, unused or {})
    if more and (#more == 0 or unused) then
      trimmed[key] = old[key]
      if #more > 0 then harmless:compare("compatible", key, edits.in_words(old[key]), edits.in_words(new[key])) end
    end
  end
  local loses_feed = #lists.without(old.feeds or {}, new.feeds or {}) > 0
  for _, words in ipairs(edits.between(old, trimmed, lists.extend({ "fields" }, additions.WORDING))) do
    edit.others:about(subject):add(loses_feed and words:find("^feeds") and "wire" or "risk", "%s", words)
  end
  return trimmed
end

---@param changes Changes
---@param class Class
---@param targets string[]
local function report_added(changes, class, targets)
  changes:add(class, "added%s", #targets > 0 and "; it feeds " .. text.series(targets, "and") or "")
end

---@param changes Changes
---@param targets string[]
local function report_removed(changes, targets)
  if #targets == 0 then return changes:add("risk", "removed") end
  changes:add("wire", "removed; it fed %s", text.series(targets, "and"))
end

---@generic T: { name: string }
---@param changes Changes
---@param kept T[] in the old order
---@param all T[] in the new
---@param may_swap fun(a: T, b: T): boolean
---@return boolean whether their order has changed in a way that may matter
local function report_swap(changes, kept, all, may_swap)
  local place = lists.places(all)
  for index, later in ipairs(kept) do
    for _, earlier in ipairs(table.move(kept, 1, index - 1, 1, {})) do
      if place[earlier] > place[later] and not may_swap(earlier, later) then
        changes:add("risk", "%s now comes before %s", text.quote(later.name), text.quote(earlier.name))
        return true
      end
    end
  end
  return false
end

---@param field FieldEntry
---@param index integer
---@return string
local function place_of(field, index) return field.at and "at " .. field.at or tostring(index) end

---@param edit MessageEdit
---@param old MessageEntry
---@param new MessageEntry
---@param unused Unused?
---@return FieldEntry[]? fields the new ones, without their harmless additions and swaps
local function compare_fields(edit, old, new, unused)
  local was, now = old.fields or {}, new.fields or {}
  ---@type table<FieldEntry, FieldEntry>, FieldEntry[]
  local partner, added = Changes.pair(
    was,
    now,
    function(field, index) return place_of(field, index) .. " " .. field.name end,
    function(field, index) return place_of(field, index) .. edits.in_words(lists.with(field, { name = "" })) end,
    "name",
    place_of
  )
  local trimmed, kept = {}, {}
  for _, before in ipairs(was) do
    local after = partner[before]
    if after then
      trimmed[after] = compare_entries(edit, edit.others:within(after.name).subject, before, after, unused)
      table.insert(kept, after)
    else
      report_removed(edit.others:within(before.name), before.feeds or {})
    end
  end
  for _, field in ipairs(added) do
    if unused and additions.allows_field(field, old, new, unused) then
      report_added(edit.harmless:within(field.name), "compatible", field.feeds or {})
    else
      report_added(edit.others:within(field.name), "risk", field.feeds or {})
      trimmed[field] = field
    end
  end
  local has_swap = report_swap(edit.others, kept, now, function(a, b) return additions.allows_swap(a, b, new) end)
  local left = lists.filter(now, function(field) return trimmed[field] end)
  local ordered = (has_swap or #left > #kept) and left or kept
  return ordered[1] and lists.map(ordered, function(field) return trimmed[field] end)
end

---@param message Message
---@return string
local function id_of(message) return lists.distinct(message.ids)[1] .. "\0" end

---@param message Message
---@param version Version
---@return MessageEntry entry with the evidence that an import may have given it
local function entry_of(message, version)
  return lists.with(version.context.entry_of[message], { evidence = message.evidence })
end

---@param changes Changes about the receiver
---@param receivers Receivers
---@param versions Versions
---@return MessageEdit[] in the old order
return function(changes, receivers, versions)
  local old, new = receivers.old, receivers.new
  local unused = additions.unused_commands(changes:fed_by(old.messages), versions.new.model)
  local partner, added = Changes.pair(
    old.messages,
    new.messages,
    function(message) return id_of(message) .. message.name end,
    function(message) return id_of(message) .. table.concat(message.sizes or {}, " ") end,
    id_of,
    "name"
  )
  local found, kept = {}, lists.filter_map(old.messages, function(message) return partner[message] end)

  ---@param label string
  ---@param known table
  ---@return MessageEdit
  local function begin(label, known)
    local about = changes:about(changes.subject .. " " .. label)
    table.insert(found, lists.with(known, { harmless = about:draft(), others = about:draft() }))
    return found[#found]
  end

  for _, before in ipairs(old.messages) do
    local after, from = partner[before], entry_of(before, versions.old)
    local edit = begin((after or before).label, { old = before, new = after, from = from })
    if after then
      local entry, usable =
        entry_of(after, versions.new), additions.allows_any(before, after, new) and unused or nil
      edit.to = compare_entries(edit, edit.others.subject, from, entry, usable)
      edit.to.fields = compare_fields(edit, from, entry, usable)
    else
      report_removed(edit.others, changes:fed_by { before })
    end
  end
  for _, message in ipairs(added) do
    local edit, entry = begin(message.label, { new = message }), entry_of(message, versions.new)
    if additions.allows_message(entry, message, old, unused) then
      report_added(edit.harmless, "compatible", changes:fed_by { message })
    else
      report_added(edit.others, "risk", changes:fed_by { message })
      edit.to = entry
    end
  end
  -- The first message that an id fits is taken.
  report_swap(changes, kept, new.messages, function(a, b) return not ids.overlap(new, a, b) end)
  return found
end
