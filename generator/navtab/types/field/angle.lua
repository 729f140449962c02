-- A latitude or longitude in text: degrees and minutes, or decimal degrees.
local keys = require "navtab.types.field.shared.keys"
local layout = require "navtab.types.field.shared.layout"
local position = require "navtab.types.meaning.position"
local scanned = require "navtab.types.field.shared.scanned"

local angle = { keys = { keys.LAYOUT }, convert = scanned.feeds_whole("position") }

---@param field Field
---@return string?
function angle.resolve(field)
  return scanned.resolve(field, function(parsed)
    local wholes = layout.wholes(parsed)
    return (wholes:find("^d+mm$") or wholes:find("^[dn]+$"))
      and parsed.runs.m == (field.layouts[1] or parsed).runs.m
  end, "'ddmm.*,[NS]' or '[+-]ddfffff', all with minutes or none")
end

---@param field Field
---@param reader Reader
---@return string
function angle.body(field, reader)
  return scanned.whole_body(field, reader, not field.layouts[1].runs.m and position.SPLIT_DEGREES or nil)
end

return angle
