-- The literal frames of a command's tests. Their bytes come from the reference codec, never from the C.
local encoder = require "navtab.model.command.encoder"
local frame_bytes = require "navtab.types.framing.shared.frame_bytes"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"
local reference = require "navtab.model.link.reference"
local values = require "navtab.model.link.values"

local link_frames = {}

---@class LiteralFrame
---@field words string? what it is, where its values do not say so
---@field address integer
---@field values Values?
---@field payload string
---@field frame string
---@field rebuilt string? what navtab sends for the same, if that differs
---@field fault "size"|"malformed"|"range"|"absent"|"code"|nil why it holds no values
---@field refusal string? the frame with which a device refuses it
---@field is_error boolean?
---@field error LinkError?

---@param link Link
---@param code integer
---@param cause Refusal
---@return string?
local function refusal(link, code, cause)
  local listed = link.refusals[cause]
  return listed and reference.frame(link, "reply", code, listed.payload, listed.status)
end

---@param part Part
---@return number? raw one that its bytes can hold, just out of range
local function beyond(part)
  if part.kind == "float" then return math.huge end
  local candidates = { part.max + 1, part.min - 1 }
  for _, named in ipairs(part.kind == "choice" and part.names or {}) do
    table.insert(candidates, named.number + 1)
  end
  return lists.find(candidates, function(raw)
    local fits = math.type(raw) == "integer" and raw >= part.capacity[1] and raw <= part.capacity[2]
    return fits and not reference.is_in_range(part, raw)
  end)
end

