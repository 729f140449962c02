-- A latitude or longitude in text: degrees and minutes, or decimal degrees.
local decimal = require "navtab.types.field.shared.decimal"
local keys = require "navtab.types.field.shared.keys"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local position = require "navtab.types.form.position"
local ratio = require "navtab.util.ratio"
local scaling = require "navtab.types.field.shared.scaling"
local scanned = require "navtab.types.field.shared.scanned"

local angle = { keys = { keys.LAYOUT } }

---@param field Field
---@param written FieldEntry
---@return string?
function angle.resolve(field, written)
  field.number.unit = "deg"
  return scanned.resolve(field, written, function(parsed, first)
    local wholes = layout.wholes(parsed)
    return (wholes:find("^d+mm$") or wholes:find("^[dn]+$")) and parsed.runs.m == first.runs.m
  end, "'ddmm.*,[NS]' or '[+-]ddfffff', all with minutes or none")
end

---@param field ScannedField
---@param target Target
---@return Conversion?, string?
function angle.convert(field, target)
  if target.takes == "position" then return { target = target } end
  local linear, err = scaling.linear(field, ratio.new(1, field.scanned.layouts[1].runs.m and 60 or 1), target)
  return linear and { target = target, linear = linear }, err
end

---@param field ScannedField
---@param reader Reader
---@return string
function angle.body(field, reader)
  local has_minutes, steps = field.scanned.layouts[1].runs.m, {}
  if lists.find(field.feeds, function(feed) return feed.conversion.linear end) then
    local whole = has_minutes and "navtab_field_in_minutes(&field)" or "field"
    steps[1] = ("const navtab_field whole = %s;"):format(whole)
  end
  if not has_minutes and lists.find(field.feeds, function(feed) return not feed.conversion.linear end) then
    table.insert(steps, position.SPLIT_DEGREES)
  end
  return scanned.body(field, {
    step = #steps > 0 and table.concat(steps, "\n") or nil,
    argument = function(conversion)
      return conversion.linear and decimal.value(field, conversion.linear, "whole", reader) or "&field"
    end,
  }, reader)
end

return angle
