-- The statements of a payload's range check, encoder and decoder, before they are put into functions.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local encodings = require "navtab.types.encoding"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local text = require "navtab.util.text"

local code = {}

---Where some items are: a payload's, or those of one record of an array.
---@class Scope
---@field payload Payload
---@field owner string what goes before a member's name
---@field bytes string the pointer from which their offsets count
---@field index string the variable for a loop over one of them
---@field element string the pointer to that loop's element
---@field stem fun(field: Item): string

---@param exchange Exchange
---@param side Side
---@param owner string
---@return Scope
function code.scope(exchange, side, owner)
  return {
    payload = exchange[side],
    owner = owner,
    bytes = "bytes",
    index = "i",
    element = "item",
    stem = function(field) return (names.field(exchange, side, field)) end,
  }
end

---@param scope Scope
---@param item Item
---@return string
local function member(scope, item) return scope.owner .. c.member(item.name) end

---@param scope Scope
---@param item Item an array
---@return string
local function element(scope, item) return ("%s[%s]"):format(member(scope, item), scope.index) end

---@param scope Scope
---@param item Item an array of records
---@return Scope
local function within(scope, item)
  return {
    payload = item.record,
    owner = element(scope, item) .. ".",
    bytes = scope.element,
    index = "j",
    element = "inner",
    stem = function(field) return scope.stem(item) .. "_" .. field.name end,
  }
end

---@param scope Scope
---@param item Item
---@return string
local function limit(scope, item) return scope.stem(item):upper() .. (item.varies and "_MOST" or "_COUNT") end

---@param scope Scope
---@param item Item
---@return string count of its elements, in the values
local function count_in_values(scope, item)
  if not item.varies then return limit(scope, item) end
  if item.type == "text" then
    return ("navtab_string_length(%s, %s)"):format(member(scope, item), limit(scope, item))
  end
  return scope.owner .. names.count_member(item)
end

---It is kept within the limit in plain sight, so that a proof needs no knowledge of the range check.
---@param scope Scope
---@param item Item whose count varies
---@return string expression of type size_t
local function bounded_count(scope, item)
  if item.type == "text" then return count_in_values(scope, item) end
  return ("navtab_at_most(%s, %s)"):format(count_in_values(scope, item), limit(scope, item))
end

---@param scope Scope
---@param item Item
---@return string count of its elements, as an encoder or a decoder has it
local function length_of(scope, item) return item.varies and item.name .. "_length" or limit(scope, item) end

---@param count string
---@param size integer
---@param more integer
---@return string
local function size_of(count, size, more)
  local product = size == 1 and count or ("%s * %dU"):format(count, size)
  return more == 0 and product or ("%dU + %s"):format(more, product)
end

local LOOP = [[
for (size_t ${index} = 0; ${index} < ${count}; ${index}++) {
    ${pointer}
    ${body}
}]]

---@param scope Scope
---@param item Item
---@param count string
---@param body string
---@param type string? of the pointer to each element's bytes, if the body uses them
---@return string
local function loop(scope, item, count, body, type)
  local pointer = type
    and ("%s%s = &%s[%s];"):format(type, scope.element, scope.bytes, size_of(scope.index, item.size, item.at))
  return body ~= ""
      and text.fill(LOOP, { index = scope.index, count = count, pointer = pointer or "", body = body })
    or ""
end

---@param statements (string|false)[]
---@return string
local function block(statements)
  return lists.join(statements, "\n", function(statement) return statement ~= "" and statement end)
end

---@param scope Scope
---@param field Item
---@return string[] conditions on the field, but for its elements
local function conditions_of(scope, field)
  local count = field.count
  if not count then
    return kinds.of(field.part).in_range(field.part, member(scope, field), scope.stem(field):upper())
  end
  local conditions = {}
  if field.type == "text" then
    conditions[1] = ("navtab_is_printable_string(%s, %s)"):format(member(scope, field), limit(scope, field))
  elseif field.varies and count.most ~= 0xFF then
    conditions[1] = count_in_values(scope, field) .. " <= " .. limit(scope, field)
  end
  if field.varies and count.least > 0 then
    table.insert(conditions, ("%s >= %dU"):format(count_in_values(scope, field), count.least))
  end
  return conditions
end

---@param scope Scope
---@return string? condition on the fields, but for the elements of arrays
---@return string loops that return false for an element that is out of range
local function range_checks(scope)
  local fields = scope.payload.fields
  local loops = lists.map(lists.filter(fields, function(field) return field.count end), function(field)
    local condition, inner_loops = nil, ""
    if field.record then
      condition, inner_loops = range_checks(within(scope, field))
    elseif field.part then
      condition =
        c.all_of(kinds.of(field.part).in_range(field.part, element(scope, field), scope.stem(field):upper()))
    end
    local body = block { c.when(condition and c.negate(condition), "return false;"), inner_loops }
    return loop(scope, field, count_in_values(scope, field), body)
  end)
  return c.all_of(lists.flat_map(fields, function(field) return conditions_of(scope, field) end)), block(loops)
