-- Describes payloads and frames to the hand-written oracles, tests/support/payload_oracle.h and frame_oracle.h.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local oracle = require "navtab.emit.tests.oracle"

local link_oracle = {}

local COUNTS = { fixed = "COUNT_FIXED", field = "COUNT_BY_FIELD", rest = "COUNT_BY_REST" }

---@class Part
---@field original Part? the model's part, of which this is a copy at another offset

---@param part Part
---@param at integer
---@return Part
local function moved(part, at)
  local members = part.bit_fields and lists.map(part.bit_fields, function(member) return moved(member, at) end)
  return lists.with(part, { at = at, bit_fields = members, original = part })
end

---@param item Item
---@param at integer
---@param count integer? of its elements
---@return Part?
local function part_of(item, at, count)
  if item.part then return lists.with(moved(item.part, at), { count = count }) end
  if item.type == "ignored" then return nil end
  local is_constant = item.type == "constant"
  return {
    name = item.name,
    kind = not is_constant and item.type or nil,
    encoding = is_constant and "fixed" or item.pad and "padded_text" or "opaque",
    at = at,
    size = count or item.size,
    bytes = item.bytes or item.pad,
  }
end

---@class FieldPlace
---@field type string? the C type of the whole payload
---@field path string the way from that to a record, with its dot
---@field counters table<Part, true> the fields that are no member

---@param item Item
---@param at integer
---@param count integer?
---@param place FieldPlace
---@return OracleField[]
local function fields_of(item, at, count, place)
  if item.record then
    local fields = {}
    for index = 0, (count or 1) - 1 do
      local inside = lists.with(place, { path = ("%s%s[%d]."):format(place.path, c.member(item.name), index) })
      for _, inner in ipairs(item.record.items) do
        lists.extend(
          fields,
          fields_of(inner, at + inner.at + index * item.size, inner.count and inner.count.most, inside)
        )
      end
    end
    return fields
  end
  local part = part_of(item, at, count)
  return part
      and oracle.fields(
        part,
        place.type,
        function(member)
          return not place.counters[member.original or member] and place.path .. c.member(member.name) or nil
        end
      )
    or {}
end

---@class OracleRun
---@field size integer
---@field fields OracleField[]
---@field list Item? of which those are one element
---@field layout string? its wire_layout

