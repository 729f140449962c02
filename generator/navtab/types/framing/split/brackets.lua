-- The bracketed messages of an example.
local lists = require "navtab.util.lists"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"

local XOR = sums.new { type = "xor" }

---@param receiver Receiver
---@param inside string between the brackets
---@return Received
local function receive(receiver, inside)
  local id, mark = inside:sub(1, #receiver.messages[1].ids[1]), receiver.frame.source_mark
  local covered, sent = (">" .. inside):match("^(.-%*)(.*)$")
  return {
    id = id,
    messages = lists.filter(receiver.messages, function(message) return lists.set(message.ids)[id] end),
    data = inside:match("^[^;*]*", #id + 1),
    source = mark and inside:match(";" .. mark .. "([^;*]*)"),
    has_checksum = sent ~= nil,
    err = sent and sums.check_line(XOR, covered, sent, covered),
  }
end

---@param receiver Receiver
---@param input string
---@return Received[]
return function(receiver, input)
  local found = {}
  for inside, ending, between in input:gmatch(">([^<>]*)(<?)([^>]*)") do
    if ending == "" or inside:find("[^ -~]") then
      table.insert(found, { note = ("the message %s does not end with <"):format(text.quote(inside)) })
    else
      table.insert(found, receive(receiver, inside))
    end
    if between:find("[^\r\n ]") then table.insert(found, { is_stray = true }) end
  end
  return found
end
