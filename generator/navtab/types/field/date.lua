-- A date in text, with a year of two or four digits.
local keys = require "navtab.types.field.shared.keys"
local layout = require "navtab.types.field.shared.layout"
local scanned = require "navtab.types.field.shared.scanned"

local SHORTEN_YEAR = [[
/* A year that two digits cannot stand for becomes 100, which no date accepts. */
const uint32_t year = field.parts[2];
field.parts[2] = year >= NAVTAB_FIRST_YEAR && year <= NAVTAB_LAST_YEAR ? year % 100 : 100;]]

---@type FieldType
return {
  keys = { keys.LAYOUT },
  convert = scanned.feeds_whole("date"),
  resolve = function(field)
    return scanned.resolve(field, function(parsed)
      local wholes = layout.wholes(parsed)
      return (wholes == "ddmmyy" or wholes == "ddmmyyyy")
        and parsed.runs.y == (field.layouts[1] or parsed).runs.y
        and not (parsed.signed or parsed.runs.f or parsed.free_decimals)
    end, "ddmmyy or mm/dd/yyyy, with years of one width")
  end,
  body = function(field, reader)
    return scanned.whole_body(field, reader, field.layouts[1].runs.y == 4 and SHORTEN_YEAR or nil)
  end,
}
