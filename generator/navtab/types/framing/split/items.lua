-- The frames of items of an example.
local lists = require "navtab.util.lists"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"

local SUM = sums.new { type = "sum" }

---@param binary { size: integer, short_size: integer?, short_at: integer?, short_if: integer? }
---@param input string
---@param at integer just after the item's id
---@return string data
local function counted_data(binary, input, at)
  local is_short = binary.short_at and input:byte(at + binary.short_at) == binary.short_if
  return input:sub(at, at + (is_short and binary.short_size or binary.size) - 1)
end

---@param receiver Receiver
---@param input string
---@param start integer where its STX is
---@return Received
---@return integer after
local function take_frame(receiver, input, start)
  local received, at, summed_to = { items = {} }, start + 1, nil
  while input:byte(at) ~= 3 do
    local id = input:sub(at, at + #receiver.messages[1].ids[1] - 1)
    local message = lists.find(receiver.messages, function(message) return lists.set(message.ids)[id] end)
    local options = message and message.options or {}
    local item = input:match("^%a[ -~]*", at)
    if options.binary then item = id .. counted_data(options.binary, input, at + #id) end
    local after = item and input:match("^\r\n?()", at + #item)
    if not after then
      local note = ("at byte %d of the input, no item ends with CR and no ETX ends the frame"):format(at - 1)
      return { note = note, blurs = input:find("\2", at, true) ~= nil }, at
    end
    if options.checksum then
      local first = summed_to or (options.checksum == "section" and start + 1 or start)
      local right = ("%s%03d"):format(id, sums.of(SUM, input:sub(first, at - 1)))
      if item ~= right then
        received.err = received.err or ("the checksum item is %s; write %s"):format(text.quote(item), right)
      end
      summed_to = after
    elseif not options.binary then
      table.insert(received.items, { id = id, messages = { message }, data = item:sub(#id + 1) })
    end
    at = after
  end
  received.has_checksum = summed_to == at
  return received, at + 1
end

---@param receiver Receiver
---@param input string
---@return Received[]
return function(receiver, input)
  local found, start = {}, input:find("\2", 1, true)
  while start do
    local received, after = take_frame(receiver, input, start)
    table.insert(found, received)
    if input:match("^[^\2]*", after):find("[^\r\n ]") then table.insert(found, { is_stray = true }) end
    start = input:find("\2", after, true)
  end
  return found
end
