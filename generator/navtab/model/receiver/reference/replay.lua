-- What a whole input leaves in an empty store. Where that depends on the parser's choice among messages, or on
-- the turn of a day, it gives every value that could result.
local Reader = require "navtab.model.receiver.reference.reader"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@class Replay
---@field receiver Receiver
---@field commands Command[] that it feeds
---@field held table<Command, string[]|"unknown"> the texts that each may have; "" if it is absent
---@field errors integer at least
---@field may_have_more_errors boolean?
---@field err string? the first fault of framing
---@field notes string[] why messages gave nothing
---@field is_blurred boolean?
---@field had_checksum table<Message, true>
---@field had_pair boolean?
---@field utc_offset integer?
---@field source string? of the first message that is about the fix
---@field has_sources boolean? another has spoken too
---@field heard_another boolean? about the fix or not
---@field stamp string? of the last position
local Replay = {}
Replay.__index = Replay

---@param commands Command[]
function Replay:forget(commands)
  self.may_have_more_errors = true
  for _, command in ipairs(commands) do
    self.held[command] = "unknown"
  end
end

---@param command Command
---@param value string
---@param is_certain boolean? else the store may keep what it has
function Replay:hold(command, value, is_certain)
  local held = self.held[command] or { "" }
  if is_certain then
    self.held[command] = { value }
  elseif type(held) == "table" then
    self.held[command] = lists.unique(lists.flatten { held, { value } })
  end
end

---@param commands Command[]
---@param is_certain boolean?
function Replay:take_away(commands, is_certain)
  for _, command in ipairs(commands) do
    self:hold(command, "", is_certain)
  end
end

---@param id string
function Replay:pass_over(id) table.insert(self.notes, ("no message reads the id %s"):format(text.quote(id))) end

---@param cause string
function Replay:refuse(cause)
  self.errors = self.errors + 1
  table.insert(self.notes, cause)
end

---@param effect Effect
---@param is_certain boolean
function Replay:apply(effect, is_certain)
  self.utc_offset = effect.utc_offset or self.utc_offset
  if is_certain then
    self.errors = self.errors + effect.errors
  elseif effect.errors > 0 then
    self.may_have_more_errors = true
  end
  local dated = lists.filter(
    self.commands,
    function(command) return command.form == "time" or command.form == "date" end
  )
  if lists.find(dated, function(command) return effect.values[command] end) then self:take_away(dated) end
  self:take_away(effect.absent, is_certain)
  for command, value in pairs(effect.values) do
    self:hold(command, value, is_certain)
  end
  if #effect.unsure > 0 then self:forget(effect.unsure) end
end

---@param message Message
---@param effect Effect
---@param source string?
---@return boolean whether the parser has no other message or source to prefer
function Replay:is_unopposed(message, effect, source)
  if not self.receiver.arbitrates then return true end
  local frame = self.receiver.frame
  if source and frame.one_source then
    if lists.set(frame.one_source)[source] or source:find("^P") then source = "one" end
  elseif not frame.source_mark then
    source = nil
  end
  local is_other = source and self.source and source ~= self.source
  self.heard_another = self.heard_another or is_other
  if message.role then
    self.source, self.has_sources = self.source or source, self.has_sources or is_other
  end
  local time = lists.find(
    feeds.of { message },
    function(command) return command.form == "time" and effect.values[command] end
  )
  local stamp = message.role == "position" and (time and effect.values[time]:sub(1, 8) or "")
  local is_same_fix = stamp and stamp == self.stamp
  self.stamp = stamp or self.stamp
  if effect.is_estimated or message.role and self.has_sources then
    local affected = lists.filter(self.receiver.messages, function(other) return other.role or other == message end)
    self:take_away((feeds.of(affected)))
  end
  return not (is_other or is_same_fix or effect.is_estimated or self.has_sources)
end

---@param received Received
---@param message Message
---@return ReferenceReader
function Replay:reader(received, message)
  local reader = Reader.new(self.receiver, message, not received.has_checksum)
  reader.utc_offset = self.utc_offset
  return reader
end

