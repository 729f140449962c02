-- Printable ASCII, filled up with the setting `string_pad`.
local c = require "navtab.util.c"

---@type BuiltInType
local text = {
  keys = { "bytes" },
  resolve = function(part, request)
    if not request.bytes then return "type text has no size of its own; add 'bytes:'" end
    part.size, part.bytes = request.bytes, string.char(request.setting("string_pad"))
  end,
}

---@param part Part
---@return string
local function size_and_pad(part) return ("%d, %s"):format(part.size, c.byte(part.bytes:byte())) end

---@type Encoding
return {
  kind = "text",
  types = { text = text },
  fingerprint = "WIRE_TEXT",
  describe = function(part) return ("printable ASCII, padded with %02X"):format(part.bytes:byte()) end,
  pack = function(part, values) return values[part.name] .. part.bytes:rep(part.size - #values[part.name]) end,
  unpack = function(part, bytes)
    while bytes:sub(-1) == part.bytes do
      bytes = bytes:sub(1, -2)
    end
    return bytes:find("^[ -~]*$") and { [part.name] = bytes }
  end,
  well_formed = function(part, bytes) return ("navtab_is_padded_text(%s, %s)"):format(bytes, size_and_pad(part)) end,
  in_range = function(part, value) return { ("navtab_is_printable_string(%s, %d)"):format(value, part.size) } end,
  write = function(part, bytes, value_of)
    return ("navtab_write_padded_text(%s, %s, %s);"):format(bytes, size_and_pad(part), value_of(part))
  end,
}
