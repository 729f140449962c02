-- Describes fields to the hand-written oracle, tests/support/oracle.h, with their limits as the spec states them.
local c = require "navtab.util.c"
local encodings = require "navtab.types.encoding"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local int64 = require "navtab.util.int64"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local oracle = {}

local HEADER = "tests/support/oracle.h"

-- The members that the oracle relates to one another.
local ROLES = lists.set { "degrees", "minutes", "fraction", "day", "month", "year" }

---@type string?
local source

---@param name string
---@return string constant
local function wire_encoding(name)
  local constant = "WIRE_" .. name:upper()
  source = source or files.read(files.home .. "/" .. HEADER) or ""
  if not source:find("case " .. constant .. ":", 1, true) then
    failure.stop(
      "the tests' oracle does not know the encoding %s; in %s, add %s to wire_encoding, "
        .. "and a case for it to oracle_read_number() and oracle_write_number()",
      name,
      HEADER,
      constant
    )
  end
  return constant
end

---@param part Part
---@param number number
---@return string constant the oracle's number for it; that of a u64 has its top bit inverted
function oracle.constant(part, number)
  local is_u64 = encodings.is_integer(part) and part.highest > math.maxinteger
  return c.integer(is_u64 and int64.bits(number) ~ math.mininteger or number)
end

---@param number number
---@return string constant with no more digits than it needs
local function real(number)
  local short = ("%.15g"):format(number)
  return tonumber(short) == number and short or ("%.17g"):format(number)
end

---@param part Part an integer or a float
---@return CMember[]
local function limits(part)
  if part.kind == "choice" then
    local numbers = lists.join(part.names, ", ", function(named) return oracle.constant(part, named.number) end)
    return { { "choices", "(const int64_t[]){" .. numbers .. "}" }, { "choice_count", #part.names } }
  end
  local step, offset = part.multiplier / part.divisor, part.addend / part.divisor
  local low, high = part.min * step + offset, part.max * step + offset
  -- A position's own range cuts that of its type's degrees.
  if part.stated_range and not part.is_role then
    low, high = ratio.float(part.stated_range[1]), ratio.float(part.stated_range[2])
  end
  local is_exact = encodings.is_integer(part) and part.width == 64
  return {
    { "min", real(low) },
    { "max", real(high) },
    { "step", (step ~= 1 or offset ~= 0) and ("%d.0 / %d"):format(part.multiplier, part.divisor) },
    { "offset", offset ~= 0 and real(offset) },
    { "is_exact", is_exact },
    { "exact_min", is_exact and oracle.constant(part, part.min) },
    { "exact_max", is_exact and oracle.constant(part, part.max) },
    { "is_s24", part.type == "s24" },
    { "role", part.is_role and ROLES[part.name] and "ROLE_" .. part.name:upper() },
  }
end

---@param part Part one that holds a value
---@return string type the wire_type of its items
---@return CMember[] limits
local function held_as(part)
  if part.kind == "sign" then return "AS_BOOL", { { "max", 1 } } end
  if part.kind == "text" then return "AS_UINT8", { { "min", "' '" }, { "max", "'~'" } } end
  if part.kind == "bytes" then return "AS_UINT8", { { "max", 255 } } end
  return "AS_" .. names.part_type(part):gsub("^navtab_", ""):gsub("_t$", ""):upper(), limits(part)
end

---@param part Part
---@param more CMember[]
---@return string initializer
local function wire_field(part, more)
  local members = {
    { "encoding", wire_encoding(part.encoding) },
    { "at", tostring(part.at) },
    { "size", part.size },
    { "count", part.count },
    { "little_endian", part.order == "le" },
    { "swaps_words", part.swaps_words },
    { "low_bit", part.low_bit and tostring(part.low_bit) },
    { "bit_count", part.bit_count },
    { "bytes", part.bytes and c.bytes(part.bytes) },
  }
  return c.struct(lists.extend(members, more))
end

---@param part Part
---@return Part[] parts fixed at zero, for each run of bits that no member has
local function spare_bits(part)
  local spare, next_bit = {}, 0
  local top = { low_bit = part.size * 8, bit_count = 0 }
  for _, member in ipairs(lists.extend(lists.sorted_by(part.bit_fields, "low_bit"), { top })) do
    if member.low_bit > next_bit then
      local bits = { encoding = "fixed", low_bit = next_bit, bit_count = member.low_bit - next_bit }
      table.insert(spare, lists.with(part, bits))
    end
    next_bit = member.low_bit + member.bit_count
  end
  return spare
end

---One wire_field.
---@class OracleField
---@field part Part
---@field initializer string

---Describes one part. Bit fields and fixed bytes take several wire_fields, and any other part takes one.
---@param part Part
---@param offset_of fun(member: Part): string? in the C value; nil if it is the whole of that, or is not there
---@param place { at: integer, count: integer? }? if it is not the part's own
---@return OracleField[]
function oracle.fields(part, offset_of, place)
  local placed = lists.with(part, place or {})
  ---@param each Part
  ---@return OracleField
  local function fixed(each) return { part = part, initializer = wire_field(each, {}) } end

  if part.bit_fields then
    local fields = lists.flat_map(
      part.bit_fields,
      function(member) return oracle.fields(member, offset_of, place) end
    )
    return lists.extend(fields, lists.map(spare_bits(placed), fixed))
  elseif not part.kind then
    return lists.map(
      text.matches(part.bytes, "."),
      function(byte, index) return fixed(lists.with(part, { at = placed.at + index - 1, size = 1, bytes = byte })) end
    )
  elseif part.kind == "text" or part.kind == "bytes" then
    placed.size, placed.count = 1, placed.count or part.size
  end
  local type, more = held_as(part)
  lists.extend(more, { { "type", type }, { "member", offset_of(part) } })
  return { { part = part, initializer = wire_field(placed, more) } }
end

return oracle
