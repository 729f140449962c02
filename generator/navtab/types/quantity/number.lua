-- A whole number of steps, with `divisor` steps to the unit.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local number = { is_number = true, keys = { "unit", "divisor", "range", "counts", "flags" } }

---The decimals that give the same steps back: exact where nine will do, else one more than needed.
---@param divisor integer
---@return integer
local function places(divisor)
  local exact = ratio.exact_places(divisor)
  return exact and exact <= 9 and exact or #tostring(divisor - 1) + 1
end

---Whether its steps, and one beyond each limit, fit an int32_t.
---@param part Part
---@return boolean
function number.is_narrow(part) return part.min > -0x7FFFFFFF and part.max < 0x7FFFFFFF end

---A C int64_t as the argument of a navtab_NAME_make().
---@param part Part
---@param wide string
---@return string
function number.fit(part, wide) return number.is_narrow(part) and ("navtab_narrow(%s)"):format(wide) or wide end

---@param command Command
---@param values Values
---@return string
function number.text(command, values) return ratio.decimal(values.value, command.divisor, places(command.divisor)) end

---@param command Command
---@return string
function number.limits(command)
  local part = command.parts[1]
  return ("%s to %s"):format(
    ratio.text(ratio.new(part.min, part.divisor)),
    ratio.text(ratio.new(part.max, part.divisor))
  )
end

---@param command Command
---@return Values, Values, Values
function number.samples(command)
  local part = command.parts[1]
  local example = (part.min + part.max) // 2
  for _, tenths in ipairs { 1, 12, 123, 1234 } do
    local steps = tenths * part.divisor // 10
    if steps >= part.min and steps <= part.max then example = steps end
  end
  return { value = part.min }, { value = example }, { value = part.max }
end

---@param command Command
---@return string[]
function number.beyond(command)
  local part = command.parts[1]
  return { number.text(command, { value = part.min - 1 }), number.text(command, { value = part.max + 1 }) }
end

---@param command Command
---@return integer
function number.text_size(command) return 12 + places(command.divisor) end

---@param command Command
---@return Constant[]
function number.limit_constants(command)
  local part = command.parts[1]
  return { { "MIN", (c.integer(part.min):gsub("^%-.*", "(%0)")) }, { "MAX", c.integer(part.max) } }
end

---@param command Command
---@return Constant[]
function number.constants(command)
  return lists.extend({ { "DIVISOR", command.divisor } }, number.limit_constants(command))
end

---@param command Command
---@return Maker
function number.make(command)
  return {
    input_type = number.is_narrow(command.parts[1]) and "int32_t " or "int64_t ",
    input = "steps",
    body = names.fill(
      [[
if (steps < ${macro}_MIN || steps > ${macro}_MAX) {
    return false;
}
*value = (${type})steps;
return true;]],
      command
    ),
  }
end

---@param command Command
---@return SharedFunction
function number.print(command)
  local power = ratio.log10(command.divisor)
  return {
    name = ("print_%s_by%d"):format(names.type_word(command), command.divisor),
    body = power and ("return navtab_print_decimal(out, *value, %d);"):format(power)
      or ("return navtab_print_ratio(out, *value, %d, %d);"):format(command.divisor, places(command.divisor)),
  }
end

---@param command Command
---@param read string a C call that gives `steps`, and whether the text is well formed
---@return string body that holds them to `min` and `max`
function number.parse_steps(command, read)
  return names.fill(
    [[
int64_t steps = 0;
if (!${read}) {
    return NAVTAB_MALFORMED;
}
if (steps < min || steps > max) {
    return NAVTAB_OUT_OF_RANGE;
}
*value = (${type})steps;
return NAVTAB_OK;]],
    command,
    { read = read }
  )
end

---@param command Command
---@return SharedFunction
function number.parse(command)
  return {
    name = "parse_" .. names.type_word(command),
    parameters = "uint32_t divisor, int64_t min, int64_t max",
    arguments = names.fill("${macro}_DIVISOR, ${macro}_MIN, ${macro}_MAX", command),
    body = number.parse_steps(command, "navtab_read_number(text, navtab_text_span(text, '\\0'), divisor, &steps)"),
  }
end

---@param command Command
---@return UnitHelpers
function number.units(command)
  local part = command.parts[1]
  local largest = math.max(-part.min, part.max)
  return {
    needs_double = largest >= 1 << 23,
    decode = command.divisor == 1 and "(double)value"
      or ("(double)value / %s_DIVISOR"):format(names.of(command).macro),
    encode = text.fill(
      [[
const double steps = amount${scale};
if (!(steps > ${low} && steps < ${high})) {
    return navtab_real_refusal(amount);
}
const ${type} value = (${type})navtab_round${bits}(steps);]],
      {
        scale = command.divisor == 1 and "" or (" * %s_DIVISOR"):format(names.of(command).macro),
        low = ("%.1f"):format(part.min - 0.5),
        high = ("%.1f"):format(part.max + 0.5),
        type = names.of(command).type,
        bits = largest < (1 << 30) - 1 and 32 or 64,
      }
    ),
  }
end

return number
