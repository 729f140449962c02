-- navtab_codecs.h: each command's constants, range check, encoder and decoder.
local c = require "navtab.util.c"
local codec_code = require "navtab.emit.c.codec_code"
local constants = require "navtab.types.kind.c_constants"
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"
local version = require "navtab.util.version"

local SUMMARY = {
  "The exact codecs. None needs floating point, and only those that are called take any room.",
  "navtab_NAME_encode() needs room for NAVTAB_NAME_SIZE bytes, and navtab_NAME_decode() exactly that many. "
    .. "A call that does not return NAVTAB_OK has written nothing. Numbers count steps: divide by "
    .. "NAVTAB_NAME_DIVISOR to get the unit.",
}

local SCALED = "Where a command has an addend, its value is (steps * MULTIPLIER + ADDEND) / DIVISOR."

local VERSION_CHECK = [[
#if NAVTAB_RUNTIME_VERSION != ${number}
#error "This code was generated for the runtime of navtab ${text}. Regenerate it, or use that runtime."
#endif
#define NAVTAB_VERSION "${text}"
]]

local CODEC = [[
${comment}
${constants}

static inline bool ${prefix}_in_range(${parameter}) {
    ${in_range}
}

static inline navtab_status ${prefix}_encode(${parameter}, uint8_t *bytes, size_t size) {
    if (size < (size_t)${macro}_SIZE) {
        return NAVTAB_WRONG_SIZE;
    }
    ${refuse_value}
    ${write}
    return NAVTAB_OK;
}

static inline navtab_status ${prefix}_decode(const uint8_t *bytes, size_t size, ${type} *value) {
    if (size != (size_t)${macro}_SIZE) {
        return NAVTAB_WRONG_SIZE;
    }
    ${refuse_bytes}
    ${read}
    ${refuse_absent}
    ${refuse_decoded}
    ${store}
    return NAVTAB_OK;
}]]

local ENCODE_ABSENT = [[
/* Writes the sentinel, for which the decoder returns NAVTAB_NO_VALUE. */
static inline navtab_status ${prefix}_encode_absent(uint8_t *bytes, size_t size) {
    const ${type} value = (${type})${macro}_ABSENT;
    if (size < (size_t)${macro}_SIZE) {
        return NAVTAB_WRONG_SIZE;
    }
    ${write}
    return NAVTAB_OK;
}]]

---@param command Command
---@return string
local function comment(command)
  local step = describe.step(command)
  local example, bytes = encoder.example(command)
  local unit = command.unit_name and command.unit_name ~= command.unit and " (" .. command.unit_name .. ")" or ""
  local lines = {
    ("%s: %s%s."):format(
      command.mnemonic,
      command.name,
      command.is_second_divisor and ", at its second divisor" or ""
    ),
    ("Range: %s%s%s."):format(describe.limits(command), unit, step and ", in steps of " .. step or ""),
  }
  lists.extend(lines, describe.bytes(command))
  table.insert(lines, ("Example: %s is %s."):format(describe.with_unit(example, command), text.hex(bytes, " ")))
  table.insert(lines, command.note)
  return c.comment(lines)
end

---@param command Command
---@return string
local function codec(command)
  local code = codec_code(command)

  ---@param value string
  ---@return string
  local function refuse(value)
    if not code.in_range then return "" end
    return c.when(names.fill("!${prefix}_in_range(" .. value .. ")", command), "return NAVTAB_OUT_OF_RANGE;")
  end

  local functions = names.fill(CODEC, command, {
    comment = comment(command),
    constants = constants.define(constants.of_command(command)),
    in_range = code.in_range or "(void)value;\nreturn true;",
    refuse_value = refuse("value"),
    write = code.write,
    refuse_bytes = code.refuse or "",
    read = code.read,
    refuse_absent = c.when(
      command.absent_when and "decoded == " .. names.as_part(command.parts[1], names.of(command).macro .. "_ABSENT"),
      "return NAVTAB_NO_VALUE;"
    ),
    refuse_decoded = code.reads_in_place and "" or refuse("${address_of}decoded"),
    store = code.reads_in_place and "" or "*value = decoded;",
  })
  if command.absent_when then return functions .. "\n\n" .. names.fill(ENCODE_ABSENT, command, code) end
  local to_e7 = forms.of(command).to_e7
  return to_e7 and functions .. "\n\n" .. to_e7(command) or functions
end

---@param part Part
---@return string
local function member(part)
  if part.kind == "bytes" then return ("uint8_t bytes[%d];"):format(part.size) end
  if part.kind == "text" then return ("char text[%d + 1];"):format(part.size) end
  if part.count then return ("%s items[%d];"):format(names.part_type(part), part.count) end
  local declaration = ("%s %s;"):format(names.part_type(part), names.part_member(part))
  if part.unit then
    return declaration .. " " .. c.comment("in " .. (describe.part_step(part, part.unit) or part.unit))
  end
  if part.kind == "integer" and part.divisor > 1 then
    return declaration .. " " .. c.comment("in 1/" .. part.divisor)
  end
  return declaration
end

---@param command Command
---@return string
local function struct(command)
  return names.fill("typedef struct ${type} {\n    ${members}\n} ${type};\n\n${constants}", command, {
    members = lists.map(command.members, member),
    constants = lists.blocks(command.members, function(part)
      local list = constants.of_member(command, part)
      return #list > 0 and constants.define(list) or nil
    end),
  })
end

---@param model Model
---@return Output[]
return function(model)
  local structs, includes, is_scaled = {}, { "navtab_bytes.h", "navtab_calendar.h" }, nil
  for _, command in ipairs(model.commands) do
    if not command.is_scalar then structs[names.of(command).type] = command end
    lists.extend(includes, forms.of(command).includes or {})
    is_scaled = is_scaled or lists.find(command.members, function(part) return not steps.has_divisor_only(part) end)
  end
  return {
    {
      path = "navtab_codecs.h",
      summary = lists.flatten { SUMMARY, { is_scaled and SCALED } },
      includes = lists.distinct(includes),
      body = table.concat({
        text.fill(VERSION_CHECK, version),
        lists.blocks(lists.keys(structs), function(name) return struct(structs[name]) end),
        lists.blocks(encoder.with_second_divisors(model.commands), codec),
      }, "\n\n"),
    },
  }
end
