-- Makes messages from their layouts: an ordinary one, and others that differ from it in one field each.
local bit_field = require "navtab.types.encoding.shared.bit_field"
local candidates = require "navtab.model.receiver.reference.candidates"
local fields = require "navtab.model.receiver.reference.fields"
local framings = require "navtab.types.framing"
local layouts = require "navtab.model.receiver.reference.layouts"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local sample_builder = {}

---@class Sample
---@field data string the fields, the columns or the payload
---@field about string what is tried in it

local SEPARATORS = { commas = ",", words = " ", columns = "" }

local MOMENT = { year = 2025, month = 4, day = 3, hour = 12, minute = 34, second = 56 }
local BEFORE_MIDNIGHT = { year = 1999, month = 12, day = 31, hour = 23, minute = 59, second = 59 }

---@param part Part
---@param raw Raw
---@param payload string
---@return string
local function put(part, raw, payload)
  local format = fields.format_of(part)
  if part.bit_count then
    local mask = bit_field.mask(part) << part.low_bit
    format = format:gsub("i", "I")
    raw = format:unpack(payload, part.at + 1) & ~mask | raw << part.low_bit & mask
  end
  return text.overwrite(payload, part.at, format:pack(raw))
end

---@param field Field
---@return Field? that says how often it repeats
local function counter_of(field) return field.characters and field.characters.counter end

---@param message Message
---@param raws table<Field, Raw>
---@return string
local function assemble(message, raws)
  if message.sizes then
    -- No byte is zero or like its neighbour, so that a field that moves reads something else.
    local payload = (".")
      :rep(message.max_size)
      :gsub("()%.", function(at) return string.char(0x21 + at * 7 % 31) end)
    for _, field in ipairs(message.fields) do
      if raws[field] then payload = put(field.part, raws[field], payload) end
    end
    return payload
  end
  ---@cast raws table<Field, string>
  local separator = assert(SEPARATORS[message.locator], "sample_builder.lua has no separator for this locator")
  return lists.join(message.fields, separator, function(field)
    local counter = counter_of(field)
    if not counter then return raws[field] end
    return raws[field]:rep(math.min(tonumber(raws[counter]) or 0, field.characters.most_times))
  end)
end

---@param field Field
---@param raw Raw
---@return Found
local function read_alone(field, raw)
  local part = field.part
  local sent = part and put(part, raw, ("\0"):rep(part.at + part.size)):sub(part.at + 1) or tostring(raw)
  return fields.read(field, sent)
end

---@param field Field
---@param raw Raw
---@return boolean whether it gives all its values and raises no flag
local function is_ordinary(field, raw)
  local found = read_alone(field, raw)
  local effect = fields.effect(field, found)
  if effect.fault or not effect.has_value or effect.flag or effect.is_estimated then return false end
  if fields.meets(field.invalid_when, found, field) then return false end -- though it clears that flag itself
  return not lists.find(field.feeds, function(feed) return type(effect.outcomes[feed]) ~= "table" end)
end

---@param field Field
---@return table<Field, Raw> for its selector, if it has one: a value that gives it its meaning
local function selection(field)
  local when = field.binary and field.binary.when
  if not when then return {} end
  local condition = when.is[1]
  if condition.number then return { [when.field] = condition.number.n } end
  return { [when.field] = condition.test == "negative" and -1 or 1 }
end

---@param field Field
---@param moment table<string, integer>
---@return table<Field, Raw> for the fields that it is made from, with three quarters of a second
local function moment_raws(field, moment)
  local raws = {}
  for role, input in pairs(field.inputs or {}) do
    local scale, offset = input.number.scale, input.number.offset
    local raw = moment[role] and moment[role] - (offset and offset.n or 0)
    if not raw then raw = scale and scale.d // scale.n * 3 // 4 or 0 end
    if role == "year" and raw > input.part.max then raw = raw % 100 end
    raws[input] = raw >= input.part.min and raw <= input.part.max and raw or 0
  end
  return raws
end

---@param message Message
---@param tries table<Field, Raw[]>
---@return table<Field, Raw>
local function ordinary_raws(message, tries)
  local raws = {}
  for _, field in ipairs(message.fields) do
    raws[field] = lists.find(tries[field], function(raw) return is_ordinary(field, raw) end) or tries[field][1]
    local counter = counter_of(field)
    if field.number.other then raws[field.number.other.switch] = 0 end
    if counter then raws[counter] = layouts.write(counter.scanned.layouts[1].text, { d = 1, decimals = "" }) end
    raws = lists.with(lists.with(raws, selection(field)), moment_raws(field, MOMENT))
  end
  return raws
end

