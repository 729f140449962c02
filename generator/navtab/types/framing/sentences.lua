-- NMEA 0183's sentences: lines with a `$`, commas and an optional XOR.
local entries = require "navtab.load.entries"
local lines = require "navtab.types.framing.lines"
local lists = require "navtab.util.lists"
local sums = require "navtab.types.framing.shared.sums"

---@type Framing
return lists.with(lines, {
  summary = function() return "`$`, an id and fields between commas, then an optional `*` and XOR checksum" end,
  receiver_keys = { lines.ONE_SOURCE },
  id_help = function() return "up to 10 capitals and digits, after -- to take any talker" end,
  parse_id = function(written, frame)
    return #written <= 10 and not written:find("[^-,%u%d]") and lines.parse_id(written, frame) or nil
  end,
  resolve = function(entry)
    return {
      start = "$",
      separator = ",",
      checksum = sums.new { type = "xor", mark = "*" },
      one_source = entries.plain(entry.one_source),
    }
  end,
})
