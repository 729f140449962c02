-- Compares receivers. Reading the same bytes differently, or no longer, counts as breaking the wire.
local Changes = require "navtab.diff.changes"
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local supply = require "navtab.model.supply"
local text = require "navtab.util.text"

local FIELD_FACTS = {
  "type",
  "width",
  "most",
  "most_times",
  "at",
  "bit",
  "clock",
  "keeps",
  "guarded",
}

---@param value any
---@return string?
local function plain(value)
  if type(value) ~= "table" then return value == true and "flag" or value and tostring(value) or nil end
  return value.d and ratio.text(value) or table.concat(value, " to ")
end

---@param field Field
---@return string[]
local function letters_of(field)
  local entry = field.entry
  return lists.map(
    { (entry.letters or ""):byte(1, -1) },
    function(byte, index) return string.char(byte) .. (entry.numbers and "=" .. entry.numbers[index] or "") end
  )
end

---@param field Field
---@param mnemonics table<Command, string>
---@return table<string, Feed>
local function feeds_of(field, mnemonics)
  local feeds = {}
  for _, feed in ipairs(field.feeds) do
    feeds[(mnemonics[feed.command] or feed.command.mnemonic) .. (feed.member and "." .. feed.member.name or "")] =
      feed
  end
  return feeds
end

---@param field Field
---@param feed Feed
---@return string in the command's unit, however the spec divides it into a scale and a unit
local function worth(field, feed)
  local scales = { field.entry.scale or ratio.new(1), field.entry.other_scale }
  return table.concat(
    lists.map(scales, function(scale) return plain(ratio.times(scale, feed.factor) or scale) end),
    " or "
  )
end

---@param field Field
---@return boolean
local function is_ignored(field) return field.kind.body(field) == nil end

---@param field Field
---@return string clause
local function feeding(field)
  local fed = lists.keys(feeds_of(field, {}))
  return #fed > 0 and "; it feeds " .. text.series(fed, "and") or ""
end

---@param changes Changes
---@param old Field
---@param new Field
---@param mnemonics table<Command, string>
local function compare_field(changes, old, new, mnemonics)
  local before, after = old.entry, new.entry
  if
    is_ignored(old)
    and #new.feeds > 0
    and not next(new.tests)
    and before.optional == after.optional
    and old.in_sentence
  then
    return changes:add("compatible", "is now read%s", feeding(new))
  end
  for _, key in ipairs(FIELD_FACTS) do
    changes:compare("wire", key, plain(before[key]), plain(after[key]))
  end
  changes:compare(
    after.optional and "compatible" or "wire",
    "optional",
    plain(before.optional),
    plain(after.optional)
  )
  changes:compare_sets("layout", before.layout, after.layout, "compatible", "wire")
  changes:compare_sets(
    "letter",
    letters_of(old),
    letters_of(new),
    before.letters and "compatible" or "wire",
    after.letters and "wire" or "compatible"
  )
  changes:compare(
    "wire",
    "the test for the other scale",
    old.switch and old.switch.value,
    new.switch and new.switch.value
  )
  changes:compare("wire", "the count's column", old.count and old.count.column, new.count and new.count.column)
  for _, key in ipairs { "absent_when", "invalid_when", "valid_when" } do
    if old.tests[key] ~= new.tests[key] or key == "invalid_when" and old.flags_empty ~= new.flags_empty then
      changes:compare_sets(key, before[key], after[key], "wire", "wire")
    end
  end
  local fed, feeds = feeds_of(old, mnemonics), feeds_of(new, mnemonics)
  changes:compare_sets("feed of", lists.keys(fed), lists.keys(feeds), "compatible", "wire")
  for _, key in ipairs(lists.keys(fed)) do
    if feeds[key] then
      changes:compare(
        "wire",
        "the worth of one count in " .. key .. ",",
        worth(old, fed[key]),
        worth(new, feeds[key])
      )
    end
  end
  changes:compare("wording", "unit", before.unit, after.unit)
  changes:reword("name", old.name, new.name)
  changes:reword("note", before.note, after.note)
end

---@param message Message
---@return table<Field, integer>
local function places_of(message)
  local places = {}
  for index, field in ipairs(message.fields) do
    places[field] = field.part and field.part.at or index
  end
  return places
end

