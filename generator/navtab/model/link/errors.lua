-- The errors that a device can answer with.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"

---@alias Refusal "unknown_code"|"unknown_request"|"out_of_range"

---@class LinkError
---@field name string
---@field status integer
---@field payload string bytes. If there are none, an error with any bytes matches it
---@field sent_for Refusal[]

---@param listed LinkError
---@param earlier LinkError[]
---@param status HeaderField
---@param says_size boolean a reply has a length or an escape
---@return string? key
---@return string? err
local function check(listed, earlier, status, says_size)
  if listed.status & ~status.mask ~= 0 then
    return "status", ("the status has only the bits %s; correct this, or its 'mask'"):format(c.byte(status.mask))
  elseif listed.status == status.ok then
    return "status", "this is the status of a reply that is no error; correct it, or 'ok'"
  end
  for _, other in ipairs(earlier) do
    local refusal = lists.find(listed.sent_for, function(cause) return lists.set(other.sent_for)[cause] end)
    if other.name:upper() == listed.name:upper() then
      return "name", ("there is already an error named %s; choose another name"):format(other.name)
    elseif other.status == listed.status and other.payload == listed.payload then
      return "status",
        ("%s has the same bytes; correct them, or keep one error and list its causes in 'sent_for'"):format(
          other.name
        )
    elseif other.status == listed.status and #other.payload ~= #listed.payload and not says_size then
      return "reply", ("a reply has no length, so this must be as long as %s; correct it"):format(other.name)
    elseif refusal then
      return "sent_for", ("%s is already sent for %s; keep one"):format(other.name, refusal)
    end
  end
end

---@param entries ListEntry<ErrorEntry>
---@param frame FrameLayout of a reply
---@param context Context
---@return LinkError[]
return function(entries, frame, context)
  if #entries > 0 and not frame.status then
    context.problems:add(
      entries._place,
      "nothing in a reply says that it is an error; add a 'status' to the link's 'reply'"
    )
    return {}
  end
  local errors = {}
  for _, entry in ipairs(entries) do
    local listed = {
      name = entry.name,
      status = entry.status,
      payload = string.char(table.unpack(entry.reply or {})),
      sent_for = { table.unpack(entry.sent_for or {}) },
    }
    local key, err = check(listed, errors, frame.status, (frame.length or frame.escape) ~= nil)
    if key then context.problems:at(entry, key, "%s", err) end
    context.entry_of[listed] = entry
    table.insert(errors, listed)
  end
  return errors
end
