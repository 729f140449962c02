local c = require "navtab.util.c"
local meanings = require "navtab.types.meaning"
local lists = require "navtab.util.lists"
local parts = require "navtab.model.command.part"
local text = require "navtab.util.text"
local types = require "navtab.model.command.packed_types"
local codings = require "navtab.types.coding"

---@class Command
---@field entry Entry
---@field code integer
---@field mnemonic string
---@field name string
---@field note string?
---@field sources string[]
---@field size integer
---@field unit string?
---@field unit_name string?
---@field divisor integer
---@field meaning Meaning
---@field parts Part[] in the order of the bytes
---@field members Part[] those that hold a value, in the order of the C struct
---@field by_name table<string, Part>
---@field c_type string
---@field parameter string how its C functions declare `value`
---@field address "&"|"" what goes before a variable that is passed as that
---@field c string the start of its C names, such as navtab_name
---@field C string the same in capitals
---@field slot string the C name of its place in the store
---@field member string its name in navtab_values
---@field counts "applied"|"errors"|nil
---@field can_be_impossible boolean? an impossible value refuses the whole message
---@field alternate Command? itself at its second divisor
---@field is_alternate boolean?

local COMMON_KEYS = { "code", "mnemonic", "name", "sources", "bytes", "type", "note" }

---@param command Command
---@param context Context
---@return boolean built
local function build_packed(command, context)
  local entry = context.types[command.entry.type]
  if not entry then return false end
  command.meaning, command.c_type, command.type_entry = meanings.packed[entry.form], "navtab_" .. entry.name, entry
  command.parts, command.members = types.build(entry, lists.with(context, { axis = command.entry.axis }))
  return true
end

---@param command Command
---@param context Context
---@return boolean built
local function build_plain(command, context)
  local entry = command.entry
  local part = parts.new(codings.of_commands[entry.type], entry, 0, context)
  part.name, part.divisor = "value", part.coding.is_integer and command.divisor or 1
  command.meaning = part.coding.is_float and meanings.float
    or not part.coding.is_integer and meanings.bytes
    or entry.flags and meanings.flags
    or meanings.number
  command.parts, command.members, command.c_type = { part }, { part }, part.c_type
  if entry.flags and part.coding.is_integer and part.lowest < 0 then
    context.problems:at(entry, "flags", "flags have no sign; use u8, u16 or u32")
  end
  if entry.range and part.min then
    -- Of two divisors, the range is written for the smaller; the larger gets what its type holds.
    local clamp = entry.divisor and command.divisor > math.min(table.unpack(entry.divisor))
    parts.limit(part, entry.range, clamp, context.problems)
  end
  return true
end

---@param command Command
---@param problems Problems
local function check_counter(command, problems)
  local entry = command.entry
  if entry.counts and (entry.type ~= "u32" or entry.divisor or entry.range) then
    problems:at(entry, "counts", "a counter wraps at 32 bits; give it type u32, with no divisor or range")
  end
end

---@param entry Entry
---@param divisor integer
---@param context Context
---@param suffix string
---@return Command?
local function build_at(entry, divisor, context, suffix)
  local problems, mnemonic, unit = context.problems, entry.mnemonic:upper(), context.units[entry.unit]
  local command = {
    entry = entry,
    code = entry.code,
    mnemonic = mnemonic,
    name = entry.name,
    note = entry.note,
    sources = lists.distinct(lists.map(entry.sources or {}, function(code) return code:upper() end)),
    size = entry.bytes,
    unit = entry.unit,
    unit_name = unit and unit.name or entry.unit,
    divisor = divisor,
    counts = entry.counts,
    c = "navtab_" .. mnemonic:lower() .. suffix,
    C = "NAVTAB_" .. mnemonic .. suffix:upper(),
    slot = "NAVTAB_" .. mnemonic .. "_SLOT",
    member = c.member(mnemonic:lower()),
    is_alternate = suffix ~= "",
  }
  if not (codings.of_commands[entry.type] and build_plain or build_packed)(command, context) then return nil end
  command.parameter = (command.meaning.is_struct and "const %s *value" or "%s value"):format(command.c_type)
  command.address = command.meaning.is_struct and "&" or ""
  command.by_name = lists.index(command.members, "name")
  problems:only_keys(
    entry,
    { COMMON_KEYS, command.meaning.keys },
    entry.flags and command.meaning == meanings.flags and "flags" or "type " .. entry.type
  )
  local size = lists.sum(command.parts, function(part) return part.size end)
  if size ~= entry.bytes then
    problems:at(
      entry,
      "bytes",
      "type %s takes %s, not %d; write 'bytes: %d', or change the type",
      entry.type,
      text.count(size, "byte"),
      entry.bytes,
      size
    )
  end
  if command.meaning.resolve then command.meaning.resolve(command, entry, context) end
  check_counter(command, problems)
  return command
end

---@param entry Entry
---@param context Context
---@return Command?
local function build(entry, context)
  local divisors, pick = entry.divisor or { 1 }, context.settings.ambiguous_divisor
  if #divisors == 1 then return build_at(entry, divisors[1], context, "") end
  if pick and (divisors[1] == divisors[2] or divisors[1] ~= pick and divisors[2] ~= pick) then
    return context.problems:at(
      entry,
      "divisor",
      "the setting ambiguous_divisor picks %d; list that and one other divisor, or change the setting",
      pick
    )
  end
  local other = divisors[1] == pick and divisors[2] or divisors[1]
  local command = build_at(entry, pick or divisors[2], context, "")
  if command then command.alternate = build_at(entry, other, context, "_by" .. other) end
  return command
end

---@param entry Entry
---@param context Context
local function check_references(entry, context)
  if entry.type and not codings.of_commands[entry.type] and context.types[entry.type] == nil then
    context.problems:at(
      entry,
      "type",
      "there is no type '%s'; %s",
      entry.type,
      text.suggest(entry.type, lists.extend(lists.keys(codings.of_commands), lists.keys(context.types)))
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

---@param entries Entry[]
---@param key string
---@param problems Problems
local function check_unique(entries, key, problems)
  local first = {}
  for _, entry in ipairs(entries) do
    local value = key == "code" and entry.code and c.byte(entry.code) or entry[key] and entry[key]:upper()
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

---@param entries Entry[]
---@param context Context
---@return Command[] commands
---@return table<string, Command|false> by_mnemonic
return function(entries, context)
  local problems, by_mnemonic = context.problems, {}
  local built = {}
  for _, entry in ipairs(entries) do
    local errors = problems.errors
    check_references(entry, context)
    local command = not entry._broken and build(entry, context)
    built[entry] = problems.errors == errors and command
  end
  for _, key in ipairs { "code", "mnemonic", "counts" } do
    check_unique(entries, key, problems)
  end
  local commands = lists.filter_map(entries, function(entry)
    local command = not entry._broken and built[entry] or false
    local mnemonic = entry.mnemonic and entry.mnemonic:upper()
    if mnemonic then by_mnemonic[mnemonic] = by_mnemonic[mnemonic] or command end
    return command
  end)
  if not lists.find(entries, function(entry) return not entry.counts end) and not entries._broken then
    problems:at(entries, 1, "the table holds only counters; add a command with a value")
  end
  return lists.sorted_by(commands, "code"), by_mnemonic
end
