-- Builds one part of a command: its encoding, and what its number stands for.
local binary = require "navtab.types.encoding.shared.binary"
local encodings = require "navtab.types.encoding"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local number_keys = require "navtab.types.kind.shared.number_keys"
local settings = require "navtab.model.command.settings"
local text = require "navtab.util.text"

local parts = {}

---A run of a command's bytes that one encoding reads. A receiver's binary field has one too.
---@class Part
---@field name string? "value" in a command that is not packed; nil for fixed bytes
---@field is_role boolean? its name has a sense of its own in the command's form
---@field note string?
---@field type string the built-in type that the spec names; of a bit field, that of the integer that holds it
---@field encoding string a file of types/encoding/
---@field kind string? its encoding's, unless its keys make an integer a number, flags or a choice
---@field at integer
---@field size integer of one item, if it has a count
---@field count integer? it is an array of this many
---@field order "be"|"le"|nil nil where the order of bytes does not matter
---@field swaps_words boolean? its 16-bit words come in the order opposite to `order`
---@field width integer? the width of the number that holds it in memory
---@field lowest number? the least that this number can be
---@field highest number? those above Lua's integers are held as util/int64.lua says
---@field min number? the least that is valid, in steps
---@field max number?
---@field capacity number[]? the same before any range: all that its bytes can hold
---@field stated_range Ratio[]? its limits as the spec gives it, in its unit
---@field cuts_range boolean? that range may exceed the type
---@field unit string? of a record's member
---@field multiplier integer its value is (steps * multiplier + addend) / divisor
---@field addend integer
---@field divisor integer
---@field names Name[]? of a choice's values, or of the bits of flags
---@field bit_fields Part[]? the members that its bits hold
---@field low_bit integer? of such a member
---@field bit_count integer?
---@field bytes string? those of a fixed part, a sign's for positive and negative, or the pad of text
---@field hemispheres string[]? a sign's, in words

---A part with its bytes and its full range. It has no name yet.
---@param entry PartEntry|CommandEntry
---@param at integer
---@param user CommandEntry? the command that it is built for
---@param context Context
---@return Part?
function parts.new(entry, at, user, context)
  ---@type table<string, true?>
  local keys = lists.set(encodings.type(entry.type).keys)
  local part, err = encodings.new_part(entry.type, at, {
    byte_order = entry.byte_order or context.settings.byte_order or "big",
    word_order = entry.word_order,
    bits_per_byte = keys.bits_per_byte and entry.bits_per_byte,
    bytes = entry.bytes,
    text = entry.text,
    axis = user and user.axis,
    setting = function(key) return settings.use(key, user, context) end,
  })
  if err then return context.problems:at(entry, "type", "%s", err) end
  if part.order and not entry.byte_order then settings.use("byte_order", user, context) end
  return part
end

---@param part Part
---@return boolean
function parts.is_number(part) return encodings.is_integer(part) or part.kind == "float" end

---@param part Part an integer or a float
---@param entry NumberEntry
---@param problems Problems
---@return Kind
function parts.give_kind(part, entry, problems)
  part.kind, part.capacity = kinds.pick(part, entry), { part.min, part.max }
  kinds.of(part).resolve(part, entry, problems)
  return kinds.of(part)
end

---@param entry BitFieldEntry
---@param word Part
---@param owners table<integer, string> of the bits that are taken; gains this field's
---@param problems Problems
---@return Part?
local function build_bit_field(entry, word, owners, problems)
  local key = entry.bit and "bit" or "at_bits"
  local member, err = number_keys.bit_field(entry, word)
  if not member then return problems:at(entry, key, "%s", err) end
  for bit = member.low_bit, member.low_bit + member.bit_count - 1 do
    if owners[bit] then
      return problems:at(entry, key, "bit %d already belongs to '%s'; move one of the two fields", bit, owners[bit])
    end
    owners[bit] = entry.name
  end
  member.name, member.note, member.unit, member.divisor = entry.name, entry.note, entry.unit, entry.divisor or 1
  local kind = parts.give_kind(member, entry, problems)
  problems:only_keys(entry, { { "name", "note" }, number_keys.BIT_FIELD, kind.keys }, kind.title or "a bit field")
  return member
end

---@param word Part
---@param entry PartEntry
---@param problems Problems
---@return Part?
local function split(word, entry, problems)
  if word.encoding ~= "unsigned" and word.encoding ~= "twos_complement" or word.type == "s24" then
    return problems:at(entry, "type", "bit fields lie in a plain binary integer; use u8, u16, u24, u32 or u64")
  end
  local owners = {}
  local members = lists.filter_map(
    entry.bit_fields,
    function(field) return not field._broken and build_bit_field(field, word, owners, problems) end
  )
  if #members < #entry.bit_fields or entry.bit_fields._broken then return nil end
  binary.hold(word, word.size * 8) -- its own sign has no more to say
  word.encoding, word.kind, word.bit_fields, word.note = "bit_fields", nil, members, entry.note
  return word
end

---Takes the place of a kind, and returns the keys that it has read.
---@alias GiveRole fun(part: Part, entry: PartEntry, problems: Problems): string[]

---Builds a field from its entry, and reports the keys that do not apply to it.
---@param entry PartEntry
---@param at integer
---@param user CommandEntry? the command that it is built for
---@param context Context
---@param more_keys string[]? that the caller reads itself
---@param give_role? GiveRole
---@return Part?
function parts.field(entry, at, user, context, more_keys, give_role)
  local problems, part = context.problems, parts.new(entry, at, user, context)
  if not part then return nil end
  local keys = { { "type", "note" }, encodings.type(entry.type).keys, more_keys or {} }
  local owner = "a field of type " .. entry.type
  if entry.bit_fields and parts.is_number(part) and not give_role then
    problems:only_keys(entry, lists.extend(keys, { { "bit_fields" } }), "a field that holds bit fields")
    return split(part, entry, problems)
  end
  if part.type == "literal" and part.bytes:find("[\x80-\xFF]") then
    problems:warn(
      entry._where.text,
      "a literal is ASCII, and this one would be sent in UTF-8, as %s; for a byte above 7F, write a field such as "
        .. "{name: mark, type: u8, range: [0x8E, 0x8E]}",
      text.hex(part.bytes, " ")
    )
  end
  part.note = entry.note
  if part.kind then
    if not entry.name then return problems:at(entry, "name", "the field has no name; add 'name:'") end
    part.name = entry.name
    table.insert(keys, { "name" })
  end
  if part.kind == "integer" and entry.divisor then
    part.divisor = math.tointeger(entry.divisor) or settings.use(entry.divisor, user, context)
  end
  if give_role and part.kind then
    table.insert(keys, give_role(part, entry, problems))
  elseif parts.is_number(part) then
    local kind = parts.give_kind(part, entry, problems)
    part.unit, owner = entry.unit, kind.title or owner
    table.insert(keys, kind.keys)
  end
  problems:only_keys(entry, keys, owner)
  return part
end

return parts
