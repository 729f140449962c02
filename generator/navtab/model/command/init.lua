-- Builds the commands that have a `type`: one value each, kept in the store.
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local packed_types = require "navtab.model.command.packed_types"
local parts = require "navtab.model.command.part"
local kinds = require "navtab.types.kind"
local set_sentinel = require "navtab.model.command.sentinel"
local settings = require "navtab.model.command.settings"
local text = require "navtab.util.text"

---@class Command
---@field code integer
---@field mnemonic string
---@field name string
---@field note string? its own, then those of its type and its units
---@field sources string[]
---@field size integer
---@field type string as the spec names it: a built-in type, or a packed one
---@field is_packed boolean
---@field is_scalar boolean its value is one number
---@field form string a key of types/form/
---@field unit string?
---@field unit_name string?
---@field divisor integer as the spec gives it, or else 1
---@field absent_when integer? the raw number that stands for no value
---@field parts Part[] in the order of the bytes
---@field members Part[] those that hold a value, in the order of the form's roles
---@field by_name table<string, Part> the same
---@field counts "applied"|"errors"|nil
---@field can_be_impossible boolean? a value beyond its range refuses a receiver's whole message
---@field second_divisor Command? itself at its second divisor
---@field is_second_divisor boolean
---@field has_namesake boolean? navtab has one of its C names too
---@field type_has_namesake boolean? or one of its packed type's

local COMMON_KEYS =
  { "code", "mnemonic", "name", "sources", "bytes", "type", "note", "request", "reply", "read_only" }

local LARGEST = 64
local IS_BUILT_IN = lists.set(encodings.of_commands)

---@param command Command
---@param entry CommandEntry
---@param context Context
---@return boolean built
local function build_packed(command, entry, context)
  local type_entry = context.types[entry.type]
  if not type_entry then return false end
  local built, members = packed_types.build(type_entry, entry, context)
  if not (built and members) then return false end
  command.form, command.is_scalar, command.parts, command.members = type_entry.form, false, built, members
  return true
end

