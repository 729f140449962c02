-- Compares two lists of fields: of a request, of a reply, or of a stored value.
local Changes = require "navtab.diff.changes"
local bit_field = require "navtab.types.encoding.shared.bit_field"
local describe = require "navtab.model.link.describe"
local lists = require "navtab.util.lists"
local numbers = require "navtab.diff.numbers"
local payload = require "navtab.model.link.payload"
local text = require "navtab.util.text"

local payloads = {}

---@alias End "host"|"device"

local IGNORED = "ignored"

---@param part Part
---@param command Command
---@return Item
local function item_of(part, command)
  local item = { name = part.name, note = part.note, size = part.size, is_whole = not command.is_packed }
  local count = part.count
  if part.kind == "text" or part.kind == "bytes" then
    item.type, item.size, item.pad, count = part.kind, 1, part.bytes, part.size
  elseif part.name then
    item.type = count and "array" or "number"
    item.part = lists.with(part, item.is_whole and { unit = command.unit } or {})
  elseif part.bit_fields then
    item.type, item.part = "bit_fields", part
    item.members = lists.map(part.bit_fields, function(member) return item_of(member, command) end)
  else
    item.type, item.bytes = "constant", part.bytes
  end
  item.count = count and { from = "fixed", least = count, most = count }
  return payload.item(item, part.at)
end

---@param command Command
---@return Payload reply the one that lists this value's parts as its fields
function payloads.of_value(command)
  local reply = payload.of(lists.map(command.parts, function(part) return item_of(part, command) end))
  local by_name = lists.index(reply.fields, "name")
  reply.fields = lists.map(command.members, function(part) return by_name[part.name] end)
  return reply
end

---A field, or a bit field, with its place. One that `is_whole` is all of a stored value, and the spec gives it no name.
---@alias PlacedField NamedItem|{ place: string, is_whole: boolean? }

---@param whole Payload
---@return PlacedField[] fields
---@return table<string, string> filler each other byte by its place: its constant in hex, or IGNORED
local function laid_out(whole)
  local fields, filler, varying = {}, {}, 0
  ---@param at integer
  ---@return string
  local function place(at)
    return varying == 0 and ("byte %d"):format(at) or ("byte %d after list %d"):format(at, varying)
  end

  for _, item in ipairs(whole.items) do
    for _, field in ipairs(payload.named { item }) do
      table.insert(fields, lists.with(field, { place = place(item.at) }))
    end
    for index = 1, (item.type == "constant" or item.type == "ignored") and item.size or 0 do
      filler[place(item.at + index - 1)] = item.bytes and text.hex(item.bytes:sub(index, index)) or IGNORED
    end
    if item.varies then varying = varying + 1 end
  end
  return fields, filler
end

---A field keeps its identity through a new name, unless that name is its meaning, as `hour` is.
---@param field PlacedField
---@return string
local function position_of(field)
  local part = field.part or {}
  return ("%s %s %s"):format(field.place, part.low_bit, part.is_role and field.name or "")
end

---@param field PlacedField
---@return string
local function in_words(field)
  if field.is_whole then return "its one value" end
  local bits = field.part and field.part.low_bit and " (" .. bit_field.describe(field.part) .. ")"
  return ("field '%s'%s"):format(field.name, bits or "")
end

---@param field PlacedField
---@return string
local function type_of(field) return field.type == "number" and "one number" or describe.item(field) end

---@param changes Changes
---@param field PlacedField
---@return Changes
local function about(changes, field) return field.is_whole and changes or changes:within(field.name) end

---@class PayloadComparison
---@field reader End the one that reads it
---@field differences string[] in its bytes
---@field partner table<string, string> the new names of its fields

---@param changes Changes about the field
---@param found PayloadComparison
---@param was Count
---@param now Count
---@return string? difference
local function compare_counts(changes, found, was, now)
  local has_other_counter = was.part and now.part and found.partner[was.part.name] ~= now.part.name
  if was.from ~= now.from or has_other_counter or now.most < was.most or now.least > was.least then
    return describe.count(was, "element") .. " becomes " .. describe.count(now, "element")
  elseif now.most > was.most then
    local format = "may have %d elements, not %d; an old %s refuses more"
    changes:add("compatible", format, now.most, was.most, found.reader)
  end
end

local compare_fields

