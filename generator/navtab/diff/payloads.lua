-- Compares two versions of a request's or a reply's fields.
local Changes = require "navtab.diff.changes"
local bytes = require "navtab.diff.bytes"
local describe = require "navtab.model.link.describe"
local encodings = require "navtab.types.encoding"
local frames = require "navtab.diff.frames"
local lists = require "navtab.util.lists"
local members = require "navtab.diff.members"
local payloads = require "navtab.model.link.payload"
local text = require "navtab.util.text"

local IGNORED = "ignored"

---A field, or a bit field, with its place.
---@alias PlacedField NamedItem|{ place: string }

---@param payload Payload
---@return PlacedField[] fields
---@return table<string, string> filler each other byte by its place: its constant in hex, or IGNORED
local function laid_out(payload)
  local fields, filler, varying = {}, {}, 0
  ---@param at integer
  ---@return string
  local function place(at)
    return varying == 0 and ("byte %d"):format(at) or ("byte %d after list %d"):format(at, varying)
  end

  for _, item in ipairs(payload.items) do
    for index = 1, (item.type == "constant" or item.type == "ignored") and item.size or 0 do
      filler[place(item.at + index - 1)] = item.bytes and text.hex(item.bytes:sub(index, index)) or IGNORED
    end
    for _, field in ipairs(payloads.named { item }) do
      table.insert(fields, lists.with(field, { place = place(item.at) }))
    end
    if item.varies then varying = varying + 1 end
  end
  return fields, filler
end

---@class PayloadComparison
---@field reader "host"|"device" the end that reads it
---@field differences string[] in its bytes
---@field partner table<string, string> the new names of its fields

---@param changes Changes
---@param found PayloadComparison
---@param old PlacedField
---@param new PlacedField
local function compare_counts(changes, found, old, new)
  local was, now = old.count, new.count
  if not (was and now) then return end
  local has_other_counter = was.part and now.part and found.partner[was.part.name] ~= now.part.name
  if was.from ~= now.from or has_other_counter or now.most < was.most or now.least > was.least then
    table.insert(
      found.differences,
      ("%s: %s becomes %s"):format(new.name, describe.count(was, "element"), describe.count(now, "element"))
    )
  elseif now.most > was.most then
    changes:add(
      "compatible",
      "may have %d elements, not %d; an old %s refuses more",
      now.most,
      was.most,
      found.reader
    )
  end
end

local compare_fields

---@param changes Changes about the field
---@param found PayloadComparison
---@param old PlacedField
---@param new PlacedField
local function compare_field(changes, found, old, new)
  changes:compare("api", "the field's name", old.name, new.name)
  if old.type ~= new.type or (old.count == nil) ~= (new.count == nil) or old.pad ~= new.pad then
    local difference = ("%s: %s becomes %s"):format(new.name, describe.item(old), describe.item(new))
    return table.insert(found.differences, difference)
  end
  compare_counts(changes, found, old, new)
  if old.record then
    local inner = compare_fields(changes, old.record, new.record, found.reader)
    lists.extend(
      found.differences,
      lists.map(inner.differences, function(each) return "in " .. new.name .. ", " .. each end)
    )
  elseif old.part then
    local differences = bytes.compare_parts(old.part, new.part)
    if old.word and new.word then lists.extend(differences, bytes.compare_parts(old.word, new.word)) end
    lists.extend(found.differences, lists.map(differences, function(each) return new.name .. ": " .. each end))
    members.compare_field(changes, old.part, new.part, found.reader)
  end
end

