-- What changed between two models. Order and formatting never reach a model, so they are no change.
local Changes = require "navtab.diff.changes"
local compare_commands = require "navtab.diff.commands"
local compare_receivers = require "navtab.diff.receivers"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

---@param model Model
---@param role string
---@param mnemonics table<Command, string>
---@return string
local function track_order(model, role, mnemonics)
  return "["
    .. lists.join(
      model.track[role],
      ", ",
      function(choice) return mnemonics[choice.command] or choice.command.mnemonic end
    )
    .. "]"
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
---@return string[]
local function units_of(model)
  return lists.map(
    model.units,
    function(unit) return ("%s (%s %s)"):format(unit.symbol, ratio.text(unit.size), unit.base) end
  )
end

---@param model Model
---@param key string
---@return string
local function setting_of(model, key)
  local value = model.settings[key]
  return type(value) == "table" and ("[0x%02X, 0x%02X]"):format(value[1], value[2]) or tostring(value)
end

---@param old Model
---@param new Model
---@return Change[]
return function(old, new)
  local changes = Changes.new()
  for _, key in ipairs(lists.keys(new.settings)) do
    local class = old.fingerprint ~= new.fingerprint and "wire" or "compatible"
    changes:about("settings"):compare(class, key, setting_of(old, key), setting_of(new, key))
  end
  local mnemonics = compare_commands(changes, old, new)
  compare_receivers(changes, old, new, mnemonics)
  for _, role in ipairs(lists.keys(new.track)) do
    -- With fewer commands to draw on, some receivers' rows and points lose something.
    local class = #new.track[role] < #old.track[role] and "api" or "compatible"
    changes
      :about("track")
      :compare(class, role, track_order(old, role, mnemonics), track_order(new, role, mnemonics))
  end
  changes:about("units"):compare_sets("unit", units_of(old), units_of(new), "compatible", "compatible")
  changes:about("sources"):compare_sets("source", sources_of(old), sources_of(new), "wording", "wording")
  return changes.list
end