---@param changes Changes about the field
---@param found PayloadComparison
---@param old PlacedField
---@param new PlacedField
local function compare_field(changes, found, old, new)
  if not (old.is_whole or new.is_whole) then
    changes:compare("api", "the field's name", old.name, new.name)
    changes:reword("note", old.note, new.note)
  end
  local differences = {}
  if old.type ~= new.type or old.pad ~= new.pad then
    differences[1] = type_of(old) .. " becomes " .. type_of(new)
  elseif old.count and new.count then
    differences[1] = compare_counts(changes, found, old.count, new.count)
  end
  if old.part and old.type == new.type then
    lists.extend(differences, numbers.differences(old.part, new.part))
    numbers.compare(changes, old.part, new.part, found.reader)
  end
  for _, difference in ipairs(differences) do
    table.insert(found.differences, new.is_whole and difference or new.name .. ": " .. difference)
  end
  if old.record and new.record then
    for _, difference in ipairs(compare_fields(changes, old.record, new.record, found.reader).differences) do
      table.insert(found.differences, ("in %s, %s"):format(new.name, difference))
    end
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
  if field.type ~= "number" or field.word or part.kind ~= "number" and part.kind ~= "flags" then return false end
  local ignored = lists.find(
    old.items,
    function(item)
      return item.type == "ignored" and item.at <= field.at and field.at + field.size <= item.at + item.size
    end
  )
  local takes_any = part.max * 1.0 - part.min + 1 >= 2.0 ^ (8 * part.size)
  local is_last = #old.fields > 0 and (lists.places(lists.pluck(new.fields, "name"))[field.name] or 0) > #old.fields
  return ignored ~= nil and takes_any and is_last and not old.varies
end

---@param changes Changes
---@param was table<string, string>
---@param now table<string, string>
---@return string? difference the first
local function compare_filler(changes, was, now)
  for _, place in ipairs(lists.keys(lists.with(was, now))) do
    if was[place] == "00" and now[place] == IGNORED then
      changes:add("compatible", "%s is still sent as 00, but is no longer checked", place)
    elseif was[place] ~= now[place] then
      return ("%s was %s, is now %s"):format(place, was[place] or "not there", now[place] or "not there")
    end
  end
end

---The order of a struct and of text. Bit fields can change it while their bits stay.
---@param changes Changes
---@param old Payload
---@param new Payload
---@param partner table<string, string>
local function compare_order(changes, old, new, partner)
  local was = lists.filter_map(old.fields, function(field) return partner[field.name] end)
  local now = lists.pluck(new.fields, "name")
  changes:compare_lists("api", "the order of fields", was, lists.without(now, lists.without(now, was)))
end

---@param changes Changes
---@param old Payload
---@param new Payload
---@param reader End
---@return PayloadComparison
function compare_fields(changes, old, new, reader)
  local differences, moves = {}, {}
  local found = { reader = reader, differences = differences, partner = {} }
  local was, filler_was = laid_out(old)
  local now, filler_is = laid_out(new)
  ---@type table<PlacedField, PlacedField>, PlacedField[]
  local partner, added = Changes.pair(was, now, "name", position_of)
  -- What follows a field that has come, gone or grown moves too, and that needs no words.
  local has_shifted = false
  for _, before in ipairs(was) do
    local after = partner[before]
    if after then
      found.partner[before.name] = after.name
      compare_field(about(changes, after), found, before, after)
      if before.place ~= after.place then
        table.insert(moves, ("'%s' moves from %s to %s"):format(after.name, before.place, after.place))
      end
      has_shifted = has_shifted or before.varies ~= after.varies or not after.varies and before.span ~= after.span
    else
      has_shifted = true
      table.insert(differences, ("%s is removed from %s"):format(in_words(before), before.place))
    end
  end
  for _, field in ipairs(added) do
    if reader == "host" and names_ignored_bytes(field, old, new) then
      local format = "added at %s, which was ignored; an old device may send anything there"
      about(changes, field):add("compatible", format, field.place)
      for at = field.at, field.at + field.size - 1 do
        filler_was["byte " .. at] = nil
      end
    else
      has_shifted = true
      local is_past_end = old.is_open and not old.varies and field.at >= old.most
      local remark = is_past_end and (", where an old %s ignores it, but a new one needs it"):format(reader) or ""
      table.insert(differences, ("%s is added at %s%s"):format(in_words(field), field.place, remark))
    end
  end
  if not has_shifted then lists.extend(differences, moves) end
  if not has_shifted and #moves == 0 then
    table.insert(differences, (compare_filler(changes, filler_was, filler_is)))
  end
  compare_order(changes, old, new, found.partner)
  return found
end

---@param changes Changes
---@param old Payload
---@param new Payload
---@param reader End
---@param show fun(partner: table<string, string>): string a clause that shows the change of its bytes
function payloads.compare(changes, old, new, reader, show)
  local found = compare_fields(changes, old, new, reader)
  if #found.differences > 0 then
    changes:add("wire", "%s%s", table.concat(found.differences, "; "), show(found.partner))
  end
  if new.is_open and not old.is_open then
    changes:add("compatible", "more bytes after its fields are now ignored")
  elseif old.is_open and not new.is_open then
    changes:add("wire", "more bytes after its fields are now refused")
  end
end

return payloads
