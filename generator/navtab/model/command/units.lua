-- Units, and the exact ratios between them. A unit that is not listed converts only to itself.
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local units = {}

---@class Unit
---@field symbol string
---@field name string
---@field note string?
---@field base string
---@field size Ratio in its base unit

---@param entry UnitEntry
---@param known table<string, Unit>
---@param problems Problems
---@return Unit?
local function build_unit(entry, known, problems)
  local unit = { symbol = entry.unit, name = entry.name, note = entry.note, base = entry.unit, size = ratio.new(1) }
  if known[entry.unit] then
    return problems:at(entry, "unit", "the unit %s is listed twice; keep one", text.quote(entry.unit))
  elseif not (entry.equals or entry.of) then
    return unit
  elseif not (entry.equals and entry.of) or entry.equals.n <= 0 then
    return problems:at(entry, "equals", "a unit's size needs a positive 'equals' and an 'of'; give both")
  elseif not known[entry.of] then
    return problems:at(
      entry,
      "of",
      "no unit %s is listed above; %s",
      text.quote(entry.of),
      text.suggest(entry.of, lists.keys(known))
    )
  end
  unit.base, unit.size = known[entry.of].base, ratio.times(entry.equals, known[entry.of].size)
  if not unit.size then return problems:at(entry, "equals", "the ratio has too many digits; use a simpler one") end
  return unit
end

---@param entries UnitEntry[]
---@param problems Problems
---@return Unit[]
function units.build(entries, problems)
  local known = {}
  return lists.filter_map(entries, function(entry)
    local unit = not entry._broken and build_unit(entry, known, problems)
    if unit then known[unit.symbol] = unit end
    return unit
  end)
end

---@param known table<string, Unit>
---@param from string?
---@param to string?
---@return Ratio? factor nil if there is no way between them
function units.convert(known, from, to)
  if from == to then return ratio.new(1) end
  local source, target = known[from], known[to]
  if source and target and source.base == target.base then return ratio.over(source.size, target.size) end
end

return units
