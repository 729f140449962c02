-- navtab_track.c: an update as a point on a map, by the commands that `track` names.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local SOURCE = [[
const uint8_t navtab_track_codes[] = {${codes}0};

navtab_point navtab_point_of(const navtab_update *update) {
    ${point}
}

bool navtab_reports_position(const navtab_update *update) {
    ${reports_position}
}

navtab_report navtab_stamp_of(const navtab_update *update, navtab_stamp *stamp) {
    ${stamp}
}]]

local STAMP = [[
if (update->reports[${slot}] == NAVTAB_VALUE_PRESENT) {
    const ${type} *time = &update->values.${member};
    stamp->minutes = (uint16_t)(time->hour * 60 + time->minute);
    stamp->milliseconds = (uint16_t)(time->second * 1000U${fraction});
    return NAVTAB_VALUE_PRESENT;
}]]

---@param command Command
---@param factor Ratio
---@return string
local function amount(command, factor)
  local call = "${prefix}_to_units(${address_of}update->values.${member})"
  local value = names.fill(call, command)
  if command.second_divisor then
    value = ("(update->other_divisor ? %s : %s)"):format(names.fill(call, command.second_divisor), value)
  end
  if factor.n == factor.d then return value end
  return ("%s * %.17g"):format(value, ratio.float(factor))
end

---@param role string
---@param choice TrackCommand
---@return string[]
local function assignments(role, choice)
  local value = "update->values." .. names.of(choice.command).member
  if choice.factor then
    local unit = choice.command.unit
    local statements = { unit ~= choice.unit and c.comment(("From %s to %s."):format(unit, choice.unit)) or nil }
    return lists.extend(statements, { ("point.%s = %s;"):format(role, amount(choice.command, choice.factor)) })
  end
  if role == "date" then
    return { ("point.date = navtab_day_from_date(%s.day, %s.month, %s.year);"):format(value, value, value) }
  end
  return lists.map(
    choice.command.members,
    function(part)
      return ("point.gps_time.%s = %s(%s.%s);"):format(
        part.name,
        part.kind == "float" and names.part_type(part) .. "_to_double" or "(double)",
        value,
        names.part_member(part)
      )
    end
  )
end

---@param track table<string, TrackCommand[]>
---@return string
local function point_body(track)
  local blocks = { "navtab_point point = {0};" }
  for _, role in ipairs { "latitude", "longitude", "altitude", "date", "gps_time", "seconds_of_week" } do
    for _, choice in ipairs(track[role]) do
      table.insert(
        blocks,
        c.when(
          ("!point.has_%s && update->reports[%s] == NAVTAB_VALUE_PRESENT"):format(
            role,
            names.of(choice.command).slot
          ),
          lists.extend({ ("point.has_%s = true;"):format(role) }, assignments(role, choice))
        )
      )
    end
  end
  if #blocks == 1 then table.insert(blocks, 1, c.unused { "update" }) end
  return table.concat(blocks, "\n") .. "\nreturn point;"
end

---@param choices TrackCommand[]
---@return string condition
local function any_reported(choices)
  return lists.join(
    choices,
    " || ",
    function(choice) return names.fill("update->reports[${slot}] != NAVTAB_VALUE_UNREPORTED", choice.command) end
  )
end

---@param choices TrackCommand[]
---@return string
local function position_body(choices)
  if #choices == 0 then return c.unused { "update" } .. "\nreturn false;" end
  return ("return %s;"):format(any_reported(choices))
end

---@param choices TrackCommand[]
---@return string
local function stamp_body(choices)
  if #choices == 0 then return c.unused { "update", "stamp" } .. "\nreturn NAVTAB_VALUE_UNREPORTED;" end
  local commands = lists.pluck(choices, "command")
  local blocks = lists.map(commands, function(command)
    local fraction = command.by_name.fraction
    if not fraction then return names.fill(STAMP, command, { fraction = "" }) end
    local scale, term = ratio.new(1000, fraction.divisor), " + time->fraction"
    if scale.n > 1 then term = ("%s * %dU"):format(term, scale.n) end
    if scale.d > 1 then term = ("%s / %d"):format(term, scale.d) end
    return names.fill(STAMP, command, { fraction = term })
  end)
  table.insert(blocks, c.when(any_reported(choices), "return NAVTAB_VALUE_ABSENT;"))
  return table.concat(blocks, "\n") .. "\nreturn NAVTAB_VALUE_UNREPORTED;"
end

---@param track table<string, TrackCommand[]>
---@return string
local function codes(track)
  local macros = lists.flat_map(lists.keys(track), function(role)
    return lists.map(track[role], function(choice) return names.of(choice.command).macro .. "_CODE, " end)
  end)
  return table.concat(lists.distinct(macros))
end

---@param model Model
---@return Output[]
return function(model)
  local track = model.track
  return {
    {
      path = "navtab_track.c",
      includes = { "navtab_track.h", "navtab_units.h" },
      body = text.fill(SOURCE, {
        codes = codes(track),
        point = point_body(track),
        reports_position = position_body(track.latitude),
        stamp = stamp_body(track.time),
      }),
    },
  }
end
