-- A whole number as ASCII digits, with leading zeros.
local c = require "navtab.util.c"
local integer = require "navtab.types.coding.integer"
local ratio = require "navtab.util.ratio"

---@param part Part
---@return string arguments where the digits are, and how many
local function span(part) return ("%s, %d"):format(c.offset("bytes", part.at), part.size) end

---@type Coding
return {
  keys = { "name", "bytes", "range", "divisor" },
  is_integer = true,
  in_range = integer.in_range,
  resolve = function(part, entry)
    if not entry.bytes or entry.bytes > 4 then
      return "there can be 1 to 4 digits; give their number as 'bytes:'"
    end
    integer.plain(entry.bytes <= 2 and 1 or 2, false).resolve(part)
    part.size, part.max = entry.bytes, ratio.power_of_ten(entry.bytes) - 1
  end,
  describe = function() return "ASCII digits" end,
  pack = function(part, value) return ("%0" .. part.size .. "d"):format(value) end,
  well_formed = function(part) return ("navtab_are_digits(%s)"):format(span(part)) end,
  read = function(part) return ("(%s)navtab_read_digits(%s)"):format(part.c_type, span(part)) end,
  write = function(part, value) return ("navtab_write_digits(%s, %s);"):format(span(part), value) end,
  oracle = function() return { "WIRE_DIGITS" } end,
}
