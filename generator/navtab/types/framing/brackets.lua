-- TAIP's messages, between > and <.
local common = require "navtab.types.framing.shared.common"

---@type Framing
return {
  summary = "`>`, an id and fixed columns, optional `;` fields and `*` XOR checksum, then `<`",
  receiver_keys = {},
  placement = common.columns_or_words,
  most_kinds = 32,
  overhead = function() return 0 end,
  outline = function() return { start = ">", is_text = true } end,
  id_help = "up to 8 capitals and digits",
  has_even_ids = true,
  parse_id = function(written) return #written <= 8 and written:match("^[%u%d]+$") or nil end,
  id_test = common.has_letters,
  receiver_members = function(receiver) return { (".id_size = %d"):format(#receiver.messages[1].ids[1]) } end,
}
