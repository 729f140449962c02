-- The payload of a request or a reply: its kinds of item, and where they lie.
local lists = require "navtab.util.lists"

local payload = {}

---How many elements an array has, or how many bytes text has.
---@class Count
---@field from "fixed"|"field"|"rest"
---@field least integer
---@field most integer
---@field part Part? the earlier number that gives it

---What every entry of a list of fields has.
---@class BaseItem
---@field at integer from the start of the payload or record, or from the end of the last item whose size varies
---@field size integer of one element, if it has a count
---@field count Count?
---@field span integer the bytes of all its elements, at most
---@field varies boolean its count is not fixed
---@field note string?

---@class ConstantItem: BaseItem
---@field type "constant"
---@field bytes string

---@class IgnoredItem: BaseItem
---@field type "ignored"

---@class BitFieldsItem: BaseItem
---@field type "bit_fields"
---@field part Part the integer that holds them
---@field members NumberItem[]

---@class NumberItem: BaseItem
---@field type "number"
---@field name string
---@field part Part
---@field word Part? the integer that holds it, if it is a bit field
---@field counts string? the name of the item whose count it gives

---@class ArrayItem: BaseItem
---@field type "array"
---@field name string
---@field count Count
---@field part Part one element, at 0

---@class RecordsItem: BaseItem
---@field type "record"
---@field name string
---@field count Count
---@field record Payload one element

---@class StringItem: BaseItem
---@field name string
---@field count Count

---@class BytesItem: StringItem
---@field type "bytes"

---@class TextItem: StringItem
---@field type "text"
---@field pad string? the byte that fills it up, if its count is fixed

---@class StoredItem: BaseItem
---@field type "command"
---@field name string
---@field command Command whose one value is the whole reply

---@alias CountedItem ArrayItem|RecordsItem|BytesItem|TextItem
---@alias NamedItem NumberItem|CountedItem|StoredItem
---@alias Item ConstantItem|IgnoredItem|BitFieldsItem|NamedItem

---@class Payload
---@field items Item[] in the order of the bytes
---@field fields NamedItem[] what a caller gives or gets: each bit field is a number, and no field that counts is here
---@field least integer bytes
---@field most integer
---@field varies boolean one of its items does
---@field is_open boolean any bytes after those are ignored

---@param own table the members of its kind, and its size, count and note
---@param at integer
---@return Item
function payload.item(own, at)
  local count = own.count or { from = "fixed", most = 1 }
  return lists.with(own, { at = at, span = own.size * count.most, varies = count.from ~= "fixed" })
end

---@param items Item[]
---@return NamedItem[] named those that hold a value, with each bit field as a number
function payload.named(items)
  return lists.flat_map(items, function(item) return item.members or { item.name and item } end)
end

---@param items Item[]
---@param is_open boolean?
---@return Payload
function payload.of(items, is_open)
  return {
    items = items,
    fields = lists.filter(payload.named(items), function(item) return not item.counts end),
    least = lists.sum(items, function(item) return item.varies and item.size * item.count.least or item.span end),
    most = lists.sum(items, function(item) return item.span end),
    varies = #lists.pluck(items, "varies") > 0,
    is_open = is_open or false,
  }
end

---@param whole Payload
---@return CountedItem[] items whose count is not fixed
function payload.varying(whole)
  return lists.filter(whole.items, function(item) return item.varies end)
end

---Items of fixed sizes, and the one after them whose size varies.
---@class Run
---@field fixed Item[]
---@field size integer of those
---@field varying CountedItem?

---@param whole Payload
---@return Run[] the last has no item that varies, and may be empty
function payload.runs(whole)
  local runs = { { fixed = {}, size = 0 } }
  for _, item in ipairs(whole.items) do
    local run = runs[#runs]
    if item.varies then
      run.varying, runs[#runs + 1] = item, { fixed = {}, size = 0 }
    else
      table.insert(run.fixed, item)
      run.size = run.size + item.span
    end
  end
  return runs
end

---@param items Item[]
---@return CountedItem? item that takes the rest of the frame
function payload.rest(items)
  return lists.find(items, function(item) return item.count and item.count.from == "rest" end) --[[@as CountedItem?]]
end

---@param whole Payload
---@return integer bytes after the last item whose size varies
function payload.bytes_after(whole)
  local last = whole.items[#whole.items]
  return last.varies and 0 or last.at + last.span
end

---@param whole Payload
---@return table<integer, integer> bytes the constants that lie at a fixed offset, by that offset
function payload.constants(whole)
  local constants = {}
  for _, item in ipairs(whole.items) do
    if item.varies then break end
    for index = 1, item.type == "constant" and item.size or 0 do
      constants[item.at + index - 1] = item.bytes:byte(index)
    end
  end
  return constants
end

---@param a Payload
---@param b Payload
---@param frame FrameLayout
---@return boolean whether their constants differ, or their sizes do in a frame that says its size
function payload.can_be_told_apart(a, b, frame)
  local constants = payload.constants(b)
  for at, byte in pairs(payload.constants(a)) do
    if (constants[at] or byte) ~= byte then return true end
  end
  local has_size = frame.length ~= nil or frame.escape ~= nil
  return has_size and (not a.is_open and a.most < b.least or not b.is_open and b.most < a.least)
end

return payload
