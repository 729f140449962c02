-- Whether some data, once it is built into a message, reaches that message's reader as it is.
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@class Route
---@field message Message
---@field lead string the bytes of its id that begin a payload
---@field longer_leads string[] those of the longer ids that would take such a payload
---@field takers Message[] those that its id fits, in the order in which they are tried
---@field marks string? a pattern for the signs that mark the parts of a line
local Route = {}
Route.__index = Route

---@param receiver Receiver
---@param message Message
---@param id_size integer without the bytes that lie in the payload
---@return string[]
local function longer_leads(receiver, message, id_size)
  local own = message.ids[1]
  return lists.filter_map(
    lists.flatten(lists.pluck(receiver.messages, "ids")),
    function(id) return #id > #own and id:sub(1, id_size) == own:sub(1, id_size) and id:sub(id_size + 1) end
  )
end

---@param receiver Receiver
---@param message Message
---@return Message[]
local function takers(receiver, message)
  -- A line for any talker is sent as GP's.
  local sent = message.ids[1]:gsub("^%-%-", "GP")
  local for_any_talker = sent:gsub("^[^P].", "--")
  return lists.filter(receiver.messages, function(other)
    return lists.find(other.ids, function(id) return id == sent or id == for_any_talker end)
  end)
end

---@param receiver Receiver
---@return string?
local function marks_of(receiver)
  local frame_info = framings[receiver.framing].frame_info(receiver)
  local marks = frame_info.marks or frame_info.start
  return marks ~= "" and "[" .. text.as_pattern(marks) .. "]" or nil
end

---@param receiver Receiver
---@param message Message
---@return Route
function Route.new(receiver, message)
  local route = setmetatable({ message = message, lead = "", longer_leads = {}, takers = { message } }, Route)
  if not message.sizes then
    route.takers, route.marks = takers(receiver, message), marks_of(receiver)
  elseif receiver.frame.id then
    local id_size = receiver.frame.id.size
    route.lead, route.longer_leads = message.ids[1]:sub(id_size + 1), longer_leads(receiver, message, id_size)
  end
  return route
end

---@param data string
---@return string data as its reader gets it
function Route:as_sent(data) return self.lead .. data:sub(#self.lead + 1) end

---@param data string as it is sent
---@param fits fun(other: Message): boolean whether the fields that identify a line all fit
---@return boolean
function Route:reaches(data, fits)
  return lists.find(self.takers, fits) == self.message
    and not lists.find(self.longer_leads, function(lead) return data:sub(1, #lead) == lead end)
    and not (self.marks and data:find(self.marks))
end

return Route
