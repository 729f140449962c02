-- From a field's counts to a command's steps or floats: counts * ratio + addend, rounded once.
local c = require "navtab.util.c"
local moments = require "navtab.types.field.shared.moments"
local number = require "navtab.types.kind.number"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"

local scaling = {}

local ZERO = ratio.new(0)

---@class LinearConversion
---@field scale Ratio the size of one count, in the field's unit
---@field ratio Ratio
---@field addend Ratio
---@field multiplier integer the same again, as (counts * multiplier + shift) / divisor
---@field shift integer
---@field divisor integer

---@param field Field
---@param scale Ratio? nil if it has overflowed
---@param target Target
---@return LinearConversion? linear
---@return string? err
function scaling.linear(field, scale, target)
  if not target.factor then return nil, target.unit_err end
  local total = ratio.times(scale, target.per_unit)
  local addend = ratio.plus(ratio.times(field.number.offset or ZERO, target.per_unit), target.zero or ZERO)
  local multiplier, shift, divisor = steps.over_one_divisor(total, addend)
  if not multiplier then
    return nil, "the ratio between them has too many digits; use a simpler scale or divisor"
  end
  return { scale = scale, ratio = total, addend = addend, multiplier = multiplier, shift = shift, divisor = divisor }
end

---@param linear LinearConversion
---@return boolean
function scaling.is_unchanged(linear) return linear.multiplier == linear.divisor and linear.shift == 0 end

---The members of a navtab_exact_ratio.
---@param factor Ratio
---@return string
local function exact_ratio(factor)
  local n, d, exponent = math.abs(factor.n), factor.d, 0
  while n >= d do
    d, exponent = d * 2, exponent + 1
  end
  while n * 2 < d do
    n, exponent = n * 2, exponent - 1
  end
  local rest, quotient = n, 0
  for _ = 1, 64 do
    local goes = not math.ult(rest << 1, d)
    rest, quotient = (rest << 1) - (goes and d or 0), quotient << 1 | (goes and 1 or 0)
  end
  return ("{%dU, %dU, 0x%016XU, %d, %s}"):format(n, d, quotient, exponent, factor.n < 0)
end

---@param scale Ratio
---@param unit string?
---@param noun string
---@return string
local function amount_in_words(scale, unit, noun)
  if scale.n == scale.d then return unit or "an unscaled number" end
  return ("%s of %s%s"):format(noun, ratio.text(scale), unit and " " .. unit or "")
end

---@param field Field
---@param target Target
---@param linear LinearConversion
---@return string words for the name of a constant
---@return string remark that says what it converts
function scaling.explain(field, target, linear)
  local command, factor, unit = target.command, target.factor, target.unit or field.number.unit
  local remark = ("From %s to %s%s."):format(
    amount_in_words(linear.scale, field.number.unit, "counts"),
    amount_in_words(target.step, unit, "steps"),
    factor.n ~= factor.d and ("; 1 %s is %s %s"):format(field.number.unit, ratio.text(factor), unit) or ""
  )
  local words = ("%s to %s%s%s"):format(
    field.name,
    command.mnemonic,
    command.is_second_divisor and " by" .. command.divisor or "",
    field.number.other and linear.scale == field.number.other.scale and " when " .. field.number.other.switch.name
      or ""
  )
  return words, remark
end

---@param value string a C navtab_exact
---@param field Field
---@param target Target
---@param linear LinearConversion
---@param reader Reader
---@return string expression the value converted
function scaling.apply(value, field, target, linear, reader)
  local words, remark = scaling.explain(field, target, linear)

  ---@param factor Ratio
  ---@param suffix string
  local function multiply(factor, suffix)
    if factor.n == factor.d then return end
    local name = reader.file:define(
      words .. suffix,
      "${remark}\nstatic const navtab_exact_ratio ${name} = ${members};",
      { remark = c.comment(remark), members = exact_ratio(factor) }
    )
    value = ("navtab_exact_times(%s, &%s)"):format(value, name)
  end

  -- Adding whole counts first keeps every step but the last exact.
  local counts = ratio.new(linear.multiplier < 0 and -linear.shift or linear.shift, math.abs(linear.multiplier))
  multiply(ratio.new(counts.d), " first")
  if counts.n ~= 0 then value = ("navtab_exact_plus(%s, %d)"):format(value, counts.n) end
  multiply(ratio.new(linear.multiplier // counts.d, linear.divisor), "")
  return value
end

---@param value string a C navtab_exact
---@param target Target
---@param reader Reader
---@return string expression of the type that the target takes
function scaling.round(value, target, reader)
  reader:needs("navtab_ratio.h")
  if target.takes == "f32" or target.takes == "f64" then
    return ("navtab_exact_to_%s(%s)"):format(target.takes, value)
  end
  if target.is_cut then return ("navtab_exact_to_floor(%s)"):format(value) end
  -- A tie goes away from the value zero, which need not be step 0. In a time, it goes to the later.
  local zero = target.zero or ZERO
  local rounded = ("navtab_exact_to_steps(%s, %s)"):format(
    value,
    moments.wanted(target) and "INT64_MIN" or -((zero.d - 2 * zero.n) // (2 * zero.d))
  )
  return target.takes == "integer" and number.fit(target.part, rounded) or rounded
end

return scaling
