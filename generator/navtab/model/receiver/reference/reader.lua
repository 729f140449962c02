-- The reference reader: what one valid message gives to a parser that has seen no other. It shares
-- nothing with the generated C, and gives no answer where it would have to guess.
local Route = require "navtab.model.receiver.reference.routing"
local feeds = require "navtab.model.receiver.feeds"
local fields = require "navtab.model.receiver.reference.fields"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

---@class ReferenceReader
---@field message Message
---@field frame table its receiver's
---@field has_checksum boolean whether the lines that it is given came with one
---@field route Route
---@field commands Command[] that the message feeds
---@field guarded table<Command, true>
---@field optional table<Command, true>
---@field utc_offset integer? that an earlier message gave
---@field known table<table, table> see memoize()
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
    frame = receiver.frame,
    has_checksum = receiver.frame.checksum ~= nil and not lacks_checksum,
    route = Route.new(receiver, message),
    commands = commands,
    guarded = guarded,
    optional = optional,
    known = {},
  }, Reader)
end

---Samples differ in one field each, so most of what is read has been read before.
---@generic T
---@param owner table
---@param key any all that the result depends on, besides its owner
---@param work fun(...): T
---@param ... any its arguments
---@return T
function Reader:memoize(owner, key, work, ...)
  local known = self.known[owner] or {}
  self.known[owner], known[key] = known, known[key] or work(...)
  return known[key]
end

---@class Effect
---@field is_refused boolean?
---@field is_beyond boolean? a value was out of range, which counts as an error
---@field is_invalid boolean? the message flags itself
---@field is_estimated boolean?
---@field times_are_utc boolean?
---@field errors integer? the fields that are out of range
---@field utc_offset integer? that it keeps for later messages
---@field values table<Command, string> the text of each that is present
---@field unsure Command[]? those too near a tie to work out
---@field absent Command[]? those that it takes away

---What is found in each field that the data has, or else a fault of the whole.
---@alias Split fun(reader: ReferenceReader, data: string): table<Field, Found>|"malformed"|"unsure"

---@type table<string, Split>
local SPLITTERS = {}

---@param tokens string[]
---@param separator string
---@param message Message
---@return table<Field, Found>
---@return Field? last the one that ends the message
function Reader:read_tokens(tokens, separator, message)
  local found, at, last = {}, 1, nil
  for _, field in ipairs(message.fields) do
    local to = at + field.span.tokens - 1
    local own = to <= #tokens and table.concat(tokens, separator, at, to)
    found[field], at =
      own and self:memoize(field, own, fields.read_text, field, own, separator == ",") or nil, to + 1
    last = to == #tokens and field or last
  end
  return found, last
end

---@param data string
---@return string[]
local function between_commas(data) return text.matches(data .. ",", "([^,]*),") end