---@param command Command
---@param entry CommandEntry
---@param context Context
---@return boolean built
local function build_built_in(command, entry, context)
  local item_bytes = entry.bytes and math.max(1, entry.bytes // (entry.count or 1))
  local part = parts.new(lists.with(entry, { bytes = item_bytes }), 0, entry, context)
  if not part then return false end
  local is_number = parts.is_number(part)
  part.name, part.count = "value", is_number and entry.count or nil
  command.parts, command.members, command.is_scalar = { part }, { part }, is_number and not entry.count
  if part.kind == "integer" and not (entry.flags or entry.bits or entry.values) then
    -- Of two divisors, the range is written for the smaller; the larger gets what its type holds.
    part.divisor, part.cuts_range =
      command.divisor, entry.divisor and command.divisor > math.min(table.unpack(entry.divisor))
  end
  if is_number then parts.give_kind(part, entry, context.problems) end
  command.form = part.count and "array" or assert(part.kind)
  if entry.absent_when and command.is_scalar and encodings.is_integer(part) then
    set_sentinel(command, entry, context.problems)
  end
  return true
end

---@param entry CommandEntry
---@param problems Problems
local function check_counter(entry, problems)
  if
    entry.counts
    and (entry.type ~= "u32" or entry.divisor or entry.range or entry.scale or entry.offset or entry.absent_when)
  then
    problems:at(entry, "counts", "a counter wraps at 32 bits; give it type u32, with no divisor or range")
  end
end

---@param command Command
---@param entry CommandEntry
---@param problems Problems
local function check_keys(command, entry, problems)
  local keys, owner, part = { COMMON_KEYS, forms.of(command).keys }, "type " .. entry.type, command.parts[1]
  if not command.is_packed then table.insert(keys, encodings.type(entry.type).keys) end
  if not command.is_packed and parts.is_number(part) then
    table.insert(keys, kinds.of(part).keys)
    owner = part.count and "an array" or kinds.of(part).title or owner
  end
  problems:only_keys(entry, keys, owner)
end

---@param command Command
---@param entry CommandEntry
---@param problems Problems
local function check_size(command, entry, problems)
  local owner = "type " .. entry.type
  if command.form == "array" then owner = ("an array of %d %s"):format(entry.count, entry.type) end
  local taken = ("%s takes %s"):format(owner, text.count(command.size, "byte"))
  if command.size > LARGEST then
    problems:at(
      entry,
      entry.count and "count" or "type",
      "%s, and a command has %d at most; split it",
      taken,
      LARGEST
    )
  elseif entry.bytes and entry.bytes ~= command.size then
    problems:at(
      entry,
      "bytes",
      "%s, not %d; write 'bytes: %d', or change the type",
      taken,
      entry.bytes,
      command.size
    )
  end
end

---@param command Command
---@param entry CommandEntry
---@param context Context
---@return string?
local function notes_of(command, entry, context)
  local symbols = lists.distinct(lists.pluck(lists.extend({ command }, command.members), "unit"))
  local units = lists.filter_map(symbols, function(symbol) return context.units[symbol] end)
  local notes = lists.pluck(lists.flatten { { entry }, { context.types[entry.type] or nil }, units }, "note")
  return #notes > 0 and table.concat(notes, " ") or nil
end

---@param entry CommandEntry
---@param divisor integer
---@param context Context
---@param is_second_divisor boolean
---@return Command?
local function build_at(entry, divisor, context, is_second_divisor)
  local problems, mnemonic, unit = context.problems, entry.mnemonic:upper(), context.units[entry.unit]
  ---@type any a Command, once it has its parts
  local command = {
    code = entry.code,
    mnemonic = mnemonic,
    name = entry.name,
    sources = lists.distinct(lists.map(entry.sources or {}, function(code) return code:upper() end)),
    unit = entry.unit,
    unit_name = unit and unit.name or entry.unit,
    divisor = divisor,
    counts = entry.counts,
    type = entry.type,
    is_packed = context.types[entry.type] ~= nil or not IS_BUILT_IN[entry.type],
    is_second_divisor = is_second_divisor,
  }
  local build_parts = command.is_packed and build_packed or build_built_in
  if not build_parts(command, entry, context) then return nil end
  local form = forms.of(command)
  command.by_name, command.can_be_impossible = lists.index(command.members, "name"), form.can_be_impossible
  context.entry_of[command] = entry
  command.size = lists.sum(command.parts, function(part) return part.size * (part.count or 1) end)
  command.note = notes_of(command, entry, context)
  check_keys(command, entry, problems)
  check_size(command, entry, problems)
  if form.resolve then form.resolve(command, entry, problems) end
  check_counter(entry, problems)
  return command
end

---@param entry CommandEntry
---@param context Context
---@return Command?
local function build(entry, context)
  local divisors = entry.divisor or { 1 }
  if #divisors == 1 then return build_at(entry, divisors[1], context, false) end
  if entry.count or entry.offset or entry.absent_when then
    return context.problems:at(
      entry,
      "divisor",
      "two divisors do not go with count, offset or absent_when; keep one"
    )
  end
  local pick = settings.use("ambiguous_divisor", entry, context)
  if pick and (divisors[1] == divisors[2] or divisors[1] ~= pick and divisors[2] ~= pick) then
    return context.problems:at(
      entry,
      "divisor",
      "the setting ambiguous_divisor picks %d; list that and one other divisor, or change the setting",
      pick
    )
  end
  local other = divisors[1] == pick and divisors[2] or divisors[1]
  local command = build_at(entry, pick or divisors[2], context, false)
  if command then command.second_divisor = build_at(entry, other, context, true) end
  return command
end

---@param entry CommandEntry
---@param context Context
local function check_references(entry, context)
  if entry.type and not IS_BUILT_IN[entry.type] and context.types[entry.type] == nil then
    context.problems:at(
      entry,
      "type",
      "there is no type '%s'; %s",
      entry.type,
      text.suggest(entry.type, lists.flatten { encodings.of_commands, lists.keys(context.types) })
    )
  end
  for index, code in ipairs(entry.sources or {}) do
    if not context.sources[code:upper()] and not (entry.counts and code:upper() == "ALL") then
      context.problems:at(
        entry.sources,
        index,
        "there is no source '%s'; %s, or list it under 'sources'",
        code,
        (text.suggest(code, lists.keys(context.sources)):gsub("%?$", ""))
      )
    end
  end
end

---@param entries ListEntry<CommandEntry>
---@param key string
---@param problems Problems
local function check_unique(entries, key, problems)
  local first = {}
  for _, entry in ipairs(entries) do
    local value = entry[key] and entry[key]:upper()
    if first[value] then
      problems:at(
        entry,
        key,
        "%s %s is already taken by the command at line %d; choose another",
        key,
        value,
        first[value]._place.line
      )
      entry._broken = true
    elseif value then
      first[value] = entry
    end
  end
end

---@param entries ListEntry<CommandEntry>
---@param context Context
---@return table<string, Command|false> by_mnemonic those that have a `type`; false where one has a mistake
return function(entries, context)
  local problems, by_mnemonic = context.problems, {}
  local built = {}
  for _, entry in ipairs(entries) do
    local errors = problems.errors
    check_references(entry, context)
    local command = entry.type and not entry._broken and build(entry, context)
    built[entry] = problems.errors == errors and command or false
  end
  check_unique(entries, "mnemonic", problems)
  check_unique(entries, "counts", problems)
  for _, entry in ipairs(entries) do
    local mnemonic = entry.mnemonic and not entry._where.reply and entry.mnemonic:upper()
    if mnemonic and not by_mnemonic[mnemonic] then by_mnemonic[mnemonic] = not entry._broken and built[entry] end
  end
  local has_value = lists.find(entries, function(entry) return not entry.counts and not entry._where.reply end)
  if #lists.pluck(entries, "counts") > 0 and not has_value and not entries._broken then
    problems:at(entries, 1, "the table holds only counters; add a command with a value")
  end
  return by_mnemonic
end