---@param changes Changes
---@param old Message
---@param new Message
---@param mnemonics table<Command, string>
local function compare_fields(changes, old, new, mnemonics)
  local was, now = places_of(old), places_of(new)
  for _, pair in
    ipairs(
      Changes.pair(
        old.fields,
        new.fields,
        function(a, b) return a.name == b.name and was[a] == now[b] end,
        function(a, b) return was[a] == now[b] and is_ignored(a) and is_ignored(b) end,
        function(a, b) return a.name == b.name end,
        function(a, b) return was[a] == now[b] end
      )
    )
  do
    local field = pair.new or pair.old
    local about = changes:about(("%s, %s"):format(changes.subject, field.name))
    if pair.old and pair.new then
      if not field.part then about:compare("wire", "place", was[pair.old], now[pair.new]) end
      compare_field(about, pair.old, pair.new, mnemonics)
    elseif pair.new then
      about:add(
        (field.part or field.entry.optional) and not next(field.tests) and "compatible" or "wire",
        "added%s",
        feeding(field)
      )
    else
      about:add(field.part and #field.feeds == 0 and not next(field.tests) and "compatible" or "wire", "removed")
    end
  end
end

---@param message Message
---@return string?
local function binary_form(message)
  local form = message.entry.binary
  return form
    and ("(%d bytes%s)"):format(
      form.size,
      form.short_size and (", or %d if byte %d is %s"):format(form.short_size, form.short_at, c.byte(form.short_if))
        or ""
    )
end

---@param changes Changes
---@param old Message
---@param new Message
---@param mnemonics table<Command, string>
local function compare_message(changes, old, new, mnemonics)
  if table.concat(lists.keys(lists.set(old.ids)), " ") ~= table.concat(lists.keys(lists.set(new.ids)), " ") then
    local is_sent = new.id_is_sent
    changes:compare_sets(
      "id",
      old.entry.id,
      new.entry.id,
      is_sent and "compatible" or "wording",
      is_sent and "wire" or "wording"
    )
  end
  changes:compare_sets("size", old.sizes, new.sizes, "compatible", "wire")
  changes:compare("wire", "separator", old.entry.separator, new.entry.separator)
  changes:compare("wire", "paired", plain(old.entry.paired), plain(new.entry.paired))
  changes:compare("wire", "checksum", old.entry.checksum, new.entry.checksum)
  changes:compare("wire", "binary form", binary_form(old), binary_form(new))
  compare_fields(changes, old, new, mnemonics)
  changes:compare("wording", "evidence", old.evidence, new.evidence)
  changes:compare("wording", "extra", plain(old.entry.extra), plain(new.entry.extra))
  changes:reword("name", old.name, new.name)
  changes:reword("note", old.entry.note, new.entry.note)
end

---@param a any[]?
---@param b any[]?
---@return any
local function overlap(a, b)
  return lists.find(a or {}, function(item) return lists.set(b or {})[item] end)
end

---@param changes Changes
---@param old Receiver
---@param new Receiver
---@param mnemonics table<Command, string>
local function compare_messages(changes, old, new, mnemonics)
  for _, pair in
    ipairs(
      Changes.pair(
        old.messages,
        new.messages,
        function(a, b) return overlap(a.ids, b.ids) and overlap(a.sizes, b.sizes) end,
        function(a, b) return overlap(a.ids, b.ids) end,
        function(a, b) return a.name == b.name end
      )
    )
  do
    local message = pair.new or pair.old
    local about = changes:about(new.name .. " " .. message.label)
    local fed = text.series(lists.pluck(supply.of { message }, "mnemonic"), "and")
    if pair.old and pair.new then
      compare_message(about, pair.old, pair.new, mnemonics)
    elseif pair.new then
      about:add(
        message.entry.checksum and "wire" or "compatible",
        "added%s",
        fed ~= "" and "; it feeds " .. fed or ""
      )
    else
      about:add(
        (fed ~= "" or #message.fields == 0) and "wire" or "compatible",
        "removed%s",
        fed ~= "" and "; it fed " .. fed or ""
      )
    end
  end
end

---@param receiver Receiver
---@param mnemonics table<Command, string>
---@return table<string, string> contents by name
local function examples_of(receiver, mnemonics)
  local examples = {}
  for _, example in ipairs(receiver.examples) do
    examples[example.name] = example.input
      .. example.errors
      .. table.concat(
        lists.keys(
          lists.set(
            lists.map(
              example.expected,
              function(value)
                return (mnemonics[value.command] or value.command.mnemonic)
                  .. "="
                  .. (tonumber(value.text) and tonumber(value.text) + 0.0 or value.text or "")
              end
            )
          )
        ),
        " "
      )
  end
  return examples
end

---@param receiver Receiver
---@return string[]
local function reasons_of(receiver)
  local reasons = {}
  for command, reason in pairs(receiver.cannot) do
    table.insert(reasons, ('%s ("%s")'):format(command.mnemonic, reason))
  end
  return reasons
end

---@param changes Changes
---@param old Receiver
---@param new Receiver
---@param mnemonics table<Command, string>
local function compare_receiver(changes, old, new, mnemonics)
  if old.name ~= new.name then changes:add("api", "renamed from %s; %s becomes %s", old.name, old.c, new.c) end
  for _, key in ipairs { "framing", "byte_order" } do
    changes:compare("wire", key, old.entry[key], new.entry[key])
  end
  changes:compare(
    "wire",
    "header",
    old.entry.header and text.hex(string.char(table.unpack(old.entry.header))),
    new.entry.header and text.hex(string.char(table.unpack(new.entry.header)))
  )
  for _, key in ipairs { "baud", "parity" } do
    changes:compare("wire", key, old[key], new[key])
  end
  changes:compare("api", "rows", old.rows, new.rows)
  changes:compare_sets("alias", old.sources, new.sources, "compatible", "api")
  compare_messages(changes, old, new, mnemonics)
  changes:reword("name", old.title, new.title)
  changes:reword("note", old.entry.note, new.entry.note)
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
  for _, pair in
    ipairs(
      Changes.pair(
        old.receivers,
        new.receivers,
        function(a, b) return a.name == b.name end,
        function(a, b) return a.title == b.title end
      )
    )
  do
    local about = changes:about((pair.new or pair.old).name)
    if pair.old and pair.new then
      compare_receiver(about, pair.old, pair.new, mnemonics)
    elseif pair.new then
      about:add(
        "compatible",
        "receiver added; it supplies %s",
        text.series(lists.pluck(supply.of(pair.new.messages), "mnemonic"), "and")
      )
    else
      about:add("api", "receiver removed; %s is gone", pair.old.c)
    end
  end
end
