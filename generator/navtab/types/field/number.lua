-- A decimal number in text.
local c = require "navtab.util.c"
local keys = require "navtab.types.field.shared.keys"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local number_quantity = require "navtab.types.quantity.number"
local ratio = require "navtab.util.ratio"
local scaling = require "navtab.types.field.shared.scaling"
local scanned = require "navtab.types.field.shared.scanned"
local shape = require "navtab.load.shape"
local written_number = require "navtab.load.number"

local number = {
  keys = {
    keys.LAYOUT,
    keys.UNIT,
    keys.SCALE,
    { "most", shape.number, "For a number that feeds nothing: a higher one shows damage." },
    keys.KEEPS,
    keys.ABSENT_WHEN,
    keys.INVALID_WHEN,
    keys.VALID_WHEN,
  },
}

---@param field Field
---@param context MessageContext
---@return string?
function number.resolve(field, context)
  if field.keeps == "times_are_utc" then
    return "'times_are_utc' is kept from one bit; use a binary field with 'bit:'"
  end
  local most = field.most
  if most and (context.entry_of[field].feeds or field.keeps or 100 % most.d ~= 0 or math.abs(most.n) > 1000000) then
    return "'most' is for a number that is only checked, with two decimals at most; a command has its own range"
  end
  return scanned.resolve(field, function(parsed)
    local wholes = layout.wholes(parsed)
    return wholes:find("^[dn]+$") and (not field.keeps or wholes == "dd" and not parsed.signed)
  end, field.keeps and "dd" or "n or '[+-]dddf'")
end

---@param field Field
---@param written string
---@return Condition?
function number.condition(field, written)
  if written == "negative" or written == "nonzero" then return { test = written, written = written } end
  local exact = written_number.parse(written)
  local places = exact and ratio.exact_places(exact.d)
  if not (exact and places) then return nil end
  local condition = { test = "equal", written = written, number = exact }
  if #field.layout == 1 and field.layout[1]:find("^[id]+$") then
    return exact.d == 1 and exact.n >= 0 and exact.n < 1 << 31 and condition or nil
  end
  condition.places = math.max(places, #(written:match("%.(%d+)$") or ""))
  local steps = condition.places <= 9 and ratio.times(exact, ratio.new(ratio.power_of_ten(condition.places)))
  return steps and math.abs(steps.n) < 0x7FFFFFFF and condition or nil
end

---@param field Field
---@return integer? places nil unless all its layouts have the same decimals, and nine digits at most
local function fixed_places(field)
  local places = field.layouts[1].runs.f or 0
  local is_free = lists.find(
    field.layouts,
    function(parsed)
      return not parsed.runs.d
        or parsed.free_decimals
        or (parsed.runs.f or 0) ~= places
        or parsed.runs.d + places > 9
    end
  )
  return not is_free and places or nil
end

---@param field Field
---@param target Target
---@return Conversion?, string?
function number.convert(field, target)
  if not scaling.is_number(target) then return nil end
  local total, complaint = scaling.total(field.scale, target)
  if not total then return nil, complaint end
  local places
  if target.takes == "integer" then
    places = total.d == 1 and number_quantity.is_narrow(target.part) and ratio.log10(total.n) or nil
    if places then return { target = target, places = places } end
  else
    places = fixed_places(field)
    if not places then
      return nil, "a float is made from a fixed number of digits, nine at most; use a layout such as dddff"
    end
    total = ratio.over(total, ratio.new(ratio.power_of_ten(places)))
  end
  total, complaint = scaling.checked(total, target)
  return total and { target = target, places = places, ratio = total }, complaint
end

---@param places integer
---@return string
local function rounded(places) return ("navtab_field_round(&field, %d)"):format(places) end

---@param condition Condition
---@return CTest
local function test(condition)
  local exact, places = condition.number, condition.places
  if not exact then return condition.test == "negative" and { "field.negative" } or { rounded(0), "!=", 0 } end
  if not places then return { "field.parts[0]", "==", exact.n } end
  return { rounded(places), "==", ratio.times(exact, ratio.new(ratio.power_of_ten(places))).n }
end

---@param field Field
---@param conversion Conversion
---@param reader Reader
---@return string
local function argument(field, conversion, reader)
  local target, places = conversion.target, conversion.places
  if not conversion.ratio then return rounded(places) end
  return scaling.call(field, target, {
    call = places and ("navtab_%s_from_ratio"):format(target.takes) or "navtab_field_scale",
    value = places and rounded(places) or "&field",
    scale = ratio.over(field.scale or ratio.new(1), ratio.new(ratio.power_of_ten(places or 0))),
    ratio = conversion.ratio,
  }, reader)
end

---@param field Field
---@return string?
local function step(field)
  if field.keeps then return "parser->utc_offset = (uint8_t)field.parts[0];" end
  local most = field.most
  if not most then return nil end
  return c.comment(("At most %s."):format(ratio.text(most)))
    .. "\n"
    .. c.when(("%s > %d"):format(rounded(2), most.n * 100 // most.d), "navtab_malformed(parser);")
end

---@param field Field
---@param reader Reader
---@return string
function number.body(field, reader)
  return scanned.body(field, {
    test = test,
    argument = function(conversion) return argument(field, conversion, reader) end,
    step = step(field),
  }, reader)
end

return number
