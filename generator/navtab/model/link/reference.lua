-- Payloads to and from values in Lua, sharing nothing with the generated C. A field's value is its steps or
-- its float, a string for text and bytes, a list for an array, and Values for a record or a command's value.
local encoder = require "navtab.model.command.encoder"
local encodings = require "navtab.types.encoding"
local frame_bytes = require "navtab.types.framing.shared.frame_bytes"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"
local text = require "navtab.util.text"

local reference = {}

---@class DecodeError
---@field cause "size"|"malformed"|"range"
---@field words string

---@param item Item
---@param values Values of the payload or record that it is in
---@return string bytes
local function encode_item(item, values)
  local value = values[item.name]
  if item.type == "constant" then
    return item.bytes
  elseif item.type == "ignored" then
    return ("\0"):rep(item.size)
  elseif item.type == "command" then
    return value == "absent" and encoder.sentinel(item.command) or encoder.encode(item.command, value)
  elseif item.type == "text" or item.type == "bytes" then
    return value .. (item.pad or ""):rep(item.count.most - #value)
  elseif item.type == "record" then
    return lists.join(value, "", function(element) return reference.encode(item.record, element) end)
  end
  local pack = encodings.of(item.part).pack
  if item.type ~= "array" then return pack(item.part, values) end
  return lists.join(value, "", function(element) return pack(item.part, { [item.name] = element }) end)
end

---It checks nothing, so that a test can make bytes that are out of range.
---@param payload Payload
---@param values Values
---@return string bytes
function reference.encode(payload, values)
  values = lists.with(values, {})
  for _, field in ipairs(payloads.named(payload.items)) do
    if field.counts then values[field.name] = #values[field.counts] end
  end
  return lists.join(payload.items, "", function(item) return encode_item(item, values) end)
end

---@param link Link
---@param side Side
---@param code integer
---@param payload string
---@param status integer? if it is an error
---@param address integer? if it is not the default
---@return string bytes a valid frame
function reference.frame(link, side, code, payload, status, address)
  local layout = link[side]
  local numbers =
    { address = address or link.default_address, id = code, status = layout.status and layout.status.ok }
  return frame_bytes.build(layout, lists.with(numbers, { status = status }), payload)
end

---@param part Part
---@param value any
---@return boolean
function reference.is_in_range(part, value)
  if part.kind == "choice" then return lists.index(part.names, "number")[value] ~= nil end
  return type(value) ~= "number" or value >= part.min and value <= part.max
end

---@class Decoding
---@field malformed string? what is wrong with the first bytes that spell no value
---@field range string? likewise for the first value that is out of range

---@param part Part
---@param bytes string its own
---@param values Values gains its members
---@param state Decoding
local function decode_part(part, bytes, values, state)
  local members = encodings.of(part).unpack(part, bytes)
  if not members then
    state.malformed = state.malformed or ("%s is not a valid %s"):format(text.hex(bytes, " "), part.name or "field")
    return
  end
  for _, member in ipairs(part.bit_fields or { part.name and part }) do
    values[member.name] = members[member.name]
    if not reference.is_in_range(member, values[member.name]) then
      state.range = state.range or ("its %s, %s, is out of range"):format(member.name, text.hex(bytes, " "))
    end
  end
end

---@param bytes string
---@param size integer
---@param decode fun(element: string): any
---@return any[]
local function elements(bytes, size, decode) return lists.filter_map(text.matches(bytes, ("."):rep(size)), decode) end

---@param part Part
---@param bytes string
---@param state Decoding
---@return number[]
local function decode_array(part, bytes, state)
  return elements(bytes, part.size, function(element)
    local values = {}
    decode_part(part, element, values, state)
    return values[part.name]
  end)
end

---@param command Command
---@param bytes string
---@param state Decoding
---@return Values|"absent"
local function decode_command(command, bytes, state)
  if bytes == encoder.sentinel(command) then return "absent" end
  local values = {}
  for _, part in ipairs(command.parts) do
    local own = bytes:sub(part.at + 1, part.at + part.size * (part.count or 1))
    if part.count then
      values[part.name] = decode_array(part, own, state)
    else
      decode_part(part, own, values, state)
    end
  end
  return values
end

---@param item TextItem
---@param bytes string
---@param state Decoding
---@return string
local function decode_text(item, bytes, state)
  while bytes:sub(-1) == item.pad do
    bytes = bytes:sub(1, -2)
  end
  if bytes:find("[^ -~]") then
    state.malformed = state.malformed or ("its %s is not printable ASCII"):format(item.name)
  end
  return bytes
end

---@param payload Payload
---@param item Item
---@param values Values of the fields before it. It loses the one that counts this
---@param left integer bytes from it on
---@return integer? bytes that it takes; nil if its count is not possible
local function size_of(payload, item, values, left)
  local count = item.count
  if not (count and item.varies) then return item.span end
  local number = (left - payloads.bytes_after(payload)) // item.size
  if count.part then
    number, values[count.part.name] = values[count.part.name], nil
  end
  if number and number >= count.least and number <= count.most then return number * item.size end
end

local WRONG_CONSTANT = "byte %d of its payload is %s, and the spec has %s"

---@param payload Payload
---@param bytes string
---@param state Decoding
---@return Values? values nil if the bytes are too few or too many
local function decode_items(payload, bytes, state)
  local values, at = {}, 0
  for _, item in ipairs(payload.items) do
    local size = size_of(payload, item, values, #bytes - at)
    if not size or at + size > #bytes then return nil end
    local own = bytes:sub(at + 1, at + size)
    if item.type == "constant" and own ~= item.bytes then
      state.malformed = state.malformed or WRONG_CONSTANT:format(at, text.hex(own, " "), text.hex(item.bytes, " "))
    elseif item.type == "command" then
      values[item.name] = decode_command(item.command, own, state)
    elseif item.type == "text" then
      values[item.name] = decode_text(item, own, state)
    elseif item.type == "bytes" then
      values[item.name] = own
    elseif item.type == "record" then
      values[item.name] = elements(own, item.size, function(one) return decode_items(item.record, one, state) end)
    elseif item.type == "array" then
      values[item.name] = decode_array(item.part, own, state)
    elseif item.part then
      decode_part(item.part, own, values, state)
    end
    at = at + size
  end
  if at == #bytes or payload.is_open then return values end
end

---@param payload Payload
---@param size integer that it cannot have
---@return string words for those that it can
local function sizes_in_words(payload, size)
  if size >= payload.least and size <= payload.most then return "another number, by their count" end
  if payload.is_open then return "at least " .. text.count(payload.least, "byte") end
  if payload.least == payload.most then return text.count(payload.most, "byte") end
  return ("%d to %d bytes"):format(payload.least, payload.most)
end

---@param payload Payload
---@param bytes string
---@return Values? values
---@return DecodeError? err
function reference.decode(payload, bytes)
  local state = {}
  local values = decode_items(payload, bytes, state)
  if not values then
    local words = "its payload has %s, and the spec's fields take %s"
    return nil,
      { cause = "size", words = words:format(text.count(#bytes, "byte"), sizes_in_words(payload, #bytes)) }
  elseif state.malformed then
    return nil, { cause = "malformed", words = state.malformed }
  elseif state.range then
    return nil, { cause = "range", words = state.range }
  end
  return values
end

return reference
