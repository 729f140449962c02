-- An integer or a float at a fixed offset of a binary payload.
local c = require "navtab.util.c"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local names = require "navtab.types.c_names"
local number = require "navtab.load.number"
local number_keys = require "navtab.types.kind.shared.number_keys"
local numeric = require "navtab.types.field.shared.numeric"
local setting = require "navtab.types.field.shared.setting"
local scaling = require "navtab.types.field.shared.scaling"
local shape = require "navtab.load.shape"

local binary = {
  TYPES = { "u8", "u16", "u24", "u32", "u64", "i8", "i16", "i24", "i32", "i64", "f32", "f64" },
  is_binary = true,
  convert = numeric.convert,
  keys = lists.flatten {
    {
      { "at", shape.integer(0, 255), "The offset of a binary field in the payload." },
      number_keys.BYTE_ORDER,
      { "other_scale", shape.number, "The scale when `other_scale_when` is not zero." },
      { "other_scale_when", shape.prose, "An earlier binary field." },
    },
    number_keys.BIT_FIELD,
    numeric.KEYS,
  },
}

---@param field Field
---@param written FieldEntry
---@param context MessageContext
---@return string?
function binary.resolve(field, written, context)
  if not written.at then return "a binary field needs its offset; add 'at:'" end
  local part = encodings.new_part(field.type, written.at, { byte_order = written.byte_order or context.byte_order })
  if written.bit or written.at_bits or written.signed ~= nil then
    local bits, err = number_keys.bit_field(written, part)
    if not bits then return err end
    part = bits
  end
  if field.keeps and not (field.keeps == "times_are_utc" and part.bit_count == 1) then
    return "a binary field keeps only 'times_are_utc', from one bit; add 'at_bits:', or remove 'keeps'"
  end
  field.part = part
  field.binary = { extent = part.at + part.size, byte_order = written.byte_order }
  if written.other_scale or written.other_scale_when then
    local switch = binary.selector(context.earlier[written.other_scale_when])
    if not (switch and written.other_scale) then
      return "a second scale needs 'other_scale', and in 'other_scale_when' the name of an earlier "
        .. "integer field; add what is missing"
    end
    field.number.other = { scale = written.other_scale, switch = switch }
    field.binary.extent = math.max(field.binary.extent, switch.binary.extent)
  end
  return moments.resolve(field)
end

---@param field Field?
---@return PartField? field the same, if others may depend on its value
function binary.selector(field)
  if not (field and field.part and encodings.is_integer(field.part)) or field.optional then return nil end
  return field --[[@as PartField]]
end

---@param field PartField
---@param written string
---@return Condition?
function binary.condition(field, written)
  local part = field.part
  if written == "nonzero" or written == "negative" and part.min < 0 then
    return { test = written, written = written }
  end
  local exact = (part.kind == "float" and number.parse or number.parse_wide)(written)
  if not exact or exact.d ~= 1 and part.kind ~= "float" then return nil end
  local amount = exact.d == 1 and exact.n or exact.n / exact.d
  if amount < part.min or amount > part.max then return nil end
  return { test = "equal", written = written, number = exact }
end

---@param field PartField
---@param reader Reader
---@return string name of the local that holds it
function binary.read(field, reader)
  local part = field.part
  reader:uses("payload")
  return reader:declare(field, names.part_type(part), encodings.of(part).read(part, "payload"))
end

---@param field PartField
---@param condition Condition
---@param reader Reader
---@return CTest
function binary.test(field, condition, reader)
  local part, value, exact = field.part, binary.read(field, reader), condition.number
  if part.kind == "float" then value = ("%s_rank(%s)"):format(names.part_type(part), value) end
  if condition.test == "negative" then return { value, "<", 0 } end
  if condition.test == "nonzero" then return { value, "!=", 0 } end
  assert(exact, "types/field/binary.lua cannot test for " .. condition.test)
  if part.bit_count == 1 and exact.n ~= 0 then return { value, "!=", 0 } end
  return { value, "==", part.kind == "float" and c.float_rank(exact.n / exact.d, part.size) or c.integer(exact.n) }
end

---@param field PartField
---@param reader Reader
---@return string? condition nil if it is an integer, and so always one
function binary.is_number(field, reader)
  if field.part.kind ~= "float" then return nil end
  return ("%s_is_number(%s)"):format(names.part_type(field.part), binary.read(field, reader))
end

---@param field PartField
---@param linear LinearConversion
---@param reader Reader
---@return string expression by the cheapest way that is exact
local function scaled(field, linear, reader)
  local part, target, value = field.part, linear.target, binary.read(field, reader)
  local is_whole = part.kind ~= "float" and part.width <= 32 and not scaling.is_float(target)
  if linear.multiplier == linear.divisor and linear.shift == 0 then
    local fits_int32 = part.highest < 1 << 31 or field.type == "u24" and not part.bit_count
    if target.takes == field.type or is_whole and fits_int32 then return value end
    if part.lowest == math.mininteger and target.takes == "integer" then return scaling.fit(target, value) end
  end
  local fits_int64 = math.abs(linear.multiplier) < 1 << 30 and math.abs(linear.shift) < 1 << 61
  if is_whole and linear.divisor == 1 and fits_int64 then
    local product = "(int64_t)" .. value .. (linear.multiplier ~= 1 and " * " .. linear.multiplier or "")
    return scaling.fit(target, c.offset(product, linear.shift))
  end
  local kind = "integer"
  if part.kind == "float" then
    kind = field.type
  elseif part.highest > math.maxinteger then
    kind = "unsigned"
  end
  local exact = ("navtab_exact_%s(%s)"):format(kind, value)
  if #field.feeds > 1 and not moments.wanted(target) then exact = reader:share(exact) end
  return scaling.apply(exact, field, linear, reader)
end

---@param field PartField
---@param linear LinearConversion
---@param reader Reader
---@return string expression the field in the target's steps or floats
function binary.value(field, linear, reader)
  local usual = scaled(field, linear, reader)
  if not linear.other then return usual end
  local switch = binary.read(field.number.other.switch, reader)
  return ("%s != 0 ? %s : %s"):format(switch, scaled(field, linear.other, reader), usual)
end

---@param field PartField
---@param reader Reader
---@return string
function binary.body(field, reader)
  local argument, step = numeric.arguments(
    field,
    function(linear) return binary.value(field, linear, reader) end,
    reader
  )
  if field.keeps then
    reader:uses("parser")
    local keep = ("parser->update.times_are_utc = %s != 0;"):format(binary.read(field, reader))
    step = table.concat({ keep, step }, "\n")
  end
  return assert(setting.use(field, {
    step = step,
    test = function(condition) return binary.test(field, condition, reader) end,
    argument = argument,
    requires = function() return binary.is_number(field, reader) end,
  }, reader))
end

return binary
