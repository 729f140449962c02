-- Looks for an input that shows a change of a receiver: one whose value differs before and after.
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local replay = require "navtab.model.receiver.reference.replay"
local sample_builder = require "navtab.model.receiver.reference.sample_builder"
local text = require "navtab.util.text"

local witness = {}

---@class Witness
---@field receiver string
---@field input string as an example would write it
---@field command string
---@field before string? its text; nil if it had no value
---@field after string?
---@field is_refused boolean? now

---@param receiver Receiver
---@param input string
---@return string
local function as_in_example(receiver, input)
  if not framings[receiver.framing].frame_info(receiver).is_text then return "{" .. text.hex(input, " ") .. "}" end
  return (input:gsub("[^ -z|~]+", function(bytes) return "{" .. text.hex(bytes, " ") .. "}" end))
end

---@param changes Changes
---@param receiver Receiver
---@param input string
---@return table<string, string|false>? texts by mnemonic, or false for one of several; nil if the reference cannot tell
---@return boolean? is_refused
local function outcome(changes, receiver, input)
  local result, values = replay(receiver, input), {}
  for command, held in pairs(result.held) do
    if type(held) ~= "table" then return nil end
    if #held > 1 or held[1] ~= "" then values[changes:mnemonic(command)] = #held == 1 and held[1] end
  end
  return values, result.errors > 0 and #result.notes > 0
end

---@param changes Changes
---@param receivers Receivers
---@param input string
---@return Witness? found a value that it gave, if one has changed, or else one that it did not give
local function try(changes, receivers, input)
  local was, was_refused = outcome(changes, receivers.old, input)
  if was_refused or not was then return nil end
  local now, is_refused = outcome(changes, receivers.new, input)
  if not now then return nil end
  local changed = lists.filter(lists.distinct(changes:fed_by(receivers.old.messages)), function(mnemonic)
    local before, after = was[mnemonic], now[mnemonic]
    return before ~= after and before ~= false and after ~= false and not changes.broken[mnemonic]
  end)
  local mnemonic = lists.find(changed, function(each) return was[each] end) or changed[1]
  if not mnemonic then return nil end
  return {
    receiver = receivers.new.name,
    input = as_in_example(receivers.new, input),
    command = mnemonic,
    before = was[mnemonic],
    after = now[mnemonic],
    is_refused = is_refused or nil,
  }
end

---@param receiver Receiver
---@param message Message?
---@return string[] inputs its samples, and its ordinary one under each other id
local function inputs_of(receiver, message)
  if not message then return {} end
  local inputs = {}
  for index, sample in ipairs(sample_builder.samples(message)) do
    for _, id in ipairs(index == 1 and message.ids or { message.ids[1] }) do
      table.insert(inputs, sample_builder.build_frame(receiver, message, sample.data, id))
    end
  end
  return inputs
end

---A value where there was none says most after a message whose value it replaces.
---@param changes Changes
---@param receivers Receivers
---@param input string
---@return Witness?
local function after_another(changes, receivers, input)
  for _, message in ipairs(lists.filter(receivers.old.messages, feeds.any)) do
    local earlier = sample_builder.build_frame(receivers.old, message, sample_builder.ordinary(message) or "")
    local found = try(changes, receivers, earlier .. input)
    if found and found.before and not try(changes, receivers, earlier) then return found end
  end
end

---@param changes Changes
---@param receivers Receivers
---@param edited MessageEdit[] the messages to try
---@return Witness?
function witness.find(changes, receivers, edited)
  for _, edit in ipairs(edited) do
    local inputs =
      lists.unique(lists.extend(inputs_of(receivers.old, edit.old), inputs_of(receivers.new, edit.new)))
    local gaining
    for _, input in ipairs(inputs) do
      local found = try(changes, receivers, input)
      if found and found.before then return found end
      gaining = gaining or found and input
    end
    if gaining then return after_another(changes, receivers, gaining) or try(changes, receivers, gaining) end
  end
end

---@param found Witness
---@return string
function witness.in_words(found)
  local before = found.before and "was " .. found.before or "had no value"
  if found.after then return ("%s %s, is now %s"):format(found.command, before, found.after) end
  return ("%s %s, and now %s"):format(found.command, before, found.is_refused and "it is refused" or "has none")
end

---@param receivers Receivers
---@param edit MessageEdit
---@return string? words for a message that is now sent as other bytes
function witness.of_framing(receivers, edit)
  local old, new = edit.old, edit.new
  local data = old and new and old.locator == new.locator and sample_builder.ordinary(old)
  if not (old and new and data) then return nil end
  local was = as_in_example(receivers.old, sample_builder.build_frame(receivers.old, old, data))
  local now = as_in_example(receivers.new, sample_builder.build_frame(receivers.new, new, data))
  if was ~= now then return ("a valid %s was %s, is now %s"):format(old.label, was, now) end
end

return witness
