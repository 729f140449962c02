-- Compares receivers. Reading the same bytes differently, or no longer, counts as breaking the wire.
local Changes = require "navtab.diff.changes"
local compare_messages = require "navtab.diff.messages"
local feeds = require "navtab.model.receiver.feeds"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"

---@param receiver Receiver
---@param mnemonics table<Command, string>
---@return table<string, string> contents by name
local function examples_of(receiver, mnemonics)
  local examples = {}
  for _, example in ipairs(receiver.examples) do
    local expected = lists.map(example.expected, function(value)
      local number = tonumber(value.text) -- 1 and 1.0 are the same expectation
      return (mnemonics[value.command] or value.command.mnemonic)
        .. "="
        .. (number and number + 0.0 or value.text or "")
    end)
    examples[example.name] = example.input .. example.errors .. table.concat(lists.distinct(expected), " ")
  end
  return examples
end

---@param receiver Receiver
---@return string[]
local function reasons_of(receiver)
  local reasons = {}
  for mnemonic, reason in pairs(receiver.cannot) do
    table.insert(reasons, ('%s ("%s")'):format(mnemonic, reason))
  end
  return reasons
end

---@param changes Changes
---@param old Receiver
---@param new Receiver
---@param mnemonics table<Command, string>
local function compare_receiver(changes, old, new, mnemonics)
  if old.name ~= new.name then
    changes:add("api", "renamed from %s; %s becomes %s", old.name, names.receiver(old), names.receiver(new))
  end
  changes:compare_options(old.options, new.options)
  for _, key in ipairs { "framing", "baud", "parity" } do
    changes:compare("wire", key, old[key], new[key])
  end
  changes:compare("api", "rows", old.rows, new.rows)
  changes:compare_sets("alias", old.sources, new.sources, "compatible", "api")
  compare_messages(changes, old, new, mnemonics)
  changes:reword("name", old.title, new.title)
  changes:reword("note", old.note, new.note)
  changes:compare_sets("reason for", reasons_of(old), reasons_of(new), "wording", "wording")
  local before, after = examples_of(old, mnemonics), examples_of(new, mnemonics)
  for _, name in ipairs(lists.keys(lists.with(before, after))) do
    if before[name] ~= after[name] then
      changes:add(
        "wording",
        'example "%s" is %s',
        name,
        not before[name] and "added" or after[name] and "changed" or "removed"
      )
    end
  end
end

---@param changes Changes
---@param old Model
---@param new Model
---@param mnemonics table<Command, string>
return function(changes, old, new, mnemonics)
  local matched = Changes.pair(
    old.receivers,
    new.receivers,
    function(a, b) return a.name == b.name end,
    function(a, b) return a.title == b.title end
  )
  for _, pair in ipairs(matched) do
    local about = changes:about((pair.new or pair.old).name)
    if pair.old and pair.new then
      compare_receiver(about, pair.old, pair.new, mnemonics)
    elseif pair.new then
      about:add("compatible", "receiver added; it supplies %s", feeds.in_words(pair.new.messages))
    else
      about:add("api", "receiver removed; %s is gone", names.receiver(pair.old))
    end
  end
end
