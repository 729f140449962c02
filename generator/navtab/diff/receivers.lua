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
      return changes:mnemonics({ value.command })[1] .. "=" .. (number and number + 0.0 or value.text or "")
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
    if before[name] ~= after[name] then
      local how = not before[name] and "added" or after[name] and "changed" or "removed"
      changes:add("wording", 'example "%s" is %s', name, how)
    end
  end
end

---Where receivers read the same bytes, even an addition can change which of them `convert` detects.
---@param added Change[]
---@param receiver Receiver with only the messages that have gained
---@param others Receiver[]
local function check_detection(added, receiver, others)
  for _, change in ipairs(added) do
    local alike = lists.filter_map(
      others,
      function(other) return ids.read_same_bytes(receiver, other) and other.name end
    )
    if #alike > 0 then
      change.class = "risk"
      change.text = ("%s; it reads the same bytes as %s, so `convert` may now need --receiver"):format(
        change.text,
        text.series(alike, "and")
      )
    end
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

---@param change Change
---@return boolean
local function is_compatible(change) return change.class == "compatible" end

---@param changes Changes
---@param versions Versions
return function(changes, versions)
  local old, new = versions.old.model.receivers, versions.new.model.receivers
  local matched = Changes.pairs(
    old,
    new,
    function(receiver) return receiver.name end,
    function(receiver) return receiver.title end
  )
  local kept = lists.filter_map(matched, function(pair) return pair.old and pair.new end)
  local was_called, is_called = by_any_name(old), by_any_name(new)
  for _, pair in ipairs(matched) do
    local before, after = pair.old, pair.new
    local about = changes:about((after or before).name)
    if before and after then
      local messages = compare_messages(about, pair, versions, function(since, message)
        local gaining = lists.with(after, { messages = { message } })
        check_detection(changes:since(since, is_compatible), gaining, lists.without(new, { after }))
      end)
      compare_reading(about, pair, versions, messages)
      compare_description(about, before, after)
      for _, alias in ipairs(before.sources) do
        local taker = is_called[alias]
        if was_called[alias] == before and taker and taker ~= after then
          about:add("api", "on the command line, its alias %s now names %s", alias, taker.name)
        end
      end
    elseif after then
      about:add("compatible", "receiver added; it supplies %s", feeds.in_words(after.messages))
      check_detection({ changes.list[#changes.list] }, after, kept)
    else
      about:add("api", "receiver removed; %s is gone", names.receiver(before))
    end
  end
end
