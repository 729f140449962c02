-- A decimal number in text.
local c = require "navtab.util.c"
local decimal = require "navtab.types.field.shared.decimal"
local keys = require "navtab.types.field.shared.keys"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local numeric = require "navtab.types.field.shared.numeric"
local ratio = require "navtab.util.ratio"
local scanned = require "navtab.types.field.shared.scanned"
local shape = require "navtab.load.shape"
local written_number = require "navtab.load.number"

local number = {
  keys = lists.extend({
    keys.LAYOUT,
    { "most", shape.number, "For a number that feeds nothing: a higher one shows damage." },
    { "prefer", shape.choice { "highest" }, "Which counts, if several messages of one fix give it." },
    keys.ESTIMATED_WHEN,
  }, numeric.KEYS),
  convert = numeric.convert,
}

---@param field Field
---@param written FieldEntry
---@return string?
function number.resolve(field, written)
  if field.keeps == "times_are_utc" then
    return "'times_are_utc' is kept from one bit; use a binary field with 'bit:'"
  end
  local keeps_offset, most = field.keeps == "utc_offset", written.most
  if most and (written.feeds or field.keeps or 100 % most.d ~= 0 or math.abs(most.n) > 1000000) then
    return "'most' is for a number that is only checked, with two decimals at most; a command has its own range"
  end
  return moments.resolve(field)
    or scanned.resolve(field, written, function(parsed)
      local wholes = layout.wholes(parsed)
      return wholes:find("^[dn]+$") and (not keeps_offset or wholes == "dd" and not parsed.signed)
    end, keeps_offset and "dd" or "n or '[+-]dddf'")
end

---@param field ScannedField
---@param written string
---@return Condition?
function number.condition(field, written)
  if written == "negative" or written == "nonzero" then return { test = written, written = written } end
  local exact = written_number.parse(written)
  local places = exact and ratio.exact_places(exact.d)
  if not (exact and places) then return nil end
  local condition = { test = "equal", written = written, number = exact }
  local layouts = field.scanned.layouts
  if #layouts == 1 and layouts[1].text:find("^[id]+$") then
    return exact.d == 1 and exact.n >= 0 and exact.n < 1 << 31 and condition or nil
  end
  condition.places = math.max(places, #(written:match("%.(%d+)$") or ""))
  local steps = condition.places <= 9 and ratio.times(exact, ratio.new(ratio.power_of_ten(condition.places)))
  return steps and math.abs(steps.n) < 0x7FFFFFFF and condition or nil
end

---@param condition Condition
---@return CTest
local function test(condition)
  local exact, places = condition.number, condition.places
  if condition.test == "negative" then return { "field.negative" } end
  if condition.test == "nonzero" then return { decimal.rounded(0), "!=", 0 } end
  assert(exact, "types/field/number.lua cannot test for " .. condition.test)
  if not places then return { "field.parts[0]", "==", exact.n } end
  return { decimal.rounded(places), "==", ratio.times(exact, ratio.new(ratio.power_of_ten(places))).n }
end

---@param field ScannedField
---@return string?
local function step(field)
  if field.keeps == "utc_offset" then
    return ("parser->new_utc_offset = (uint8_t)field.parts[0];\nparser->offset_is_guarded = %s;"):format(
      field.guarded == true
    )
  end
  if field.prefer then return "parser->metadata.score = (uint8_t)field.parts[0];" end
  local most = field.scanned.most
  if not most then return nil end
  local is_higher = ("%s > %d"):format(decimal.rounded(2), most.n * 100 // most.d)
  return c.comment(("At most %s."):format(ratio.text(most)))
    .. "\n"
    .. c.when(is_higher, "navtab_malformed(parser);")
end

---@param field ScannedField
---@param reader Reader
---@return string
function number.body(field, reader)
  local argument, first = numeric.arguments(
    field,
    function(linear) return decimal.value(field, linear, "field", reader) end,
    reader
  )
  local steps = { step(field) }
  table.insert(steps, first)
  return scanned.body(field, { test = test, argument = argument, step = table.concat(steps, "\n") }, reader)
end

return number
