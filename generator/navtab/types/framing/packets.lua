-- TSIP's packets, from DLE to DLE ETX.
local c = require "navtab.util.c"
local common = require "navtab.types.framing.shared.common"
local text = require "navtab.util.text"

---@type Framing
return {
  summary = "DLE, an id, a payload with each DLE doubled, then DLE ETX; no checksum",
  receiver_keys = { common.BYTE_ORDER },
  placement = function() return "offsets" end,
  most_kinds = 128,
  overhead = function() return 1 end,
  outline = function() return { start = "\x10", data_at = 1 } end,
  id_help = 'hex such as "4A", or "8F-20" with the first payload byte; never 00, 03 or 10',
  parse_id = function(written)
    local digits = written:gsub("^0[xX]", ""):gsub("[hH]$", "")
    local id = (digits:find("^%x%x$") or digits:find("^%x%x%-%x%x$")) and text.unhex((digits:gsub("%-", "")))
    return id and not id:find("^[\0\3\16]") and id or nil
  end,
  tests_size = function(id) return #id > 1 end,
  id_test = function(id) return (#id > 1 and "size > 1 && " or "") .. common.has_bytes(id, c.byte) end,
}