---A flag shows only if no other field clears it, and clearing one only if it was raised.
---@param message Message
---@param tries table<Field, Raw[]>
---@param tried Field
---@return table<Field, Raw> for the others, so that what the tried one does shows
local function setting_for(message, tries, tried)
  local raws, wants_flag = {}, #tried.valid_when > 0 and not tried.flags_unless_valid
  for _, field in ipairs((wants_flag or #tried.invalid_when > 0) and message.fields or {}) do
    local raises = wants_flag and #field.invalid_when > 0
    if raises or #field.valid_when > 0 and not field.flags_unless_valid then
      raws[field] = lists.find(tries[field], function(raw)
        local found = read_alone(field, raw)
        if found.fault then return false end
        if raises then return fields.meets(field.invalid_when, found, field) end
        return not fields.meets(field.valid_when, found, field)
      end)
    end
  end
  return lists.with(raws, selection(tried))
end

---@param message Message
---@param ordinary string
---@return Sample[] with fewer fields or bytes, or more
local function resized(message, ordinary)
  local samples = lists.filter_map(
    message.sizes or {},
    function(size) return size < #ordinary and { data = ordinary:sub(1, size), about = size .. " bytes" } end
  )
  if message.sizes and not message.shares_id and message.min_size + 1 < message.max_size then
    table.insert(samples, { data = ordinary:sub(1, message.min_size + 1), about = "a byte more than the least" })
  elseif not message.sizes and message.locator ~= "commas" then
    table.insert(samples, { data = ordinary:sub(1, -2), about = "a character short" })
    table.insert(samples, { data = ordinary .. " X", about = "a word more" })
  end
  for index = #message.fields, 1, -1 do
    if message.sizes or not message.fields[index].optional then break end
    ordinary = ordinary:gsub(",[^,]*$", "")
    table.insert(samples, { data = ordinary, about = "no " .. message.fields[index].name })
  end
  return samples
end

---@param message Message
---@return table<Field, Raw[]>
local function tries_of(message)
  local tries = {}
  for index, field in ipairs(message.fields) do
    tries[field] = candidates(field, index)
  end
  return tries
end

---@param message Message
---@return string? data of its ordinary sample; nil if the message has no fields
function sample_builder.ordinary(message)
  return #message.fields > 0 and assemble(message, ordinary_raws(message, tries_of(message))) or nil
end

---@param message Message
---@return Sample[] the ordinary one first; none if the message has no fields
function sample_builder.samples(message)
  if #message.fields == 0 then return {} end
  local tries = tries_of(message)
  local raws, samples, seen = ordinary_raws(message, tries), {}, {}
  ---@param data string
  ---@param about string
  local function add(data, about)
    table.insert(samples, not seen[data] and { data = data, about = about } or nil)
    seen[data] = true
  end

  local ordinary = assemble(message, raws)
  add(ordinary, "ordinary")
  for _, field in ipairs(message.fields) do
    local setting = setting_for(message, tries, field)
    local others = lists.with(raws, setting)
    local base = next(setting) and assemble(message, others) or ordinary
    for _, raw in ipairs(tries[field]) do
      others[field] = raw
      -- A binary field is put last, in case others share its bytes.
      local data = field.part and put(field.part, raw, base) or assemble(message, others)
      add(data, ("%s '%s'"):format(field.name, raw))
    end
    if field.type == "moment" then
      local late = lists.with(others, moment_raws(field, BEFORE_MIDNIGHT))
      add(assemble(message, late), field.name .. " before midnight")
    end
  end
  return lists.extend(samples, resized(message, ordinary))
end

---@param receiver Receiver
---@param message Message
---@param data string
---@param id string? one of its ids, if not the first
---@return string bytes as the receiver would send them
function sample_builder.build_frame(receiver, message, data, id)
  return framings[receiver.framing].build_frame(receiver, id or message.ids[1], data)
end

---@param receiver Receiver
---@return string? id like the first message's, which no message has
local function unknown_id(receiver)
  local first, all = receiver.messages[1], table.concat(lists.flatten(lists.pluck(receiver.messages, "ids")))
  local letter = lists.find({ "Q", "J", "X", "Y", "q", "j" }, function(each) return not all:find(each) end)
  return first.id_is_sent and letter and letter:rep(#first.ids[1]) or nil
end

---@param receiver Receiver
---@return { input: string, about: string }[] valid messages that give nothing, and are no error
function sample_builder.passed_over(receiver)
  local build_frame, inputs, unknown = framings[receiver.framing].build_frame, {}, unknown_id(receiver)
  local data = unknown and sample_builder.ordinary(receiver.messages[1]) or ""
  if unknown then inputs[1] = { input = build_frame(receiver, unknown, data), about = "an unknown id" } end
  for _, message in ipairs(receiver.messages) do
    for index, id in ipairs(#message.fields == 0 and message.ids or {}) do
      local input
      if not message.options.checksum then
        input = build_frame(receiver, id, ("\3"):rep(message.max_size))
      elseif unknown then
        -- A frame that this item sums.
        input =
          build_frame(lists.with(receiver, { messages = { lists.with(message, { ids = { id } }) } }), unknown, data)
      end
      table.insert(inputs, input and { input = input, about = message.written_ids[index] .. ", " .. message.name })
    end
  end
  return inputs
end

return sample_builder