---@param received Received
function Replay:take_message(received)
  local message = lists.find(
    received.messages,
    function(message)
      return not message.is_told_by_field or self:reader(received, message):is_identified(message, received.data)
    end
  )
  if not message then return self:pass_over(received.id or "") end
  if received.err then return self:refuse(received.err) end
  local checksum = self.receiver.frame.checksum
  if not received.has_checksum and (self.had_checksum[message] or checksum and checksum.required) then
    return self:refuse(message.label .. " lacks its checksum")
  end
  self.had_checksum[message] = received.has_checksum or nil
  local effect = self:reader(received, message):read_own(received.data)
  if not effect then return self:forget(lists.flatten { (feeds.of { message }), feeds.withdrawn { message } }) end
  if effect.is_refused then return self:refuse(message.label .. " does not fit its fields, or is impossible") end
  self:apply(effect, self:is_unopposed(message, effect, received.source))
end

---@param whole Effect of a frame so far
---@param effect Effect of one more item
local function merge(whole, effect)
  whole.errors, whole.is_invalid = whole.errors + effect.errors, whole.is_invalid or effect.is_invalid
  whole.utc_offset, whole.is_refused = effect.utc_offset or whole.utc_offset, whole.is_refused or effect.is_refused
  lists.extend(whole.absent, effect.absent)
  lists.extend(whole.unsure, effect.unsure)
  for command, value in pairs(effect.values) do
    local earlier = whole.values[command]
    if earlier and command.parts[1].kind == "flags" then
      value = ("0x%0" .. #value - 2 .. "X"):format(tonumber(value) | tonumber(earlier))
    end
    whole.values[command] = value
  end
end

---@param received Received
---@return Effect? whole nil if the reference cannot tell
function Replay:read_items(received)
  local whole, seen = Reader.no_effect(), {}
  for _, item in ipairs(received.items) do
    local message = item.messages[1]
    if message then
      local clears_flag = lists.find(message.fields, function(field) return #field.valid_when > 0 end)
      if clears_flag or seen[message] and feeds.any(message) then return nil end
      seen[message] = true
      if item.data == "" then
        lists.extend(whole.absent, (feeds.of { message }))
      else
        local effect = self:reader(item, message):read_own(item.data)
        if not effect then return nil end
        merge(whole, effect)
      end
    end
  end
  -- A flag also excuses what would be refused or counted, and only a parser sees which item that was.
  if whole.is_invalid and (whole.is_refused or whole.errors > 0) then return nil end
  local commands, guarded = feeds.of(self.receiver.messages)
  for _, command in ipairs(whole.is_invalid and commands or {}) do
    if guarded[command] then
      whole.values[command] = nil
      table.insert(whole.absent, command)
    end
  end
  return whole
end

---@param received Received
function Replay:take_items(received)
  local messages = self.receiver.messages
  local paired =
    #lists.filter(received.items, function(item) return item.messages[1] and item.messages[1].options.paired end)
  local is_half = paired == 1 and self.had_pair
  self.had_pair = self.had_pair or paired == 2
  if received.err then return self:refuse(received.err) end
  if not received.has_checksum and lists.find(messages, function(message) return message.options.checksum end) then
    return self:refuse("the frame does not end with its checksum")
  end
  local whole = self:read_items(received)
  if not whole then return self:forget(self.commands) end
  if whole.is_refused or is_half then return self:refuse("an item does not fit its fields, or lacks its pair") end
  for _, item in ipairs(received.items) do
    if not item.messages[1] then self:pass_over(item.id) end
  end
  self:apply(whole, true)
end

---@param receiver Receiver
---@param input string
---@return Replay
return function(receiver, input)
  local replay = setmetatable({ receiver = receiver, held = {}, errors = 0, notes = {}, had_checksum = {} }, Replay)
  replay.commands = feeds.of(receiver.messages)
  for _, received in ipairs(framings[receiver.framing].split(receiver, input)) do
    replay.err, replay.is_blurred = replay.err or received.err, replay.is_blurred or received.blurs
    if received.items then
      replay:take_items(received)
    elseif received.messages then
      replay:take_message(received)
    else
      table.insert(replay.notes, received.err or received.note)
      replay.may_have_more_errors = replay.may_have_more_errors or received.is_stray ~= false
    end
  end
  if replay.is_blurred then
    replay.errors = 0
    replay:forget(replay.commands)
  end
  return replay
end
