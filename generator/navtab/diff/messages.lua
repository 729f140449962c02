-- Compares the messages of one receiver.
local Changes = require "navtab.diff.changes"
local compare_fields = require "navtab.diff.fields"
local lists = require "navtab.util.lists"
local feeds = require "navtab.model.receiver.feeds"

---@param changes Changes
---@param old Message
---@param new Message
---@param mnemonics table<Command, string>
local function compare_message(changes, old, new, mnemonics)
  if table.concat(lists.distinct(old.ids), " ") ~= table.concat(lists.distinct(new.ids), " ") then
    local is_sent = new.id_is_sent
    changes:compare_sets(
      "id",
      old.written_ids,
      new.written_ids,
      is_sent and "compatible" or "wording",
      is_sent and "wire" or "wording"
    )
  end
  changes:compare_sets("size", old.sizes, new.sizes, "compatible", "wire")
  changes:compare_options(old.options, new.options)
  compare_fields(changes, old, new, mnemonics)
  changes:compare("wording", "evidence", old.evidence, new.evidence)
  changes:compare_flags("wording", "extra", old.extra, new.extra)
  changes:reword("name", old.name, new.name)
  changes:reword("note", old.note, new.note)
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
return function(changes, old, new, mnemonics)
  local matched = Changes.pair(
    old.messages,
    new.messages,
    function(a, b) return overlap(a.ids, b.ids) and overlap(a.sizes, b.sizes) end,
    function(a, b) return overlap(a.ids, b.ids) end,
    function(a, b) return a.name == b.name end
  )
  for _, pair in ipairs(matched) do
    local message = pair.new or pair.old
    local about = changes:about(new.name .. " " .. message.label)
    local fed = feeds.in_words { message }
    if pair.old and pair.new then
      compare_message(about, pair.old, pair.new, mnemonics)
    elseif pair.new then
      about:add(
        message.options.checksum and "wire" or "compatible",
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
