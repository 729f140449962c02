-- Works out each example in both directions. Where it and the spec differ, either may have the misprint.
local checksum_hint = require "navtab.model.link.checksum_hint"
local frame_bytes = require "navtab.types.framing.shared.frame_bytes"
local lists = require "navtab.util.lists"
local read_field = require "navtab.model.link.written"
local reference = require "navtab.model.link.reference"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

---@class ExampleFrame
---@field bytes string
---@field payload string
---@field values Values? all that it holds; nil in an error
---@field error LinkError? nil if it is none, or is not listed
---@field rebuilt string what navtab sends for the same, which has zeros for the bytes and bits that it ignores

---An example that agrees with the spec.
---@class ExchangeExample
---@field address integer
---@field request ExampleFrame?
---@field reply ExampleFrame?

---@class ExampleSide
---@field key Side
---@field entry ExchangeExampleEntry
---@field entries ExchangeExampleEntry[] all of the spec
---@field exchange Exchange
---@field link Link
---@field address integer
---@field problems Problems

local VALUES_KEYS = { request = "arguments", reply = "values" }

---@param side ExampleSide
---@param status integer
---@param payload string
---@return string bytes
local function build(side, status, payload)
  return reference.frame(side.link, side.key, side.exchange.code, payload, status, side.address)
end

---A wrong example fails `check`, but leaves a spec that can be reviewed and built.
---@param side ExampleSide
---@param words string to follow the frame's bytes
---@return nil
local function warn(side, words)
  side.problems:warn(
    side.entry._where[side.key],
    "the %s is %s, %s",
    side.key,
    text.hex(side.entry[side.key], " "),
    words
  )
end

---@param side ExampleSide
---@param cause string?
---@param expected string? the frame that the spec gives
---@param hint string? keys with which the checksum would fit
---@return nil
local function report_frame(side, cause, expected, hint)
  local gives = expected and ", so the spec gives " .. text.hex(expected, " ") or ""
  local advice = hint and ("every %s here would fit a checksum with %s, so "):format(side.key, hint) or ""
  return warn(side, ("but %s%s; %scheck both the example and the spec"):format(cause, gives, advice))
end

---@param side ExampleSide
---@param held Values? what the example's frame holds
---@return Values? values those, with the ones that the example gives in their place
local function read_values(side, held)
  local payload, written = side.exchange[side.key], side.entry[VALUES_KEYS[side.key]] or {}
  local fields, read = lists.index(payload.fields, "name"), lists.with(held or {}, {})
  for index, pair in ipairs(written) do
    local is_mnemonic = side.key == "reply" and side.exchange.command and pair.key:upper() == side.exchange.mnemonic
    local field = fields[is_mnemonic and "value" or pair.key]
    if not field then
      local advice = text.suggest(pair.key, lists.keys(fields))
      return side.problems:warn(
        written._where[index],
        "the %s has no field %s; %s",
        side.key,
        text.quote(pair.key),
        advice
      )
    end
    local value, err = read_field(field, pair.value, held and held[field.name])
    if err then return side.problems:warn(written._where[index], "%s %s", field.name, err) end
    read[field.name] = value
  end
  return read
end

