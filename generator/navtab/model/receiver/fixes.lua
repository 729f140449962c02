-- Marks what a receiver's messages say of their fix, where one fix comes in several of them.
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"

local fixes = {}

---@param field Field
---@param choices TrackCommand[]
---@return boolean
local function feeds_one_of(field, choices)
  local is_chosen = lists.set(lists.pluck(choices, "command"))
  return lists.find(field.feeds, function(feed) return is_chosen[feed.command] end) ~= nil
end

---@param field Field
---@return string? key
local function key_for_fixes(field)
  if field.prefer then return "prefer" end
  if #field.estimated_when > 0 then return "estimated_when" end
  if field.keeps == "fix_status" then return "keeps" end
end

---@param message Message
---@param track table<string, TrackCommand[]>
local function mark(message, track)
  for _, field in ipairs(message.fields) do
    if field.scanned and feeds_one_of(field, track.latitude) then
      message.role, field.fix_metadata = "position", "precision"
    elseif field.type == "time" or field.type == "seconds_of_day" then
      field.fix_metadata = #field.feeds > 0 and "moment" or nil
    elseif feeds_one_of(field, track.altitude) then
      message.role = message.role or "altitude"
    end
    field.is_used = feeds.is_used(field)
  end
end

---@param receiver Receiver
---@param context Context
function fixes.mark(receiver, context)
  local entry, scored = context.entry_of[receiver], nil
  receiver.arbitrates = framings[receiver.framing].can_arbitrate and receiver.rows == "per-time-stamp" or nil
  local needs = "it needs a receiver of lines or brackets with 'rows: per-time-stamp'; remove it, or make it one"
  for _, key in ipairs { "one_source", "source_mark" } do
    if entry[key] and not receiver.arbitrates then
      context.problems:at(entry, key, "'%s' tells sources apart, but %s", key, needs)
    end
  end
  for _, message in ipairs(receiver.messages) do
    if receiver.arbitrates then mark(message, context.track) end
    for _, field in ipairs(message.fields) do
      local key, command = key_for_fixes(field), field.feeds[1] and field.feeds[1].command
      if key and not receiver.arbitrates then
        context.problems:at(context.entry_of[field], key, "'%s' is about a fix, but %s", key, needs)
      elseif field.prefer and (#field.feeds > 1 or command ~= (scored or command)) then
        local err = "'prefer' is for one command of a receiver; feed only that"
        context.problems:at(context.entry_of[field], "prefer", err)
      end
      scored = field.prefer and command or scored
    end
  end
end

return fixes
