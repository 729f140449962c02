-- navtab_table.c: the command table, with each command's conversion to and from text.
local c = require "navtab.util.c"
local describe = require "navtab.model.command.describe"
local file = require "navtab.emit.file"
local text = require "navtab.util.text"
local encoder = require "navtab.model.command.encoder"

local FUNCTIONS = [[
static navtab_status ${c}_encode_any(const void *any, uint8_t *bytes, size_t size) {
    return ${c}_encode(${follow}(const ${type} *)any, bytes, size);
}

static navtab_status ${c}_decode_any(const uint8_t *bytes, size_t size, void *any) {
    return ${c}_decode(bytes, size, (${type} *)any);
}

static char *${c}_print(char *out, const void *any) {
    const ${type} *value = (const ${type} *)any;
    ${print}
}

static navtab_status ${c}_parse(const char *text, void *any) {
    ${type} *value = (${type} *)any;
    ${size}
    ${parse}
}
${other}]]

local ENTRY = [[
.code = ${command.C}_CODE,
.size = ${command.C}_SIZE,
.slot = ${command.slot},
.is_number = ${is_number},
.mnemonic = "${command.mnemonic}",
.name = ${name},
.unit = ${unit},
.limits = ${limits},
.example = "${example}",
.divisor = ${command.divisor},
${other}
.encode = ${command.c}_encode_any,
.decode = ${command.c}_decode_any,
.print = ${command.c}_print,
.parse = ${command.c}_parse,]]

---@param command Command
---@return string
local function entry(command)
  return text.fill("{\n    ${members}\n}", {
    members = text.fill(ENTRY, {
      command = command,
      is_number = command.meaning.is_number or false,
      name = c.string(command.name),
      unit = c.string(command.unit or ""),
      limits = c.string(describe.limits(command):sub(1, 4000)),
      example = encoder.example(command),
      other = command.alternate and (".other_divisor = &%s_entry,"):format(command.alternate.c) or "",
    }),
  })
end

---@param command Command
---@return string
local function functions(command)
  local form = command.meaning
  return text.fill(FUNCTIONS, {
    c = command.c,
    type = command.c_type,
    follow = form.is_struct and "" or "*",
    print = form.print(command),
    parse = form.parse(command),
    size = form.take_member and "size_t size = 0;" or "const size_t size = navtab_text_span(text, '\\0');",
    other = command.is_alternate
        and ("\nstatic const navtab_command %s_entry = %s;"):format(command.c, entry(command))
      or "",
  })
end

---@param model Model
---@return table<string, string>
return function(model)
  return {
    ["navtab_table.c"] = file.source(
      { "navtab_command.h", "navtab_makers.h" },
      text.fill(
        [[
${functions}

const navtab_command navtab_commands[NAVTAB_SLOT_COUNT] = {
    ${entries}
};]],
        {
          functions = file.blocks(encoder.with_alternates(model.commands), functions),
          entries = file
            .blocks(model.commands, function(command) return entry(command) .. "," end)
            :gsub("\n\n", "\n"),
        }
      )
    ),
  }
end
