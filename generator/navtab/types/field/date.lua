-- A date in text, with a year of two or four digits.
local layout = require "navtab.types.field.shared.layout"
local scanned = require "navtab.types.field.shared.scanned"

---@param parsed Layout
---@return boolean
local function fits(parsed)
  local wholes = layout.wholes(parsed)
  return (wholes == "ddmmyy" or wholes == "ddmmyyyy")
    and not (parsed.signed or parsed.runs.f or parsed.free_decimals)
end

return scanned.whole_type("date", fits, "ddmmyy or mm/dd/yyyy")
