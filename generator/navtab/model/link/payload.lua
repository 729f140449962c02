-- Builds a request's or a reply's payload from its list of fields.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local parts = require "navtab.model.command.part"
local settings = require "navtab.model.command.settings"

local payload = {}

local LONGEST = 1024

---How many elements an array has, or how many bytes text has.
---@class Count
---@field from "fixed"|"field"|"rest"
---@field least integer
---@field most integer
---@field part Part? the earlier number that gives it

---What every entry of a list of fields has.
---@class BaseItem
---@field at integer from the start of the payload or record, or from the end of the last item whose size varies
---@field size integer of one element, if it has a count
---@field count Count?
---@field span integer the bytes of all its elements, at most
---@field varies boolean its count is not fixed
---@field note string?

---@class ConstantItem: BaseItem
---@field type "constant"
---@field bytes string

---@class IgnoredItem: BaseItem
---@field type "ignored"

---@class BitFieldsItem: BaseItem
---@field type "bit_fields"
---@field part Part the integer that holds them
---@field members NumberItem[]

---@class NumberItem: BaseItem
---@field type "number"
---@field name string
---@field part Part
---@field word Part? the integer that holds it, if it is a bit field
---@field counts string? the name of the item whose count it gives

---@class ArrayItem: BaseItem
---@field type "array"
---@field name string
---@field count Count
---@field part Part one element, at 0

---@class RecordsItem: BaseItem
---@field type "record"
---@field name string
---@field count Count
---@field record Payload one element

---@class StringItem: BaseItem
---@field name string
---@field count Count

---@class BytesItem: StringItem
---@field type "bytes"

---@class TextItem: StringItem
---@field type "text"
---@field pad string? the byte that fills it up, if its count is fixed

---@class StoredItem: BaseItem
---@field type "command"
---@field name string
---@field command Command whose one value is the whole reply

---@alias CountedItem ArrayItem|RecordsItem|BytesItem|TextItem
---@alias NamedItem NumberItem|CountedItem|StoredItem
---@alias Item ConstantItem|IgnoredItem|BitFieldsItem|NamedItem

---@class Payload
---@field items Item[] in the order of the bytes
---@field fields NamedItem[] what a caller gives or gets: each bit field is a number, and no field that counts is here
---@field least integer bytes
---@field most integer
---@field varies boolean one of its items does
---@field is_open boolean any bytes after those are ignored

---@param own table the members of its kind, and its size, count and note
---@param at integer
---@return Item
function payload.item(own, at)
  local count = own.count or { from = "fixed", most = 1 }
  return lists.with(own, { at = at, span = own.size * count.most, varies = count.from ~= "fixed" })
end

---@param items Item[]
---@return NamedItem[] named those that hold a value, with each bit field as a number
function payload.named(items)
  return lists.flat_map(items, function(item) return item.members or { item.name and item } end)
end

---@param items Item[]
---@param is_open boolean?
---@return Payload
function payload.of(items, is_open)
  return {
    items = items,
    fields = lists.filter(payload.named(items), function(item) return not item.counts end),
    least = lists.sum(items, function(item) return item.varies and item.size * item.count.least or item.span end),
    most = lists.sum(items, function(item) return item.span end),
    varies = #lists.pluck(items, "varies") > 0,
    is_open = is_open or false,
  }
end

---@param whole Payload
---@return CountedItem[] items whose count is not fixed
function payload.varying(whole)
  return lists.filter(whole.items, function(item) return item.varies end)
end

---Items of fixed sizes, and the one after them whose size varies.
---@class Run
---@field fixed Item[]
---@field size integer of those
---@field varying CountedItem?

