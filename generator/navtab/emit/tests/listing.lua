-- The lists by which the suites in tests/support/ find what the generated tests define.
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local listing = {}

local ARRAY = [[
static const ${type} ${name}[] = {
    ${items}
};]]

local INDEX = [[
${declarations}

const ${type} *const ${type}s[] = {
    ${addresses}
    NULL,
};]]

local ADAPT_MEMBER = "ADAPT_MEMBER(${id}, ${type}, &${array}[${index}], "
  .. "${prefix}_from_units(amount, &value), ${prefix}_to_units(value));"

---@param type string
---@param name string
---@param items string[] initializers
---@return string definition empty if there are none
function listing.array(type, name, items)
  if #items == 0 then return "" end
  return text.fill(ARRAY, { type = type, name = name, items = table.concat(items, ",\n") .. "," })
end

---@param type string
---@param symbols string[]
---@param definitions string[]? if they are not in files of their own
---@return string
function listing.index(type, symbols, definitions)
  local declarations = lists.map(symbols, function(symbol) return ("extern const %s %s;"):format(type, symbol) end)
  return text.fill(INDEX, {
    type = type,
    declarations = definitions or declarations,
    addresses = lists.map(symbols, function(symbol) return ("&%s,"):format(symbol) end),
  })
end

---An array of wire_fields.
---@class FieldArray
---@field name string
---@field fields OracleField[]

---@param arrays FieldArray[]
---@param prefix_of table<Part, string> of the helpers in units, for each field that has them
---@return string[] adapters
---@return string? list of them
function listing.members(arrays, prefix_of)
  local adapters, addresses = {}, {}
  for _, array in ipairs(arrays) do
    for index, field in ipairs(array.fields) do
      local prefix = prefix_of[field.part]
      if prefix then
        local id, type = prefix:match("^navtab_(.*)"), names.part_type(field.part)
        local values = { id = id, type = type, array = array.name, index = index - 1, prefix = prefix }
        table.insert(adapters, text.fill(ADAPT_MEMBER, values))
        table.insert(addresses, "&member_of_" .. id)
      end
    end
  end
  if #adapters == 0 then return {} end
  return adapters, ("(const member_calls *const[]){%s, NULL}"):format(table.concat(addresses, ", "))
end

return listing
