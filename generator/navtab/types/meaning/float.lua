-- One IEEE 754 value in the command's unit.
local text = require "navtab.util.text"

local float = { name = "float", is_number = true, keys = { "unit", "range" } }

---@param part Part
---@return string
function float.part_limits(part)
  if part.min == part.lowest and part.max == part.highest then return "any finite number" end
  return part.coding.text(part.min) .. " to " .. part.coding.text(part.max)
end

---@param part Part
---@return number
function float.part_example(part)
  for _, value in ipairs { 123.4, 12.3, 1.2, 0.1 } do
    if value > part.min and value < part.max then return part.coding.nearest(value) end
  end
  return part.min
end

---@param part Part
---@return integer what NAVTAB_F32_TEXT_SIZE or NAVTAB_F64_TEXT_SIZE is
function float.part_text_size(part) return part.size == 4 and 56 or 344 end

---@param command Command
---@param values Values
---@return string
function float.text(command, values) return command.parts[1].coding.text(values.value) end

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
---@return string, string
function float.make(command)
  return command.c_type .. " amount",
    text.fill(
      [[
if (!${c}_in_range(amount)) {
    return false;
}
*value = amount;
return true;]],
      command
    )
end

---@param command Command
---@return string
function float.print(command) return ("return navtab_print_f%d(out, *value);"):format(command.size * 8) end

---@param command Command
---@return string
function float.parse(command)
  return text.fill(
    [[
navtab_f${bits} amount;
if (!navtab_read_f${bits}(text, size, &amount)) {
    return NAVTAB_MALFORMED;
}
return ${c}_make(amount, value) ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE;]],
    { c = command.c, bits = command.size * 8 }
  )
end

---@param command Command
---@return Units
function float.units(command)
  return {
    needs_double = command.size == 8,
    decode = command.c_type .. "_to_double(value)",
    encode = text.fill(
      [[
if (!(amount >= -${largest} && amount <= ${largest})) {
    return navtab_real_refusal(amount);
}
const ${type} value = ${type}_from_double(amount);]],
      { type = command.c_type, largest = command.size == 4 and "(double)FLT_MAX" or "DBL_MAX" }
    ),
  }
end

return float
