-- Packed types: their fields, and what each form asks of them.
local c = require "navtab.util.c"
local meanings = require "navtab.types.meaning"
local lists = require "navtab.util.lists"
local parts = require "navtab.model.command.part"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"
local codings = require "navtab.types.coding"

local types = {}

---@param part Part
---@param entry Entry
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
  elseif not part.coding.is_integer or part.min ~= 0 or part.max < divisor - 1 then
    context.problems:at(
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

---@param entry Entry
---@param at integer
---@param context Context
---@return Part?
local function build_part(entry, at, context)
  local kind, problems = codings.of_fields[entry.type], context.problems
  local errors = problems.errors
  problems:only_keys(entry, { { "type" }, kind.keys }, "a field of type " .. entry.type)
  local part = problems.errors == errors and parts.new(kind, entry, at, context)
  if not part or not part.c_type then return part end
  if not entry.name then return problems:at(entry, "name", "the field has no name; add 'name:'") end
  part.name, part.member = entry.name, c.member(entry.name)
  if entry.divisor or entry.name == "fraction" then
    make_fraction(part, entry, context)
  elseif entry.range then
    parts.limit(part, entry.range, false, problems)
  end
  return part
end

---@param form Meaning
---@param named Part[]
---@return Part[]? members in the order of the C struct
---@return string? complaint
local function order_members(form, named)
  local by_name = lists.index(named, "name")
  if #named == 0 or #lists.keys(lists.index(named, "member")) < #named then
    return nil, "its fields need names that differ; check each 'name'"
  end
  if not form.roles then return named end
  local members = lists.filter_map(form.roles, function(role) return by_name[role:match("[%w_]+")] end)
  local missing = lists.find(form.roles, function(role) return not role:find("?") and not by_name[role] end)
  if missing or #members < #named then
    return nil,
      ("a %s has the fields %s; name them so"):format(
        form.name,
        text.series(form.roles, "and"):gsub("%?", " (optional)")
      )
  end
  return members
end

---Each command gets its own copy, since its axis and range go into the fields.
---@param entry Entry
---@param context Context
---@return Part[]? parts
---@return Part[]? members
function types.build(entry, context)
  local problems, form = context.problems, meanings.packed[entry.form]
  local errors, size = problems.errors, 0
  local built = lists.filter_map(entry.fields, function(field)
    local part = not field._broken and build_part(field, size, context)
    size = size + (part and part.size or 0)
    return part
  end)
  if problems.errors > errors or #built < #entry.fields or entry.fields._broken then return nil end
  local members, complaint = order_members(form, lists.filter(built, function(part) return part.name end))
  complaint = complaint or form.check_type(lists.index(members, "name"))
  if complaint then return problems:at(entry, "fields", "%s", complaint) end
  return built, members
end

---@param entries Entry[]
---@param context Context
---@return table<string, Entry|false>
function types.check(entries, context)
  local by_name = {}
  for _, entry in ipairs(entries) do
    if by_name[entry.name] ~= nil or codings.of_commands[entry.name] then
      context.problems:at(entry, "name", "there is already a type named %s; choose another name", entry.name)
    elseif entry.name then
      by_name[entry.name] = not entry._broken and types.build(entry, context) and entry or false
    end
  end
  return by_name
end

return types
