-- The statements of a payload's encoder, for values that are in range.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"
local scopes = require "navtab.emit.c.link.scope"
local text = require "navtab.util.text"

local encoder = {}

local LOOP = [[
for (size_t ${index} = 0; ${index} < ${length}; ${index}++) {
    uint8_t *${pointer} = &${bytes}[${element_at}];
    ${body}
}]]

local COPY = "navtab_copy(${place}, ${member}, ${length});"
local PAD = "navtab_write_padded_text(${place}, ${length}, ${pad}, ${member});"
local ADVANCE = "bytes = &bytes[${ending}];"

---It is kept within the limit in plain sight, so that a proof needs no knowledge of the range check.
---@param scope Scope
---@param item CountedItem whose count varies
---@return string count of type size_t
local function bounded_count(scope, item)
  return text.fill(
    item.type == "text" and "${count}" or "navtab_at_most(${count}, ${limit})",
    scopes.counted(scope, item)
  )
end

---@param scope Scope
---@return string expression for the size of its bytes
function encoder.size(scope)
  local fixed = lists.sum(scope.payload.items, function(item) return item.varies and 0 or item.span end)
  local varying = lists.join(
    payloads.varying(scope.payload),
    " + ",
    function(item) return scopes.offset(bounded_count(scope, item), item.size, 0) end
  )
  return scopes.offset(varying, 1, fixed)
end

---@param scope Scope
---@param item NumberItem|BitFieldsItem
---@return string
local function write_number(scope, item)
  ---@type table<Part, NumberItem>
  local numbers = lists.index(payloads.named { item }, "part")
  return encodings.of(item.part).write(item.part, scope.bytes, function(part)
    local counted = numbers[part].counts
    if counted then return ("(%s)%s_length"):format(c_names.part_type(part), counted) end
    return scope.owner .. c.member(numbers[part].name)
  end)
end

---@param scope Scope
---@param item Item
---@return string
local function write_item(scope, item)
  if item.type == "constant" then return scopes.block(scopes.each_byte(scope, item, "%s = %s;")) end
  if item.type == "ignored" then
    return ("navtab_zero_bytes(%s, %d);"):format(c.offset(scope.bytes, item.at), item.size)
  end
  if item.type == "number" or item.type == "bit_fields" then return write_number(scope, item) end
  local own = scopes.counted(scope, item --[[@as CountedItem]])
  if item.type == "text" or item.type == "bytes" then return text.fill(own.pad and PAD or COPY, own) end
  local body
  if item.type == "record" then
    body = encoder.write(scopes.within(scope, item))
  else
    body = encodings.of(item.part).write(item.part, scope.pointer, function() return own.element end)
  end
  return text.fill(LOOP, lists.with(own, { body = body }))
end

---@param scope Scope
---@return string statements
function encoder.write(scope)
  local items = scope.payload.items
  local statements = lists.map(
    payloads.varying(scope.payload),
    function(item) return ("const size_t %s_length = %s;"):format(item.name, bounded_count(scope, item)) end
  )
  for index, item in ipairs(items) do
    table.insert(statements, write_item(scope, item))
    if item.varies and index < #items then
      table.insert(statements, text.fill(ADVANCE, scopes.counted(scope, item --[[@as CountedItem]])))
    end
  end
  return scopes.block(statements)
end

return encoder
