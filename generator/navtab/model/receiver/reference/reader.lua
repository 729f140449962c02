-- The reference reader: what one valid message gives to a parser that has seen no other. It shares
-- nothing with the generated C, and gives no answer where it would have to guess.
local Route = require "navtab.model.receiver.reference.routing"
local feeds = require "navtab.model.receiver.feeds"
local fields = require "navtab.model.receiver.reference.fields"
local forms = require "navtab.types.form"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@class ReferenceReader
---@field message Message
---@field receiver Receiver
---@field has_checksum boolean whether the lines that it is given came with one
---@field route Route? made by the first read()
---@field commands Command[] that the message feeds
---@field guarded table<Command, true>
---@field optional table<Command, true>
---@field utc_offset integer? that an earlier message gave
---@field found table<Field, table<string, Found>> samples differ in one field each, so these three are kept
---@field effects table<Found, FieldEffect>
---@field texts table<Values, string>
local Reader = {}
Reader.__index = Reader

---@param receiver Receiver
---@param message Message
---@param lacks_checksum boolean? though its receiver may send one
---@return ReferenceReader
function Reader.new(receiver, message, lacks_checksum)
  local commands, guarded, optional = feeds.of { message }
  return setmetatable({
    message = message,
    receiver = receiver,
    has_checksum = receiver.frame.checksum ~= nil and not lacks_checksum,
    commands = commands,
    guarded = guarded,
    optional = optional,
    found = {},
    effects = {},
    texts = {},
  }, Reader)
end

---@class Effect
---@field values table<Command, string> the text of each that is present
---@field absent Command[] those that it takes away
---@field unsure Command[] those too near a tie to work out
---@field errors integer the fields that are out of range
---@field is_beyond boolean? there is such a field
---@field is_refused boolean?
---@field is_invalid boolean? the message flags itself
---@field is_estimated boolean?
---@field times_are_utc boolean?
---@field utc_offset integer? that it keeps for later messages

---@param is_refused boolean?
---@return Effect effect of a message that gives nothing
function Reader.no_effect(is_refused)
  return { values = {}, absent = {}, unsure = {}, errors = 0, is_refused = is_refused }
end

---@param field Field
---@param sent string its own text or bytes
---@return Found
function Reader:read_field(field, sent)
  local known = self.found[field] or {}
  if not known[sent] then
    self.found[field], known[sent] = known, fields.read(field, sent, self.message.locator == "commas")
  end
  return known[sent]
end

---@param tokens string[]
---@param separator string
---@param message TextMessage
---@return table<Field, Found>
---@return TextField? last the one that ends the message
function Reader:read_tokens(tokens, separator, message)
  local found, to, last = {}, 0, nil
  for _, field in ipairs(message.fields) do
    local from = to + 1
    to = to + field.span.tokens
    if to > #tokens then break end
    found[field] = self:read_field(field, from == to and tokens[to] or table.concat(tokens, separator, from, to))
    if to == #tokens then last = field end
  end
  return found, last
end

---What is found in each field that the data has, or else a fault of the whole.
---@alias Split table<Field, Found>|"malformed"|"unsure"

local SPLITTERS = {}

---@param reader ReferenceReader
---@param message LineMessage
---@param data string
---@return Split
function SPLITTERS.commas(reader, message, data)
  local tokens = text.split(data, ",")
  -- How long a field a parser can hold depends on the other receivers that it is built with.
  for _, token in ipairs(tokens) do
    if #token > message.longest + 1 then return "unsure" end
  end
  local found, last = reader:read_tokens(tokens, ",", message)
  local has_surplus = table.concat(tokens, "", message.max_size + 1) ~= ""
    and not reader.receiver.frame.surplus_fields
  local needs_checksum = has_surplus or #tokens < message.usual_size
  for field, own in pairs(found) do
    if own.needs_checksum and field.is_checked then needs_checksum = true end
  end
  if needs_checksum and not reader.has_checksum or #tokens < message.min_size then return "malformed" end
  if last and last.span.may_end_line then found[last] = lists.with(found[last], { may_be_cut = true }) end
  return found
end

---@param reader ReferenceReader
---@param message TextMessage
---@param data string
---@return Split
function SPLITTERS.words(reader, message, data)
  local words, wanted = text.words(data), lists.sum(message.fields, function(field) return field.span.tokens end)
  if #words < wanted or #data > message.max_size then return "unsure" end
  return #words > wanted and "malformed" or (reader:read_tokens(words, " ", message))
end

---@param reader ReferenceReader
---@param message ColumnMessage
---@param data string
---@return Split
function SPLITTERS.columns(reader, message, data)
  if data == "" then return "unsure" end
  if #data < message.min_size or #data > message.max_size then return "malformed" end
  local found, at = {}, 1
  for _, field in ipairs(message.fields) do
    local size = field.span.takes_rest and #data - message.fixed_size or field.span.max_width
    found[field], at = reader:read_field(field, data:sub(at, at + size - 1)), at + size
    local counter = field.characters and field.characters.counter
    local count = counter and found[counter].counts
    if counter and not count then return "unsure" end
    if count and count:floor() * field.characters.width[1] ~= size then return "malformed" end
  end
  return found
end

