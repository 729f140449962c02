-- A record of the seconds of a GPS week, that week, and GPS time minus UTC.
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local record = require "navtab.types.form.record"
local steps = require "navtab.types.kind.shared.steps"

---@type Form
local gps_time = lists.with(record, { roles = { "seconds", "week", "utc_offset" }, can_be_impossible = true })

---@param members table<string, Part>
---@return string?
function gps_time.check_type(members)
  local week = members.week
  if not encodings.is_integer(week) or week.min < 0 or week.max < 8191 or week.max > 65535 then
    return "the field 'week' must hold any GPS week; use an integer with a range such as [0, 32767]"
  end
  for _, name in ipairs(gps_time.roles) do
    local part = members[name]
    if part.names or not steps.has_divisor_only(part) or part.divisor ~= 1 then
      return ("the field '%s' is not a plain number; use an integer or a float, with no scale or names"):format(
        name
      )
    end
  end
  return record.check_type(members)
end

---@param command Command
---@return string
function gps_time.roll(command)
  return names.fill(
    [[
${type} *time = &update->values.${member};
time->week = (${week_type})navtab_roll_week((int32_t)time->week, earliest);]],
    command,
    { week_type = names.part_type(command.by_name.week) }
  )
end

return gps_time
