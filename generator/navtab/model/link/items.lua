-- Builds a request's or a reply's payload from its list of fields.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local parts = require "navtab.model.command.part"
local payload = require "navtab.model.link.payload"
local settings = require "navtab.model.command.settings"

local LONGEST = 1024

local build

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
  local record = build(entry.fields, user, context)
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
function build(entries, user, context)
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

return build
