-- NMEA 0183's sentences.
local c = require "navtab.util.c"
local common = require "navtab.types.framing.shared.common"

local ANY = ("-"):byte()

---@type Framing
return {
  summary = "`$`, an id and fields between commas, then an optional `*` and XOR checksum",
  receiver_keys = {},
  placement = function() return "commas" end,
  most_kinds = 32,
  overhead = function() return 0 end,
  outline = function() return { start = "$", is_text = true } end,
  id_help = "up to 10 capitals and digits, after -- to take any talker",
  parse_id = function(written)
    return #written <= 10 and (written:match("^[%u%d]+$") or written:match("^%-%-[%u%d]+$")) or nil
  end,
  tests_size = function() return true end,
  id_test = function(id)
    local letters = common.has_bytes(id, function(byte) return byte ~= ANY and c.char(byte) or nil end)
    -- An id that begins with P is a maker's own, and has no talker.
    return ("size == %d && %s%s"):format(#id, letters, id:byte() == ANY and " && id[0] != 'P'" or "")
  end,
}
