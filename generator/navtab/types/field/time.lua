-- A time of day in text.
local layout = require "navtab.types.field.shared.layout"
local scanned = require "navtab.types.field.shared.scanned"

---@param parsed Layout
---@return boolean
local function fits(parsed) return layout.wholes(parsed) == "hhmmss" and not parsed.signed end

return scanned.whole_type("time", fits, "hhmmss.* or hh:mm:ss")
