-- Any bytes, of a size that the spec gives.

---@type BuiltInType
local any_bytes = {
  keys = { "bytes" },
  resolve = function(part, request)
    if not request.bytes then return "type bytes has no size of its own; add 'bytes:'" end
    part.size = request.bytes
  end,
}

---@type Encoding
return {
  kind = "bytes",
  types = { bytes = any_bytes },
  fingerprint = "WIRE_UNSIGNED",
  describe = function() return "any bytes" end,
  pack = function(part, values) return values[part.name] end,
  unpack = function(part, bytes) return { [part.name] = bytes } end,
  write = function(part, bytes, value_of)
    return ("navtab_copy(%s, %s, %d);"):format(bytes, value_of(part), part.size)
  end,
}