---@type Split
function SPLITTERS.commas(reader, data)
  local message, tokens = reader.message, between_commas(data)
  local found, last = reader:read_tokens(tokens, ",", message)
  -- How long a field a parser can hold depends on the other receivers that it is built with.
  if lists.find(tokens, function(token) return #token > message.longest + 1 end) then return "unsure" end
  local has_surplus = table.concat(tokens, "", message.max_size + 1) ~= "" and not reader.frame.surplus_fields
  local needs_checksum = has_surplus or #tokens < message.usual_size
  for field, own in pairs(found) do
    needs_checksum = needs_checksum or own.needs_checksum and field.is_checked
  end
  if needs_checksum and not reader.has_checksum then return "malformed" end
  if last and last.span.may_end_line then found[last] = lists.with(found[last], { may_be_cut = true }) end
  return #tokens < message.min_size and "malformed" or found
end

---@type Split
function SPLITTERS.words(reader, data)
  local message, words = reader.message, text.words(data)
  local wanted = lists.sum(message.fields, function(field) return field.span.tokens end)
  if #words < wanted or #data > message.max_size then return "unsure" end
  return #words > wanted and "malformed" or (reader:read_tokens(words, " ", message))
end

---@type Split
function SPLITTERS.columns(reader, data)
  local message = reader.message
  if data == "" then return "unsure" end
  if #data < message.min_size or #data > message.max_size then return "malformed" end
  local found, at = {}, 1
  for _, field in ipairs(message.fields) do
    local size = field.span.takes_rest and #data - message.fixed_size or field.span.max_width
    local own = data:sub(at, at + size - 1)
    found[field], at = reader:memoize(field, own, fields.read_text, field, own, false), at + size
    local counter = field.characters and field.characters.counter
    local count = counter and found[counter].counts
    if counter and not count then return "unsure" end
    if count and count:floor() * field.characters.width[1] ~= size then return "malformed" end
  end
  return found
end

---@type Split
function SPLITTERS.offsets(reader, data)
  local message = reader.message
  if not lists.set(message.sizes)[#data] then return "malformed" end
  -- A field that is not selected gives nothing itself, but those that depend on it still read its bytes.
  local all, found = {}, {}
  for _, field in ipairs(message.fields) do
    if field.binary.extent <= #data then
      local when, other = field.binary.when, field.number.other
      local selector, switch = when and all[when.field], other and all[other.switch]
      if selector and selector.fault or switch and switch.fault then return "unsure" end
      all[field] = field.inputs and fields.read_moment(field, all)
        or reader:memoize(
          field,
          data:sub(field.part.at + 1, field.part.at + field.part.size),
          fields.read_binary,
          field,
          data
        )
      if switch and switch.counts.near ~= 0 then all[field] = lists.with(all[field], { is_switched = true }) end
      if not selector or fields.meets(when.is, selector, when.field) then found[field] = all[field] end
    end
  end
  return found
end

---What a message has said so far.
---@class MessageState
---@field effect Effect all but its values
---@field at_second_divisor boolean?
---@field values table<Command, Values>
---@field invalid table<Command, "absent"|"beyond">
---@field blamed table<Command, Field> for what is beyond its range
---@field guards_offset boolean?

---@param state MessageState
---@param field Field
---@param own Found
---@return "malformed"|"unsure"|nil
function Reader:take_field(state, field, own)
  local effect = state.effect
  if own.fault == "malformed" or own.fault == "unsure" then
    return own.fault --[[@as "malformed"|"unsure"]]
  end
  if own.fault or fields.meets(field.absent_when, own, field) then
    effect.is_invalid = effect.is_invalid
      or field.flags_unless_valid
      or lists.index(field.invalid_when, "test").empty ~= nil
    for _, feed in ipairs(field.feeds) do
      state.invalid[feed.command] = state.invalid[feed.command] or "absent"
    end
    return nil
  end
  local most = field.scanned and field.scanned.most
  if most and own.counts:times(ratio.new(100)):round(own.negative) > most.n * 100 // most.d then
    return "malformed"
  end
  local is_valid = fields.meets(field.valid_when, own, field)
  if field.flags_unless_valid then
    effect.is_invalid = effect.is_invalid or not is_valid
  else
    effect.is_invalid = (effect.is_invalid or fields.meets(field.invalid_when, own, field)) and not is_valid
  end
  effect.is_estimated = effect.is_estimated or fields.meets(field.estimated_when, own, field)
  if field.keeps == "times_are_utc" then effect.times_are_utc = own.counts.near ~= 0 end
  if field.keeps == "utc_offset" then
    effect.utc_offset, state.guards_offset = own.counts:floor(), field.guarded
  end
  if field.scanned and field.scanned.clock == "gps" then
    own = fields.earlier_by(own, effect.utc_offset or self.utc_offset or 0)
  end
  for _, feed in ipairs(field.feeds) do
    local command = feed.command
    if state.at_second_divisor and command.second_divisor then
      feed = lists.with(feed, { command = command.second_divisor })
    end
    local outcome = self:memoize(feed, own, fields.give, field, own, feed)
    if not outcome and (command.can_be_impossible and command.parts[1].kind ~= "float" or feed.member) then
      return "unsure"
    end
    if not outcome then
      table.insert(effect.unsure, command)
    elseif own.may_be_cut and not (field.type == "time" and not command.by_name.fraction) then
      -- A cut can take only decimals from a time, so its whole seconds hold.
      state.invalid[command] = "absent"
    elseif outcome == "absent" then
      state.invalid[command] = state.invalid[command] or outcome
    elseif outcome == "beyond" then
      state.invalid[command], state.blamed[command] = outcome, field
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
  local effect, blamed = { values = {}, absent = {}, unsure = {} }, {}
  local state = { effect = effect, at_second_divisor = at_second_divisor, values = {}, invalid = {}, blamed = {} }
  for _, field in ipairs(self.message.fields) do
    local fault = found[field]
      and (field.is_used or field.is_checked or field.keeps)
      and self:take_field(state, field, found[field])
    if fault then return fault == "malformed" and { is_refused = true, values = {} } or nil end
    if found[field] and effect.is_invalid then lists.extend(effect.absent, field.withdraws) end
  end
  if effect.is_invalid and state.guards_offset then effect.utc_offset = nil end
  for _, command in ipairs(self.commands) do
    local invalid = effect.is_invalid and self.guarded[command] and "absent" or state.invalid[command]
    if invalid == "beyond" and command.can_be_impossible then return { is_refused = true, values = {} } end
    if invalid == "beyond" then
      effect.is_beyond, blamed[state.blamed[command].name] = true, true
    end
    local values, version =
      not invalid and state.values[command], at_second_divisor and command.second_divisor or command
    effect.values[command] = values and self:memoize(version, values, forms.of(command).text, version, values)
      or nil
    local is_untouched = self.optional[command] and not (self.guarded[command] or invalid)
    if not (values or is_untouched) then table.insert(effect.absent, command) end
  end
  effect.errors = #lists.keys(blamed)
  return effect
end

---@param message Message
---@param data string
---@return boolean whether the fields that tell its lines from others all fit
function Reader:is_identified(message, data)
  if not lists.find(message.fields, function(field) return field.span.identifies end) then return true end
  local found = self:read_tokens(between_commas(data), ",", message)
  return not lists.find(
    message.fields,
    function(field) return field.span.identifies and found[field] and found[field].fault == "malformed" end
  )
end

---@param data string what its framing leaves: the fields, the columns or the payload
---@param at_second_divisor boolean?
---@return Effect? nil if the reference cannot tell, or if another message would take it
function Reader:read(data, at_second_divisor)
  data = self.route:as_sent(data)
  if not self.route:reaches(data, function(other) return self:is_identified(other, data) end) then return nil end
  local effect = self:read_own(data, at_second_divisor)
  return effect and #(effect.unsure or {}) == 0 and effect or nil
end

---@param data string that is known to reach this message
---@param at_second_divisor boolean?
---@return Effect? nil if the reference cannot tell
function Reader:read_own(data, at_second_divisor)
  local locator = self.message.locator
  if not locator then return nil end
  local found = assert(SPLITTERS[locator], "reference/reader.lua cannot split fields by " .. locator)(self, data)
  if type(found) == "string" then return found == "malformed" and { is_refused = true, values = {} } or nil end
  return self:conclude(found, at_second_divisor)
end

return Reader