end

---@param scope Scope
---@return string? body nil if any values will do
function code.in_range(scope)
  local condition, loops = range_checks(scope)
  if loops ~= "" then
    return block { c.when(condition and c.negate(condition), "return false;"), loops, "return true;" }
  end
  return condition and ("return %s;"):format(condition:match("^%b()$") and condition:sub(2, -2) or condition)
end

---@param scope Scope
---@return string expression for the size of the bytes of values that are in range
function code.size(scope)
  local terms, fixed = {}, 0
  for _, item in ipairs(scope.payload.items) do
    if item.varies then
      table.insert(terms, size_of(bounded_count(scope, item), item.size, 0))
    else
      fixed = fixed + item.span
    end
  end
  return (fixed > 0 and fixed .. "U + " or "") .. table.concat(terms, " + ")
end

---@param scope Scope
---@param item Item
---@return string
local function write_item(scope, item)
  local place = c.offset(scope.bytes, item.at)
  if item.type == "constant" then
    return lists.join(
      { item.bytes:byte(1, -1) },
      "\n",
      function(byte, index) return ("%s[%d] = %s;"):format(scope.bytes, item.at + index - 1, c.byte(byte)) end
    )
  elseif item.type == "ignored" then
    return ("navtab_zero_bytes(%s, %d);"):format(place, item.size)
  elseif item.type == "text" and item.pad then
    return ("navtab_write_padded_text(%s, %s, %s, %s);"):format(
      place,
      limit(scope, item),
      c.byte(item.pad:byte()),
      member(scope, item)
    )
  elseif item.type == "text" or item.type == "bytes" then
    return ("navtab_copy(%s, %s, %s);"):format(place, member(scope, item), length_of(scope, item))
  elseif item.count then
    local body = item.record and code.write(within(scope, item))
      or encodings.of(item.part).write(item.part, scope.element, function() return element(scope, item) end)
    return loop(scope, item, length_of(scope, item), body, "uint8_t *")
  end
  return encodings.of(item.part).write(item.part, scope.bytes, function(part)
    local counted = lists.find(
      scope.payload.items,
      function(other) return other.count and other.count.part == part end
    )
    if counted then return ("(%s)%s"):format(c_names.part_type(part), length_of(scope, counted)) end
    return scope.owner .. c.member(part.name)
  end)
end

---@param scope Scope
---@return string statements
function code.write(scope)
  local items = scope.payload.items
  local lengths = lists.join(
    items,
    "\n",
    function(item)
      return item.varies and ("const size_t %s = %s;"):format(length_of(scope, item), bounded_count(scope, item))
    end
  )
  local writes = block(lists.map(items, function(item, index)
    local is_passed = item.varies and index < #items
    local advance = is_passed
      and ("bytes = &bytes[%s];"):format(size_of(length_of(scope, item), item.size, item.at))
    return block { write_item(scope, item), advance }
  end))
  return block { lengths, writes }
end

---@param part Part
---@param bytes string
---@return string? condition
local function well_formed(part, bytes)
  local check = encodings.of(part).well_formed
  return check and check(part, bytes)
end

---@param scope Scope
---@param item Item
---@param count string?
---@return string[] conditions on its bytes, but for those of an array's elements
local function byte_conditions(scope, item, count)
  local place = c.offset(scope.bytes, item.at)
  if item.type == "constant" then
    return lists.map(
      { item.bytes:byte(1, -1) },
      function(byte, index) return ("%s[%d] == %sU"):format(scope.bytes, item.at + index - 1, c.byte(byte)) end
    )
  elseif item.type == "text" and item.pad then
    return { ("navtab_is_padded_text(%s, %s, %s)"):format(place, count, c.byte(item.pad:byte())) }
  elseif item.type == "text" then
    return { ("navtab_are_printable(%s, %s)"):format(place, count) }
  end
  return { item.part and not item.count and well_formed(item.part, scope.bytes) or nil }
end

