-- What changed between two versions of a spec, and whom that breaks.
local Changes = require "navtab.diff.changes"
local compare_commands = require "navtab.diff.commands"
local compare_link = require "navtab.diff.link"
local compare_receivers = require "navtab.diff.receivers"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

---A valid spec: its model, and the context that leads back to the entries that it was built from.
---@alias Version { model: Model, context: Context }
---@alias Versions { old: Version, new: Version }
---@alias Models { old: Model, new: Model }

---A command at the end of a role's list is harmless only while no receiver that there was feeds it.
---@param changes Changes
---@param old Model
---@param new Model
local function compare_track(changes, old, new)
  local fed = changes:fed_by(lists.flatten(lists.pluck(old.receivers, "messages")))
  for _, role in ipairs(lists.keys(new.track)) do
    local was = changes:mnemonics(lists.pluck(old.track[role], "command"))
    local now = changes:mnemonics(lists.pluck(new.track[role], "command"))
    local gained = table.move(now, #was + 1, #now, 1, {})
    local is_harmless = not lists.find(was, function(mnemonic, index) return mnemonic ~= now[index] end)
      and #lists.without(gained, fed) == #gained
    local class = #now < #was and "api" or "risk"
    changes:compare_lists(is_harmless and "compatible" or class, role, was, now)
    for index, choice in ipairs(is_harmless and old.track[role] or {}) do
      if choice.factor and not changes.broken[was[index]] then
        local what = ("the factor from %s to %s,"):format(was[index], choice.unit)
        changes:compare("wire", what, ratio.text(choice.factor), ratio.text(new.track[role][index].factor))
      end
    end
  end
end

---@param model Model
---@return string[]
local function sources_of(model)
  return lists.map(
    model.sources,
    function(source) return ("%s (%s)"):format(source.code, table.concat({ source.name, source.unsupported }, ": ")) end
  )
end

---@param model Model
---@param renamed table<string, string>
---@return string[]
local function units_of(model, renamed)
  return lists.map(
    model.units,
    function(unit)
      return ("%s (%s %s)"):format(
        renamed[unit.symbol] or unit.symbol,
        ratio.text(unit.size),
        renamed[unit.base] or unit.base
      )
    end
  )
end

---A unit is renamed if its symbol is gone, and a new one has its name and size.
---@param old Model
---@param new Model
---@return table<string, string>
local function renamed_units(old, new)
  local was, now, renamed = lists.index(old.units, "symbol"), lists.index(new.units, "symbol"), {}
  for _, before in ipairs(old.units) do
    local after = lists.find(new.units, function(unit)
      local base = before.base == before.symbol and unit.symbol or before.base
      local has_same_size = unit.base == (renamed[base] or base)
        and ratio.text(unit.size) == ratio.text(before.size)
      return not was[unit.symbol] and unit.name == before.name and has_same_size
    end)
    if after and not now[before.symbol] then renamed[before.symbol] = after.symbol end
  end
  return renamed
end

---@param model Model
---@param key string
---@return string?
local function setting_of(model, key)
  local value = model.settings[key]
  if type(value) == "table" then return ("[0x%02X, 0x%02X]"):format(value[1], value[2]) end
  return value and tostring(value)
end

---@param version Version
---@return Version the same without its commands, its receivers and its track
local function emptied(version)
  local track = {}
  for role in pairs(version.model.track) do
    track[role] = {}
  end
  return lists.with(
    version,
    { model = lists.with(version.model, { exchanges = {}, commands = {}, receivers = {}, track = track }) }
  )
end

---@param before Version? nil if there was no spec
---@param after Version? nil if there is none
---@return Change[]
return function(before, after)
  local either = assert(before or after)
  local versions = { old = before or emptied(either), new = after or emptied(either) }
  local old, new = versions.old.model, versions.new.model
  local changes = Changes.new(renamed_units(old, new))
  -- A version that goes back could be raised again, and so accept a break, with no one the wiser.
  changes
    :about("the spec")
    :compare(new.version > old.version and "compatible" or "risk", "version", old.version, new.version)
  local since = #changes.list
  compare_link(changes, versions)
  compare_commands(changes, old, new)
  -- A setting does what the commands that use it do, and is named before them.
  local class = #changes:since(since, Changes.alters_values) > 0 and "wire" or "compatible"
  local of_settings = changes:draft():about("settings")
  for _, key in ipairs(lists.keys(lists.with(old.settings, new.settings))) do
    of_settings:compare(class, key, setting_of(old, key), setting_of(new, key))
  end
  changes.list = lists.extend(of_settings.list, changes.list)
  compare_receivers(changes, versions)
  compare_track(changes:about("track"), old, new)
  changes
    :about("units")
    :compare_sets("unit", units_of(old, changes.renamed_units), units_of(new, {}), "compatible", "compatible")
  changes:about("sources"):compare_sets("source", sources_of(old), sources_of(new), "wording", "wording")
  return changes.list
end
