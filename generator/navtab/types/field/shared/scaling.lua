-- From a field's counts to a command's steps or floats, by one exact ratio.
local number = require "navtab.types.quantity.number"
local ratio = require "navtab.util.ratio"

local scaling = {}

local TOO_FINE = "the ratio between them has too many digits; use a simpler scale or divisor"

---@param target Target
---@return boolean
function scaling.is_number(target)
  return target.takes == "integer" or target.takes == "f32" or target.takes == "f64"
end

---@param scale Ratio?
---@param target Target
---@return Ratio? total
---@return string? complaint
function scaling.total(scale, target)
  if target.unit_complaint then return nil, target.unit_complaint end
  local total = ratio.times(scale or ratio.new(1), target.per_unit)
  return total, not total and TOO_FINE or nil
end

---@param total Ratio?
---@param target Target
---@return Ratio? total if the runtime can multiply by it
---@return string? complaint
function scaling.checked(total, target)
  if not total then return nil, TOO_FINE end
  local fits = total.n < 1 << 32 and (target.takes ~= "integer" or total.n <= 200000000 and total.d < 1 << 31)
  return fits and total or nil, not fits and TOO_FINE or nil
end

---@class Scaled
---@field call string a C function that takes a value, a numerator and a denominator
---@field value string
---@field scale Ratio? what one of that value is worth, in the field's unit
---@field ratio Ratio
---@field is_other boolean? this is the field's other scale

---@param field Field
---@param target Target
---@param scaled Scaled
---@param reader Reader
---@return string expression
function scaling.call(field, target, scaled, reader)
  local call = ("%s(%s, %s)"):format(scaled.call, scaled.value, reader:ratio(field, target, scaled))
  if target.takes == "integer" then return number.fit(target.part, call) end
  reader:needs("navtab_ratio.h", "navtab_ratio.c")
  return call
end

return scaling
