-- Builds one field of a receiver's message: its type, its conditions and what it feeds.
local binary = require "navtab.types.field.binary"
local entries = require "navtab.load.entries"
local feeds = require "navtab.model.receiver.feeds"
local field_types = require "navtab.types.field"
local forms = require "navtab.types.form"
local lists = require "navtab.util.lists"
local lookup = require "navtab.model.command.lookup"
local moments = require "navtab.types.field.shared.moments"
local number_keys = require "navtab.types.kind.shared.number_keys"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"
local units = require "navtab.model.command.units"

---One value in a receiver's message.
---@class Field
---@field name string
---@field type string a key of types/field/
---@field note string?
---@field feeds Feed[] in order of code
---@field guarded boolean?
---@field optional boolean?
---@field absent_when Condition[]
---@field invalid_when Condition[]
---@field valid_when Condition[]
---@field flags_unless_valid boolean? no `invalid_when` precedes its `valid_when`, so all other values flag
---@field estimated_when Condition[]
---@field keeps "utc_offset"|"times_are_utc"|"fix_status"|nil
---@field prefer "highest"?
---@field fix_metadata "precision"|"moment"|nil what it tells of its message's fix
---@field is_used boolean it feeds a command or flags the message
---@field is_checked boolean? it can show that the message is malformed
---@field withdraws Command[] those of other messages that its flag takes away
---@field number FieldNumber
---@field span Span? where it lies, if it is text
---@field scanned Scanned? if that text is read by a layout
---@field characters Characters? if it is of type text
---@field binary Binary? where it lies, if it is not text
---@field part Part? if it is a binary number
---@field inputs table<string, PartField>? if it is a moment: what it is made from, by role

---@class TextField: Field
---@field span Span

---@class ScannedField: TextField
---@field scanned Scanned

---@class CharacterField: TextField
---@field characters Characters

---@class BinaryField: Field
---@field binary Binary

---@class PartField: BinaryField
---@field part Part

---@class MomentField: BinaryField
---@field inputs table<string, PartField>

---What its count stands for. It is empty for a field that is no number.
---@class FieldNumber
---@field unit string?
---@field scale Ratio?
---@field other { scale: Ratio, switch: PartField }? the scale while that field is not zero
---@field offset Ratio?
---@field round Ratio?
---@field epoch string?
---@field epoch_day integer? since 1980-01-01

---@class Feed
---@field command Command
---@field member Part? if it feeds one member of a record
---@field conversion Conversion
---@field second_divisor_conversion Conversion? for the command's second divisor

local COMMON_KEYS = { "name", "type", "feeds", "guarded", "note" }

---@param field Field
---@param key string
---@param values ListEntry<string>
---@param problems Problems
---@return Condition[] in the order of their text
local function build_conditions(field, key, values, problems)
  local field_type, by_text = field_types[field.type], {}
  local remedy = field.characters and "one of its 'letters'" or "a number that it can hold, negative or nonzero"
  for index, written in ipairs(values) do
    if written == "empty" and key == "invalid_when" and field.span then
      by_text[written] = { test = "empty", written = written }
    else
      by_text[written] = field_type.condition(field, written)
        or problems:at(values, index, "the field can never be %s; write %s", text.quote(written), remedy)
    end
  end
  return lists.values(by_text)
end

---@param place Binary
---@param when Entry|{ field: string, is: ListEntry<string> }
---@param context MessageContext
local function select_by(place, when, context)
  local selector = binary.selector(context.earlier[when.field])
  if not selector then
    local err, remedy =
      "%s is no earlier integer field that is always there; %s",
      text.suggest(when.field, lists.keys(context.earlier))
    return context.problems:at(when, "field", err, text.quote(when.field), remedy)
  end
  place.when = { field = selector, is = build_conditions(selector, "when", when.is, context.problems) }
  place.extent = math.max(place.extent, selector.binary.extent)
end

---@param field Field
---@param command Command
---@param member Part?
---@param context MessageContext
---@return Target
local function target_of(field, command, member, context)
  local part, form = member or command.is_scalar and command.parts[1] or nil, forms.of(command)
  local target = { command = command, member = member, part = part, takes = command.form, zero = ratio.new(0) }
  if part then
    target.takes = part.kind == "float" and part.type or "integer"
    target.unit, target.step = (member or command).unit, steps.size(part)
    target.zero = ratio.new(-part.addend, part.multiplier)
  elseif form.as_number then
    target.unit, target.step = form.as_number(command)
  else
    assert(moments.wanted(target), "model/receiver/field.lua has no target of form " .. command.form)
    target.unit, target.step, target.is_cut = "s", moments.step(field), not field.number.round
  end
  target.factor = units.convert(context.units, field.number.unit, target.unit)
  -- A member with no unit takes the field's number as it is.
  if member and not target.unit then target.factor = ratio.new(1) end
  return target
