-- A hemisphere that is negative unless its byte is the positive one. `other_signs: negative` chooses it.
local c = require "navtab.util.c"
local sign_byte = require "navtab.types.encoding.sign_byte"

---@type Encoding
return {
  kind = "sign",
  types = {},
  fingerprint = "WIRE_LENIENT_SIGN",
  describe = function(part) return sign_byte.describe(part) .. ", as any other is read" end,
  pack = sign_byte.pack,
  unpack = function(part, bytes) return { [part.name] = bytes:byte() == part.bytes:byte() and 0 or 1 } end,
  read = function(part, bytes) return ("%s[%d] != %s"):format(bytes, part.at, c.unsigned_byte(part.bytes:byte())) end,
  write = sign_byte.write,
}
