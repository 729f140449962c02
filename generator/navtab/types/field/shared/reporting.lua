-- The C by which a field that has been read reaches the update.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local reporting = {}

---@param feed Feed
---@return string
local function report(feed)
  local command = feed.command
  local call = ("%s%s_report(update, %s);"):format(
    names.of(command).prefix,
    feed.member and "_" .. feed.member.name or "",
    feed.argument
  )
  if not command.alternate then return call end
  return ("if (update->other_divisor) {\n    %s_report(update, %s);\n} else {\n    %s\n}"):format(
    names.of(command.alternate).prefix,
    feed.alternate_argument,
    call
  )
end

---@param field Field
---@return string[] statements
local function present(field)
  local statements = lists.map(field.feeds, report)
  local lenient = lists.filter(field.feeds, function(feed) return not feed.command.can_be_impossible end)
  for later = 2, #lenient do
    for earlier = 1, later - 1 do
      table.insert(
        statements,
        ("navtab_count_once(update, %s, %s);"):format(
          names.of(lenient[earlier].command).slot,
          names.of(lenient[later].command).slot
        )
      )
    end
  end
  return statements
end

---The framer makes absent what a message leaves unreported, but cannot know of these.
---@param field Field
---@return string[] statements
local function absent(field)
  return lists.extend(
    { field.flags_empty and "update->invalid = true;" or nil },
    lists.filter_map(
      field.feeds,
      function(feed)
        return (feed.member or field.entry.optional)
          and ("navtab_report_part(update, %s, NAVTAB_VALUE_ABSENT);"):format(names.of(feed.command).slot)
      end
    )
  )
end

---@param field Field
---@param has_value string? a C condition; nil if the field always has one
---@param step string? C that comes before the reports
---@return string? statements nil if the field is of no use
function reporting.choose(field, has_value, step)
  local uses = lists.filter({
    c.when(field.tests.invalid_when, "update->invalid = true;"),
    c.when(field.tests.valid_when, "update->invalid = false;"),
    step or "",
  }, function(block) return block ~= "" end)
  lists.extend(uses, present(field))
  local otherwise = absent(field)
  if #uses == 0 then return #otherwise > 0 and c.when("!(" .. has_value .. ")", otherwise) or nil end
  if not has_value then return table.concat(uses, "\n") end
  return c.when(has_value, uses)
    .. (#otherwise > 0 and text.fill(" else {\n    ${it}\n}", { it = otherwise }) or "")
end

return reporting
