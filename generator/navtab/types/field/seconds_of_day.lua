-- A time of day in text, as the seconds since midnight.
local layout = require "navtab.types.field.shared.layout"
local scanned = require "navtab.types.field.shared.scanned"
local shape = require "navtab.load.shape"

---@param parsed Layout
---@return boolean
local function fits(parsed)
  return layout.wholes(parsed):find("^[dn]+$") ~= nil and not parsed.signed and parsed.free ~= "n"
end

local seconds = scanned.whole_type("time", fits, "ddddd or u", function(field)
  local offset = field.scanned.clock == "gps" and "parser->new_utc_offset" or "0"
  return ("navtab_field_split_seconds(&field, %s);"):format(offset)
end)
table.insert(
  seconds.keys,
  { "clock", shape.choice { "utc", "gps" }, "GPS time has the kept UTC offset taken off." }
)

return seconds
