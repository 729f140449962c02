-- navtab_track.h and .c: an update as a point on a map, by the commands that `track` names.
local c = require "navtab.util.c"
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local HEADER = [[
/* Each member is meaningful only if its `has_` is set. */
typedef struct navtab_point {
    bool has_latitude, has_longitude, has_altitude, has_date, has_gps_time, has_seconds_of_week;
    double latitude, longitude; /* degrees */
    double altitude;            /* metres */
    double seconds_of_week;     /* of the fix, in GPS time */
    navtab_day date;
    struct {
        double week, seconds, utc_offset;
    } gps_time;
} navtab_point;

/* The UTC time of day. `milliseconds` counts from the minute, so a leap second has its own. */
typedef struct navtab_stamp {
    uint16_t minutes;
    uint16_t milliseconds;
} navtab_stamp;

navtab_point navtab_point_of(const navtab_update *update);

/* Returns NAVTAB_VALUE_PRESENT if it wrote the stamp, or else whether the update reported a time. */
navtab_report navtab_stamp_of(const navtab_update *update, navtab_stamp *stamp);]]

local SOURCE = [[
navtab_point navtab_point_of(const navtab_update *update) {
    ${point}
}

navtab_report navtab_stamp_of(const navtab_update *update, navtab_stamp *stamp) {
    ${stamp}
}]]

local STAMP = [[
if (update->reports[${slot}] == NAVTAB_VALUE_PRESENT) {
    const ${c_type} *time = &update->values.${member};
    stamp->minutes = (uint16_t)(time->hour * 60 + time->minute);
    stamp->milliseconds = (uint16_t)(time->second * 1000U${fraction});
    return NAVTAB_VALUE_PRESENT;
}]]

---@param choice TrackCommand
---@return string
local function amount(choice)
  local command, factor = choice.command, choice.factor
  local call = ("_to_units(%supdate->values.%s)"):format(command.address, command.member)
  local value = command.alternate
      and ("(update->other_divisor ? %s%s : %s%s)"):format(command.alternate.c, call, command.c, call)
    or command.c .. call
  return factor.n == factor.d and value or ("%s * %.17g"):format(value, ratio.float(factor))
end

---@param role string
---@param choice TrackCommand
---@return string[]
local function assignments(role, choice)
  local value = "update->values." .. choice.command.member
  if choice.factor then return { ("point.%s = %s;"):format(role, amount(choice)) } end
  if role == "date" then
    return { ("point.date = navtab_day_from_date(%s.day, %s.month, %s.year);"):format(value, value, value) }
  end
  return lists.map(
    choice.command.members,
    function(part)
      return ("point.gps_time.%s = %s(%s.%s);"):format(
        part.name,
        part.coding.is_float and part.c_type .. "_to_double" or "(double)",
        value,
        part.member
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
          ("!point.has_%s && update->reports[%s] == NAVTAB_VALUE_PRESENT"):format(role, choice.command.slot),
          lists.extend({ ("point.has_%s = true;"):format(role) }, assignments(role, choice))
        )
      )
    end
  end
  return c.use_all(table.concat(blocks, "\n") .. "\nreturn point;", { "update" })
end

---@param choices TrackCommand[]
---@return string
local function stamp_body(choices)
  local commands = lists.pluck(choices, "command")
  local blocks = lists.map(commands, function(command)
    local fraction = command.by_name.fraction
    local scale = fraction and ratio.new(1000, fraction.divisor)
    return text.fill(
      STAMP,
      lists.with(command, {
        fraction = not scale and ""
          or " + time->fraction"
            .. (scale.n > 1 and " * " .. scale.n .. "U" or scale.d > 1 and " / " .. scale.d or ""),
      })
    )
  end)
  local reported = lists.join(
    commands,
    " || ",
    function(command) return ("update->reports[%s] != NAVTAB_VALUE_UNREPORTED"):format(command.slot) end
  )
  table.insert(blocks, c.when(reported, "return NAVTAB_VALUE_ABSENT;") .. "\nreturn NAVTAB_VALUE_UNREPORTED;")
  return c.use_all(table.concat(blocks, "\n"), { "update", "stamp" })
end

---@param model Model
---@return table<string, string>
return function(model)
  return {
    ["navtab_track.h"] = file.header(
      "navtab_track.h",
      "An update as a point on a map, whichever receiver it came from. It needs 64-bit doubles.",
      { "navtab_update.h" },
      HEADER
    ),
    ["navtab_track.c"] = file.source(
      { "navtab_track.h", "navtab_units.h" },
      text.fill(SOURCE, { point = point_body(model.track), stamp = stamp_body(model.track.time) })
    ),
  }
end
