-- The statements of a payload's decoder, which refuse bytes of the wrong size or form, and fill its values.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local payloads = require "navtab.model.link.payload"
local scopes = require "navtab.emit.c.link.scope"
local text = require "navtab.util.text"

local MALFORMED, WRONG_SIZE = "return NAVTAB_MALFORMED;", "return NAVTAB_WRONG_SIZE;"

local LOOP = [[
for (size_t ${index} = 0; ${index} < ${length}; ${index}++) {
    const uint8_t *${pointer} = &${bytes}[${element_at}];
    ${body}
}]]

local COPY = "navtab_copy(${member}, ${place}, ${length});"
local UNPAD = "navtab_read_padded_text(${place}, ${length}, ${pad}, ${member});"
local IS_PRINTABLE = "navtab_are_printable(${place}, ${length})"
local IS_PADDED = "navtab_is_padded_text(${place}, ${length}, ${pad})"

local LENGTH_BY_FIELD = [[
if (${is_wrong}) {
    return NAVTAB_WRONG_SIZE;
}
const size_t ${own.length} = (size_t)${counter};]]

local LENGTH_BY_REST = [[
${refuse_short}
const size_t ${own.length} = ${elements};
if (${own.length} > ${own.limit}) {
    return NAVTAB_WRONG_SIZE;
}]]

local ADVANCE = [[
bytes = &bytes[${ending}];
size -= ${ending};]]

---@param scope Scope
---@param item Item
---@return string[] conditions on its bytes, but for those of an array's elements
local function conditions_of(scope, item)
  if item.type == "constant" then
    return scopes.each_byte(scope, item, "%s == %sU")
  elseif item.type == "text" then
    return { text.fill(item.pad and IS_PADDED or IS_PRINTABLE, scopes.counted(scope, item)) }
  elseif item.type == "number" or item.type == "bit_fields" then
    return { encodings.well_formed(item.part, scope.bytes) }
  end
  return {}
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

local read_items

---@param scope Scope
---@param field NamedItem
---@return string
local function read_field(scope, field)
  if field.type == "number" then
    local counter = ("const %s %s_field"):format(c_names.part_type(field.part), field.name)
    return assign(field.counts and counter or scope.owner .. c.member(field.name), field.part, scope.bytes)
  end
  local own = scopes.counted(scope, field --[[@as CountedItem]])
  if field.type == "text" or field.type == "bytes" then return text.fill(own.pad and UNPAD or COPY, own) end
  local body
  if field.type == "record" then
    body = read_items(scopes.within(scope, field), field.record.items)
  else
    local refuse = c.unless(encodings.well_formed(field.part, scope.pointer), MALFORMED)
    body = scopes.block { refuse, assign(own.element, field.part, scope.pointer) }
  end
  return text.fill(LOOP, lists.with(own, { body = body }))
end

---@param scope Scope
---@param items Item[] whose bytes are known to be there
---@return string
function read_items(scope, items)
  local conditions = lists.flat_map(items, function(item) return conditions_of(scope, item) end)
  return scopes.block {
    c.unless(c.all_of(conditions), MALFORMED),
    lists.join(payloads.named(items), "\n", function(field) return read_field(scope, field) end),
  }
end

---@param scope Scope
---@param item CountedItem
---@return string statements that find how many elements it has
local function find_length(scope, item)
  local own, part = scopes.counted(scope, item), item.count.part
  if part then
    local counter = part.name .. "_field"
    local tests = { part.highest > item.count.most and counter .. " > " .. own.limit or nil }
    table.insert(tests, part.min > 0 and ("%s < %dU"):format(counter, part.min) or nil)
    table.insert(tests, "size < " .. scopes.offset("(size_t)" .. counter, item.size, item.at))
    return text.fill(LENGTH_BY_FIELD, { own = own, counter = counter, is_wrong = table.concat(tests, " || ") })
  end
  local others = item.at + payloads.bytes_after(scope.payload)
  local left = others > 0 and ("(size - %dU)"):format(others) or "size"
  return text.fill(LENGTH_BY_REST, {
    own = own,
    refuse_short = c.when(others > item.at and ("size < %dU"):format(others), WRONG_SIZE),
    elements = item.size > 1 and ("%s / %dU"):format(left, item.size) or left,
  })
end

---@param scope Scope
---@param item CountedItem whose count varies
---@return string
local function read_varying(scope, item)
  local own, items = scopes.counted(scope, item), scope.payload.items
  local is_last, can_leave_bytes = item == items[#items], item.count.part or item.size > 1
  return scopes.block {
    find_length(scope, item),
    c.when(is_last and can_leave_bytes and not scope.payload.is_open and "size != " .. own.ending, WRONG_SIZE),
    names.count_member(item) and ("%s = (%s)%s;"):format(own.count, scopes.count_type(item), own.length) or "",
    read_items(scope, { item }),
    is_last and "" or text.fill(ADVANCE, own),
  }
end

---@param scope Scope
---@param size_macro string
---@return string
return function(scope, size_macro)
  return scopes.block(lists.map(payloads.runs(scope.payload), function(run)
    local relation = (run.varying or scope.payload.is_open) and "size < " or "size != "
    local size = scope.payload.varies and run.size .. "U" or size_macro
    return scopes.block {
      c.when(run.size > 0 and relation .. size, WRONG_SIZE),
      read_items(scope, run.fixed),
      run.varying and read_varying(scope, run.varying) or "",
    }
  end))
end
