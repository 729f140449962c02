-- The table's settings. A spec needs only those that its commands use.
local entries = require "navtab.load.entries"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

local settings = {}

---@class Settings
---@field byte_order "big"|"little"|nil
---@field latitude_signs integer[]? positive, then negative
---@field longitude_signs integer[]?
---@field other_signs "refused"|"negative"
---@field s24 "twos-complement"|"sign-magnitude"|nil
---@field minute_fraction_divisor integer?
---@field string_pad integer
---@field ambiguous_divisor integer?

-- For a setting that is missing or was refused: a placeholder, so that the rest is still checked, and what to write.
local MISSING = {
  byte_order = { placeholder = "big", examples = { "big", "little" } },
  latitude_signs = { placeholder = { 0, 255 }, examples = { "[0x00, 0xFF]" } },
  longitude_signs = { placeholder = { 0, 255 }, examples = { "[0x00, 0xFF]" } },
  s24 = { placeholder = "twos-complement", examples = { "twos-complement", "sign-magnitude" } },
  minute_fraction_divisor = { placeholder = 100, examples = { "10000" } },
  ambiguous_divisor = { examples = { "10" } },
}

---@class SettingsEntry: Entry, Settings

---@param entry SettingsEntry?
---@param problems Problems
---@return Settings
function settings.read(entry, problems)
  local read = lists.with({ other_signs = "refused", string_pad = 0 }, entries.plain(entry or {}))
  if not entry then return read end
  for _, key in ipairs { "latitude_signs", "longitude_signs" } do
    if read[key] and read[key][1] == read[key][2] then
      problems:at(entry, key, "both hemispheres have the same byte; give each its own")
    end
  end
  if read.minute_fraction_divisor and not ratio.log10(read.minute_fraction_divisor) then
    problems:at(
      entry,
      "minute_fraction_divisor",
      "%d is not a power of ten; write one such as 100000000",
      read.minute_fraction_divisor
    )
    read.minute_fraction_divisor = nil
  end
  return read
end

---A setting's value. One that is missing is reported once, at the first command that needs it.
---@param key string
---@param user CommandEntry? nil while a type is checked on its own
---@param context Context
---@return any
function settings.use(key, user, context)
  if context.settings[key] ~= nil then return context.settings[key] end
  if user and not context.is_setting_known[key] then
    context.is_setting_known[key] = true
    context.problems:at(
      user,
      "type",
      "%s needs the setting %s; add %s under 'settings'",
      user.mnemonic,
      key,
      lists.join(MISSING[key].examples, " or ", function(example) return ("'%s: %s'"):format(key, example) end)
    )
  end
  return MISSING[key].placeholder
end

return settings
