-- Binary blocks of one size, with a header and a sum.
local common = require "navtab.types.framing.shared.common"
local shape = require "navtab.load.shape"

---@type Framing
return {
  summary = "two header bytes, a payload of one size, then the sum of its bytes in two, low byte first",
  receiver_keys = {
    common.BYTE_ORDER,
    { "header", shape.list(shape.integer(0, 255), 2, 2), "The bytes that begin a block." },
  },
  placement = function() return "offsets" end,
  most_kinds = 1,
  overhead = function() return 4 end,
  outline = function(receiver) return { start = string.char(table.unpack(receiver.options.header)), data_at = 2 } end,
  id_help = "a name of letters and digits",
  parse_id = function(written) return written:match("^%w+$") end,
  check = function(receiver, context)
    local message = receiver.messages[1]
    if #message.sizes > 1 then
      context.problems:at(context.entry_of[message], "sizes", "blocks have one size; list only that")
    end
  end,
  receiver_members = function(receiver)
    return { (".header = {0x%02X, 0x%02X}"):format(table.unpack(receiver.options.header)) }
  end,
}
