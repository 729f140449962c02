-- tests/codec_NAME.c: each command's layout, range, examples and functions, for the suites in tests/support/.
-- They take nothing from the codec's C.
local c = require "navtab.util.c"
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local forms = require "navtab.types.form"
local kinds = require "navtab.types.kind"
local listing = require "navtab.emit.tests.listing"
local lists = require "navtab.util.lists"
local literals = require "navtab.emit.tests.literals"
local names = require "navtab.types.c_names"
local oracle = require "navtab.emit.tests.oracle"

local TEST = [[
${title}
${fields}
${examples}

${adapters}

const codec_test test_of_${id} = {
    ${identity},
    .layout = {${layout}},
    .examples = examples_of_${id}, .example_count = ${example_count},
    ${calls},
    ${units}
};]]

local ADAPT_CODEC = "ADAPT_CODEC(${id}, ${type}, ${prefix}_in_range(${address_of}value), "
  .. "${prefix}_encode(${address_of}value, bytes, size), ${prefix}_decode(bytes, size, &value));"

local ADAPT_STORE =
  "ADAPT_STORE(${id}, ${type}, ${stored}_put(store, ${address_of}value, now), ${stored}_get(store, now, &value));"

local ADAPT_POSITION = "ADAPT_POSITION(${id}, ${type}, ${prefix}_to_e7(&value))"

local UNITS = ".encode_units = ${prefix}_encode_units, .decode_units = ${prefix}_decode_units,"

---@param command Command
---@return string
local function id_of(command) return names.of(command).prefix:match("^navtab_(.*)") end

---@param literal TestLiteral
---@return string
local function example(literal)
  return ("{%s, %s}"):format(c.string(literal.text), literal.hex and c.string(literal.hex) or "OUT_OF_RANGE")
end

---@param command Command
---@param has_units boolean
---@return string
local function test(command, has_units)
  local id, own, examples = id_of(command), names.of(command), literals(command)

  ---@param member Part
  ---@return string?
  local function offset_of(member)
    if not command.is_scalar then return ("offsetof(%s, %s)"):format(own.type, names.part_member(member)) end
  end

  local fields = lists.flat_map(command.parts, function(part) return oracle.fields(part, offset_of) end)
  local adapters = { names.fill(ADAPT_CODEC, command, { id = id }) }
  if not command.counts then
    local stored = names.of(lists.with(command, { is_second_divisor = false })).prefix
    table.insert(adapters, names.fill(ADAPT_STORE, command, { id = id, stored = stored }))
  end
  local has_e7 = forms.of(command).to_e7 ~= nil
  if has_e7 then table.insert(adapters, names.fill(ADAPT_POSITION, command, { id = id })) end
  local prefix_of = {}
  for _, member in ipairs(has_units and kinds.measured_members(command) or {}) do
    prefix_of[member] = names.member_prefix(command, member)
  end
  local more_adapters, members = listing.members({ { name = "fields_of_" .. id, fields = fields } }, prefix_of)
  local sentinel = command.absent_when and oracle.constant(command.parts[1], command.absent_when)
  local label = own.macro:match("^NAVTAB_(.*)")
  return names.fill(TEST, command, {
    id = id,
    title = c.comment(("%s: %s, %s."):format(label, command.name, describe.limits(command))),
    fields = listing.array("wire_field", "fields_of_" .. id, lists.pluck(fields, "initializer")),
    examples = listing.array("codec_example", "examples_of_" .. id, lists.map(examples, example)),
    example_count = #examples,
    adapters = lists.extend(adapters, more_adapters),
    identity = c.initializers {
      { "name", c.string(label) },
      { "code", c.byte(command.code) },
      { "slot", own.slot },
      { "at_second_divisor", command.is_second_divisor },
    },
    layout = c.initializers {
      { "size", command.size },
      { "fields", "fields_of_" .. id },
      { "field_count", #fields },
      { "sentinel", sentinel and "(const int64_t[]){" .. sentinel .. "}" },
    },
    calls = c.initializers {
      { "codec", "&codec_of_" .. id },
      { "store", not command.counts and "&store_of_" .. id },
      { "members", members },
      { "to_e7", has_e7 and "to_e7_of_" .. id },
      { "encode_absent", sentinel and own.prefix .. "_encode_absent" },
    },
    units = has_units and forms.of(command).units and names.fill(UNITS, command) or "",
  })
end

---@param model Model
---@param has_units boolean
---@return Output[]
return function(model, has_units)
  local commands = encoder.with_second_divisors(model.commands)
  local includes = { "adapters.h", "navtab_access.h", has_units and "navtab_units.h" or nil }
  local outputs = lists.map(commands, function(command)
    local path = ("tests/codec_%s.c"):format(id_of(command))
    return { path = path, includes = includes, body = test(command, has_units) }
  end)
  local index =
    listing.index("codec_test", lists.map(commands, function(command) return "test_of_" .. id_of(command) end))
  return lists.extend(outputs, { { path = "tests/codecs.c", includes = { "codec_tests.h" }, body = index } })
end
