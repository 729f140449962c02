-- A hemisphere, degrees, minutes and a fraction of a minute, written as signed decimal degrees.
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local packed = require "navtab.types.form.shared.packed"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local position = {
  is_number = true,
  can_be_impossible = true,
  includes = { "navtab_position.h" },
  keys = { "unit", "range", "axis" },
  roles = { "negative", "degrees", "minutes", "fraction" },
}

---@param members table<string, Part>
---@return string?
function position.check_type(members)
  if members.negative.kind ~= "sign" then return "the field 'negative' is a hemisphere; give it type sign" end
  if members.minutes.min ~= 0 or members.minutes.max ~= 59 or members.degrees.min ~= 0 then
    return "a position has every minute of its degrees; use ranges from 0, and [0, 59] for minutes"
  end
  return packed.check_bytes(members, { { "degrees", 0, 180 }, { "minutes", 0, 59 } })
end

---@param command Command
---@param entry CommandEntry
---@param problems Problems
function position.resolve(command, entry, problems)
  local degrees, range = command.by_name.degrees, entry.range
  if not entry.axis then
    problems:at(entry, "axis", "a position needs an axis; add 'axis: latitude' or 'axis: longitude'")
  end
  if command.unit ~= "deg" then problems:at(entry, "unit", "a position is in degrees; write 'unit: deg'") end
  if
    not range
    or range[1].d ~= 1
    or range[2].d ~= 1
    or range[1].n ~= -range[2].n
    or range[2].n < 1
    or range[2].n > degrees.max
  then
    return problems:at(
      entry,
      "range",
      "a position's range is whole degrees, alike on both sides and up to %d; write one such as [-90, 90]",
      degrees.max
    )
  end
  degrees.max = range[2].n
end

---@param command Command
---@return string
function position.limits(command)
  return ("-%d to %d"):format(command.by_name.degrees.max, command.by_name.degrees.max)
end

---@param command Command
---@return Values, Values, Values
function position.samples(command)
  local _, example = packed.samples(command, {
    negative = 1,
    minutes = 34,
    degrees = math.min(12, command.by_name.degrees.max - 1),
    fraction = 567890123 // ratio.power_of_ten(9 - packed.places(command)),
  })
  local highest = { negative = 0, degrees = command.by_name.degrees.max, minutes = 0, fraction = 0 }
  return lists.with(highest, { negative = 1 }), example, highest
end

---@param command Command
---@param values Values
---@return string
function position.text(command, values)
  local divisor = command.by_name.fraction.divisor
  local steps = (values.degrees * 60 + values.minutes) * divisor + values.fraction
  return (values.negative == 1 and "-" or "") .. ratio.decimal(steps, 60 * divisor, packed.places(command) + 3)
end

---@param command Command
---@return string[]
function position.beyond(command)
  local lowest, _, highest = position.samples(command)
  return lists.map(
    { lowest, highest },
    function(limit) return position.text(command, lists.with(limit, { fraction = 1 })) end
  )
end

---@param command Command
---@return integer
function position.text_size(command) return 8 + packed.places(command) end

---@param command Command
---@return string[]
function position.in_range(command)
  local conditions = lists.flat_map({ command.by_name.minutes, command.by_name.fraction }, packed.member_in_range)
  return lists.extend(conditions, {
    text.fill(
      "(value->degrees < ${max}U || (value->degrees == ${max}U && value->minutes == 0U && value->fraction == 0U))",
      command.by_name.degrees
    ),
  })
end

local TO_E7 = [[
/* A value that is in range, in 1e-7 degrees. */
static inline int32_t ${prefix}_to_e7(const ${type} *value) {
    return navtab_round_to_e7(value->negative, value->degrees, value->minutes, ${fraction});
}]]

---@param command Command
---@return string
function position.to_e7(command)
  local fraction, surplus = "value->fraction", packed.places(command) - 7
  if surplus > 0 then
    fraction = ("(uint32_t)(%s / %dU)"):format(fraction, ratio.power_of_ten(surplus))
  elseif surplus < 0 then
    fraction = ("(uint32_t)%s * %dU"):format(fraction, ratio.power_of_ten(-surplus))
  else
    fraction = "(uint32_t)" .. fraction
  end
  return names.fill(TO_E7, command, { fraction = fraction })
