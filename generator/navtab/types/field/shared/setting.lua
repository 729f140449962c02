-- The C by which a field that has been read sets its commands in the update.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local setting = {}

---A field as C has it in hand.
---@class Reading
---@field has_value CTest? nil if it always has one, or if that makes no difference
---@field test? fun(condition: Condition): CTest
---@field argument fun(conversion: Conversion): string for the function that sets the command
---@field step string? C that comes before the commands are set
---@field requires? fun(feed: Feed): string? a condition without which that command is absent

---@param condition string?
---@param statements string[]
---@param otherwise string[]
---@return string
local function either(condition, statements, otherwise)
  if not condition or condition == "" then return table.concat(statements, "\n") end
  local rest = #otherwise > 0 and text.fill(" else {\n    ${it}\n}", { it = otherwise }) or ""
  return c.when(condition, statements) .. rest
end

---@param usual string
---@param second string? for a command that has a second divisor
---@return string expression the one that the update's divisor asks for
function setting.at_divisor(usual, second)
  return second and ("NAVTAB_AT_DIVISOR(update, %s, %s)"):format(usual, second) or usual
end

---@param feed Feed
---@param reading Reading
---@return string statement
local function set(feed, reading)
  local conversion, suffix = feed.conversion, ""
  local second = feed.command.second_divisor and feed.second_divisor_conversion
  if feed.member then
    suffix = "_" .. feed.member.name
  elseif conversion.linear and conversion.target.takes == "position" then
    suffix = "_steps"
  end
  local argument = setting.at_divisor(reading.argument(conversion), second and reading.argument(second))
  return ("%s%s_set_in(update, %s);"):format(names.of(feed.command).prefix, suffix, argument)
end

---The framer makes absent what a message leaves unset, but cannot know of these.
---@param field Field
---@param feeds Feed[]
---@return string[] statements
local function set_absent(field, feeds)
  return lists.filter_map(
    feeds,
    function(feed)
      return (feed.member or field.optional)
        and names.fill("navtab_report_part(update, ${slot}, NAVTAB_VALUE_ABSENT);", feed.command)
    end
  )
end

---@param field Field
---@param feed Feed
---@param reading Reading
---@return string? condition
local function requirement(field, feed, reading)
  if reading.requires then return reading.requires(feed) end
  -- A cut takes only decimals from a time, and so leaves its whole seconds right.
  local survives_cut = field.type == "time" and not feed.command.by_name.fraction
  if field.span and field.span.may_end_line and not survives_cut then return "!navtab_may_be_cut(parser)" end
end

---A field that puts several commands out of range is one error.
---@param field Field
---@param reader Reader
---@return string?
local function count_once(field, reader)
  local slots = lists.filter_map(
    field.feeds,
    function(feed) return not feed.command.can_be_impossible and names.of(feed.command).slot end
  )
  if #slots < 2 then return nil end
  if #slots == 2 then return ("navtab_count_once(update, %s, %s);"):format(slots[1], slots[2]) end
  return ("navtab_count_once_among(update, %s, %d);"):format(
    reader.file:slots(field.name .. " feeds", slots),
    #slots
  )
end

---@param conditions Condition[]
---@param reading Reading
---@return CTest[]
local function tests_of(conditions, reading)
  return lists.filter_map(
    conditions,
    function(condition) return condition.test ~= "empty" and reading.test(condition) end
  )
end

local FLAG = "update->invalid = true;"

---@param field Field
---@return boolean
local function flags_if_empty(field)
  return field.flags_unless_valid or lists.index(field.invalid_when, "test").empty ~= nil
end

---Whether it does more with a value than to compare it, and so must know if there is one.
---@param field Field
---@return boolean
function setting.tells_empty(field) return #field.feeds > 0 or field.keeps ~= nil or flags_if_empty(field) end

---@param field Field
---@param reading Reading
---@param reader Reader
---@return string[] statements
local function when_present(field, reading, reader)
  local statements = {}
  ---@param code string?
  local function add(code) table.insert(statements, code ~= "" and code or nil) end

  add(c.when(c.any_of(tests_of(field.invalid_when, reading)), FLAG))
  if field.flags_unless_valid then
    add(c.when(c.none_of(tests_of(field.valid_when, reading)), FLAG))
  else
    add(c.when(c.any_of(tests_of(field.valid_when, reading)), "update->invalid = false;"))
  end
  add(c.when(c.any_of(tests_of(field.estimated_when, reading)), "parser->metadata.is_estimated = true;"))
  if field.keeps == "fix_status" then
    add("parser->metadata.status = update->invalid ? NAVTAB_FIX_VOID : NAVTAB_FIX_VALID;")
  end
  add(reading.step)
  local by_requirement = {}
  for _, feed in ipairs(field.feeds) do
    local key = requirement(field, feed, reading) or ""
    by_requirement[key] = lists.extend(by_requirement[key] or {}, { feed })
  end
  local sets = lists.map(lists.keys(by_requirement), function(key)
    local feeds = by_requirement[key]
    local calls = lists.map(feeds, function(feed) return set(feed, reading) end)
    return either(key, calls, set_absent(field, feeds))
  end)
  lists.extend(lists.extend(statements, reader.shared), sets)
  add(count_once(field, reader))
  return statements
end

---@param field Field
---@param reading Reading
---@param reader Reader
---@return string? statements nil if the field is of no use
function setting.use(field, reading, reader)
  local present, absent = when_present(field, reading, reader), set_absent(field, field.feeds)
  if flags_if_empty(field) then table.insert(absent, 1, FLAG) end
  if #present + #absent == 0 then return nil end
  if #field.feeds + #field.invalid_when + #field.valid_when > 0 or field.keeps == "fix_status" then
    reader:uses("update")
  end
  local sentinels, remark = tests_of(field.absent_when, reading), ""
  if #sentinels > 0 then
    remark = c.comment(("Absent when %s."):format(text.series(lists.pluck(field.absent_when, "written"), "or")))
      .. "\n"
  end
  if #present == 0 then
    return remark
      .. c.when(lists.join({ c.none_of { reading.has_value }, c.any_of(sentinels) }, " || ", tostring), absent)
  end
  local conditions = { reading.has_value and c.any_of { reading.has_value } }
  table.insert(conditions, c.none_of(sentinels))
  return remark .. either(c.all_of(conditions), present, absent)
end

return setting
