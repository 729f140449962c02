-- The lines of an example.
local lists = require "navtab.util.lists"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"

---@param receiver LineReceiver
---@param body string from an id on, with commas
---@return LineMessage[] that have that id
---@return string? data its fields
local function messages_of(receiver, body)
  local data
  local messages = lists.filter(receiver.messages, function(message)
    return lists.find(message.ids, function(id)
      local own = body:match("^" .. text.as_pattern(id):gsub("^%%%-%%%-", "[^P,][^,]") .. ",(.*)")
      data = data or own
      return own
    end)
  end)
  return messages, data
end

---Where no mark begins a line, any word may; so may the end of a surplus field.
---@param receiver LineReceiver
---@param body string with commas
---@return string[] bodies
local function unmarked_lines(receiver, body)
  local at = 1
  while at and #messages_of(receiver, body:sub(at)) == 0 do
    at = body:match("[ ,]()", at)
  end
  if not at then return { body } end
  local messages, data = messages_of(receiver, body:sub(at))
  local last = messages[1].fields[#messages[1].fields]
  local passed = messages[1].max_size - ((last.is_used or last.is_checked) and 0 or 1)
  local surplus = receiver.frame.surplus_fields and assert(data):match("^" .. ("[^,]*,"):rep(passed) .. "()")
  for from = surplus and #body - #data + surplus or #body + 1, #body do
    if #messages_of(receiver, body:sub(from)) > 0 then
      return { body:sub(at, from - 1), table.unpack(unmarked_lines(receiver, body:sub(from))) }
    end
  end
  return { body:sub(at) }
end

---@param receiver LineReceiver
---@param body string from the id to the last field, with commas
---@param ending string what follows it in the input
---@return Received
local function receive(receiver, body, ending)
  local frame, checksum = receiver.frame, receiver.frame.checksum
  local messages, data = messages_of(receiver, body)
  local received = { id = body:match("^[^,]*"), messages = messages, data = data, source = body:sub(1, 2) }
  local id, sent =
    text.quote(received.id), checksum and ending:match("^" .. text.as_pattern(checksum.mark) .. "(%x*)")
  if checksum and sent then
    local as_sent = body:gsub(",", { [","] = frame.separator })
    local line = frame.start .. as_sent
    received.has_checksum = true
    received.err =
      sums.check_line(checksum, checksum.from == 0 and line or as_sent, sent:sub(1, checksum.size * 2), line)
    if #sent < checksum.size * 2 then return { err = received.err } end
  elseif ending == "" then
    return { note = ("the line %s has no end; add \\r\\n, in double quotes"):format(id) }
  elseif not ending:find("^[\r\n]") and #messages > 0 then
    received.err = ("the line %s is cut short; end it with \\r\\n"):format(id)
  end
  return received
end

---@param receiver LineReceiver
---@param input string
---@return Received[]
return function(receiver, input)
  local frame, found = receiver.frame, {}
  local start, mark = text.as_pattern(frame.start), frame.checksum and text.as_pattern(frame.checksum.mark) or ""
  local controls = frame.separator == "\t" and "\0-\8\10-\31" or "\0-\31"
  for sent, after in input:gmatch(("%s([^%s%s%s]+)()"):format(start, controls, start, mark)) do
    local body = sent:gsub(text.as_pattern(frame.separator), ",")
    if frame.separator ~= "," and sent:find(",") then
      table.insert(found, { blurs = true })
    elseif body:find(",") then
      local bodies = start == "" and unmarked_lines(receiver, body) or { body }
      for index, own in ipairs(bodies) do
        table.insert(found, receive(receiver, own, index < #bodies and "\n" or input:sub(after)))
      end
    end
  end
  return found
end
