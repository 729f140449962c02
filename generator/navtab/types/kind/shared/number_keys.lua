-- The keys that describe a number, wherever it stands: in a command, a record, a bit field or a receiver's message.
local bit_field = require "navtab.types.encoding.shared.bit_field"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local number = require "navtab.load.number"
local ratio = require "navtab.util.ratio"
local shape = require "navtab.load.shape"
local text = require "navtab.util.text"

---@class NumberEntry: Entry
---@field unit string?
---@field divisor any an integer; also a setting's name in a field, and always a list in a command
---@field scale Ratio?
---@field offset Ratio?
---@field range ListEntry<Ratio>?
---@field flags boolean?
---@field values ListEntry<{ key: string, value: string? }>?
---@field bits ListEntry<{ key: string, value: string? }>?
---@field byte_order "big"|"little"|nil
---@field word_order "big"|"little"|nil
---@field bits_per_byte integer?

local keys = {}

keys.order = shape.choice { "big", "little" }

---A sentinel or a limit.
---@type Shape
keys.wide_number = lists.with(shape.number, {
  read = function(node, label, problems)
    local value, err = number.parse_wide(node.text)
    return value or problems:add(node.place, "%s %s %s", label, text.quote(node.text), err)
  end,
})

---@param word string? a name that may stand for the number
---@return Shape
function keys.divisor(word)
  local whole = shape.integer(1, 1000000000, word)
  return lists.with(whole, {
    read = function(node, label, problems)
      local exact = number.parse(node.text)
      if not exact or exact.d == 1 or exact.n < 0 then return whole.read(node, label, problems) end
      problems:add(
        node.place,
        "a divisor is a whole number; write 'scale: %s' if that is the size of a step, or else 'scale: %s'",
        ratio.text(exact),
        ratio.text(ratio.new(exact.d, exact.n))
      )
    end,
  })
end

---What a raw number is worth.
---@type Key[]
keys.SCALING = {
  { "unit", shape.prose, "Its unit, after scaling." },
  { "divisor", keys.divisor(), "The steps in one unit." },
  { "scale", shape.number, "The size of one step, in place of a divisor." },
  { "offset", shape.number, "The value of the raw number 0." },
}

---@param item Shape
---@param most integer
---@return Key
function keys.absent_when(item, most)
  return { "absent_when", shape.one_or_list(item, 1, most), "A sentinel: a raw number that stands for no value." }
end

---@type Key
keys.BYTE_ORDER = { "byte_order", keys.order, "Which byte comes first, if not as in the rest of the file." }

---Where a number lies that has only some bits of an integer.
---@type Key[]
keys.BIT_FIELD = {
  {
    "at_bits",
    shape.one_or_list(shape.integer(0, 63), 2, 2),
    "Its bit, or its lowest and highest; 0 is the lowest.",
  },
  { "bit", shape.integer(0, 63), "Another spelling of at_bits, for one bit." },
  { "signed", shape.boolean, "Whether those bits are in two's complement, if not as the type is." },
}

local WIDEST_BIT_FIELD = 32

---Reads the keys of BIT_FIELD. A lone bit is 0 or 1 in any type, unless it is said to be signed.
---@param entry { at_bits: integer[]?, bit: integer?, signed: boolean? }
---@param word Part the number that holds it
---@return Part? part
---@return string? err
function keys.bit_field(entry, word)
  if entry.bit and entry.at_bits then return nil, "'bit' and 'at_bits' both say where it is; keep one" end
  local bits = entry.at_bits or { entry.bit }
  local low, high = bits[1], bits[#bits]
  if not (low and high) then return nil, "nothing says which bits it has; add 'at_bits: [lowest, highest]'" end
  if not encodings.is_integer(word) then
    return nil, ("type %s has no bits to read; use an integer"):format(word.type)
  end
  if low > high or high >= word.size * 8 or high - low >= WIDEST_BIT_FIELD then
    local err = "type %s has the bits 0 to %d, and a field takes %d at most; write [lowest, highest]"
    return nil, err:format(word.type, word.size * 8 - 1, WIDEST_BIT_FIELD)
  end
  local signed = entry.signed
  if signed == nil then signed = #bits > 1 and word.min < 0 end
  return bit_field.of(word, low, high, signed)
end

---Reads `divisor` or `scale`.
---@param divisor integer?
---@param scale Ratio?
---@return Ratio? step nil if neither is given
---@return string? err
function keys.step(divisor, scale)
  if divisor and scale then return nil, "a scale takes the place of a divisor; keep one of them" end
  return divisor and ratio.new(1, divisor) or scale
end

return keys
