-- From a field's counts to a command's steps or floats, by one exact ratio.
local number = require "navtab.types.meaning.number"
local ratio = require "navtab.util.ratio"

local scaling = {}

scaling.TOO_FINE = "the ratio between them has too many digits; use a simpler scale or divisor"

---@param scale Ratio?
---@param target Target
---@return Ratio? total
---@return string? complaint
function scaling.total(scale, target)
  if target.unit_complaint then return nil, target.unit_complaint end
  local total = ratio.times(scale or ratio.new(1), target.per_unit)
  return total, not total and scaling.TOO_FINE or nil
end

---@param call string a C function that takes a value, a numerator and a denominator
---@param value string
---@param total Ratio?
---@return string? argument
---@return string? complaint
function scaling.to_float(call, value, total)
  if not total or total.n >= 1 << 32 then return nil, scaling.TOO_FINE end
  return ("%s(%s, %d, %d)"):format(call, value, total.n, total.d)
end

---@param call string a C function that takes a value, a numerator and a denominator
---@param value string
---@param total Ratio
---@param target Target
---@return string? argument
---@return string? complaint
function scaling.to_integer(call, value, total, target)
  if total.n > 200000000 or total.d >= 1 << 31 then return nil, scaling.TOO_FINE end
  return number.fit(target.part, ("%s(%s, %d, %d)"):format(call, value, total.n, total.d))
end

---@param target Target
---@return boolean
function scaling.is_number(target)
  return target.takes == "integer" or target.takes == "f32" or target.takes == "f64"
end

return scaling
