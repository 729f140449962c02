-- A decimal number in text.
local c = require "navtab.util.c"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local number_form = require "navtab.types.meaning.number"
local parse_number = require("navtab.load.number").parse
local ratio = require "navtab.util.ratio"
local scaling = require "navtab.types.field.shared.scaling"
local scanned = require "navtab.types.field.shared.scanned"

local number =
  { keys = { "layout", "unit", "scale", "most", "keeps", "absent_when", "invalid_when", "valid_when" } }

---@param field Field
---@return string?
function number.resolve(field)
  local most = field.entry.most
  if most and (field.entry.feeds or field.entry.keeps or 100 % most.d ~= 0 or math.abs(most.n) > 1000000) then
    return "'most' is for a number that is only checked, with two decimals at most; a command has its own range"
  end
  return scanned.resolve(field, function(parsed)
    local wholes = layout.wholes(parsed)
    return wholes:find("^[dn]+$") and (not field.entry.keeps or wholes == "dd" and not parsed.signed)
  end, field.entry.keeps and "dd" or "n or '[+-]dddf'")
end

---@param field Field
---@param value string
---@return string?
function number.test(field, value)
  local is_count = #field.layouts == 1 and field.layouts[1].text:find("^[id]+$")
  if value == "negative" then return "field.negative" end
  if value == "nonzero" then return "navtab_field_round(&field, 0) != 0" end
  local exact = parse_number(value)
  local places = exact and ratio.exact_places(exact.d)
  if not places then return nil end
  if is_count then
    return exact.d == 1 and exact.n >= 0 and exact.n < 1 << 31 and "field.parts[0] == " .. exact.n or nil
  end
  places = math.max(places, #(value:match("%.(%d+)$") or ""))
  local steps = places <= 9 and ratio.times(exact, ratio.new(ratio.power_of_ten(places)))
  return steps
      and math.abs(steps.n) < 0x7FFFFFFF
      and ("navtab_field_round(&field, %d) == %d"):format(places, steps.n)
    or nil
end

---@param field Field
---@param target Target
---@return string?, string?
function number.convert(field, target)
  if not scaling.is_number(target) then return nil end
  local total, complaint = scaling.total(field.entry.scale, target)
  if not total then return nil, complaint end
  if target.takes == "integer" then
    local power = total.d == 1 and number_form.is_narrow(target.part) and ratio.log10(total.n)
    if power then return ("navtab_field_round(&field, %d)"):format(power) end
    return scaling.to_integer("navtab_field_scale", "&field", total, target)
  end
  local places = field.layouts[1].runs.f or 0
  if
    lists.find(
      field.layouts,
      function(parsed)
        return not parsed.runs.d
          or parsed.free_decimals
          or (parsed.runs.f or 0) ~= places
          or parsed.runs.d + places > 9
      end
    )
  then
    return nil, "a float is made from a fixed number of digits, nine at most; use a layout such as dddff"
  end
  return scaling.to_float(
    "navtab_" .. target.takes .. "_from_ratio",
    ("navtab_field_round(&field, %d)"):format(places),
    ratio.over(total, ratio.new(ratio.power_of_ten(places)))
  )
end

---@param field Field
---@return string
function number.body(field)
  local most = field.entry.most
  local too_high = most and ("navtab_field_round(&field, 2) > %d"):format(most.n * 100 // most.d)
  local keep = field.entry.keeps and "parser->utc_offset = (uint8_t)field.parts[0];"
  return scanned.body(field, keep or most and c.when(too_high, "navtab_malformed(parser);"))
end

return number
