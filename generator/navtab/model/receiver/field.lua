-- Builds one field of a receiver's message: its type, its conditions and what it feeds.
local kinds = require "navtab.types.field"
local lists = require "navtab.util.lists"
local lookup = require "navtab.model.command.lookup"
local meanings = require "navtab.types.meaning"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"
local units = require "navtab.model.command.units"

local COMMON_KEYS = { "name", "type", "feeds", "guarded", "note" }

---@param field Field
---@param key string
---@param problems Problems
local function build_test(field, key, problems)
  local values = field.entry[key]
  local tests = lists.filter_map(values, function(value, index)
    if value == "empty" and key == "invalid_when" and not field.kind.is_binary then
      field.flags_empty = true
      return nil
    end
    return field.kind.test(field, value)
      or problems:at(
        values,
        index,
        "the field can never be %s; write %s",
        text.quote(value),
        field.type == "text" and "one of its 'letters', with a width of 1"
          or "a number that it can hold, negative or nonzero"
      )
  end)
  field.tests[key] = #tests > 0 and table.concat(lists.distinct(tests), " || ") or nil
end

---@param from string?
---@param to string?
---@return string
local function explain_units(from, to)
  if not to then return "it has no unit; remove the field's" end
  if not from then return ("it is in %s and the field has no unit; add 'unit:'"):format(to) end
  return ("nothing converts %s to %s; correct the unit, or relate the two under 'units'"):format(from, to)
end

---@param field Field
---@param command Command
---@param member Part?
---@param context MessageContext
---@return Target
local function target_of(field, command, member, context)
  local part = member or command.is_scalar and command.parts[1]
  if not part then return { takes = command.meaning } end
  local target =
    { takes = part.holds == "float" and part.coding or "integer", part = part, per_unit = ratio.new(1) }
  if member or field.type == "text" then return target end
  local from, to = field.entry.unit, command.unit
  local factor = units.convert(context.units, from, to)
  target.per_unit = ratio.times(factor, ratio.new(command.divisor))
  target.unit_complaint = not factor and explain_units(from, to) or nil
  return target
end

---@param field Field
---@param written string
---@param index integer
---@param context MessageContext
---@return Feed?
local function build_feed(field, written, index, context)
  local list, problems = field.entry.feeds, context.problems
  local mnemonic, member_name = written:match("^([^.]*)%.?(.*)$")
  local command = lookup(mnemonic, list, index, context)
  if not command then return nil end
  local feed = { command = command, member = meanings.of(command).take_member and command.by_name[member_name] }
  if command.counts then
    return problems:at(list, index, "the store keeps %s itself; feed another command", command.mnemonic)
  elseif meanings.of(command).take_member and not feed.member then
    return problems:at(
      list,
      index,
      "%s is fed field by field; write %s.%s",
      command.mnemonic,
      command.mnemonic,
      text.series(lists.pluck(command.members, "name"), "or")
    )
  elseif member_name ~= "" and not feed.member then
    return problems:at(list, index, "%s is fed whole; write just its mnemonic", command.mnemonic)
  end
  feed.factor = units.convert(context.units, field.entry.unit, command.unit)
  for _, version in ipairs { command, command.alternate } do
    local argument, complaint = field.kind.convert(field, target_of(field, version, feed.member, context))
    if not argument then
      return problems:at(
        list,
        index,
        "this field cannot feed %s: %s",
        command.mnemonic,
        complaint or ("nothing converts type %s to type %s; change one of them"):format(field.type, command.type)
      )
    end
    feed[version.is_alternate and "alternate_argument" or "argument"] = argument
  end
  return feed
end

---@param field Field
---@param context MessageContext
---@return string? complaint
local function resolve(field, context)
  if (field.kind.is_binary or false) ~= (context.placement == "offsets") then
    return ("type %s does not suit this framing; use %s"):format(
      field.type,
      field.kind.is_binary and "a type of text, such as number" or "a binary type, such as u16"
    )
  end
  for _, key in ipairs { "scale", "other_scale" } do
    if field.entry[key] and field.entry[key].n <= 0 then return "a scale must be above zero; correct it" end
  end
  return field.kind.resolve(field, context)
end

---@param entry Entry
---@param context MessageContext
---@return Field?
return function(entry, context)
  local problems, errors = context.problems, context.problems.errors
  local field = {
    entry = entry,
    name = entry.name,
    type = entry.type,
    kind = kinds[entry.type],
    tests = {},
    guarded = entry.guarded,
    in_sentence = context.placement == "fields",
  }
  problems:only_keys(
    entry,
    { COMMON_KEYS, field.kind.keys, { context.placement == "fields" and "optional" or nil } },
    ("a field of type %s here"):format(entry.type)
  )
  if problems.errors > errors then return nil end
  local complaint = resolve(field, context)
  if complaint then return problems:at(entry, entry.layout and "layout" or "type", "%s", complaint) end
  for _, key in ipairs { "absent_when", "invalid_when", "valid_when" } do
    if entry[key] then build_test(field, key, problems) end
  end
  field.feeds = lists.filter_map(
    entry.feeds or {},
    function(written, index) return build_feed(field, written, index, context) end
  )
  table.sort(field.feeds, function(a, b) return a.command.code < b.command.code end)
  return field
end
