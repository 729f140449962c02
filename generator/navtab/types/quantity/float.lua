-- One IEEE 754 value in the command's unit.
local ieee = require "navtab.util.ieee"
local names = require "navtab.types.c_names"

local float = { is_number = true, keys = { "unit", "range" } }

float.LINKS = { "navtab_text_float.c" }

---@param part Part
---@return string
function float.part_limits(part)
  if part.min == part.lowest and part.max == part.highest then return "any finite number" end
  return ieee.text(part.min, part.size) .. " to " .. ieee.text(part.max, part.size)
end

---@param part Part
---@return number
function float.part_example(part)
  for _, value in ipairs { 123.4, 12.3, 1.2, 0.1 } do
    if value > part.min and value < part.max then return ieee.nearest(value, part.size) end
  end
  return part.min
end

---@param part Part
---@return integer what NAVTAB_F32_TEXT_SIZE or NAVTAB_F64_TEXT_SIZE is
function float.part_text_size(part) return part.size == 4 and 56 or 344 end

---@param command Command
---@param values Values
---@return string
function float.text(command, values) return ieee.text(values.value, command.size) end

---@param command Command
---@return string
function float.limits(command) return float.part_limits(command.parts[1]) end

---@param command Command
---@return Values, Values, Values
function float.samples(command)
  local part = command.parts[1]
  return { value = part.min }, { value = float.part_example(part) }, { value = part.max }
end

---@param command Command
---@return integer
function float.text_size(command) return float.part_text_size(command.parts[1]) end

---@param command Command
---@return Maker
function float.make(command)
  return {
    input_type = names.of(command).type .. " ",
    input = "amount",
    body = names.fill(
      [[
if (!${prefix}_in_range(amount)) {
    return false;
}
*value = amount;
return true;]],
      command
    ),
  }
end

---@param command Command
---@return SharedFunction
function float.print(command)
  local word = names.type_word(command)
  return {
    name = "print_" .. word,
    body = ("return navtab_print_%s(out, *value);"):format(word),
    links = float.LINKS,
  }
end

---@param command Command
---@return SharedFunction
function float.parse(command)
  local word = names.type_word(command)
  return {
    name = "parse_" .. word,
    parameters = names.fill("bool (*in_range)(${type})", command),
    arguments = names.fill("${prefix}_in_range", command),
    links = float.LINKS,
    body = names.fill(
      [[
${type} amount;
if (!navtab_read_${word}(text, navtab_text_span(text, '\0'), &amount)) {
    return NAVTAB_MALFORMED;
}
if (!in_range(amount)) {
    return NAVTAB_OUT_OF_RANGE;
}
*value = amount;
return NAVTAB_OK;]],
      command,
      { word = word }
    ),
  }
end

---@param command Command
---@return UnitHelpers
function float.units(command)
  return {
    needs_double = command.size == 8,
    decode = names.fill("${type}_to_double(value)", command),
    encode = names.fill(
      [[
if (!(amount >= -${largest} && amount <= ${largest})) {
    return navtab_real_refusal(amount);
}
const ${type} value = ${type}_from_double(amount);]],
      command,
      { largest = command.size == 4 and "(double)FLT_MAX" or "DBL_MAX" }
    ),
  }
end

return float
