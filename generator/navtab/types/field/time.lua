-- Times and dates in text.
local layout = require "navtab.types.field.shared.layout"
local scanned = require "navtab.types.field.shared.scanned"

---@type FieldType
local time = {
  keys = { "layout" },
  convert = scanned.feeds_form("time"),
  body = scanned.body,
  resolve = function(field)
    return scanned.resolve(
      field,
      function(parsed) return layout.wholes(parsed) == "hhmmss" and not parsed.signed end,
      "hhmmss.* or hh:mm:ss"
    )
  end,
}

---@type FieldType
local seconds_of_day = {
  keys = { "layout", "clock" },
  convert = scanned.feeds_form("time"),
  resolve = function(field)
    return scanned.resolve(
      field,
      function(parsed) return layout.wholes(parsed):find("^[dn]+$") and not parsed.signed and parsed.free ~= "n" end,
      "ddddd or u"
    )
  end,
  body = function(field)
    return scanned.body(
      field,
      #field.feeds > 0
          and ("navtab_field_split_seconds(&field, %s);"):format(
            field.entry.clock == "gps" and "parser->utc_offset" or "0"
          )
        or nil
    )
  end,
}

-- A year that two digits cannot stand for becomes 100, which no date accepts.
local SHORTEN_YEAR = [[
const uint32_t year = field.parts[2];
field.parts[2] = year >= NAVTAB_FIRST_YEAR && year <= NAVTAB_LAST_YEAR ? year % 100 : 100;]]

---@type FieldType
local date = {
  keys = { "layout" },
  convert = scanned.feeds_form("date"),
  resolve = function(field)
    return scanned.resolve(field, function(parsed)
      local wholes = layout.wholes(parsed)
      return (wholes == "ddmmyy" or wholes == "ddmmyyyy")
        and parsed.runs.y == (field.layouts[1] or parsed).runs.y
        and not (parsed.signed or parsed.runs.f or parsed.free_decimals)
    end, "ddmmyy or mm/dd/yyyy, with years of one width")
  end,
  body = function(field)
    return scanned.body(field, #field.feeds > 0 and field.layouts[1].runs.y == 4 and SHORTEN_YEAR or nil)
  end,
}

return { time = time, seconds_of_day = seconds_of_day, date = date }
