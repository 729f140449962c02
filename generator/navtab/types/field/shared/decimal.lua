-- From a scanned decimal to a target's steps or floats, by the cheapest way that is exact.
local number = require "navtab.types.kind.number"
local ratio = require "navtab.util.ratio"
local scaling = require "navtab.types.field.shared.scaling"

local decimal = {}

---@param places integer
---@param scanned string? the C navtab_field
---@return string
function decimal.rounded(places, scanned) return ("navtab_field_round(&%s, %d)"):format(scanned or "field", places) end

---@param field ScannedField
---@return integer? places nil unless all its layouts have the same decimals, and nine digits at most
local function fixed_places(field)
  local places = field.scanned.layouts[1].runs.f or 0
  for _, parsed in ipairs(field.scanned.layouts) do
    local runs = parsed.runs
    if not runs.d or runs.m or parsed.free_decimals or (runs.f or 0) ~= places or runs.d + places > 9 then
      return nil
    end
  end
  return places
end

---@param field ScannedField
---@param linear LinearConversion
---@param scanned string the C navtab_field
---@param reader Reader
---@return string expression
function decimal.value(field, linear, scanned, reader)
  local target = linear.target
  if target.takes == "integer" and linear.shift == 0 and linear.multiplier > 0 then
    local places = linear.divisor == 1 and number.is_narrow(target.part) and ratio.log10(linear.multiplier)
    if places then return decimal.rounded(places, scanned) end
    if linear.multiplier <= 200000000 and linear.divisor < 1 << 31 then
      local words, remark = scaling.explain(field, linear)
      local constant =
        reader.file:constant(words, ("%d, %d"):format(linear.multiplier, linear.divisor), remark, reader.message)
      return scaling.fit(target, ("navtab_field_scale(&%s, %s)"):format(scanned, constant))
    end
  end
  local places = fixed_places(field)
  local of_digits = places
    and scaling.linear(field, ratio.over(linear.scale, ratio.new(ratio.power_of_ten(places))), target)
  if places and of_digits then
    local digits = ("navtab_exact_integer(%s)"):format(decimal.rounded(places, scanned))
    return scaling.apply(digits, field, of_digits, reader)
  end
  reader:needs("navtab_ratio.h")
  local exact = ("navtab_exact_text(&%s, %d, %d, %d)"):format(
    scanned,
    linear.multiplier,
    linear.shift,
    linear.divisor
  )
  if linear.multiplier == linear.divisor and linear.shift == 0 then
    exact = ("navtab_exact_decimal(&%s)"):format(scanned)
  end
  return scaling.round(scaling.is_float(target) and reader:share(exact) or exact, target, reader)
end

return decimal
