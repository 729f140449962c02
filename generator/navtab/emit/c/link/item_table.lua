-- The table of one payload's items, with the functions that read, print and parse their numbers.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local describe = require "navtab.model.link.describe"
local encodings = require "navtab.types.encoding"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local payloads = require "navtab.model.link.payload"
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
static char *${verb}_${word}(char *out, const void *any) {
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

local RECORD = [[static const navtab_payload_info ${word}_record = ${info};]]

---The C that a payload's table needs before it.
---@class TableCode
---@field blocks string[]
---@field is_taken table<string, boolean> the words that name them

---Whose items they are: a request's, a reply's or a record's.
---@class ItemOwner
---@field word string
---@field type string? its C struct
---@field stem fun(field: Item): string

---@param item Item
---@param word string
---@param in_range string?
---@return string
local function reader(item, word, in_range)
  local part, whole = lists.with(item.part, { at = 0 }), lists.with(item.word or item.part, { at = 0 })
  local well_formed = encodings.of(whole).well_formed and encodings.of(whole).well_formed(whole, "bytes")
  return text.fill(READ, {
    word = word,
    type = c_names.part_type(part),
    refuse = c.when(well_formed and c.negate(well_formed), "return NAVTAB_MALFORMED;"),
    read = encodings.of(part).read(part, "bytes"),
    status = in_range and in_range .. " ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE" or "NAVTAB_OK",
  })
end

---@param item Item
---@param word string
---@param stem string
---@param code TableCode
---@return CMember[]
local function number_members(item, word, stem, code)
  local part, kind = item.part, kinds.of(item.part)
  local cell, type = kind.text_c(part, word), c_names.part_type(part)
  for _, name in ipairs(lists.keys(cell.tables or {})) do
    table.insert(code.blocks, not code.is_taken[name] and cell.tables[name] or nil)
    code.is_taken[name] = true
  end
  local in_range = c.all_of(kind.in_range(part, "value", stem:upper()))

  ---@param verb string
  ---@param print string
  ---@return string
  local function printer(verb, print)
    return text.fill(
      PRINT,
      { verb = verb, word = word, type = type, print = text.fill(print, { value = "value" }) }
    )
  end

  lists.extend(code.blocks, {
    reader(item, word, in_range),
    text.fill(PARSE, { word = word, type = type, take = cell.take, in_range = in_range or "true" }),
    printer("print", cell.print),
    cell.print_names and printer("name_bits_of", cell.print_names),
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

---@param item Item
---@param word string
---@param owner ItemOwner
---@param code TableCode
---@return CMember[]
local function value_members(item, word, owner, code)
  local stem, count = owner.stem(item), names.count_member(item)
  local members = {
    { "offset", ("offsetof(%s, %s)"):format(owner.type, c.member(item.name)) },
    {
      "width",
      ("sizeof(%s)"):format(item.record and stem or item.part and c_names.part_type(item.part) or "char"),
    },
    { "count_offset", count and ("offsetof(%s, %s)"):format(owner.type, count) },
    { "count_width", count and ("sizeof(((%s *)0)->%s)"):format(owner.type, count) },
    { "record", item.record and ("&%s_record"):format(word) },
  }
  if item.record then
    local inner = { word = word, type = stem, stem = function(field) return stem .. "_" .. field.name end }
    local info = describe_payload(item.record, inner, code)
    table.insert(code.blocks, text.fill(RECORD, { word = word, info = info }))
  end
  return lists.extend(members, item.part and number_members(item, word, stem, code) or {})
end

---@param payload Payload
---@param owner ItemOwner
---@param code TableCode to which its definitions are added
---@return string initializer of its navtab_payload_info
function describe_payload(payload, owner, code)
  ---@param wanted string
  ---@return string
  local function take_word(wanted)
    local word = c.unique(wanted, function(each) return not code.is_taken[each] end)
    code.is_taken[word] = true
    return word
  end

  local items, name =
    lists.flat_map(
      payload.items,
      function(item) return item.members or { item.type ~= "ignored" and item or nil } end
    ),
    take_word(owner.word .. "_items")
  local is_asked_for, index_of = lists.set(lists.pluck(payload.fields, "name")), {}
  local entries = lists.map(items, function(item, index)
    local word, count = item.name and take_word(owner.word .. "_" .. item.name), item.count or {}
    local is_counter = item.name and not is_asked_for[item.name]
    index_of[item.part or item] = index - 1
    local limits = item.part and describe.limits(item.part) or describe.item(item)
    local members = {
      { "type", "NAVTAB_ITEM_IS_" .. (is_counter and "COUNTER" or item.type:upper():gsub("ARRAY", "NUMBER")) },
      { "name", item.name and c.string(item.name) },
      { "limits", c.string(limits:sub(1, LONGEST_LIMITS)) },
      { "at", item.at },
      { "size", item.size },
      { "least", count.least },
      { "most", count.most },
      { "varies", item.varies },
      { "counter", count.part and ("&%s[%d]"):format(name, index_of[count.part]) },
      { "after", count.from == "rest" and payloads.bytes_after(payload, item) },
      { "bytes", (item.bytes or item.pad) and c.string(item.bytes or item.pad) },
    }
    if is_counter then
      table.insert(code.blocks, reader(item, word))
      lists.extend(members, { { "width", item.part.width // 8 }, { "read", "read_" .. word } })
    elseif item.name then
      lists.extend(members, value_members(item, word, owner, code))
    end
    return text.fill(ITEM, { members = c.initializers(members, ",\n") })
  end)
  table.insert(
    code.blocks,
    #items > 0 and text.fill(ITEMS, { name = name, count = #items, items = entries }) or nil
  )
  return ("{%s, %d, %d, %d, %s}"):format(
    #items > 0 and name or "NULL",
    #items,
    payload.least,
    payload.most,
    payload.is_open
  )
end

return describe_payload
