-- Packed types: their parts, and what each form asks of them.
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local parts = require "navtab.model.command.part"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

local types = {}

local MOST_MEMBERS = 64

---@param part Part
---@param entry PartEntry
---@param problems Problems
local function make_fraction(part, entry, problems)
  local divisor = part.divisor > 1 and part.divisor
  if entry.name ~= "fraction" or not divisor or not ratio.log10(divisor) or entry.range then
    problems:at(
      entry,
      "divisor",
      "only a field named 'fraction' has a divisor, which is a power "
        .. "of ten and sets its range; write one such as 'divisor: 100'"
    )
  elseif part.kind ~= "integer" or part.min ~= 0 or part.max < divisor - 1 then
    problems:at(
      entry,
      "type",
      "type %s does not suit a fraction of up to %d; use an unsigned type that holds it",
      part.type,
      divisor - 1
    )
  else
    part.divisor, part.max = divisor, divisor - 1
  end
end

---A member of a position, a time or a date has only a range, or a divisor if it is the fraction.
---@param part Part
---@param entry PartEntry
---@param problems Problems
---@return string[] keys
local function give_role(part, entry, problems)
  if entry.divisor or entry.name == "fraction" then
    make_fraction(part, entry, problems)
  elseif part.kind == "integer" then
    steps.set_range(part, entry.range, problems)
  end
  return parts.is_number(part) and { "range", "divisor" } or {}
end

---@param form string
---@param named Part[]
---@return Part[]? members in the order of the C struct
---@return string? err
local function order_members(form, named)
  local roles, by_name = forms.packed[form].roles, lists.index(named, "name")
  if #named == 0 or #lists.distinct(lists.map(named, names.part_member)) < #named then
    return nil, "its fields need names that differ; check each 'name'"
  end
  if #named > MOST_MEMBERS then return nil, ("it has more than %d named fields; use fewer"):format(MOST_MEMBERS) end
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
---@param user CommandEntry? nil to check the type on its own
---@param context Context
---@return Part[]? parts
---@return Part[]? members
function types.build(entry, user, context)
  local problems, form = context.problems, forms.packed[entry.form]
  local errors, size, in_place_of_kind = problems.errors, 0, nil
  if not form.has_kinds then in_place_of_kind = give_role end
  ---@type Part[]
  local built = lists.filter_map(entry.fields, function(part_entry)
    local part = not part_entry._broken and parts.field(part_entry, size, user, context, nil, in_place_of_kind)
    size = size + (part and part.size or 0)
    return part
  end)
  if problems.errors > errors or #built < #entry.fields or entry.fields._broken then return nil end
  local members, err = order_members(
    entry.form,
    lists.flat_map(built, function(part) return part.bit_fields or { part.name and part } end)
  )
  if members then err = form.check_type(lists.index(members, "name")) end
  if err then return problems:at(entry, "fields", "%s", err) end
  return built, members
end

---@param entries TypeEntry[]
---@param context Context
---@return table<string, TypeEntry|false>
function types.check(entries, context)
  local by_name = {}
  for _, entry in ipairs(entries) do
    if by_name[entry.name] ~= nil then
      context.problems:at(entry, "name", "there is already a type named %s; choose another name", entry.name)
    elseif entry.name then
      by_name[entry.name] = not entry._broken and types.build(entry, nil, context) and entry or false
    end
  end
  return by_name
end

return types