---@param conditions string[]
---@return string
local function refuse_unless(conditions)
  return c.when(#conditions > 0 and c.negate(c.all_of(conditions)), "return NAVTAB_MALFORMED;")
end

---@param place string
---@param part Part
---@param bytes string
---@return string
local function assign(place, part, bytes)
  local value = encodings.of(part).read(part, bytes)
  local bits = value:match("^{(.*)}$")
  return bits and ("%s.bits = %s;"):format(place, bits) or ("%s = %s;"):format(place, value)
end

---@param part Part one that counts
---@return string variable
function code.counter(part) return part.name .. "_field" end

local read_items

---@param scope Scope
---@param item Item
---@param count string?
---@return string
local function read_item(scope, item, count)
  local place = c.offset(scope.bytes, item.at)
  if item.type == "text" and item.pad then
    return ("navtab_read_padded_text(%s, %s, %s, %s);"):format(
      place,
      count,
      c.byte(item.pad:byte()),
      member(scope, item)
    )
  elseif item.type == "text" or item.type == "bytes" then
    return ("navtab_copy(%s, %s, %s);"):format(member(scope, item), place, count)
  elseif item.count then
    local body = item.record and read_items(within(scope, item), item.record.items)
      or block {
        refuse_unless { well_formed(item.part, scope.element) },
        assign(element(scope, item), item.part, scope.element),
      }
    return loop(scope, item, count, body, "const uint8_t *")
  end
  local asked_for = lists.set(lists.pluck(scope.payload.fields, "part"))
  return lists.join(item.part and (item.part.bit_fields or { item.part }) or {}, "\n", function(part)
    if asked_for[part] then return assign(scope.owner .. c.member(part.name), part, scope.bytes) end
    return assign(("const %s %s"):format(c_names.part_type(part), code.counter(part)), part, scope.bytes)
  end)
end

---@param scope Scope
---@param items Item[] of fixed sizes
---@return string statements
function read_items(scope, items)
  ---@param item Item
  ---@return string?
  local function count(item) return item.count and limit(scope, item) end

  return block {
    refuse_unless(lists.flat_map(items, function(item) return byte_conditions(scope, item, count(item)) end)),
    block(lists.map(items, function(item) return read_item(scope, item, count(item)) end)),
  }
end

---Items of fixed sizes, and the one after them whose size varies.
---@class Run
---@field fixed Item[]
---@field size integer of those
---@field varying Item?

---@param payload Payload
---@return Run[] the last has no item that varies, and may be empty
function code.runs(payload)
  local runs = { { fixed = {}, size = 0 } }
  for _, item in ipairs(payload.items) do
    local run = runs[#runs]
    if item.varies then
      run.varying, runs[#runs + 1] = item, { fixed = {}, size = 0 }
    else
      table.insert(run.fixed, item)
      run.size = item.at + item.span
    end
  end
  return runs
end

local WRONG_SIZE = "return NAVTAB_WRONG_SIZE;"

---@param scope Scope
---@param run Run
---@param after Run
---@param is_last boolean nothing but `after` follows, and that is empty
---@return string statements
local function read_varying(scope, run, after, is_last)
  local item = run.varying
  local count, part, most = length_of(scope, item), item.count.part, limit(scope, item)
  local statements
  if part then
    local counter = code.counter(part)
    local tests = { part.highest > item.count.most and counter .. " > " .. most or nil }
    table.insert(tests, part.min > 0 and ("%s < %dU"):format(counter, part.min) or nil)
    table.insert(tests, "size < " .. size_of("(size_t)" .. counter, item.size, item.at))
    statements =
      { c.when(table.concat(tests, " || "), WRONG_SIZE), ("const size_t %s = (size_t)%s;"):format(count, counter) }
  else
    local others = run.size + after.size
    local left = others > 0 and ("(size - %dU)"):format(others) or "size"
    statements = {
      c.when(after.size > 0 and ("size < %dU"):format(others), WRONG_SIZE),
      ("const size_t %s = %s;"):format(count, item.size > 1 and ("%s / %dU"):format(left, item.size) or left),
      c.when(count .. " > " .. most, WRONG_SIZE),
    }
  end
  local count_member, taken = names.count_member(item), size_of(count, item.size, item.at)
  local is_ended = is_last and not scope.payload.is_open
  return block(lists.extend(statements, {
    c.when(is_ended and (part or item.size > 1) and "size != " .. taken, WRONG_SIZE),
    refuse_unless(byte_conditions(scope, item, count)),
    count_member and ("%s%s = (%s)%s;"):format(scope.owner, count_member, code.count_type(item), count) or "",
    read_item(scope, item, count),
    is_last and "" or ("bytes = &bytes[%s];\nsize -= %s;"):format(taken, taken),
  }))
end

---@param field Item
---@return string
function code.count_type(field) return field.count.most <= 0xFF and "uint8_t" or "uint16_t" end

---@param scope Scope
---@param size_macro string
---@return string statements that refuse bytes of the wrong size or form, and fill the scope's values
function code.read(scope, size_macro)
  local runs = code.runs(scope.payload)
  return block(lists.map(runs, function(run, index)
    if index > 1 and #run.fixed == 0 and not run.varying then return "" end
    local is_exact = not (run.varying or scope.payload.is_open)
    local size = #runs == 1 and size_macro or run.size .. "U"
    return block {
      c.when(run.size > 0 and (is_exact and "size != " or "size < ") .. size, WRONG_SIZE),
      read_items(scope, run.fixed),
      run.varying and read_varying(scope, run, runs[index + 1], index + 1 == #runs and #runs[#runs].fixed == 0)
        or "",
    }
  end))
end

return code
