-- TAIP's messages, between > and <.
local c = require "navtab.util.c"
local common = require "navtab.types.framing.shared.common"
local shape = require "navtab.load.shape"
local sums = require "navtab.types.framing.shared.sums"

local XOR = sums.new { type = "xor" }

---@type Framing
return {
  summary = function() return "`>`, an id and fixed columns, optional `;` fields and `*` XOR checksum, then `<`" end,
  receiver_keys = {
    { "source_mark", shape.word("^[A-Z]+=?$", "capitals such as ID="), "What comes before a vehicle's id." },
  },
  resolve = function(entry) return { source_mark = entry.source_mark } end,
  locator = common.columns_or_words,
  most_kinds = 32,
  can_arbitrate = true,
  overhead = function() return 0 end,
  frame_info = function() return { start = ">", is_text = true } end,
  needs_of = function(receiver)
    local has_sources = receiver.frame.source_mark ~= nil
    return { wide_source = has_sources, chooses_sources = has_sources }
  end,
  id_help = function() return "up to 8 capitals and digits" end,
  has_even_ids = true,
  parse_id = function(written) return #written <= 8 and written:match("^[%u%d]+$") or nil end,
  id_test = common.has_letters,
  device_of = function(frame) return frame.source_mark and "return source;" end,
  receiver_members = function(receiver)
    local mark = receiver.frame.source_mark
    local own = (".own = {.source_mark = %s}"):format(mark and c.string(mark) or "NULL")
    return { own, ".id_size = " .. #receiver.messages[1].ids[1] }
  end,
  build_frame = function(_, id, data)
    local covered = (">%s%s;*"):format(id, data)
    return covered .. sums.text(XOR, covered) .. "<"
  end,
  split = require "navtab.types.framing.split.brackets",
}