---A reply may give a meaning to bytes that were ignored, if every pattern of them is valid and its other
---fields keep their places in the struct.
---@param field PlacedField
---@param old Payload
---@param new Payload
---@return boolean
local function names_ignored_bytes(field, old, new)
  local part = field.part
  local takes_any = part
    and encodings.is_integer(part)
    and part.kind ~= "choice"
    and not (field.count or field.word)
    and part.max * 1.0 - part.min + 1 >= 2.0 ^ (8 * part.size)
  local was_ignored = lists.find(
    old.items,
    function(item)
      return item.type == "ignored" and item.at <= field.at and field.at + field.size <= item.at + item.size
    end
  )
  return takes_any
      and was_ignored
      and old.least == old.most
      and #old.fields > 0
      and lists.places(lists.pluck(new.fields, "name"))[field.name] > #old.fields
    or false
end

---@param changes Changes
---@param found PayloadComparison
---@param was table<string, string>
---@param now table<string, string>
local function compare_filler(changes, found, was, now)
  for _, place in ipairs(lists.keys(lists.with(was, now))) do
    if was[place] == "00" and now[place] == IGNORED then
      changes:add("compatible", "%s is still sent as 00, but is no longer checked", place)
    elseif was[place] ~= now[place] then
      return table.insert(
        found.differences,
        ("%s was %s, is now %s"):format(place, was[place] or "not there", now[place] or "not there")
      )
    end
  end
end

---@param changes Changes
---@param old Payload
---@param new Payload
---@param reader "host"|"device"
---@return PayloadComparison
function compare_fields(changes, old, new, reader)
  local found = { reader = reader, differences = {}, partner = {} }
  local was, filler_was = laid_out(old)
  local now, filler_is = laid_out(new)
  local matched = Changes.pair(
    was,
    now,
    function(field) return field.name end,
    function(field) return ("%s %s"):format(field.place, field.word and field.part.low_bit) end
  )
  local moved
  for _, pair in ipairs(matched) do
    local field = pair.new or pair.old
    local about = changes:about(changes.subject .. ", " .. field.name)
    if pair.old and pair.new then
      found.partner[pair.old.name] = field.name
      compare_field(about, found, pair.old, field)
      if not moved and pair.old.place ~= field.place then
        moved = ("'%s' moves from %s to %s"):format(field.name, pair.old.place, field.place)
      end
    elseif pair.new and reader == "host" and names_ignored_bytes(field, old, new) then
      about:add("compatible", "added at %s, which was ignored; an old device may send anything there", field.place)
      for at = field.at, field.at + field.size - 1 do
        filler_was["byte " .. at] = nil
      end
    else
      local is_past_end = pair.new and old.is_open and old.least == old.most and field.at >= old.most
      local remark = is_past_end and ", where an old %s ignores it, but a new one needs it" or ""
      local verb = pair.new and "added at" or "removed from"
      table.insert(
        found.differences,
        ("field '%s' is %s %s%s"):format(field.name, verb, field.place, remark:format(reader))
      )
    end
  end
  -- What follows a field that has come, gone or grown moves too, and that needs no words.
  if #found.differences == 0 then table.insert(found.differences, moved) end
  if #found.differences == 0 then compare_filler(changes, found, filler_was, filler_is) end
  if #found.differences == 0 then
    local in_old_order = lists.map(old.fields, function(field) return found.partner[field.name] end)
    members.compare_order(changes, in_old_order, lists.pluck(new.fields, "name"))
  end
  return found
end

---@param changes Changes about the command
---@param exchanges { old: Exchange, new: Exchange }
---@param side Side
---@param models { old: Model, new: Model }
return function(changes, exchanges, side, models)
  local old, new = exchanges.old[side], exchanges.new[side]
  local about, reader = changes:about(changes.subject .. " " .. side), side == "request" and "device" or "host"
  local found = compare_fields(about, old, new, reader)
  if #found.differences > 0 then
    local shown = frames.of_exchange(exchanges, side, models, found.partner)
    about:add("wire", "%s%s", table.concat(found.differences, "; "), shown)
  end
  if old.is_open ~= new.is_open then
    about:add(
      new.is_open and "compatible" or "wire",
      "more bytes after its fields are now %s",
      new.is_open and "ignored" or "refused"
    )
  end
end
