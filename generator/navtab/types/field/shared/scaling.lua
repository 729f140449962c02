-- From a field's counts to a command's steps or floats: counts * ratio + addend, rounded once.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local number = require "navtab.types.kind.number"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"

local scaling = {}

---steps = (counts * multiplier + shift) / divisor
---@class LinearConversion
---@field target Target
---@field scale Ratio the size of one count, in the field's unit
---@field factor Ratio from that unit to the target's
---@field multiplier integer
---@field shift integer
---@field divisor integer
---@field other LinearConversion? at the field's other scale

---@param from string?
---@param to string?
---@return string
local function explain_units(from, to)
  if not to then return "it has no unit; remove the field's" end
  if not from then return ("it is in %s and the field has no unit; add 'unit:'"):format(to) end
  return ("nothing converts %s to %s; correct the unit, or relate the two under 'units'"):format(from, to)
end

---@param field Field
---@param scale Ratio? nil if it has overflowed
---@param target Target
---@return LinearConversion? linear
---@return string? err
function scaling.linear(field, scale, target)
  local factor = target.factor
  if not factor then return nil, explain_units(field.number.unit, target.unit) end
  local per_unit = ratio.over(factor, target.step)
  local addend = ratio.plus(ratio.times(field.number.offset or ratio.new(0), per_unit), target.zero)
  local multiplier, shift, divisor = steps.over_one_divisor(ratio.times(scale, per_unit), addend)
  if not multiplier then
    return nil, "the ratio between them has too many digits; use a simpler scale or divisor"
  end
  return {
    target = target,
    scale = scale,
    factor = factor,
    multiplier = multiplier,
    shift = shift,
    divisor = divisor,
  }
end

---@param target Target
---@return boolean
function scaling.is_float(target) return target.takes == "f32" or target.takes == "f64" end

---@param target Target
---@param count string a C int64_t
---@return string expression of the type that the target takes
function scaling.fit(target, count) return target.takes == "integer" and number.fit(target.part, count) or count end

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
---@param linear LinearConversion
---@return string words for the name of a constant
---@return string remark that says what it converts
function scaling.explain(field, linear)
  local target, factor, own = linear.target, linear.factor, field.number
  local command, unit = target.command, target.unit or own.unit
  local words = ("%s to %s"):format(field.name, command.mnemonic)
  if command.is_second_divisor then words = words .. " by" .. command.divisor end
  if own.other and linear.scale == own.other.scale then words = words .. " when " .. own.other.switch.name end
  local from, to = amount_in_words(linear.scale, own.unit, "counts"), amount_in_words(target.step, unit, "steps")
  if factor.n == factor.d then return words, ("From %s to %s."):format(from, to) end
  return words, ("From %s to %s; 1 %s is %s %s."):format(from, to, own.unit, ratio.text(factor), unit)
end

local RATIO = "${remark}\nstatic const navtab_exact_ratio ${name} = ${members};"
local SAME_RATIO = "${remark}\n#define ${name} ${first}"

---Equal ratios share their flash, though each conversion keeps a name of its own.
---@param file ParserFile
---@param words string
---@param remark string
---@param factor Ratio
---@return string name
local function define_ratio(file, words, remark, factor)
  local members = exact_ratio(factor)
  local first = lists.find(
    lists.keys(file.defined),
    function(name) return file.defined[name]:find(members, 1, true) end
  )
  if first == file:name(words) then return file:name(words) end
  local values = { remark = c.comment(remark), members = members, first = first }
  return file:define(words, first and SAME_RATIO or RATIO, values)
end

---@param value string a C navtab_exact
---@param field Field
---@param linear LinearConversion
---@param reader Reader
---@return string expression of the type that the target takes
function scaling.apply(value, field, linear, reader)
  local words, remark = scaling.explain(field, linear)

  ---@param factor Ratio
  ---@param suffix string
  local function multiply(factor, suffix)
    if factor.n == factor.d then return end
    local name = define_ratio(reader.file, words .. suffix, remark, factor)
    value = ("navtab_exact_times(%s, &%s)"):format(value, name)
  end

  -- Adding whole counts first keeps every step but the last exact.
  local counts = ratio.new(linear.multiplier < 0 and -linear.shift or linear.shift, math.abs(linear.multiplier))
  multiply(ratio.new(counts.d), " first")
  if counts.n ~= 0 then value = ("navtab_exact_plus(%s, %d)"):format(value, counts.n) end
  multiply(ratio.new(linear.multiplier // counts.d, linear.divisor), "")
  return scaling.round(value, linear.target, reader)
end

---@param value string a C navtab_exact
---@param target Target
---@param reader Reader
---@return string expression of the type that the target takes
function scaling.round(value, target, reader)
  reader:needs("navtab_ratio.h")
  if scaling.is_float(target) then return ("navtab_exact_to_%s(%s)"):format(target.takes, value) end
  if target.is_cut then return ("navtab_exact_to_floor(%s)"):format(value) end
  -- A tie goes away from the value zero, which need not be step 0. In a time, it goes to the later.
  local zero = target.zero
  local first_positive = moments.wanted(target) and "INT64_MIN" or -((zero.d - 2 * zero.n) // (2 * zero.d))
  return scaling.fit(target, ("navtab_exact_to_steps(%s, %s)"):format(value, first_positive))
end

return scaling