---@param side ExampleSide
---@param frame SplitFrame
---@return ExampleFrame?
local function check_values(side, frame)
  local payload = side.exchange[side.key]
  local held, err = reference.decode(payload, frame.payload)
  local said = read_values(side, held)
  if not said then return nil end
  local is_whole =
    not lists.find(payload.fields, function(field) return said[field.name] == nil or said[field.name] == true end)
  local expected = is_whole and build(side, frame.status, reference.encode(payload, said)) or nil
  if not held then
    ---@cast err -?
    local has_header = err.cause == "size" and #frame.header > 0
    local after = has_header and ("after a header of %s, "):format(text.count(#frame.header, "byte")) or ""
    return report_frame(side, after .. err.words, expected)
  end
  for _, field in ipairs(payload.fields) do
    local in_frame, in_example = values.text(field, held[field.name]), values.text(field, said[field.name])
    if in_frame ~= in_example then
      local cause = ("its %s is %s where the example says %s"):format(
        field.name,
        text.quote(in_frame),
        text.quote(in_example)
      )
      return report_frame(side, cause, expected)
    end
  end
  return { bytes = side.entry[side.key], payload = frame.payload, values = held, rebuilt = expected }
end

---@param side ExampleSide
---@param frame SplitFrame
---@param named LinkError?
---@return ExampleFrame?
local function check_error(side, frame, named)
  local alike = lists.filter(side.link.errors, function(listed) return listed.status == frame.status end)
  ---@type LinkError?
  local found = lists.index(alike, "payload")[frame.payload] or lists.index(alike, "payload")[""]
  if found ~= named or not named and side.entry.values then
    local is = ("an error that is not listed, with status 0x%02X"):format(frame.status)
    if found then is = "the error " .. found.name end
    if frame.status == side.link.reply.status.ok then is = "no error" end
    local cause = ("that is %s where the example says %s"):format(is, named and named.name or "none")
    return report_frame(side, cause, named and build(side, named.status, named.payload))
  end
  local payload = found and found.payload or frame.payload
  return {
    bytes = side.entry.reply,
    payload = frame.payload,
    error = found,
    rebuilt = build(side, frame.status, payload),
  }
end

---A host sends zeros where no key names a request's header, and a real device is unlikely to take those.
---@param side ExampleSide
---@param frame SplitFrame
---@return string? cause
---@return string? expected
local function check_header(side, frame)
  local expected = build(side, frame.status, frame.payload)
  local sent = frame_bytes.split(side.link.request, expected)
  if not sent then return nil end
  for at = 1, #frame.header do
    if frame.header:byte(at) ~= sent.header:byte(at) then
      return ("no key of the link gives the %02X at offset %d"):format(frame.header:byte(at), at - 1), expected
    end
  end
end

---@param side ExampleSide
---@param named LinkError?
---@return ExampleFrame?
local function check_frame(side, named)
  local layout, bytes, exchange = side.link[side.key], side.entry[side.key], side.exchange
  if not bytes then
    read_values(side)
    return nil
  end
  local frame, cause, expected = frame_bytes.split(layout, bytes)
  if not frame then
    return report_frame(side, cause, expected, checksum_hint(layout, lists.pluck(side.entries, side.key)))
  end
  if layout.address and frame.address ~= side.address then
    local words = "whose address is %d and not %d; correct it, or write 'address: %d' in the example"
    return warn(side, words:format(frame.address, side.address, frame.address))
  elseif layout.id and frame.id ~= exchange.code then
    cause = ("its id is 0x%02X and the code of %s is 0x%02X"):format(frame.id, exchange.mnemonic, exchange.code)
    local is_constant = #exchange[side.key].fields == 0 and not named
    local payload = is_constant and reference.encode(exchange[side.key], {}) or frame.payload
    return report_frame(side, cause, build(side, frame.status, payload))
  elseif layout.status and (named or frame.status ~= layout.status.ok) then
    return check_error(side, frame, named)
  elseif side.key == "request" then
    cause, expected = check_header(side, frame)
    if cause then return report_frame(side, cause, expected) end
  end
  return check_values(side, frame)
end

---@param entry ExchangeExampleEntry
---@param link Link
---@param by_mnemonic table<string, Exchange>
---@return string? key
---@return string? err
local function check_keys(entry, link, by_mnemonic)
  local exchange, address, errors =
    by_mnemonic[entry.command:upper()], link.request.address, lists.pluck(link.errors, "name")
  local answer = lists.find({ "reply", "values", "error" }, function(key) return entry[key] end)
  if not exchange then
    local advice = text.suggest(entry.command, lists.keys(by_mnemonic))
    return "command", ("there is no command %s; %s"):format(text.quote(entry.command), advice)
  elseif entry.address and not address then
    return "address", "the link has no address; remove this"
  elseif entry.address and address and entry.address & ~address.mask ~= 0 then
    return "address", "the address does not fit the link's; correct it"
  elseif answer and not exchange.reply then
    return answer, ("%s has no reply; remove '%s', or give the command one"):format(exchange.mnemonic, answer)
  elseif answer and link.broadcast_address and entry.address == link.broadcast_address then
    return answer, ("no device answers a broadcast; remove '%s', or correct the address"):format(answer)
  elseif entry.error and entry.values then
    return "values", "an error holds no values; remove one of the two"
  elseif entry.error and not lists.set(errors)[entry.error] then
    return "error", ("there is no error %s; %s"):format(text.quote(entry.error), text.suggest(entry.error, errors))
  end
end

---@param entries ExchangeExampleEntry[]
---@param link Link
---@param exchanges Exchange[] each gains its own
---@param context Context
return function(entries, link, exchanges, context)
  ---@type table<string, Exchange>
  local by_mnemonic = lists.index(exchanges, "mnemonic")
  local problems = context.problems
  for _, entry in ipairs(entries) do
    local key, err = check_keys(entry, link, by_mnemonic)
    if key then
      problems:warn(entry._where[key], "%s", err)
    else
      local exchange, address = by_mnemonic[entry.command:upper()], entry.address or link.default_address
      local side = {
        key = "request",
        entry = entry,
        entries = entries,
        exchange = exchange,
        link = link,
        address = address,
        problems = problems,
      }
      local request, named = check_frame(side), lists.index(link.errors, "name")[entry.error]
      local reply = exchange.reply and check_frame(lists.with(side, { key = "reply" }), named)
      if request or reply then
        table.insert(exchange.examples, { address = address, request = request, reply = reply })
      end
    end
  end
end
