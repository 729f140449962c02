-- An integer or a float at a fixed offset of a binary payload.
local c = require "navtab.util.c"
local codings = require "navtab.types.coding"
local keys = require "navtab.types.field.shared.keys"
local names = require "navtab.types.c_names"
local number = require "navtab.load.number"
local number_quantity = require "navtab.types.quantity.number"
local reporting = require "navtab.types.field.shared.reporting"
local scaling = require "navtab.types.field.shared.scaling"
local shape = require "navtab.load.shape"

local binary = {
  is_binary = true,
  keys = {
    { "at", shape.integer(0, 255), "The offset of a binary field in the payload." },
    { "bit", shape.integer(0, 31), "Read only this bit, 0 being the lowest." },
    keys.UNIT,
    keys.SCALE,
    { "other_scale", shape.number, "The scale when `other_scale_when` is not zero." },
    { "other_scale_when", shape.prose, "An earlier binary field." },
    keys.KEEPS,
    keys.ABSENT_WHEN,
    keys.INVALID_WHEN,
    keys.VALID_WHEN,
  },
}

---@param field Field
---@param context MessageContext
---@return string?
function binary.resolve(field, context)
  if not field.at then return "a binary field needs its offset; add 'at:'" end
  if field.keeps and not (field.keeps == "times_are_utc" and field.bit) then
    return "a binary field keeps only 'times_are_utc', from one bit; add 'bit:', or remove 'keeps'"
  end
  local part = codings.new_part(field.type, field.at, { order = context.order })
  field.part = part
  if field.bit then
    if part.lowest ~= 0 or field.bit >= part.width then
      return ("type %s has no bit %d to read; use an unsigned type that holds it"):format(field.type, field.bit)
    end
    part.min, part.max = 0, 1
  end
  if field.other_scale or field.other_scale_when then
    field.switch = context.earlier[field.other_scale_when]
    if not (field.switch and field.switch.part.holds == "integer" and field.other_scale) then
      return "a second scale needs 'other_scale', and in 'other_scale_when' the name of an earlier "
        .. "integer field; add what is missing"
    end
  end
end

---@param field Field
---@param written string
---@return Condition?
function binary.condition(field, written)
  local part = field.part
  if written == "nonzero" or written == "negative" and part.min < 0 then
    return { test = written, written = written }
  end
  local exact = number.parse(written)
  local is_possible = exact
    and exact.n / exact.d >= part.min
    and exact.n / exact.d <= part.max
    and (part.holds == "float" or exact.d == 1)
  return is_possible and { test = "equal", written = written, number = exact } or nil
end

---@param field Field
---@param scale Ratio?
---@param target Target
---@return Ratio? ratio
---@return string? complaint
local function ratio_at(field, scale, target)
  local total, complaint = scaling.total(scale, target)
  if not total then return nil, complaint end
  if field.part.holds == "float" and target.takes ~= field.type then return nil end
  if field.type == "f64" and total.n ~= total.d then
    return nil, "an f64 is passed on unscaled; feed a command of the same unit"
  end
  return scaling.checked(total, target)
end

---@param field Field
---@param target Target
---@return Conversion?, string?
function binary.convert(field, target)
  if not scaling.is_number(target) then return nil end
  local usual, complaint = ratio_at(field, field.scale, target)
  if not usual then return nil, complaint end
  if not field.switch then return { target = target, ratio = usual } end
  local other, other_complaint = ratio_at(field, field.other_scale, target)
  return other and { target = target, ratio = usual, other_ratio = other }, other_complaint
end

---@param field Field
---@param reader Reader
---@return string name of the local that holds it
local function read(field, reader)
  local part = field.part
  local value = codings.of(part).read(part, "payload")
  reader:uses("payload")
  if not field.bit then return reader:declare(field, names.part_type(part), value) end
  return reader:declare(field, "bool", ("(%s & 0x%02XU) != 0"):format(value, 1 << field.bit))
end

---@param field Field
---@param condition Condition
---@param reader Reader
---@return CTest
local function test(field, condition, reader)
  local part, value, exact = field.part, read(field, reader), condition.number
  if part.holds == "float" then value = ("%s_rank(%s)"):format(names.part_type(part), value) end
  if not exact then return { value, condition.test == "negative" and "<" or "!=", 0 } end
  if field.bit and exact.n == 1 then return { value } end
  return { value, "==", part.holds == "float" and c.float_rank(exact.n / exact.d, part.size) or c.integer(exact.n) }
end

---@param field Field
---@param conversion Conversion
---@param is_other boolean
---@param reader Reader
---@return string
local function scaled(field, conversion, is_other, reader)
  local target, value = conversion.target, read(field, reader)
  local total = is_other and conversion.other_ratio or conversion.ratio
  local is_float = field.part.holds == "float"
  if total.n == total.d and (is_float or target.takes == "integer") then
    return field.type == "u32" and number_quantity.fit(target.part, value) or value
  end
  return scaling.call(field, target, {
    call = is_float and "navtab_f32_scale"
      or target.takes == "integer" and "navtab_integer_scale"
      or ("navtab_%s_from_ratio"):format(target.takes),
    value = value,
    scale = is_other and field.other_scale or field.scale,
    ratio = total,
    is_other = is_other,
  }, reader)
end

---@param field Field
---@param reader Reader
---@return string
function binary.body(field, reader)
  reader:uses(field.keeps and "parser")
  return assert(reporting.use(field, {
    step = field.keeps and ("parser->update.times_are_utc = %s;"):format(read(field, reader)),
    test = function(condition) return test(field, condition, reader) end,
    argument = function(conversion)
      if not field.switch then return scaled(field, conversion, false, reader) end
      local switch = read(field.switch, reader) .. (field.switch.bit and "" or " != 0")
      return ("%s ? %s : %s"):format(
        switch,
        scaled(field, conversion, true, reader),
        scaled(field, conversion, false, reader)
      )
    end,
  }, reader))
end

return binary
