-- The body of a payload's range check.
local c = require "navtab.util.c"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local scopes = require "navtab.emit.c.link.scope"
local text = require "navtab.util.text"

local LOOP = [[
for (size_t ${own.index} = 0; ${own.index} < ${own.count}; ${own.index}++) {
    ${body}
}]]

---@param scope Scope
---@param field NumberItem|ArrayItem
---@param value string
---@return string[] conditions
local function number_in_range(scope, field, value)
  return kinds.of(field.part).in_range(field.part, value, scope.stem(field):upper())
end

---@param scope Scope
---@param field NamedItem
---@return string[] conditions on the field, but for its elements
local function conditions_of(scope, field)
  if field.type == "number" then return number_in_range(scope, field, scope.owner .. c.member(field.name)) end
  local own, conditions = scopes.counted(scope, field --[[@as CountedItem]]), {}
  if field.type == "text" then
    conditions[1] = text.fill("navtab_is_printable_string(${member}, ${limit})", own)
  elseif field.varies and field.count.most ~= 0xFF then
    conditions[1] = own.count .. " <= " .. own.limit
  end
  if field.varies and field.count.least > 0 then
    table.insert(conditions, ("%s >= %dU"):format(own.count, field.count.least))
  end
  return conditions
end

---@param scope Scope
---@return string? condition on the fields, but for the elements of arrays
---@return string loops that return false for an element that is out of range
local function checks(scope)
  local fields = scope.payload.fields
  local loops = lists.join(fields, "\n", function(field)
    local condition, inner_loops = nil, ""
    if field.type == "record" then
      condition, inner_loops = checks(scopes.within(scope, field))
    elseif field.type == "array" then
      condition = c.all_of(number_in_range(scope, field, scopes.counted(scope, field).element))
    end
    local body = scopes.block { c.unless(condition, "return false;"), inner_loops }
    if body == "" then return nil end
    ---@cast field CountedItem
    return text.fill(LOOP, { own = scopes.counted(scope, field), body = body })
  end)
  return c.all_of(lists.flat_map(fields, function(field) return conditions_of(scope, field) end)), loops
end

---@param scope Scope
---@return string? body nil if any values will do
return function(scope)
  local condition, loops = checks(scope)
  if loops ~= "" then return scopes.block { c.unless(condition, "return false;"), loops, "return true;" } end
  return condition and ("return %s;"):format(condition:match("^%b()$") and condition:sub(2, -2) or condition)
end
