-- Whether some data, once it is sealed as a message, reaches that message's reader as it is.
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"

local routing = {}

---@param receiver Receiver
---@param id string
---@return string the bytes of it that begin the payload
local function in_payload(receiver, id) return receiver.frame.id and id:sub(receiver.frame.id.size + 1) or "" end

---@param receiver Receiver
---@param message Message
---@param data string
---@return string as its reader gets it
function routing.as_sent(receiver, message, data)
  local lead = in_payload(receiver, message.ids[1])
  return lead .. data:sub(#lead + 1)
end

---@param receiver Receiver
---@param data string
---@return boolean whether text holds a sign that marks the parts of its message
local function has_mark(receiver, data)
  local outline = framings[receiver.framing].outline(receiver)
  local marks = outline.start .. (outline.mark or "") .. (outline.separator or ""):gsub(",", "")
  return outline.is_text and marks ~= "" and data:find("[" .. marks:gsub("%p", "%%%0") .. "]") ~= nil or false
end

---@param receiver Receiver
---@param message Message
---@param data string as it is sent
---@param fits fun(other: Message): boolean whether the fields that identify a line all fit
---@return boolean
function routing.reaches(receiver, message, data, fits)
  local own = message.ids[1]
  if message.sizes then
    local sent = own:sub(1, #own - #in_payload(receiver, own)) .. data
    return not lists.find(
      lists.flatten(lists.pluck(receiver.messages, "ids")),
      function(id) return message.id_is_sent and #id > #own and sent:sub(1, #id) == id end
    )
  end
  -- The first message that fits is taken, and a line for any talker is sealed as GP's.
  local sent = own:gsub("^%-%-", "GP")
  local taker = lists.find(receiver.messages, function(other)
    return lists.find(other.ids, function(id) return id == sent or id == sent:gsub("^[^P].", "--") end)
      and fits(other)
  end)
  return taker == message and not has_mark(receiver, data)
end

return routing
