-- Packed types: their parts, and what each meaning asks of them.
local codings = require "navtab.types.coding"
local lists = require "navtab.util.lists"
local meanings = require "navtab.types.meaning"
local names = require "navtab.types.c_names"
local parts = require "navtab.model.command.part"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local types = {}

---@param part Part
---@param entry PartEntry
---@param context Context
local function make_fraction(part, entry, context)
  local divisor = context.settings[entry.divisor] or entry.divisor
  if entry.name ~= "fraction" or not divisor or not ratio.log10(divisor) or entry.range then
    context.problems:at(
      entry,
      "divisor",
      "only a field named 'fraction' has a divisor, which is a power "
        .. "of ten and sets its range; write one such as 'divisor: 100'"
    )
  elseif part.holds ~= "integer" or part.min ~= 0 or part.max < divisor - 1 then
    context.problems:at(
      entry,
      "type",
      "type %s does not suit a fraction of up to %d; use an unsigned type that holds it",
      part.coding,
      divisor - 1
    )
  else
    part.divisor, part.max = divisor, divisor - 1
  end
end

---@param entry PartEntry
---@param at integer
---@param axis string?
---@param context Context
---@return Part?
local function build_part(entry, at, axis, context)
  local problems, errors = context.problems, context.problems.errors
  problems:only_keys(entry, { { "type" }, codings.of_parts[entry.type].keys }, "a field of type " .. entry.type)
  local part = problems.errors == errors and parts.new(entry, at, axis, context) or nil
  if not part or not part.holds then return part end
  if not entry.name then return problems:at(entry, "name", "the field has no name; add 'name:'") end
  part.name = entry.name
  if entry.divisor or entry.name == "fraction" then
    make_fraction(part, entry, context)
  elseif entry.range then
    parts.limit(part, entry.range, false, problems)
  end
  return part
end

---@param form string
---@param named Part[]
---@return Part[]? members in the order of the C struct
---@return string? complaint
local function order_members(form, named)
  local roles, by_name = meanings.packed[form].roles, lists.index(named, "name")
  if #named == 0 or #lists.distinct(lists.map(named, names.part_member)) < #named then
    return nil, "its fields need names that differ; check each 'name'"
  end
  if not roles then return named end
  local members = lists.filter_map(roles, function(role) return by_name[role:match("[%w_]+")] end)
  local missing = lists.find(roles, function(role) return not role:find("?") and not by_name[role] end)
  if missing or #members < #named then
    return nil,
      ("a %s has the fields %s; name them so"):format(form, text.series(roles, "and"):gsub("%?", " (optional)"))
  end
  for _, part in ipairs(members) do
    part.is_role = true
  end
  return members
end

---Each command gets its own copy, since its axis and range go into the parts.
---@param entry TypeEntry
---@param axis string?
---@param context Context
---@return Part[]? parts
---@return Part[]? members
function types.build(entry, axis, context)
  local problems = context.problems
  local errors, size = problems.errors, 0
  local built = lists.filter_map(entry.fields, function(part_entry)
    local part = not part_entry._broken and build_part(part_entry, size, axis, context)
    size = size + (part and part.size or 0)
    return part
  end)
  if problems.errors > errors or #built < #entry.fields or entry.fields._broken then return nil end
  local members, complaint = order_members(entry.form, lists.filter(built, function(part) return part.name end))
  complaint = complaint or meanings.packed[entry.form].check_type(lists.index(members, "name"))
  if complaint then return problems:at(entry, "fields", "%s", complaint) end
  return built, members
end

---@param entries TypeEntry[]
---@param context Context
---@return table<string, TypeEntry|false>
function types.check(entries, context)
  local by_name = {}
  for _, entry in ipairs(entries) do
    if by_name[entry.name] ~= nil or codings.of_commands[entry.name] then
      context.problems:at(entry, "name", "there is already a type named %s; choose another name", entry.name)
    elseif entry.name then
      by_name[entry.name] = not entry._broken and types.build(entry, nil, context) and entry or false
    end
  end
  return by_name
end

return types
