-- What C calls the items of a payload, or those of one record of an array.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"

---@class Scope
---@field payload Payload
---@field type string? its struct
---@field owner string what goes before a member's name
---@field bytes string the pointer from which the items' offsets count
---@field index string the variable of a loop over one item's elements
---@field pointer string that loop's pointer to an element's bytes
---@field stem fun(field: NamedItem): string what begins the names of its constants, and names its record

local scopes = {}

---@param exchange Exchange
---@param side Side
---@param owner string? if it is not the functions' parameter
---@return Scope
function scopes.of(exchange, side, owner)
  local own = names.payload(exchange, side)
  return {
    payload = exchange[side],
    type = own.type,
    owner = owner or own.variable .. "->",
    bytes = "bytes",
    index = "i",
    pointer = "item",
    stem = function(field) return (names.field(exchange, side, field)) end,
  }
end

---@param scope Scope
---@param item RecordsItem
---@return Scope
function scopes.within(scope, item)
  return {
    payload = item.record,
    type = scope.stem(item),
    owner = scopes.counted(scope, item).element .. ".",
    bytes = scope.pointer,
    index = "j",
    pointer = "inner",
    stem = function(field) return scope.stem(item) .. "_" .. field.name end,
  }
end

---@param scope Scope
---@param field NamedItem
---@return string type of one element
function scopes.type_of(scope, field)
  if field.type == "record" then return scope.stem(field) end
  if field.part then return c_names.part_type(field.part) end
  return field.type == "text" and "char" or "uint8_t"
end

---@param field CountedItem
---@return string
function scopes.count_type(field) return field.count.most <= 0xFF and "uint8_t" or "uint16_t" end

---@param count string
---@param size integer
---@param before integer
---@return string offset that follows so many elements
function scopes.offset(count, size, before)
  local product = size == 1 and count or ("%s * %dU"):format(count, size)
  return before == 0 and product or ("%dU + %s"):format(before, product)
end

---What a template may say of an item that has a count.
---@class CountedNames: Scope
---@field member string
---@field element string in a loop
---@field element_at string the offset of that one's bytes
---@field place string a pointer to its bytes
---@field ending string the offset after them
---@field limit string the constant for its count, or for the most
---@field count string as the values give it
---@field length string the count as an encoder or a decoder has it
---@field pad string?

---@param scope Scope
---@param item CountedItem
---@return CountedNames
function scopes.counted(scope, item)
  local member = scope.owner .. c.member(item.name)
  local limit = scope.stem(item):upper() .. (item.varies and "_MOST" or "_COUNT")
  local count, length = limit, item.varies and item.name .. "_length" or limit
  if names.count_member(item) then
    count = scope.owner .. names.count_member(item)
  elseif item.varies then
    count = ("navtab_string_length(%s, %s)"):format(member, limit)
  end
  return lists.with(scope, {
    member = member,
    element = ("%s[%s]"):format(member, scope.index),
    element_at = scopes.offset(scope.index, item.size, item.at),
    place = c.offset(scope.bytes, item.at),
    ending = scopes.offset(length, item.size, item.at),
    limit = limit,
    count = count,
    length = length,
    pad = item.pad and c.byte(item.pad:byte()),
  }) --[[@as CountedNames]]
end

---@param scope Scope
---@param item ConstantItem
---@param format string takes a byte in C, and its constant
---@return string[]
function scopes.each_byte(scope, item, format)
  return lists.map(
    { item.bytes:byte(1, -1) },
    function(byte, index) return format:format(("%s[%d]"):format(scope.bytes, item.at + index - 1), c.byte(byte)) end
  )
end

---@param statements string[] any of which may be empty
---@return string
function scopes.block(statements) return table.concat(lists.without(statements, { "" }), "\n") end

---@class CodecCall: PayloadNames
---@field input string its encoder's first parameter, if it has values
---@field argument string what is passed for that
---@field size string an expression for the size of its bytes

---@param exchange Exchange
---@param side Side
---@return CodecCall
function scopes.call(exchange, side)
  local own = names.payload(exchange, side)
  return lists.with(own, {
    input = own.type and own.parameter .. ", " or "",
    argument = own.type and own.variable .. ", " or "",
    size = exchange[side].varies and ("%s_size(%s)"):format(own.prefix, own.variable) or own.macro .. "_SIZE",
  }) --[[@as CodecCall]]
end

return scopes
