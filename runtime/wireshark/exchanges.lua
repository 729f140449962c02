-- Which command a frame of the spec's own link is of.
local frames = require "frames"
local payloads = require "payloads"
local protocols = require "protocols"
local spec = require "spec"

local exchanges = {}

local link = spec.link

---@param code number? nil if a frame has none
---@return WireExchange[] those with that code
function exchanges.with_code(code)
  local found = {}
  for _, exchange in ipairs(spec.exchanges) do
    if (code or exchange.code) == exchange.code then table.insert(found, exchange) end
  end
  return found
end

---@param exchange WireExchange
---@param side "request"|"reply"
---@return WirePayload? nil if the device does not answer
function exchanges.payload(exchange, side)
  local command = side == "reply" and exchange.is_stored and protocols.stored(exchange.mnemonic)
  if not command then return exchange[side] end
  return { size = command.size, parts = { { at = 0, size = command.size, value = command } } }
end

---Only the command whose constants and size fit can find an argument out of range.
---@param frame string a request
---@return WireExchange? nil if its code is unknown, or is that of several and it fits none
function exchanges.of_request(frame)
  local candidates = exchanges.with_code(frames.read(link.request.id, frame))
  for _, exchange in ipairs(candidates) do
    local _, fault = payloads.decode(exchange.request, frames.payload(link.request, frame))
    if not fault or fault == "out_of_range" or #candidates == 1 then return exchange end
  end
end

---@param frame string the first bytes of a request
---@return integer? size of its payload, or as many bytes as would tell it
function exchanges.measure_request(frame)
  local bytes, size = frame:sub(link.request.header_size + 1), link.unknown_size
  for index, exchange in ipairs(exchanges.with_code(frames.read(link.request.id, frame))) do
    local own = payloads.measure(exchange.request, bytes)
    if payloads.may_begin(exchange.request, bytes) then
      -- Where nothing guards a request, only its payload can show that the bytes are out of step.
      local is_checked = link.skips_malformed and own and own <= #bytes
      if is_checked and select(2, payloads.decode(exchange.request, bytes:sub(1, own))) == "malformed" then
        return nil
      end
      return own
    end
    if index == 1 then size = own end
    if link.skips_malformed or size ~= own then size = nil end
  end
  return size
end

---@param frame string a reply
---@return boolean
function exchanges.is_error(frame) return (frames.read(link.reply.status, frame) or 0) ~= link.ok_status end

---An error that is not listed is taken to be as long as the first that is.
---@param exchange WireExchange?
---@param frame string the first bytes of its reply
---@return integer? size of its payload, or as many bytes as would tell it
function exchanges.measure_reply(exchange, frame)
  if exchanges.is_error(frame) and link.errors[1] then
    for _, listed in ipairs(link.errors) do
      if listed.status == frames.read(link.reply.status, frame) then return #listed.payload end
    end
    return #link.errors[1].payload
  end
  local reply = exchange and exchanges.payload(exchange, "reply")
  return reply and payloads.measure(reply, frame:sub(link.reply.header_size + 1))
end

---An error with no bytes of its own matches any, unless another matches exactly.
---@param frame string
---@return string? name nil if it is not listed
function exchanges.error_name(frame)
  local names = {}
  for _, listed in ipairs(link.errors) do
    if listed.status == frames.read(link.reply.status, frame) then names[listed.payload] = listed.name end
  end
  return names[frames.payload(link.reply, frame)] or names[""]
end

return exchanges
