-- An integer or a float at a fixed offset of a binary payload.
local c = require "navtab.util.c"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local names = require "navtab.types.c_names"
local number = require "navtab.load.number"
local number_keys = require "navtab.types.kind.shared.number_keys"
local number_kind = require "navtab.types.kind.number"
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
    local switch = context.earlier[written.other_scale_when]
    if not (binary.can_select(switch) and written.other_scale) then
      return "a second scale needs 'other_scale', and in 'other_scale_when' the name of an earlier "
        .. "integer field; add what is missing"
    end
    field.number.other = { scale = written.other_scale, switch = switch }
    field.binary.extent = math.max(field.binary.extent, switch.binary.extent)
  end
  return moments.resolve(field)
end

---@param field Field?
---@return boolean? whether others may depend on its value
function binary.can_select(field)
  local part = field and field.part
  return part and encodings.is_integer(part) and not field.optional
end

---@param field Field
---@param written string
---@return Condition?
function binary.condition(field, written)
  local part = field.part
  if written == "nonzero" or written == "negative" and part.min < 0 then
    return { test = written, written = written }
  end
  local exact = (part.kind == "float" and number.parse or number.parse_wide)(written)
  local amount = exact and (exact.d == 1 and exact.n or exact.n / exact.d)
  local is_possible = exact and amount >= part.min and amount <= part.max and (part.kind == "float" or exact.d == 1)
  return is_possible and { test = "equal", written = written, number = exact } or nil
end

---@param field Field
---@param reader Reader
---@return string name of the local that holds it
function binary.read(field, reader)
  local part = field.part
  reader:uses("payload")
  return reader:declare(field, names.part_type(part), encodings.of(part).read(part, "payload"))
end

---@param field Field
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

---@param field Field
---@param reader Reader
---@return string? condition nil if it is an integer, and so always one
function binary.is_number(field, reader)
  local part = field.part
  return part.kind == "float" and ("%s_is_number(%s)"):format(names.part_type(part), binary.read(field, reader))
    or nil
end

---@param field Field
---@param target Target
---@param linear LinearConversion
---@param reader Reader
---@return string
local function scaled(field, target, linear, reader)
  local part, value = field.part, binary.read(field, reader)
  local is_whole = encodings.is_integer(part)
    and part.width <= 32
    and target.takes ~= "f32"
    and target.takes ~= "f64"
  if
    scaling.is_unchanged(linear)
    and (
      target.takes == field.type
      or is_whole and (part.highest < 1 << 31 or field.type == "u24" and not part.bit_count)
    )
  then
    return value
  end
  if scaling.is_unchanged(linear) and part.lowest == math.mininteger and target.takes == "integer" then
    return number_kind.fit(target.part, value)
  end
  if
    is_whole
    and linear.divisor == 1
    and math.abs(linear.multiplier) < 1 << 30
    and math.abs(linear.shift) < 1 << 61
  then
    local steps = ("(int64_t)%s%s%s"):format(
      value,
      linear.multiplier ~= 1 and " * " .. linear.multiplier or "",
      linear.shift ~= 0 and " + " .. linear.shift or ""
    )
    return target.takes == "integer" and number_kind.fit(target.part, steps) or steps
  end
  local kind = "integer"
  if part.kind == "float" then
    kind = field.type
  elseif part.highest > math.maxinteger then
    kind = "unsigned"
  end
  local exact = ("navtab_exact_%s(%s)"):format(kind, value)
  if #field.feeds > 1 and not moments.wanted(target) then exact = reader:share(exact) end
  return scaling.round(scaling.apply(exact, field, target, linear, reader), target, reader)
end

---@param field Field
---@param conversion Conversion
---@param reader Reader
---@return string expression the field in the target's steps or floats
function binary.value(field, conversion, reader)
  local usual = scaled(field, conversion.target, conversion.linear, reader)
  if not conversion.other_linear then return usual end
  local switch = binary.read(field.number.other.switch, reader) .. " != 0"
  return ("%s ? %s : %s"):format(switch, scaled(field, conversion.target, conversion.other_linear, reader), usual)
end

---@param field Field
---@param reader Reader
---@return string
function binary.body(field, reader)
  local argument, step = numeric.arguments(
    field,
    function(conversion) return binary.value(field, conversion, reader) end,
    reader
  )
  if field.keeps then
    reader:uses("parser")
    step = lists.join(
      { ("parser->update.times_are_utc = %s != 0;"):format(binary.read(field, reader)), step },
      "\n",
      tostring
    )
  end
  return assert(setting.use(field, {
    step = step,
    test = function(condition) return binary.test(field, condition, reader) end,
    argument = argument,
    requires = function() return binary.is_number(field, reader) end,
  }, reader))
end

return binary
