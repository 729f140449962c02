local entries = require "navtab.load.entries"
local ratio = require "navtab.util.ratio"

---@class Settings
---@field byte_order "big"|"little"
---@field latitude_signs integer[] positive, then negative
---@field longitude_signs integer[]
---@field s24 "twos-complement"|"sign-magnitude"
---@field minute_fraction_divisor integer
---@field string_pad integer
---@field ambiguous_divisor integer?

-- These stand in for settings that were refused, so that the rest of the spec is still checked.
local STAND_INS = {
  byte_order = "big",
  latitude_signs = { 0, 255 },
  longitude_signs = { 0, 255 },
  s24 = "twos-complement",
  minute_fraction_divisor = 100,
  string_pad = 0,
}

---@param entry (Entry|Settings)?
---@param problems Problems
---@return Settings
return function(entry, problems)
  entry = entry or {}
  local settings = { ambiguous_divisor = entry.ambiguous_divisor }
  for key, stand_in in pairs(STAND_INS) do
    settings[key] = entries.plain(entry[key] or stand_in)
  end
  for _, key in ipairs { "latitude_signs", "longitude_signs" } do
    if settings[key][1] == settings[key][2] then
      problems:at(entry, key, "both hemispheres have the same byte; give each its own")
    end
  end
  if not ratio.log10(settings.minute_fraction_divisor) then
    problems:at(
      entry,
      "minute_fraction_divisor",
      "%d is not a power of ten; write one such as 100000000",
      settings.minute_fraction_divisor
    )
    settings.minute_fraction_divisor = STAND_INS.minute_fraction_divisor
  end
  return settings
end