---@param whole Payload
---@return Run[] the last has no item that varies, and may be empty
function payload.runs(whole)
  local runs = { { fixed = {}, size = 0 } }
  for _, item in ipairs(whole.items) do
    local run = runs[#runs]
    if item.varies then
      run.varying, runs[#runs + 1] = item, { fixed = {}, size = 0 }
    else
      table.insert(run.fixed, item)
      run.size = run.size + item.span
    end
  end
  return runs
end

---@param items Item[]
---@return CountedItem? item that takes the rest of the frame
function payload.rest(items)
  return lists.find(items, function(item) return item.count and item.count.from == "rest" end) --[[@as CountedItem?]]
end

---@param whole Payload
---@return integer bytes after the last item whose size varies
function payload.bytes_after(whole)
  local last = whole.items[#whole.items]
  return last.varies and 0 or last.at + last.span
end

---@param whole Payload
---@return table<integer, integer> bytes the constants that lie at a fixed offset, by that offset
function payload.constants(whole)
  local constants = {}
  for _, item in ipairs(whole.items) do
    if item.varies then break end
    for index = 1, item.type == "constant" and item.size or 0 do
      constants[item.at + index - 1] = item.bytes:byte(index)
    end
  end
  return constants
end

---@param a Payload
---@param b Payload
---@param frame FrameLayout
---@return boolean whether their constants differ, or their sizes do in a frame that says its size
function payload.can_be_told_apart(a, b, frame)
  local constants = payload.constants(b)
  for at, byte in pairs(payload.constants(a)) do
    if (constants[at] or byte) ~= byte then return true end
  end
  local has_size = frame.length ~= nil or frame.escape ~= nil
  return has_size and (not a.is_open and a.most < b.least or not b.is_open and b.most < a.least)
end

---@param entry ItemEntry
---@param earlier Item[]
---@param problems Problems
---@return Count?
local function counted_by_field(entry, earlier, problems)
  local name, most = entry.count, entry.most
  local counter = lists.find(payload.named(earlier), function(item) return item.name == name end)
  if not counter then
    return problems:at(
      entry,
      "count",
      "no earlier field is named '%s'; name one, or write a number or 'rest'",
      name
    )
  end
  local part = counter.type == "number" and counter.part
  if not part or part.kind ~= "number" or part.min < 0 or part.divisor ~= part.multiplier or part.addend ~= 0 then
    return problems:at(entry, "count", "'%s' cannot count; make it an unsigned number with no scale", name)
  elseif counter.counts then
    return problems:at(entry, "count", "'%s' already counts another field; make one array of records", name)
  elseif most > part.max or most < part.min then
    return problems:at(
      entry,
      "most",
      "'%s' counts from %d to %d; keep 'most' within that",
      name,
      part.min,
      part.max
    )
  end
  counter.counts = entry.name
  return { from = "field", least = part.min, most = most, part = part }
end

---@param entry ItemEntry
---@param earlier Item[]
---@param problems Problems
---@return Count?
local function read_count(entry, earlier, problems)
  if math.type(entry.count) == "integer" then
    if entry.most then return problems:at(entry, "most", "the count is fixed; remove 'most'") end
    return { from = "fixed", least = entry.count, most = entry.count }
  elseif not entry.most then
    return problems:at(entry, "count", "firmware needs a limit to this count; add one such as 'most: 16'")
  elseif entry.count == "rest" then
    return { from = "rest", least = 0, most = entry.most }
  end
  return counted_by_field(entry, earlier, problems)
end

local COUNT_KEYS = { "name", "count", "most", "note" }

---@param entry ItemEntry
---@param user CommandEntry
---@param context Context
---@return table? members
local function build_record(entry, user, context)
  context.problems:only_keys(entry, { COUNT_KEYS, { "fields" } }, "an array of records")
  local record = payload.build(entry.fields, user, context)
  if not record then return nil end
  if record.is_open or record.varies then
    return context.problems:at(
      entry,
      "fields",
      "a record's size cannot vary; give each of its fields a fixed count"
    )
  elseif #record.fields == 0 then
    return context.problems:at(entry, "fields", "the record has no named field; add one")
  end
  return { type = "record", name = entry.name, size = record.most, record = record }
end

---@param entry ItemEntry
---@param at integer
---@param user CommandEntry
---@param context Context
---@return table? members
local function build_field(entry, at, user, context)
  local part = parts.field(entry, entry.count and 0 or at, user, context, entry.count and COUNT_KEYS)
  if not part then return nil end
  if entry.count and not part.name then
    return context.problems:at(
      entry,
      "count",
      "this field cannot be an array; put it in 'fields', with a name and a count"
    )
  elseif part.bit_fields then
    local members = lists.map(part.bit_fields, function(member)
      local own = { type = "number", name = member.name, note = member.note, size = part.size }
      return payload.item(lists.with(own, { part = member, word = part }), at)
    end)
    return { type = "bit_fields", size = part.size, part = part, members = members }
  elseif part.name then
    return { type = entry.count and "array" or "number", name = part.name, size = part.size, part = part }
  end
  return { type = "constant", size = part.size, bytes = part.bytes }
end

---@param entry ItemEntry
---@param earlier Item[]
---@param at integer
---@param user CommandEntry
---@param context Context
---@return Item?
local function build_item(entry, earlier, at, user, context)
  local problems, is_string = context.problems, entry.type == "text" or entry.type == "bytes"
  if entry.ignore then
    problems:only_keys(entry, { { "ignore", "note" } }, "bytes that are ignored")
    return payload.item({ type = "ignored", size = entry.ignore, note = entry.note }, at)
  elseif not (entry.type or entry.fields) then
    return problems:at(entry, "type", "the field has no type; add 'type:', or 'fields:' for an array of records")
  elseif (is_string or entry.fields) and not entry.name then
    return problems:at(entry, "name", "the field has no name; add 'name:'")
  elseif is_string and entry.bytes and not entry.count then
    entry = lists.with(entry, { count = entry.bytes })
    problems:only_keys(entry, { { "name", "type", "bytes", "note" } }, "a field of type " .. entry.type)
  elseif (is_string or entry.fields) and not entry.count then
    return problems:at(entry, "count", "the field has no count; add a number, an earlier field's name, or 'rest'")
  elseif is_string then
    problems:only_keys(entry, { COUNT_KEYS, { "type" } }, "a field of type " .. entry.type)
  end
  local count = entry.count and read_count(entry, earlier, problems)
  local item
  if entry.count and not count then
    return nil
  elseif entry.fields then
    item = build_record(entry, user, context)
  elseif is_string then
    local is_padded = entry.type == "text" and count and count.from == "fixed"
    local pad = is_padded and string.char(settings.use("string_pad", user, context)) or nil
    item = { type = entry.type, name = entry.name, size = 1, pad = pad }
  else
    item = build_field(entry, at, user, context)
  end
  return item and payload.item(lists.with(item, { count = count, note = entry.note }), at)
end

---@param items Item[]
---@return string? name that two members of their struct would have
local function clashing_name(items)
  local taken = {}
  for _, field in ipairs(payload.named(items)) do
    local count_name = field.varies and field.type ~= "text" and field.name .. "_count" or nil
    -- An array's own count takes the place of the field that counts it.
    local is_counted_by_it = count_name and field.count.part and field.count.part.name == count_name
    for _, name in ipairs { c.member(field.name), not is_counted_by_it and count_name or nil } do
      if taken[name] then return name end
      taken[name] = true
    end
  end
end

local AFTER_REST = "'%s' takes the rest of the frame, so all after it must have a fixed size; move this before it"

---@param entries ListEntry<ItemEntry|integer>
---@param user CommandEntry
---@param context Context
---@return Payload?
function payload.build(entries, user, context)
  local problems, items, at, is_open = context.problems, {}, 0, false
  for index, entry in ipairs(entries) do
    local errors, rest = problems.errors, payload.rest(items)
    local item
    if is_open then
      return problems:at(entries, index, "nothing can follow 'ignore: rest'; move that to the end")
    elseif type(entry) == "number" then
      item = payload.item({ type = "constant", size = 1, bytes = string.char(entry) }, at)
    elseif entry._broken then
      return nil
    elseif entry.ignore == "rest" then
      problems:only_keys(entry, { { "ignore" } }, "bytes that are ignored")
      is_open = true
    else
      item = build_item(entry --[[@as ItemEntry]], items, at, user, context)
    end
    if problems.errors > errors or not (item or is_open) then return nil end
    if rest and (not item or item.varies) then return problems:at(entries, index, AFTER_REST, rest.name) end
    if item then
      table.insert(items, item)
      at = item.varies and 0 or at + item.span
    end
    local name = clashing_name(items)
    if name then return problems:at(entries, index, "two fields need the name '%s'; rename one", name) end
  end
  local built = payload.of(items, is_open)
  if built.most <= LONGEST then return built end
  return problems:add(entries._place, "these fields can take %d bytes; keep them to %d", built.most, LONGEST)
end

return payload
