-- The table of one payload's items, with the functions that read, print and parse their numbers.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local describe = require "navtab.model.link.describe"
local encodings = require "navtab.types.encoding"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local payloads = require "navtab.model.link.payload"
local scopes = require "navtab.emit.c.link.scope"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

-- C99 promises string literals of 4095 characters.
local LONGEST_LIMITS = 4000

local READ = [[
static navtab_status read_${word}(const uint8_t *bytes, void *any) {
    ${refuse}
    const ${type} value = ${read};
    *(${type} *)any = value;
    return ${status};
}]]

local PRINT = [[
static char *${name}(char *out, const void *any) {
    const ${type} value = *(const ${type} *)any;
    return ${print};
}]]

local PARSE = [[
static navtab_status parse_${word}(const char *text, void *any) {
    navtab_text_cells cells = navtab_begin_cells(text);
    const ${type} value = ${take};
    return navtab_end_cells(&cells, ${in_range}, any, &value, sizeof value);
}]]

local ITEM = [[
{
    ${members},
},]]

local ITEMS = [[
static const navtab_payload_item ${name}[${count}] = {
    ${items}
};]]

local RECORD = "static const navtab_payload_info %s_record = %s;"

---The C that a payload's table needs before it.
---@class TableCode
---@field blocks string[]
---@field is_taken table<string, boolean> the words that name them

---@param code TableCode
---@param wanted string
---@return string word that names nothing yet
local function take_word(code, wanted)
  local word = c.unique(wanted, function(each) return not code.is_taken[each] end)
  code.is_taken[word] = true
  return word
end

---@param item NumberItem|ArrayItem
---@param word string
---@param in_range string?
---@return string
local function reader(item, word, in_range)
  local part, whole = lists.with(item.part, { at = 0 }), lists.with(item.word or item.part, { at = 0 })
  return text.fill(READ, {
    word = word,
    type = c_names.part_type(part),
    refuse = c.unless(encodings.well_formed(whole, "bytes"), "return NAVTAB_MALFORMED;"),
    read = encodings.of(part).read(part, "bytes"),
    status = in_range and in_range .. " ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE" or "NAVTAB_OK",
  })
end

---@param item NumberItem|ArrayItem
---@param word string
---@param stem string
---@param code TableCode
---@return CMember[]
local function number_members(item, word, stem, code)
  local part, kind = item.part, kinds.of(item.part)
  local cell, type = kind.text_c(part, word), c_names.part_type(part)
  for _, name in ipairs(lists.keys(cell.tables or {})) do
    if not code.is_taken[name] then table.insert(code.blocks, cell.tables[name]) end
    code.is_taken[name] = true
  end
  local in_range = c.all_of(kind.in_range(part, "value", stem:upper()))

  ---@param verb string
  ---@param print string
  ---@return string
  local function printer(verb, print)
    return text.fill(PRINT, { name = verb .. word, type = type, print = text.fill(print, { value = "value" }) })
  end

  lists.extend(code.blocks, {
    reader(item, word, in_range),
    text.fill(PARSE, { word = word, type = type, take = cell.take, in_range = in_range or "true" }),
    printer("print_", cell.print),
    cell.print_names and printer("name_bits_of_", cell.print_names),
  })
  return {
    { "is_number", kind.is_number },
    { "unit", c.string(part.unit or "") },
    { "example", c.string(kind.text(part, (select(2, kind.samples(part))))) },
    { "nearest_zero", c.string(kind.text(part, values.nearest_zero(part))) },
    { "print", "print_" .. word },
    { "print_bit_names", cell.print_names and "name_bits_of_" .. word },
    { "parse", "parse_" .. word },
    { "read", "read_" .. word },
  }
end

local describe_payload

---@param scope Scope
---@param item NamedItem
---@param word string
---@param code TableCode
---@return CMember[]
local function value_members(scope, item, word, code)
  if item.type == "number" and item.counts then
    table.insert(code.blocks, reader(item, word))
    return { { "width", item.part.width // 8 }, { "read", "read_" .. word } }
  end
  local count = names.count_member(item)
  local members = {
    { "offset", ("offsetof(%s, %s)"):format(scope.type, c.member(item.name)) },
    { "width", ("sizeof(%s)"):format(scopes.type_of(scope, item)) },
    { "count_offset", count and ("offsetof(%s, %s)"):format(scope.type, count) },
    { "count_width", count and ("sizeof(((%s *)0)->%s)"):format(scope.type, count) },
  }
  if item.type == "record" then
    local info = describe_payload(scopes.within(scope, item), word, code)
    table.insert(code.blocks, RECORD:format(word, info))
    table.insert(members, { "record", ("&%s_record"):format(word) })
  elseif item.type == "number" or item.type == "array" then
    lists.extend(members, number_members(item, word, scope.stem(item), code))
  end
  return members
end

---@param scope Scope
---@param word string that begins the names of its definitions
---@param code TableCode to which those are added
---@return string initializer of its navtab_payload_info
function describe_payload(scope, word, code)
  local payload, name, index_of = scope.payload, take_word(code, word .. "_items"), {}
  ---@type Item[]
  local items = lists.flat_map(
    payload.items,
    function(item) return item.members or { item.type ~= "ignored" and item or nil } end
  )
  local entries = lists.map(items, function(item, index)
    local count, bytes = item.count or {}, item.bytes or item.pad
    local type = item.type == "array" and "number" or item.type
    local limits = item.part and describe.limits(item.part) or describe.item(item)
    index_of[item.part or item] = index - 1
    local members = {
      { "type", "NAVTAB_ITEM_IS_" .. (item.counts and "COUNTER" or type:upper()) },
      { "name", item.name and c.string(item.name) },
      { "limits", c.string(limits:sub(1, LONGEST_LIMITS)) },
      { "at", item.at },
      { "size", item.size },
      { "least", count.least },
      { "most", count.most },
      { "varies", item.varies },
      { "counter", count.part and ("&%s[%d]"):format(name, index_of[count.part]) },
      { "after", count.from == "rest" and payloads.bytes_after(payload) },
      { "bytes", bytes and c.string(bytes) },
    }
    if item.name then
      ---@cast item NamedItem
      lists.extend(members, value_members(scope, item, take_word(code, word .. "_" .. item.name), code))
    end
    return text.fill(ITEM, { members = c.initializers(members, ",\n") })
  end)
  if #items > 0 then
    table.insert(code.blocks, text.fill(ITEMS, { name = name, count = #items, items = entries }))
  end
  local first = #items > 0 and name or "NULL"
  return ("{%s, %d, %d, %d, %s}"):format(first, #items, payload.least, payload.most, payload.is_open)
end

return describe_payload