---@param reader ReferenceReader
---@param message BinaryMessage
---@param data string
---@return Split
function SPLITTERS.offsets(reader, message, data)
  if not lists.set(message.sizes)[#data] then return "malformed" end
  local found, unselected = {}, {}
  for _, field in ipairs(message.fields) do
    if field.binary.extent <= #data then
      local part, when, other = field.part, field.binary.when, field.number.other
      local selector, switch = when and found[when.field], other and found[other.switch]
      if selector and selector.fault or switch and switch.fault then return "unsure" end
      if part then
        found[field] = reader:read_field(field, data:sub(part.at + 1, part.at + part.size))
      else
        found[field] = fields.read_moment(field --[[@as MomentField]], found)
      end
      if switch and switch.counts.near ~= 0 then found[field] = lists.with(found[field], { is_switched = true }) end
      if when and not fields.meets(when.is, found[when.field], when.field) then table.insert(unselected, field) end
    end
  end
  -- These give nothing themselves, but the fields that depend on them still read their bytes.
  for _, field in ipairs(unselected) do
    found[field] = nil
  end
  return found
end

---What a message has said so far.
---@class MessageState
---@field effect Effect all but its values
---@field at_second_divisor boolean?
---@field values table<Command, Values>
---@field is_absent table<Command, true>
---@field blamed table<Command, Field> for what is beyond its range
---@field guards_offset boolean?

---@param state MessageState
---@param field Field
---@param own Found
---@return "malformed"|"unsure"|nil
function Reader:take_field(state, field, own)
  local effect = state.effect
  if field.scanned and field.scanned.clock == "gps" then
    own = fields.earlier_by(own, effect.utc_offset or self.utc_offset or 0)
  end
  local known = state.at_second_divisor and {} or self.effects
  local said = known[own] or fields.effect(field, own, state.at_second_divisor)
  known[own] = said
  if said.fault then return said.fault end
  if said.flag ~= nil then effect.is_invalid = said.flag end
  if said.is_estimated then effect.is_estimated = true end
  if said.has_value and field.keeps == "times_are_utc" then
    effect.times_are_utc = own.counts.near ~= 0
  elseif said.has_value and field.keeps == "utc_offset" then
    effect.utc_offset, state.guards_offset = own.counts:floor(), field.guarded
  end
  if effect.is_invalid then lists.extend(effect.absent, field.withdraws) end
  for _, feed in ipairs(field.feeds) do
    local command, outcome = feed.command, said.outcomes[feed]
    if not outcome or outcome == "inexact" then
      if not outcome and command.can_be_impossible or feed.member then return "unsure" end
      table.insert(effect.unsure, command)
    elseif outcome == "absent" or own.may_be_cut and (field.type ~= "time" or command.by_name.fraction) then
      -- A cut can take only decimals from a time, so its whole seconds hold.
      state.is_absent[command] = true
    elseif outcome == "beyond" then
      state.blamed[command] = field
    else
      ---@cast outcome Values
      state.values[command] = state.values[command] and lists.with(state.values[command], outcome) or outcome
    end
  end
end

---@param found table<Field, Found>
---@param at_second_divisor boolean?
---@return Effect?
function Reader:conclude(found, at_second_divisor)
  local effect, blamed = Reader.no_effect(), {}
  local state = { effect = effect, at_second_divisor = at_second_divisor, values = {}, is_absent = {}, blamed = {} }
  for _, field in ipairs(self.message.fields) do
    local is_read = found[field] and (field.is_used or field.is_checked or field.keeps)
    local fault = is_read and self:take_field(state, field, found[field])
    if fault then return fault == "malformed" and Reader.no_effect(true) or nil end
  end
  if effect.is_invalid and state.guards_offset then effect.utc_offset = nil end
  for _, command in ipairs(self.commands) do
    local values = state.values[command]
    if effect.is_invalid and self.guarded[command] then
      table.insert(effect.absent, command)
    elseif state.blamed[command] then
      if command.can_be_impossible then return Reader.no_effect(true) end
      table.insert(effect.absent, command)
      table.insert(blamed, state.blamed[command])
    elseif values and not state.is_absent[command] then
      local version = at_second_divisor and command.second_divisor or command
      local shown = self.texts[values] or forms.of(command).text(version, values)
      effect.values[command], self.texts[values] = shown, shown
    elseif state.is_absent[command] or self.guarded[command] or not self.optional[command] then
      table.insert(effect.absent, command)
    end
  end
  effect.errors, effect.is_beyond = #lists.unique(blamed), #blamed > 0
  return effect
end

---@param message Message
---@param data string
---@return boolean whether the fields that tell its lines from others all fit
function Reader:is_identified(message, data)
  if not message.is_told_by_field then return true end
  local found = self:read_tokens(text.split(data, ","), ",", message --[[@as LineMessage]])
  return not lists.find(
    message.fields,
    function(field) return field.span.identifies and found[field] and found[field].fault == "malformed" end
  )
end

---@param data string what its framing leaves: the fields, the columns or the payload
---@param at_second_divisor boolean?
---@return Effect? nil if the reference cannot tell, or if another message would take it
function Reader:read(data, at_second_divisor)
  self.route = self.route or Route.new(self.receiver, self.message)
  data = self.route:as_sent(data)
  if not self.route:reaches(data, function(other) return self:is_identified(other, data) end) then return nil end
  local effect = self:read_own(data, at_second_divisor)
  return effect and #effect.unsure == 0 and effect or nil
end

---@param data string that is known to reach this message
---@param at_second_divisor boolean?
---@return Effect? nil if the reference cannot tell
function Reader:read_own(data, at_second_divisor)
  local locator = self.message.locator
  if not locator then return nil end
  local split = SPLITTERS[locator] or error("reference/reader.lua cannot split fields by " .. locator)
  local found = split(self, self.message, data)
  if type(found) == "string" then return found == "malformed" and Reader.no_effect(true) or nil end
  return self:conclude(found, at_second_divisor)
end

return Reader
