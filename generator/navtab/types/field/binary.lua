-- An integer or a float at a fixed offset of a binary payload.
local c = require "navtab.util.c"
local codings = require "navtab.types.coding"
local fit = require("navtab.types.meaning.number").fit
local names = require "navtab.types.c_names"
local parse_number = require("navtab.load.number").parse
local reporting = require "navtab.types.field.shared.reporting"
local scaling = require "navtab.types.field.shared.scaling"

local binary = {
  is_binary = true,
  keys = {
    "at",
    "bit",
    "unit",
    "scale",
    "other_scale",
    "other_scale_when",
    "absent_when",
    "invalid_when",
    "valid_when",
  },
}

---@param field Field
---@param context MessageContext
---@return string?
function binary.resolve(field, context)
  local entry = field.entry
  if not entry.at then return "a binary field needs its offset; add 'at:'" end
  local part = codings.new_part(field.type, entry.at, { order = context.order })
  field.part, field.value = part, codings.of(part).read(part, "text")
  if part.holds == "float" then field.value = ("(%s)%s"):format(names.part_type(part), field.value) end
  if entry.bit then
    if part.lowest ~= 0 or entry.bit >= part.size * 8 then
      return ("type %s has no bit %d to read; use an unsigned type that holds it"):format(field.type, entry.bit)
    end
    field.value = ("(%s%s & 1)"):format(field.value, entry.bit > 0 and " >> " .. entry.bit or "")
    part.min, part.max = 0, 1
  end
  if entry.other_scale or entry.other_scale_when then
    field.switch = context.earlier[entry.other_scale_when]
    if not (field.switch and field.switch.part.holds == "integer" and entry.other_scale) then
      return "a second scale needs 'other_scale', and in 'other_scale_when' the name of an earlier "
        .. "integer field; add what is missing"
    end
  end
end

---@param field Field
---@param value string
---@return string?
function binary.test(field, value)
  local part = field.part
  local subject = part.holds == "float" and ("%s_rank(%s)"):format(names.part_type(part), field.value)
    or field.value
  if value == "negative" then return part.min < 0 and subject .. " < 0" or nil end
  if value == "nonzero" then return subject .. " != 0" end
  local exact = parse_number(value)
  if not exact or exact.n / exact.d < part.min or exact.n / exact.d > part.max then return nil end
  if part.holds == "float" then return subject .. " == " .. c.float_rank(exact.n / exact.d, part.size) end
  return exact.d == 1 and subject .. " == " .. c.integer(exact.n) or nil
end

---@param field Field
---@param scale Ratio?
---@param target Target
---@return string?, string?
local function convert_at(field, scale, target)
  local total, complaint = scaling.total(scale, target)
  if not total then return nil, complaint end
  if field.part.holds == "integer" and target.takes ~= "integer" then
    return scaling.to_float("navtab_" .. target.takes .. "_from_ratio", field.value, total)
  elseif field.part.holds == "integer" and total.n == total.d then
    return field.type == "u32" and fit(target.part, field.value) or field.value
  elseif field.part.holds == "integer" then
    return scaling.to_integer("navtab_integer_scale", field.value, total, target)
  end
  if target.takes ~= field.type then return nil end
  if total.n == total.d then return field.value end
  if field.type == "f64" then return nil, "an f64 is passed on unscaled; feed a command of the same unit" end
  return scaling.to_float("navtab_f32_scale", field.value, total)
end

---@param field Field
---@param target Target
---@return string?, string?
function binary.convert(field, target)
  if not scaling.is_number(target) then return nil end
  local argument, complaint = convert_at(field, field.entry.scale, target)
  if not argument or not field.switch then return argument, complaint end
  local other, other_complaint = convert_at(field, field.entry.other_scale, target)
  return other and ("%s != 0 ? %s : %s"):format(field.switch.value, other, argument), other_complaint
end

---@param field Field
---@return string?
function binary.body(field)
  return reporting.choose(field, field.tests.absent_when and "!(" .. field.tests.absent_when .. ")")
end

return binary
