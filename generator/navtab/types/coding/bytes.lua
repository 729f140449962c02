-- An opaque record: any bytes, of the command's size.
local lists = require "navtab.util.lists"

---@type Coding
return {
  keys = {},
  resolve = function(part, entry)
    part.size, part.c_type = entry.bytes, "navtab_bytes" .. entry.bytes
  end,
  describe = function() return "any bytes" end,
  pack = function(_, value) return value end,
  write = function(part, value) return ("navtab_copy(bytes, %s, %d);"):format(value, part.size) end,
  oracle = function(part)
    return lists.map({ (" "):rep(part.size):byte(1, -1) }, function() return "WIRE_UNSIGNED, .max = 255" end)
  end,
}
