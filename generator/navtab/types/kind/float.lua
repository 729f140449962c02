-- An IEEE 754 value in some unit.
local encodings = require "navtab.types.encoding"
local ieee = require "navtab.util.ieee"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

local float = { keys = { "unit", "range" }, is_number = true }

---@param part Part
---@param entry NumberEntry
---@param problems Problems
function float.resolve(part, entry, problems)
  steps.set_range(
    part,
    entry.range,
    problems,
    function(_, range, index) return ieee.nearest(ratio.float(range[index]), part.size) end
  )
end

---@param part Part
---@param value number
---@return string
function float.text(part, value) return ieee.text(value, part.size) end

---@param part Part
---@return integer what NAVTAB_F32_TEXT_SIZE or NAVTAB_F64_TEXT_SIZE is
function float.text_size(part) return part.size == 4 and 56 or 344 end

---@param part Part
---@return string
function float.limits(part)
  if part.min == part.lowest and part.max == part.highest then return "any finite number" end
  return float.text(part, part.min) .. " to " .. float.text(part, part.max)
end

---@param part Part
---@return number, number, number
function float.samples(part)
  for _, value in ipairs { 123.4, 12.3, 1.2, 0.1 } do
    if value > part.min and value < part.max then return part.min, ieee.nearest(value, part.size), part.max end
  end
  return part.min, part.min, part.max
end

---@return string[]
function float.beyond() return {} end

---@return Constant[]
function float.constants() return {} end

---@param part Part
---@param value string
---@return string[]
function float.in_range(part, value) return encodings.of(part).in_range(part, value) end

---@param part Part
---@return CellCode
function float.text_c(part)
  return {
    shape = "decimal",
    print = ("navtab_print_f%d(out, ${value})"):format(part.width),
    take = ("navtab_take_f%d(&cells)"):format(part.width),
  }
end

local ENCODE = [[
if (!(amount >= -${largest} && amount <= ${largest})) {
    return navtab_real_refusal(amount);
}
const ${type} value = ${type}_from_double(amount);]]

---@param part Part
---@return UnitHelpers
function float.units(part)
  local type = names.part_type(part)
  return {
    needs_double = part.size == 8,
    decode = type .. "_to_double(value)",
    encode = text.fill(ENCODE, { type = type, largest = part.size == 4 and "(double)FLT_MAX" or "DBL_MAX" }),
  }
end

return float
