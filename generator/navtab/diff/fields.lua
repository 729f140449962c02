-- Compares the fields of one message.
local Changes = require "navtab.diff.changes"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local feeds = require "navtab.model.receiver.feeds"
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
}

---@param field Field
---@return string[]
local function letters_of(field)
  return lists.map(
    { (field.letters or ""):byte(1, -1) },
    function(byte, index) return string.char(byte) .. (field.numbers and "=" .. field.numbers[index] or "") end
  )
end

---Text with no list of letters may hold any.
---@param changes Changes
---@param old Field
---@param new Field
local function compare_letters(changes, old, new)
  local before, after = old.letters, new.letters
  if before and after then
    changes:compare_sets("letter", letters_of(old), letters_of(new), "compatible", "wire")
  elseif before then
    changes:add("compatible", "is no longer limited to the letters %s", text.quote(before))
  elseif after then
    changes:add("wire", "is now limited to the letters %s", text.quote(after))
  end
end

---@param field Field
---@param mnemonics table<Command, string>
---@return table<string, Feed>
local function feeds_of(field, mnemonics)
  local by_name = {}
  for _, feed in ipairs(field.feeds) do
    by_name[feeds.name_of(feed, mnemonics[feed.command])] = feed
  end
  return by_name
end

---@param field Field
---@param feed Feed
---@return string in the command's unit, however the spec divides it into a scale and a unit
local function worth(field, feed)
  local scales = { field.scale or ratio.new(1), field.other_scale }
  return lists.join(
    scales,
    " or ",
    function(scale) return Changes.in_words(ratio.times(scale, feed.conversion.target.factor) or scale) end
  )
end

---@param field Field
---@return boolean
local function is_ignored(field) return not (field.is_used or field.is_checked) end

---@param field Field
---@return boolean
local function has_conditions(field) return #field.absent_when + #field.invalid_when + #field.valid_when > 0 end

---@param conditions Condition[]
---@return string what they test, however they are spelt
local function tested(conditions)
  return Changes.in_words(
    lists.distinct(
      lists.map(
        conditions,
        function(condition)
          return condition.number and Changes.in_words { condition.number, condition.places } or condition.written
        end
      )
    )
  ) or ""
end

---@param field Field?
---@return string?
local function binary_place(field)
  return field and ("%s at %d%s"):format(field.type, field.at, field.bit and ", bit " .. field.bit or "")
end

---@param field Field
---@return string clause
local function feeding(field)
  local fed = lists.keys(feeds_of(field, {}))
  return #fed > 0 and "; it feeds " .. text.series(fed, "and") or ""
end

---@param changes Changes
---@param old Field
---@param new Field
---@param in_sentence boolean?
---@param mnemonics table<Command, string>
local function compare_field(changes, old, new, in_sentence, mnemonics)
  if
    is_ignored(old)
    and #new.feeds > 0
    and not has_conditions(new)
    and old.optional == new.optional
    and in_sentence
  then
    return changes:add("compatible", "is now read%s", feeding(new))
  end
  for _, key in ipairs(FIELD_FACTS) do
    changes:compare("wire", key, Changes.in_words(old[key]), Changes.in_words(new[key]))
  end
  changes:compare_flags("wire", "guarded", old.guarded, new.guarded)
  changes:compare_flags(new.optional and "compatible" or "wire", "optional", old.optional, new.optional)
  changes:compare_sets("layout", old.layout, new.layout, "compatible", "wire")
  compare_letters(changes, old, new)
  changes:compare("wire", "the test for the other scale", binary_place(old.switch), binary_place(new.switch))
  changes:compare("wire", "the count's column", old.count and old.count.column, new.count and new.count.column)
  for _, key in ipairs { "absent_when", "invalid_when", "valid_when" } do
    if tested(old[key]) ~= tested(new[key]) then
      changes:compare_sets(key, lists.pluck(old[key], "written"), lists.pluck(new[key], "written"), "wire", "wire")
    end
  end
  local fed, now_fed = feeds_of(old, mnemonics), feeds_of(new, mnemonics)
  changes:compare_sets("feed of", lists.keys(fed), lists.keys(now_fed), "compatible", "wire")
  for _, key in ipairs(lists.keys(fed)) do
    if now_fed[key] then
      changes:compare(
        "wire",
        "the worth of one count in " .. key .. ",",
        worth(old, fed[key]),
        worth(new, now_fed[key])
      )
    end
  end
  changes:compare("wording", "unit", old.unit, new.unit)
  changes:reword("name", old.name, new.name)
  changes:reword("note", old.note, new.note)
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
return function(changes, old, new, mnemonics)
  local was, now = places_of(old), places_of(new)
  local matched = Changes.pair(
    old.fields,
    new.fields,
    function(a, b) return a.name == b.name and was[a] == now[b] end,
    function(a, b) return was[a] == now[b] and is_ignored(a) and is_ignored(b) end,
    function(a, b) return a.name == b.name end,
    function(a, b) return was[a] == now[b] end
  )
  for _, pair in ipairs(matched) do
    local field = pair.new or pair.old
    local about = changes:about(("%s, %s"):format(changes.subject, field.name))
    if pair.old and pair.new then
      if not field.part then about:compare("wire", "place", was[pair.old], now[pair.new]) end
      compare_field(about, pair.old, pair.new, old.placement == "commas", mnemonics)
    elseif pair.new then
      about:add(
        (field.part or field.optional) and not has_conditions(field) and "compatible" or "wire",
        "added%s",
        feeding(field)
      )
    else
      about:add(
        field.part and #field.feeds == 0 and not has_conditions(field) and "compatible" or "wire",
        "removed"
      )
    end
  end
end