end

---@param command Command
---@param member_name string empty if it is to be fed whole
---@return string? err
local function check_fed(command, member_name)
  local form, mnemonic = forms.of(command), command.mnemonic
  if command.counts then
    return ("the store keeps %s itself; feed another command"):format(mnemonic)
  elseif form.take_member then
    if command.by_name[member_name] then return nil end
    local members = text.series(lists.pluck(command.members, "name"), "or")
    return ("%s is fed field by field; write %s.%s"):format(mnemonic, mnemonic, members)
  elseif not (command.is_scalar or form.convert) then
    local err = "no receiver can feed %s, which is of form %s; feed a number, a position, a time or a date"
    return err:format(mnemonic, command.form)
  elseif member_name ~= "" then
    return ("%s is fed whole; write just its mnemonic"):format(mnemonic)
  end
end

---@param field Field
---@param list ListEntry<string>
---@param index integer
---@param context MessageContext
---@return Feed?
local function build_feed(field, list, index, context)
  local mnemonic, member_name = list[index]:match("^([^.]*)%.?(.*)$")
  local command = lookup(mnemonic, list, index, context)
  if not command then return nil end
  local err = check_fed(command, member_name)
  if err then return context.problems:at(list, index, "%s", err) end
  local member, conversions = command.by_name[member_name], {}
  for place, version in ipairs { command, command.second_divisor } do
    conversions[place], err = field_types[field.type].convert(field, target_of(field, version, member, context))
    if not conversions[place] then
      err = err or ("nothing converts type %s to type %s; change one of them"):format(field.type, command.type)
      return context.problems:at(list, index, "this field cannot feed %s: %s", command.mnemonic, err)
    end
  end
  return {
    command = command,
    member = member,
    conversion = conversions[1],
    second_divisor_conversion = conversions[2],
  }
end

---@param field Field
---@param written FieldEntry
---@param context MessageContext
---@return string? err
local function resolve(field, written, context)
  if lists.set(written.layout or {})["e"] and not context.locator.is_in_buffer then
    return "the layout e is for the fields of a line; use n"
  end
  local scale, err = number_keys.step(written.divisor, written.scale)
  if err then return err end
  if scale and scale.n == 0 or written.other_scale and written.other_scale.n == 0 then
    return "a scale must not be zero; correct it"
  end
  field.number =
    { unit = written.unit, scale = scale, offset = written.offset, round = written.round, epoch = written.epoch }
  return field_types[field.type].resolve(field, written, context)
end

---@param entry FieldEntry
---@param context MessageContext
local function check_keys(entry, context)
  local field_type, problems = field_types[entry.type], context.problems
  if context.locator.holds == "binary" and not field_type.is_binary then
    local err = "a binary frame's text cannot be read; remove the field, or give it a binary type such as u8"
    problems:at(entry, "type", err)
  elseif context.locator.holds == "text" and field_type.is_binary then
    problems:at(entry, "type", "type %s does not suit this framing; use a type of text, such as number", entry.type)
  else
    local keys = { COMMON_KEYS, field_type.keys, context.locator.field_keys or {} }
    problems:only_keys(entry, keys, ("a field of type %s here"):format(entry.type))
  end
end

---@param entry FieldEntry
---@param context MessageContext
---@return Field?
return function(entry, context)
  local problems, errors = context.problems, context.problems.errors
  check_keys(entry, context)
  if problems.errors > errors then return nil end
  ---@type table<string, any> a Field, once it has its type's members, its conditions and its feeds
  local field = {
    name = entry.name,
    type = entry.type,
    note = entry.note,
    guarded = entry.guarded,
    optional = entry.optional,
    keeps = entry.keeps,
    prefer = entry.prefer,
    withdraws = {},
  }
  context.entry_of[field] = entry
  local err = resolve(field, entries.plain(entry), context)
  if err then return problems:at(entry, entry.layout and "layout" or "type", "%s", err) end
  for _, key in ipairs { "absent_when", "invalid_when", "valid_when", "estimated_when" } do
    field[key] = build_conditions(field, key, entry[key] or {}, problems)
  end
  if field.span then
    field.span.may_end_line, field.span.identifies = entry.may_end_line, entry.identifies
  end
  if entry.when and not entry.when._broken then select_by(field.binary, entry.when, context) end
  field.feeds = lists.filter_map(
    entry.feeds or {},
    function(_, index) return build_feed(field, entry.feeds, index, context) end
  )
  table.sort(field.feeds, function(a, b) return a.command.code < b.command.code end)
  field.is_used = feeds.is_used(field)
  return field
end
