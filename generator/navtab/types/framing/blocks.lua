-- Blocks: frames of one size, with a header and a sum.
local common = require "navtab.types.framing.shared.common"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local frames = require "navtab.types.framing.frames"
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"

---@type Framing
return lists.with(frames, {
  summary = function()
    return "two header bytes, a payload of one size, then the sum of its bytes in two, low byte first"
  end,
  receiver_keys = {
    common.BYTE_ORDER,
    { "header", shape.list(shape.integer(0, 255), 2, 2), "The bytes that begin a block." },
  },
  needs = { "byte_order", "header" },
  most_kinds = 1,
  resolve = function(entry)
    return frame_layout.new {
      sync = entry.header,
      checksum = { type = "sum", bits = 16, byte_order = "little", never_zero = true },
    }
  end,
})
