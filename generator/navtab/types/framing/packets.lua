-- TSIP's packets: frames from DLE to DLE ETX, with each DLE within doubled.
local common = require "navtab.types.framing.shared.common"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local frames = require "navtab.types.framing.frames"
local lists = require "navtab.util.lists"

local DLE, ETX = 0x10, 0x03

---@type Framing
return lists.with(frames, {
  summary = function() return "DLE, an id, a payload with each DLE doubled, then DLE ETX; no checksum" end,
  receiver_keys = { common.BYTE_ORDER },
  needs = { "byte_order" },
  id_help = function() return 'hex such as "4A", or "8F-20" with the first payload byte; never 00, 03 or 10' end,
  resolve = function()
    return frame_layout.new {
      sync = { DLE },
      id = { at = 1, size = 1 },
      trailer = { DLE, ETX },
      escape = { byte = DLE, doubled = true },
    }
  end,
})
