-- Compares the receivers: which there are, how they read, and what `navtab` shows of them.
local Changes = require "navtab.diff.changes"
local compare_messages = require "navtab.diff.messages"
local compare_reading = require "navtab.diff.reading"
local feeds = require "navtab.model.receiver.feeds"
local ids = require "navtab.diff.ids"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

---@alias Receivers { old: Receiver, new: Receiver }

---@param changes Changes
---@param receiver Receiver
---@return table<string, string> contents by name
local function examples_of(changes, receiver)
  local examples = {}
  for _, example in ipairs(receiver.examples) do
    local expected = lists.map(example.expected, function(value)
      local number = tonumber(value.text) -- 1 and 1.0 are the same expectation
      return ("%s=%s"):format(changes:mnemonic(value.command), number and number + 0.0 or value.text)
    end)
    examples[example.name] = example.input .. example.errors .. table.concat(lists.distinct(expected), " ")
  end
  return examples
end

---@param receiver Receiver
---@return string[]
local function reasons_of(receiver)
  return lists.map(
    lists.keys(receiver.cannot),
    function(mnemonic) return ('%s ("%s")'):format(mnemonic, receiver.cannot[mnemonic]) end
  )
end

---@param changes Changes
---@param old Receiver
---@param new Receiver
local function compare_description(changes, old, new)
  if old.name ~= new.name then
    changes:add("api", "renamed from %s; %s becomes %s", old.name, names.receiver(old), names.receiver(new))
  end
  changes:compare("wire", "baud", old.baud, new.baud)
  changes:compare("wire", "parity", old.parity, new.parity)
  changes:compare("api", "rows", old.rows, new.rows)
  changes:compare_columns(
    "convert",
    changes:mnemonics(feeds.columns(old)),
    changes:mnemonics(feeds.columns(new)),
    "list %s under 'later_columns'"
  )
  changes:compare_sets("alias", old.sources, new.sources, "compatible", "api")
  changes:reword("name", old.title, new.title)
  changes:reword("note", old.note, new.note)
  changes:compare_sets("reason for", reasons_of(old), reasons_of(new), "wording", "wording")
  local before, after = examples_of(changes, old), examples_of(changes, new)
  for _, name in ipairs(lists.keys(lists.with(before, after))) do
    if not (before[name] and after[name]) then
      changes:add("wording", 'example "%s" is %s', name, after[name] and "added" or "removed")
    elseif before[name] ~= after[name] then
      changes:add("wording", 'example "%s" is changed', name)
    end
  end
end

---Where receivers read the same bytes, even an addition can change which of them `convert` detects.
---@param changes Changes
---@param found Changes a draft, which is added to those
---@param receiver Receiver with only the messages that have gained
---@param others Receiver[]
local function add_additions(changes, found, receiver, others)
  for _, change in ipairs(found.list) do
    local alike = lists.filter_map(
      change.class == "compatible" and others or {},
      function(other) return ids.read_same_bytes(receiver, other) and other.name end
    )
    if #alike > 0 then
      local format = "%s; it reads the same bytes as %s, so `convert` may now need --receiver"
      change.class, change.text = "risk", format:format(change.text, text.series(alike, "and"))
    end
    table.insert(changes.list, change)
  end
end

---@param receivers Receiver[]
---@return table<string, Receiver> receivers as `navtab` finds them: by name, or else the last with that alias
local function by_any_name(receivers)
  local found = {}
  for _, receiver in ipairs(receivers) do
    for _, alias in ipairs(receiver.sources) do
      found[alias] = receiver
    end
  end
  for _, receiver in ipairs(receivers) do
    found[receiver.name:upper()] = receiver
  end
  return found
end

---@param changes Changes
---@param versions Versions
return function(changes, versions)
  local old, new = versions.old.model.receivers, versions.new.model.receivers
  local partner, added = Changes.pair(old, new, "name", function(receiver) return receiver.title end)
  local was_called, is_called = by_any_name(old), by_any_name(new)
  for _, before in ipairs(old) do
    local after = partner[before]
    local about = changes:about((after or before).name)
    if after then
      local receivers = { old = before, new = after }
      local messages = compare_messages(about, receivers, versions)
      local others = lists.without(new, { after })
      for _, edit in ipairs(messages) do
        add_additions(about, edit.harmless, lists.with(after, { messages = { edit.new } }), others)
      end
      compare_reading(about, receivers, versions, messages)
      compare_description(about, before, after)
      for _, alias in ipairs(before.sources) do
        local taker = is_called[alias]
        if was_called[alias] == before and taker and taker ~= after then
          about:add("api", "on the command line, its alias %s now names %s", alias, taker.name)
        end
      end
    else
      about:add("api", "receiver removed; %s is gone", names.receiver(before))
    end
  end
  for _, receiver in ipairs(added) do
    local found = changes:about(receiver.name):draft()
    found:add("compatible", "receiver added; it supplies %s", feeds.in_words(receiver.messages))
    add_additions(changes, found, receiver, lists.without(new, added))
  end
end