end

-- Latitudes and longitudes of one type share this, which saves flash.
local WITHIN = [[
NAVTAB_FOLDED bool ${type}_within(const navtab_field *field, uint32_t degrees, ${type} *value) {
    navtab_angle angle;
    const bool in_range = navtab_field_angle(field, ${places}, ${divisor}, degrees, &angle);
    value->negative = field->negative;
    value->degrees = (uint8_t)angle.degrees;
    value->minutes = (uint8_t)angle.minutes;
    value->fraction = (${fraction_type})angle.fraction;
    return in_range;
}]]

---@param command Command
---@return Converter
function position.convert(command)
  local fraction = command.by_name.fraction
  return packed.from_field(
    names.fill("return ${type}_within(field, ${max}, value);", command, { max = command.by_name.degrees.max }),
    names.fill(
      WITHIN,
      command,
      { places = packed.places(command), divisor = fraction.divisor, fraction_type = names.part_type(fraction) }
    )
  )
end

---@param command Command
---@return string, Ratio
function position.as_number(command) return "deg", ratio.new(1, 60 * command.by_name.fraction.divisor) end

local FROM_STEPS = [[
navtab_angle angle;
const bool in_range = navtab_steps_to_angle(steps, ${divisor}, ${max}, &angle);
value->negative = steps < 0;
value->degrees = (uint8_t)angle.degrees;
value->minutes = (uint8_t)angle.minutes;
value->fraction = (${fraction_type})angle.fraction;
return in_range;]]

---@param command Command
---@return Converter
function position.convert_from_steps(command)
  local fraction = command.by_name.fraction
  local values =
    { divisor = fraction.divisor, max = command.by_name.degrees.max, fraction_type = names.part_type(fraction) }
  return { input_type = "int64_t ", input = "steps", body = text.fill(FROM_STEPS, values) }
end

---@param command Command
---@return SharedFunction
function position.print(command)
  return packed.print(
    command,
    ([[
const navtab_angle angle = {value->degrees, value->minutes, %s};
return navtab_print_angle(out, value->negative, angle, %d);]]):format(
      packed.fraction(command),
      packed.places(command)
    )
  )
end

position.SPLIT_DEGREES = "uint8_t digits[NAVTAB_MINUTE_DIGITS];\nnavtab_field_split_degrees(&field, digits);"

---@param command Command
---@return SharedFunction
function position.parse(command) return packed.parse(command, "n", position.SPLIT_DEGREES) end

---@param command Command
---@return UnitHelpers
function position.units(command)
  local fraction = command.by_name.fraction
  local vars = {
    type = names.of(command).type,
    fraction = fraction,
    fraction_value = packed.fraction(command),
    fraction_type = names.part_type(fraction),
    degree = 60 * fraction.divisor,
  }
  vars.limit = command.by_name.degrees.max * vars.degree
  vars.bits = vars.limit < (1 << 30) - 1 and 32 or 64
  return {
    needs_double = vars.limit >= 1 << 23,
    decode = text.fill(
      "((value->degrees * 60.0 + value->minutes) * ${fraction.divisor} + "
        .. "${fraction_value}) / (value->negative ? -${degree}.0 : ${degree}.0)",
      vars
    ),
    encode = text.fill(
      [[
const double steps = (amount < 0 ? -amount : amount) * ${degree}.0;
if (!(steps < ${limit}.5)) {
    return navtab_real_refusal(amount);
}
const int${bits}_t whole = navtab_round${bits}(steps);
const ${type} value = {amount < 0, (uint8_t)(whole / ${degree}), ]]
        .. "(uint8_t)(whole / ${fraction.divisor} % 60), (${fraction_type})(whole % ${fraction.divisor})};",
      vars
    ),
  }
end

return position
