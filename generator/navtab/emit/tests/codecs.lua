-- tests/codec_NAME.c: each command's layout, range, examples and functions, for the suites in tests/support/.
-- They take nothing from the codec's C.
local c = require "navtab.util.c"
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local forms = require "navtab.types.form"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local literals = require "navtab.emit.tests.literals"
local names = require "navtab.types.c_names"
local oracle = require "navtab.emit.tests.oracle"
local text = require "navtab.util.text"

local TEST = [[
${title}
static const wire_field fields_of_${id}[] = {
    ${fields}
};
static const codec_example examples_of_${id}[] = {
    ${examples}
};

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

local ADAPT_MEMBER = "ADAPT_MEMBER(${id}, ${type}, &${fields}[${index}], "
  .. "${prefix}_from_units(amount, &value), ${prefix}_to_units(value));"

local ADAPT_POSITION = "ADAPT_POSITION(${id}, ${type}, ${prefix}_to_e7(&value))"

local UNITS = ".encode_units = ${prefix}_encode_units, .decode_units = ${prefix}_decode_units,"

local INDEX = [[
${declarations}

const codec_test *const codec_tests[] = {
    ${addresses}
    NULL,
};]]

---@param prefix string
---@return string
local function without_navtab(prefix) return prefix:match("^navtab_(.*)") end

---@param command Command
---@return string
local function id_of(command) return without_navtab(names.of(command).prefix) end

---@param command Command
---@param fields OracleField[]
---@return string[] adapters for the members that have helpers in units
---@return string? list of them
local function member_adapters(command, fields)
  local is_measured, adapters, addresses = lists.set(kinds.measured_members(command)), {}, {}
  for index, field in ipairs(fields) do
    if is_measured[field.part] then
      local prefix = names.member_prefix(command, field.part)
      local values = {
        id = without_navtab(prefix),
        type = names.part_type(field.part),
        fields = "fields_of_" .. id_of(command),
        index = index - 1,
        prefix = prefix,
      }
      table.insert(adapters, text.fill(ADAPT_MEMBER, values))
      table.insert(addresses, "&member_of_" .. values.id)
    end
  end
  if #adapters == 0 then return {} end
  return adapters, ("(const member_calls *const[]){%s, NULL}"):format(table.concat(addresses, ", "))
end

---@param literal TestLiteral
---@return string
local function example(literal)
  return ("{%s, %s},"):format(c.string(literal.text), literal.hex and c.string(literal.hex) or "OUT_OF_RANGE")
end

---@param command Command
---@param has_units boolean
---@return string
local function test(command, has_units)
  local id, own, examples = id_of(command), names.of(command), literals(command)
  local struct = not command.is_scalar and own.type or nil
  local fields = lists.flat_map(command.parts, function(part) return oracle.fields(part, struct) end)
  local adapters = { names.fill(ADAPT_CODEC, command, { id = id }) }
  if not command.counts then
    table.insert(
      adapters,
      names.fill(
        ADAPT_STORE,
        command,
        { id = id, stored = names.of(lists.with(command, { is_second_divisor = false })).prefix }
      )
    )
  end
  local has_e7 = forms.of(command).to_e7 ~= nil
  if has_e7 then table.insert(adapters, names.fill(ADAPT_POSITION, command, { id = id })) end
  local more_adapters, members = member_adapters(command, has_units and fields or {})
  local sentinel = command.absent_when and oracle.constant(command.parts[1], command.absent_when)
  local label = own.macro:match("^NAVTAB_(.*)")
  return names.fill(TEST, command, {
    id = id,
    title = c.comment(("%s: %s, %s."):format(label, command.name, describe.limits(command))),
    fields = lists.pluck(fields, "initializer"),
    examples = lists.map(examples, example),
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
  local outputs = lists.map(
    commands,
    function(command)
      return {
        path = ("tests/codec_%s.c"):format(id_of(command)),
        includes = { "adapters.h", "navtab_access.h", has_units and "navtab_units.h" or nil },
        body = test(command, has_units),
      }
    end
  )
  local ids = lists.map(commands, id_of)
  table.insert(outputs, {
    path = "tests/codecs.c",
    includes = { "codec_tests.h" },
    body = text.fill(INDEX, {
      declarations = lists.map(ids, function(id) return ("extern const codec_test test_of_%s;"):format(id) end),
      addresses = lists.map(ids, function(id) return ("&test_of_%s,"):format(id) end),
    }),
  })
  return outputs
end
