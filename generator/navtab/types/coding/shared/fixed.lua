-- Bytes that are the same in every value: literals, padding and zeros.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@param part Part
---@param format string takes an offset and a byte
---@return string[]
local function for_each_byte(part, format)
  return lists.map(
    { part.bytes:byte(1, -1) },
    function(byte, index)
      return format:format(part.at + index - 1, part.type == "literal" and c.char(byte) or c.byte(byte))
    end
  )
end

---@param key string
---@param bytes_of fun(entry: Entry, context: Context): string?
---@return Coding
local function fixed(key, bytes_of)
  return {
    keys = { key },
    resolve = function(part, entry, context)
      part.bytes = bytes_of(entry, context)
      if not part.bytes then return "a literal needs its characters; add 'text:'" end
      part.size = #part.bytes
    end,
    describe = function(part) return "always " .. text.hex(part.bytes, " ") end,
    pack = function(part) return part.bytes end,
    well_formed = function(part) return table.concat(for_each_byte(part, "bytes[%d] == %s"), " && ") end,
    write = function(part) return table.concat(for_each_byte(part, "bytes[%d] = %s;"), "\n") end,
    oracle = function(part)
      return lists.map(
        { part.bytes:byte(1, -1) },
        function(byte) return ("WIRE_FIXED, .bytes = {%s}"):format(c.byte(byte)) end
      )
    end,
  }
end

return {
  literal = fixed("text", function(entry) return entry.text end),
  zero = fixed("bytes", function(entry) return ("\0"):rep(entry.bytes or 1) end),
  pad = fixed(
    "bytes",
    function(entry, context) return string.char(context.settings.string_pad):rep(entry.bytes or 1) end
  ),
}