---@param payload Payload
---@param place FieldPlace
---@return OracleRun[]
local function runs_of(payload, place)
  local runs = {}
  for _, item in ipairs(payload.items) do
    if item.record or item.varies then
      table.insert(runs, { size = item.size, fields = fields_of(item, 0, nil, place), list = item })
    else
      if #runs == 0 or runs[#runs].list then table.insert(runs, { size = 0, fields = {} }) end
      local run, count = runs[#runs], item.count and item.count.most
      lists.extend(run.fields, fields_of(item, run.size, count, place))
      run.size = run.size + item.size * (count or 1)
    end
  end
  return runs
end

---@param exchange Exchange
---@param side Side
---@param list Item
---@return CMember[]
local function list_members(exchange, side, list)
  local type, count_member = names.payload(exchange, side).type, names.count_member(list)
  local element = list.record and names.field(exchange, side, list) or list.part and c_names.part_type(list.part)
  return {
    { "count", COUNTS[list.count.from] },
    { "least", list.count.least },
    { "most", list.count.most },
    { "stride", element and ("sizeof(%s)"):format(element) or 1 },
    { "count_member", count_member and ("offsetof(%s, %s)"):format(type, count_member) },
    { "is_text", list.type == "text" },
  }
end

---@param exchange Exchange
---@param side Side
---@param array string the name that the fields will have
---@return OracleField[] fields those that count a list come last
---@return string[] runs initializers
function link_oracle.payload(exchange, side, array)
  local payload = exchange[side]
  local counters = lists.set(lists.pluck(lists.pluck(payload.items, "count"), "part"))
  local runs = runs_of(payload, { type = names.payload(exchange, side).type, path = "", counters = counters })
  local fields, counting, run_of = {}, {}, {}
  for index, run in ipairs(runs) do
    local own = {}
    for _, field in ipairs(run.fields) do
      local part = field.part.original
      table.insert(counters[part or field] and counting or own, field)
      run_of[part or field] = index - 1
    end
    local layout = c.initializers {
      { "size", run.size },
      { "fields", #own > 0 and ("&%s[%d]"):format(array, #fields) },
      { "field_count", #own },
    }
    run.layout = ("&(const wire_layout){%s}"):format(layout)
    lists.extend(fields, own)
  end
  local index_of = lists.places(lists.pluck(lists.pluck(counting, "part"), "original"))
  local initializers = lists.map(runs, function(run)
    local members, counter = { { "layout", run.layout } }, run.list and run.list.count.part
    lists.extend(members, run.list and list_members(exchange, side, run.list) or {})
    if counter then
      local address = ("&%s[%d]"):format(array, #fields + index_of[counter] - 1)
      lists.extend(members, { { "counter", address }, { "counter_run", run_of[counter] } })
    end
    return "{" .. c.initializers(members) .. "},"
  end)
  return lists.extend(fields, counting), initializers
end

---@param members CMember[]
---@return string
local function braced(members) return "{" .. c.initializers(members) .. "}" end

---@param number integer?
---@return string|false
local function hex(number) return number ~= nil and number ~= 0 and c.byte(number) end

---@param bytes string
---@return string|false
local function mark(bytes)
  return #bytes > 0 and ("{%d, {%s}}"):format(#bytes, lists.join({ bytes:byte(1, -1) }, ", ", c.byte))
end

---@param field HeaderField?
---@return string?
local function slot(field)
  return field
    and braced {
      { "at", field.at },
      { "size", field.size },
      { "mask", hex(field.mask) },
      { "little_endian", field.is_little_endian },
    }
end

---@param checksum FrameChecksum?
---@return string?
local function checksum_of(checksum)
  return checksum
    and braced {
      { "type", "CHECKSUM_" .. checksum.type:upper() },
      { "bits", checksum.bits },
      { "word", checksum.word },
      { "from", checksum.from },
      { "initial", hex(checksum.initial) },
      { "final_xor", hex(checksum.final_xor) },
      { "mask", hex(checksum.mask) },
      { "modulus", checksum.type == "fletcher" and checksum.modulus },
      { "polynomial", hex(checksum.polynomial) },
      { "little_endian", checksum.is_little_endian },
      { "covers_trailer", checksum.through == "trailer" },
      { "negate", checksum.negate },
      { "reflect_in", checksum.reflect_in },
      { "reflect_out", checksum.reflect_out },
      { "augmented", checksum.type == "crc" and checksum.augmented },
    }
end

---@param list integer[][]
---@return string|false
local function byte_pairs(list)
  return #list > 0
    and "{"
      .. lists.join(list, ", ", function(pair) return ("{%s, %s}"):format(c.byte(pair[1]), c.byte(pair[2])) end)
      .. "}"
end

---@param frame FrameLayout
---@return string?
local function escape_of(frame)
  local escape = frame.escape
  if not escape then return nil end
  local escapes, codes = frame_layout.escapes(frame), escape.codes or {}
  return braced {
    { "byte", c.byte(escape.byte) },
    { "is_doubled", escape.doubled },
    { "inverted", hex(escape.xor) },
    { "count", #escapes },
    { "pairs", byte_pairs(escapes) },
    { "code_count", #codes },
    { "codes", byte_pairs(codes) },
  }
end

---@param frame FrameLayout
---@return string members of a wire_frame, one to a line
function link_oracle.frame(frame)
  return c.initializers({
    { "sync", mark(frame.sync) },
    { "trailer", mark(frame.trailer) },
    { "header_size", tostring(frame.header_size) },
    { "address", slot(frame.address) },
    { "id", slot(frame.id) },
    { "status", slot(frame.status) },
    { "length", slot(frame.length) },
    { "surplus", frame.length and frame.length.surplus },
    { "checksum", checksum_of(frame.checksum) },
    { "escape", escape_of(frame) },
  }, ",\n") .. ","
end

return link_oracle
