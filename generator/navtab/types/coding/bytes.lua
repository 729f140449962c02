-- An opaque record: any bytes, of the command's size.

---@type Coding
return {
  keys = {},
  resolve = function(part, request)
    part.size, part.holds, part.scheme = request.bytes, "bytes", "opaque"
  end,
  describe = function() return "any bytes" end,
  pack = function(_, value) return value end,
  write = function(part, value) return ("navtab_copy(bytes, %s, %d);"):format(value, part.size) end,
}
