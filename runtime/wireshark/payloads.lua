-- The fields of a request or a reply.
local encodings = require "encodings"
local forms = require "forms"

local payloads = {}

-- A count that says more bytes than this is noise.
local LONGEST_ARRAY = 4096

---@class Place
---@field part WirePart
---@field at integer
---@field count integer of its elements, if it is a field

---@param payload WirePayload
---@param bytes string
---@return Place[]? places nil if a count is malformed or absurd
---@return integer size of the payload; if a count is yet to come, the size up to that
local function place(payload, bytes)
  local places, counts, shift = {}, {}, 0
  for _, part in ipairs(payload.parts) do
    local at, count = part.at + shift, part.most
    if part.counter then
      if #bytes < at + part.size then return places, at + part.size end
      local raws = encodings.read(part.counter, bytes:sub(at + 1, at + part.size))
      if not raws then return nil, 0 end
      counts[part.counter.name] = raws[1]:tonumber()
    elseif part.least then
      count = counts[part.counted_by] or math.floor(math.max(0, #bytes - shift - payload.size) / part.size)
      if count * part.size > LONGEST_ARRAY then return nil, 0 end
      shift = shift + count * part.size
    end
    table.insert(places, { part = part, at = at, count = count or 1 })
  end
  return places, payload.size + shift
end

---@param payload WirePayload
---@param bytes string its first, and maybe more
---@return integer? size or as many bytes as would tell it; nil if they cannot
function payloads.measure(payload, bytes)
  for _, part in ipairs(payload.parts) do
    if part.least and not part.counted_by then return nil end
  end
  local places, size = place(payload, bytes)
  if places and not payload.is_open then return size end
end

---@param payload WirePayload
---@param bytes string its first, and maybe more
---@return boolean whether they have its constants that lie at fixed offsets, as far as they go
function payloads.may_begin(payload, bytes)
  for _, part in ipairs(payload.parts) do
    if part.least then break end
    local own = part.content and not part.mask and bytes:sub(part.at + 1, part.at + part.size)
    if own and own ~= part.content:sub(1, #own) then return false end
  end
  return true
end

---One value, one element of an array, or a constant that is wrong.
---@class Cell
---@field part WirePart
---@field at integer
---@field size integer
---@field fault string?
---@field decoded Decoded? of a value
---@field cells Cell[]? of a record

local RANK = { out_of_range = 1, malformed = 2, wrong_size = 3 }

---@param cells Cell[]
---@return string? fault the gravest
local function fault_of(cells)
  local gravest
  for _, cell in ipairs(cells) do
    if (RANK[cell.fault] or 0) > (RANK[gravest] or 0) then gravest = cell.fault end
  end
  return gravest
end

---@param part WirePart
---@param at integer
---@param bytes string its own
---@return Cell?
local function cell_of(part, at, bytes)
  local cell = { part = part, at = at, size = #bytes, fault = "malformed" }
  if part.record then
    cell.cells, cell.fault = payloads.decode(part.record, bytes)
  elseif part.value then
    cell.decoded = forms.decode(part.value, bytes)
    cell.fault = cell.decoded.fault
  elseif part.counter or encodings.has_fixed({ at = 0, content = part.content, mask = part.mask }, bytes) then
    return nil
  end
  return cell
end

---@param payload WirePayload
---@param bytes string
---@return Cell[] cells none if the size is wrong
---@return string? fault
function payloads.decode(payload, bytes)
  local places, size = place(payload, bytes)
  if not places then return {}, "malformed" end
  if #bytes < size or #bytes > size and not payload.is_open then return {}, "wrong_size" end
  local cells = {}
  for _, each in ipairs(places) do
    local part, count, step = each.part, each.count, each.part.size
    if count < (part.least or 0) or count > (part.most or 1) then return {}, "wrong_size" end
    if part.is_string then
      count, step = 1, count
    end
    for index = 0, count - 1 do
      local at = each.at + index * step
      cells[#cells + 1] = cell_of(part, at, bytes:sub(at + 1, at + step))
    end
  end
  return cells, fault_of(cells)
end

return payloads
