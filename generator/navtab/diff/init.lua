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
---@param respelt table<string, string>
---@return string[]
local function units_of(model, respelt)
  return lists.map(
    model.units,
    function(unit)
      return ("%s (%s %s)"):format(
        respelt[unit.symbol] or unit.symbol,
        ratio.text(unit.size),
        respelt[unit.base] or unit.base
      )
    end
  )
end

---A unit is respelt if its symbol is gone, and a new one has its name and size.
---@param old Model
---@param new Model
---@return table<string, string>
local function respelt_units(old, new)
  local was, now, respelt = lists.index(old.units, "symbol"), lists.index(new.units, "symbol"), {}
  for _, before in ipairs(old.units) do
    local after = not now[before.symbol]
      and lists.find(new.units, function(unit)
        local has_same_base = unit.base == (respelt[before.base] or before.base)
          or before.base == before.symbol and unit.base == unit.symbol
        return not was[unit.symbol]
          and unit.name == before.name
          and has_same_base
          and ratio.text(unit.size) == ratio.text(before.size)
      end)
    respelt[before.symbol] = after and after.symbol or nil
  end
  return respelt
end

---@param model Model
---@param key string
---@return string?
local function setting_of(model, key)
  local value = model.settings[key]
  return type(value) == "table" and ("[0x%02X, 0x%02X]"):format(value[1], value[2]) or value and tostring(value)
end

---A model with nothing in it, and no difference from another but what that holds.
---@param model Model
---@return Model
local function emptied(model) return lists.with(model, { commands = {}, receivers = {} }) end

---@param old Model? nil if there was no spec
---@param new Model? nil if there is none
---@return Change[]
return function(old, new)
  old, new = old or emptied(new), new or emptied(old)
  local changes = Changes.new(respelt_units(old, new))
  local mnemonics = compare_commands(changes, old, new)
  -- A setting does what the commands that use it do, and is named before them.
  local of_settings = lists.find(changes.list, function(change) return change.class == "wire" end) and "wire"
    or "compatible"
  local of_commands = #changes.list
  for _, key in ipairs(lists.keys(lists.with(old.settings, new.settings))) do
    changes:about("settings"):compare(of_settings, key, setting_of(old, key), setting_of(new, key))
  end
  for place = 1, #changes.list - of_commands do
    table.insert(changes.list, place, table.remove(changes.list, of_commands + place))
  end
  compare_receivers(changes, old, new, mnemonics)
  for _, role in ipairs(lists.keys(new.track)) do
    -- With fewer commands to draw on, some receivers' rows and points lose something.
    local class = #new.track[role] < #old.track[role] and "api" or "compatible"
    changes
      :about("track")
      :compare(class, role, track_order(old, role, mnemonics), track_order(new, role, mnemonics))
  end
  changes
    :about("units")
    :compare_sets("unit", units_of(old, changes.respelt), units_of(new, {}), "compatible", "compatible")
  changes:about("sources"):compare_sets("source", sources_of(old), sources_of(new), "wording", "wording")
  return changes.list
end
