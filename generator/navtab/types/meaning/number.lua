-- A whole number of steps, with `divisor` steps to the unit.
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local number = { name = "number", is_number = true, keys = { "unit", "divisor", "range", "counts", "flags" } }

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
---@return string, string
function number.make(command)
  return (number.is_narrow(command.parts[1]) and "int32_t" or "int64_t") .. " steps",
    text.fill(
      [[
if (steps < ${C}_MIN || steps > ${C}_MAX) {
    return false;
}
*value = (${c_type})steps;
return true;]],
      command
    )
end

---@param command Command
---@return string
function number.print(command)
  local power = ratio.log10(command.divisor)
  if power then return ("return navtab_print_decimal(out, *value, %d);"):format(power) end
  return ("return navtab_print_ratio(out, *value, %d, %d);"):format(command.divisor, places(command.divisor))
end

---@param command Command
---@return string
function number.parse(command)
  return text.fill(
    [[
int64_t steps = 0;
if (!navtab_read_number(text, size, ${C}_DIVISOR, &steps)) {
    return NAVTAB_MALFORMED;
}
return ${c}_make(${steps}, value) ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE;]],
    { c = command.c, C = command.C, steps = number.fit(command.parts[1], "steps") }
  )
end

---@param command Command
---@return Units
function number.units(command)
  local part = command.parts[1]
  local largest = math.max(-part.min, part.max)
  return {
    needs_double = largest >= 1 << 23,
    decode = command.divisor == 1 and "(double)value" or ("(double)value / %s_DIVISOR"):format(command.C),
    encode = text.fill(
      [[
const double steps = amount${scale};
if (!(steps > ${low} && steps < ${high})) {
    return navtab_real_refusal(amount);
}
const ${type} value = (${type})navtab_round${bits}(steps);]],
      {
        scale = command.divisor == 1 and "" or (" * %s_DIVISOR"):format(command.C),
        low = ("%.1f"):format(part.min - 0.5),
        high = ("%.1f"):format(part.max + 0.5),
        type = command.c_type,
        bits = largest < (1 << 30) - 1 and 32 or 64,
      }
    ),
  }
end

return number
