-- The C by which a field that has been read reaches the update.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"

local reporting = {}

---@param feed Feed
---@return string
local function report(feed)
  local command = feed.command
  local call = ("%s%s_report(update, %s);"):format(command.c,
    feed.member and "_" .. feed.member.name or "", feed.argument)
  if not command.other then return call end
  return ("if (update->other_divisor) {\n    %s_report(update, %s);\n} else {\n    %s\n}")
    :format(command.other.c, feed.other_argument, call)
end

---@param field Field
---@return string[] statements
function reporting.present(field)
  local statements = lists.map(field.feeds, report)
  local lenient = lists.filter(field.feeds, function(feed) return not feed.command.vital end)
  for later = 2, #lenient do
    for earlier = 1, later - 1 do
      table.insert(statements, ("navtab_count_once(update, %s, %s);")
        :format(lenient[earlier].command.slot, lenient[later].command.slot))
    end
  end
  return statements
end

---@param field Field
---@return string[] statements
function reporting.absent(field)
  return lists.map(field.feeds, function(feed)
    return (feed.member and "navtab_report_part(update, %s, NAVTAB_VALUE_ABSENT);"
      or "update->reports[%s] = NAVTAB_VALUE_ABSENT;"):format(feed.command.slot)
  end)
end

---@param field Field
---@return string statements
function reporting.flags(field)
  return table.concat(lists.filter({
    c.when(field.tests.invalid_when, "update->invalid = true;"),
    c.when(field.tests.valid_when, "update->invalid = false;"),
  }, function(block) return block ~= "" end), "\n")
end

return reporting
