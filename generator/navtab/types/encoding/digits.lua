-- A whole number as ASCII digits, with leading zeros.
local binary = require "navtab.types.encoding.shared.binary"
local c = require "navtab.util.c"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"

---@type BuiltInType
local digits = {
  keys = { "bytes" },
  resolve = function(part, request)
    local count = request.bytes
    if not count or count > 4 then return "there can be 1 to 4 digits; give their number as 'bytes:'" end
    binary.hold(part, count <= 2 and 8 or 16)
    part.size, part.max = count, ratio.power_of_ten(count) - 1
  end,
}

---@param part Part
---@param bytes string
---@return string arguments where the digits are, and how many
local function span(part, bytes) return ("%s, %d"):format(c.offset(bytes, part.at), part.size) end

---@type Encoding
return {
  kind = "integer",
  types = { digits = digits },
  fingerprint = "WIRE_DIGITS",
  describe = function() return "ASCII digits" end,
  pack = function(part, values) return ("%0" .. part.size .. "d"):format(values[part.name]) end,
  unpack = function(part, bytes) return bytes:find("^%d+$") and { [part.name] = tonumber(bytes, 10) } end,
  well_formed = function(part, bytes) return ("navtab_are_digits(%s)"):format(span(part, bytes)) end,
  read = function(part, bytes)
    return ("(%s)navtab_read_digits(%s)"):format(names.part_type(part), span(part, bytes))
  end,
  write = function(part, bytes, value_of)
    return ("navtab_write_digits(%s, %s);"):format(span(part, bytes), value_of(part))
  end,
  in_range = binary.in_range,
}
