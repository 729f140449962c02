-- The filterable fields of each command: navtab.ias, navtab.battery.volts for a record's member, and
-- navtab.measure.voltage for a field of a request or a reply.
local encodings = require "encodings"
local kinds = require "kinds"
local spec = require "spec"

local fields = {}

---@type ProtoField[]
fields.all = {}

---@type table<string, string> by filter
local type_of = {}

---A reply's field shares its filter with an argument of its name, unless their types differ.
---@param type string such as "uint32"
---@param filter string
---@param ... any the title, and what else that type takes
---@return ProtoField
local function define(type, filter, ...)
  while (type_of[filter] or type) ~= type do
    filter = filter .. "_reply"
  end
  type_of[filter] = type
  table.insert(fields.all, ProtoField[type](filter, ...))
  return fields.all[#fields.all]
end

---Adds a member's value to a tree, and returns the new item.
---@alias AddNumber fun(tree: TreeItem, range: TvbRange, raw: Raw, text: string): TreeItem

---@param filter string
---@param title string
---@param member WireMember
---@return AddNumber
local function flags_field(filter, title, member)
  local is_wide = member.digits > 8
  local field, bits = define(is_wide and "uint64" or "uint32", filter, title, base.HEX), {}
  for index, named in ipairs(member.names or {}) do
    bits[index] = define("bool", filter .. "." .. named.name:lower(), named.name)
  end
  return function(tree, range, raw)
    local item = tree:add(field, range, is_wide and UInt64.new(raw:lower(), raw:higher()) or raw:tonumber())
    for index, named in ipairs(member.names or {}) do
      item:add(bits[index], range, raw:rshift(tonumber(named.number)):lower() % 2 == 1)
    end
    return item
  end
end

---@param filter string
---@param title string
---@param member WireMember
---@return AddNumber
local function choice_field(filter, title, member)
  if tonumber(member.lowest) < 0 or tonumber(member.highest) > 0xFFFFFFFF then
    -- A filter cannot find a negative or wider number by its name, so the field is the name itself.
    local field = define("string", filter, title)
    return function(tree, range, _, text) return tree:add(field, range, text) end
  end
  local names = {}
  for _, named in ipairs(member.names) do
    names[tonumber(named.number)] = named.name
  end
  local field = define("uint32", filter, title, base.DEC, names)
  return function(tree, range, raw) return tree:add(field, range, raw:tonumber()) end
end

---@param filter string
---@param title string
---@param member WireMember
---@param has_other_divisor boolean
---@return AddNumber
local function number_field(filter, title, member, has_other_divisor)
  if member.kind == "flags" then return flags_field(filter, title, member) end
  if member.kind == "choice" then return choice_field(filter, title, member) end
  if member.kind == "float" or member.divisor or has_other_divisor then
    local field = define("double", filter, title)
    return function(tree, range, _, text) return tree:add(field, range, kinds.to_double(text)) end
  end
  local is_huge = encodings.is_huge(member) and not member.addend
  local field = define(is_huge and "uint64" or "int64", filter, title)
  return function(tree, range, _, text) return tree:add(field, range, (is_huge and UInt64 or Int64).new(text)) end
end

---Adds a command's value to a tree.
---@alias AddValue fun(tree: TreeItem, range: TvbRange, decoded: Decoded)

---@param title string
---@param text string
---@param unit string?
---@return string
local function label(title, text, unit) return ("%s: %s%s"):format(title, text, unit and " " .. unit or "") end

---The items of an array are so many occurrences of one field, and each member of a record has its own.
---@param filter string
---@param command WireValue
---@return AddValue
local function numbers(filter, command)
  local adders = {}
  for index, member in ipairs(command.members) do
    if member.name then
      adders[index] = number_field(filter .. "." .. member.name, member.name, member, false)
    else
      adders[index] = adders[1] or number_field(filter, command.name, member, command.other_divisor ~= nil)
    end
  end
  return function(tree, range, decoded)
    for index, member in ipairs(command.members) do
      local text, shown = decoded.cells[index], member.name and member or command
      local item = adders[index](tree, range:range(member.at, member.size), decoded.raws[index], text)
      item:set_text(label(shown.name, text, shown.unit))
    end
  end
end

---@param filter string
---@param command WireValue
---@return AddValue
local function record(filter, command)
  local field, add_members = define("string", filter, command.name), numbers(filter, command)
  return function(tree, range, decoded) add_members(tree:add(field, range, decoded.text), range, decoded) end
end

---@param filter string
---@param command WireValue
---@return AddValue
local function as_text(filter, command)
  local field = define("string", filter, command.name)
  return function(tree, range, decoded) tree:add(field, range, decoded.text) end
end

---@type table<string, fun(filter: string, command: WireValue): AddValue>
local BY_FORM = {
  scalar = numbers,
  array = numbers,
  record = record,
  gps_time = record,
  time = as_text,
  date = as_text,
  text = as_text,
  position = function(filter, command)
    local field = define("double", filter, command.name)
    return function(tree, range, decoded)
      local item = tree:add(field, range, kinds.to_double(decoded.text))
      item:set_text(label(command.name, decoded.text, command.unit))
    end
  end,
  bytes = function(filter, command)
    local field = define("bytes", filter, command.name)
    return function(tree, range) tree:add(field, range) end
  end,
}

---@type table<WireValue, AddValue>
fields.add = {}

for _, command in ipairs(spec.commands) do
  fields.add[command] = BY_FORM[command.form]("navtab." .. command.mnemonic:lower(), command)
  fields.add[command.other_divisor or command] = fields.add[command]
end

---@param filter string
---@param payload WirePayload?
local function define_payload(filter, payload)
  for _, part in ipairs(payload and payload.parts or {}) do
    local value = part.value
    if value then fields.add[value] = BY_FORM[value.form](filter .. "." .. value.name, value) end
    if part.record then define_payload(filter .. "." .. part.name, part.record) end
  end
end

for _, exchange in ipairs(spec.exchanges) do
  define_payload("navtab." .. exchange.mnemonic:lower(), exchange.request)
  define_payload("navtab." .. exchange.mnemonic:lower(), exchange.reply)
end

return fields
