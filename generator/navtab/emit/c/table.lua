-- navtab_table.c: the command table. navtab_adapters.h: the functions that its entries point to.
local c = require "navtab.util.c"
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local SUMMARY = "For generated code: each command's codec and text form, with one signature for all. "
  .. "Commands of one shape share a printer and a parser."

-- C99 promises string literals of 4095 characters.
local LONGEST_LIMITS = 4000

local PRINTER = [[
static char *${shared.name}(char *out, const void *any) {
    const ${type} *value = (const ${type} *)any;
    ${shared.body}
}]]

local PARSER = [[
static navtab_status ${shared.name}(const char *text, ${parameters}void *any) {
    ${type} *value = (${type} *)any;
    ${shared.body}
}]]

local CODEC = [[
static navtab_status ${prefix}_encode_any(const void *any, uint8_t *bytes, size_t size) {
    return ${prefix}_encode(${follow}(const ${type} *)any, bytes, size);
}

static navtab_status ${prefix}_decode_any(const uint8_t *bytes, size_t size, void *any) {
    return ${prefix}_decode(bytes, size, (${type} *)any);
}]]

local PARSE = [[
static navtab_status ${prefix}_parse(const char *text, void *any) {
    return ${shared.name}(text, ${shared.arguments}, any);
}]]

local ENTRY = [[
{
    .code = ${macro}_CODE,
    .size = ${macro}_SIZE,
    .slot = ${slot},
    .is_number = ${is_number},
    .mnemonic = "${command.mnemonic}",
    .name = ${name},
    .unit = ${unit},
    .limits = ${limits},
    .example = ${example},
    .divisor = ${command.divisor},
    ${second}
    .encode = ${prefix}_encode_any,
    .decode = ${prefix}_decode_any,
    .print = ${print},
    .parse = ${parse},
    ${extras}
}]]

local SECOND = "static const navtab_command ${prefix}_entry = ${entry};"

-- For the slot of a table that keeps no value.
local SPARE = '{.mnemonic = "", .name = "", .unit = "", .limits = "", .example = ""},'

local TABLE = [[
${seconds}

const navtab_command navtab_commands[NAVTAB_SLOT_COUNT] = {
    ${entries}
};]]

---@param command Command
---@return string
local function entry(command)
  local form = forms.of(command)
  local parser, namer = form.parse(command), form.print_bit_names and form.print_bit_names(command)
  local second =
    { command.second_divisor and names.fill(".other_divisor = &${prefix}_entry,", command.second_divisor) }
  local extras = { namer and (".print_bit_names = %s,"):format(namer.name) }
  table.insert(extras, command.absent_when and names.fill(".encode_absent = ${prefix}_encode_absent,", command))
  return names.fill(ENTRY, command, {
    command = command,
    is_number = form.is_number or false,
    name = c.string(command.name),
    unit = c.string(command.unit or ""),
    limits = c.string(describe.limits(command):sub(1, LONGEST_LIMITS)),
    example = c.string((encoder.example(command))),
    second = second,
    extras = extras,
    print = form.print(command).name,
    parse = parser.arguments and names.fill("${prefix}_parse", command) or parser.name,
  })
end

---@param commands Command[]
---@return string code
local function shared_functions(commands)
  local tables, functions = {}, {}
  for _, command in ipairs(commands) do
    for verb, template in pairs { print = PRINTER, print_bit_names = PRINTER, parse = PARSER } do
      local shared = forms.of(command)[verb] and forms.of(command)[verb](command)
      if shared then
        local parameters = shared.parameters and shared.parameters .. ", " or ""
        functions[shared.name] = names.fill(template, command, { shared = shared, parameters = parameters })
        tables = lists.with(tables, shared.tables or {})
      end
    end
  end
  return lists.blocks(lists.extend(lists.values(tables), lists.values(functions)), tostring)
end

---@param command Command
---@return string
local function own_functions(command)
  local parser = forms.of(command).parse(command)
  return names.fill(CODEC, command, { follow = command.is_scalar and "*" or "" })
    .. (parser.arguments and "\n\n" .. names.fill(PARSE, command, { shared = parser }) or "")
end

---@param model Model
---@return Output[]
return function(model)
  local commands = encoder.with_second_divisors(model.commands)
  local entries = lists.map(model.commands, function(command) return entry(command) .. "," end)
  return {
    {
      path = "navtab_adapters.h",
      summary = SUMMARY,
      includes = { "navtab_command.h", "navtab_makers.h", "navtab_text_cells.h" },
      body = shared_functions(commands) .. "\n\n" .. lists.blocks(commands, own_functions),
    },
    {
      path = "navtab_table.c",
      includes = { "navtab_adapters.h" },
      body = text.fill(TABLE, {
        seconds = lists.blocks(
          lists.pluck(model.commands, "second_divisor"),
          function(command) return names.fill(SECOND, command, { entry = entry(command) }) end
        ),
        entries = #entries > 0 and entries or SPARE,
      }),
    },
  }
end
