-- The commands that place a point on a map.
local lists = require "navtab.util.lists"
local lookup = require "navtab.model.command.lookup"
local units = require "navtab.model.command.units"

---@class TrackCommand
---@field command Command
---@field factor Ratio? from its unit to the role's

local ROLES = {
  latitude = { unit = "deg", vital = true },
  longitude = { unit = "deg", vital = true },
  altitude = { unit = "m" },
  seconds_of_week = { unit = "s", vital = true },
  time = { form = "time" },
  date = { form = "date" },
  gps_time = { form = "gps_time" },
}

local VITAL_FORMS = lists.set { "position", "time", "date", "gps_time" }

---@param entry Entry
---@param context Context
---@return table<string, TrackCommand[]>
return function(entry, context)
  for _, command in pairs(context.commands) do
    if command then command.vital = VITAL_FORMS[command.form.name] end
  end
  local track = {}
  for name, role in pairs(ROLES) do
    track[name] = lists.map(entry[name] or {}, function(mnemonic, index)
      local command = lookup(mnemonic, entry[name], index, context)
      if not command then return nil end
      local factor = role.unit and command.form.units and units.convert(context.units, command.unit, role.unit)
      if command.counts or not factor and command.form.name ~= role.form then
        return context.problems:at(
          entry[name],
          index,
          "%s cannot give a track's %s; name a command %s",
          command.mnemonic,
          name,
          role.form and "of the form " .. role.form or "whose unit converts to " .. role.unit
        )
      end
      for _, version in ipairs { command, command.other } do
        version.vital = command.vital or role.vital
      end
      return { command = command, factor = factor }
    end)
  end
  return track
end