---@param payload Payload
---@return { name: string, values: Values }[] for each field that can be out of range, values in which it is
local function out_of_range(payload)
  return lists.flat_map(payload.fields, function(field)
    local raw = field.part and beyond(field.part)
    local elements = field.record and out_of_range(field.record) or { raw and { name = field.name, values = raw } }
    return lists.map(elements, function(element)
      local sample = values.sample(payload, "example")
      if field.count then
        sample[field.name][#sample[field.name]] = element.values
      else
        sample[field.name] = element.values
      end
      return { name = element.name, values = sample }
    end)
  end)
end

---Where a frame's size is the command's, an end cannot find a frame that is not as the command says.
---@param frame FrameLayout
---@param size integer of a payload
---@return boolean
local function tells_size(frame, size)
  local length = frame.length
  if not length then return frame.escape ~= nil end
  return size <= length.longest and size + length.surplus <= length.mask
end

---@param link Link
---@param request string
---@return boolean whether a device waits for the gap after it, since no shorter frame is valid
local function lasts_to_gap(link, request)
  if not link.ends_at_gap or link.request.length then return false end
  for size = 1, #request - 1 do
    if frame_bytes.split(link.request, request:sub(1, size)) then return false end
  end
  return #request > 0
end

---@param payload Payload
---@return { words: string, bytes: string, keeps_size: boolean? }[] payloads that are well framed, but are not this one
local function mismatches(payload)
  local sample = reference.encode(payload, values.sample(payload, "example"))
  local all, constants = { { words = "A byte too many", bytes = sample .. "\0" } }, payloads.constants(payload)
  if #sample > 0 then table.insert(all, { words = "A byte too few", bytes = sample:sub(1, -2) }) end
  local at = lists.keys(constants)[1]
  if at then
    local bytes = sample:sub(1, at) .. string.char(constants[at] ~ 0x40) .. sample:sub(at + 2)
    table.insert(all, { words = "A wrong constant", bytes = bytes, keeps_size = true })
  end
  for _, field in ipairs(payloads.varying(payload)) do
    local longest, counter = values.sample(payload, "highest"), field.count.part
    local list = longest[field.name]
    longest[field.name] = type(list) == "string" and list .. list:sub(1, 1) or lists.extend(list, { list[1] })
    if not counter or counter.capacity[2] > field.count.most then
      table.insert(all, { words = "One too many in " .. field.name, bytes = reference.encode(payload, longest) })
    end
  end
  return all
end

---@param model Model
---@param exchange Exchange
---@param side Side
---@return LiteralFrame[]
local function bad_frames(model, exchange, side)
  local link, payload = model.link, exchange[side]
  local group = lists.filter(
    side == "request" and model.exchanges or { exchange },
    function(other) return other.code == exchange.code or not link.request.id end
  )
  local frames = lists.map(out_of_range(payload), function(bad)
    local bytes = reference.encode(payload, bad.values)
    return { words = "Out of range: " .. bad.name, values = bad.values, payload = bytes, fault = "range" }
  end)
  for _, mismatch in ipairs(mismatches(payload)) do
    local is_taken = lists.find(group, function(other)
      local _, err = reference.decode(other[side], mismatch.bytes)
      return not err or err.cause == "range"
    end)
    local is_found = tells_size(link[side], #mismatch.bytes)
      or mismatch.keeps_size and link[side].checksum and #group == 1
      or side == "request" and lasts_to_gap(link, reference.frame(link, side, exchange.code, mismatch.bytes))
    if is_found and not is_taken then
      local _, err = reference.decode(payload, mismatch.bytes)
      table.insert(frames, { words = mismatch.words, payload = mismatch.bytes, fault = assert(err).cause })
    end
  end
  for _, frame in ipairs(side == "request" and frames or {}) do
    local cause = frame.fault == "range" and "out_of_range" or "unknown_request"
    if exchange.reply or frame.fault ~= "range" then frame.refusal = refusal(link, exchange.code, cause) end
  end
  return frames
end

---@param exchange Exchange
---@param side Side
---@return LiteralFrame[]
local function example_frames(exchange, side)
  return lists.filter_map(exchange.examples, function(example)
    local frame = example[side]
    if not frame then return nil end
    local is_absent = exchange.command and frame.values and frame.values.value == "absent"
    return {
      words = "An example of the spec",
      address = example.address,
      values = frame.values,
      payload = frame.payload,
      frame = frame.bytes,
      rebuilt = frame.rebuilt ~= frame.bytes and frame.rebuilt or nil,
      fault = is_absent and "absent" or nil,
      is_error = not frame.values,
      error = frame.error,
    }
  end)
end

---@param link Link
---@param code integer
---@return table? reply a LiteralFrame with a status that the spec does not list, if a host can tell where that ends
local function unlisted_error(link, code)
  local field, first = link.reply.status, link.errors[1]
  if not (field and (first or link.reply.length or link.reply.escape)) then return nil end
  local taken, payload = lists.set(lists.pluck(link.errors, "status")), first and first.payload or ""
  for status = 0, math.min(field.mask, 0xFF) do
    if status & ~field.mask == 0 and status ~= field.ok and not taken[status] then
      local frame = reference.frame(link, "reply", code, payload, status)
      return { words = "An error that is not listed", payload = payload, frame = frame, is_error = true }
    end
  end
end

---@param model Model
---@param exchange Exchange
---@param side Side
---@return LiteralFrame[] frames the limits, the spec's examples, those that are refused, and the errors
function link_frames.of(model, exchange, side)
  local link, payload, frames, seen = model.link, exchange[side], {}, {}
  for _, which in ipairs { "lowest", "example", "highest" } do
    local sample = values.sample(payload, which)
    local bytes = reference.encode(payload, sample)
    if not seen[bytes] then table.insert(frames, { values = sample, payload = bytes }) end
    seen[bytes] = true
  end
  if side == "reply" and exchange.command and exchange.command.absent_when then
    table.insert(frames, { words = "No value", payload = encoder.sentinel(exchange.command), fault = "absent" })
  end
  lists.extend(lists.extend(frames, example_frames(exchange, side)), bad_frames(model, exchange, side))
  for _, listed in ipairs(side == "reply" and link.errors or {}) do
    table.insert(frames, { payload = listed.payload, is_error = true, error = listed })
  end
  if side == "reply" then frames[#frames + 1] = unlisted_error(link, exchange.code) end
  for _, frame in ipairs(frames) do
    local status = frame.error and frame.error.status
    frame.address = frame.address or link.default_address
    frame.frame = frame.frame or reference.frame(link, side, exchange.code, frame.payload, status)
  end
  return frames
end

---@param model Model
---@return LiteralFrame? request with no command's code, if a device can tell where that ends
function link_frames.unknown(model)
  local link, taken = model.link, lists.set(lists.pluck(model.exchanges, "code"))
  local frame, payload = link.request, ("\0"):rep(link.unknown_size or 0)
  if not (frame.id and (frame.length or frame.escape or link.ends_at_gap or link.unknown_size)) then return nil end
  for _, each in ipairs { frame, link.reply } do
    for _, mark in ipairs { (each.sync .. each.trailer):byte(1, -1) } do
      taken[mark] = true
    end
  end
  local mask = frame.id.mask & (link.reply.id or frame.id).mask
  for code = math.min(mask, 0xFE), 0, -1 do
    if code & ~mask == 0 and not taken[code] then
      return {
        address = link.default_address,
        payload = payload,
        frame = reference.frame(link, "request", code, payload),
        fault = "code",
        refusal = refusal(link, code, "unknown_code"),
      }
    end
  end
end

return link_frames
