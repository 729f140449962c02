-- navtab_codecs.h: each command's constants, range check, encoder and decoder.
local c = require "navtab.util.c"
local codings = require "navtab.types.coding"
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local lists = require "navtab.util.lists"
local meanings = require "navtab.types.meaning"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"
local version = require "navtab.util.version"

local SUMMARY = {
  "The exact codecs. None needs floating point, and only those that are called take any room.",
  "navtab_NAME_encode() needs room for NAVTAB_NAME_SIZE bytes, and navtab_NAME_decode() exactly that many. "
    .. "A call that does not return NAVTAB_OK has written nothing. Numbers count steps: divide by "
    .. "NAVTAB_NAME_DIVISOR to get the unit.",
}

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
    if (size < ${macro}_SIZE) {
        return NAVTAB_WRONG_SIZE;
    }
    ${refuse_value}
    ${writes}
    return NAVTAB_OK;
}

static inline navtab_status ${prefix}_decode(const uint8_t *bytes, size_t size, ${type} *value) {
    if (size != ${macro}_SIZE) {
        return NAVTAB_WRONG_SIZE;
    }
    ${refuse_bytes}
    ${read}
    return NAVTAB_OK;
}]]

---@param command Command
---@return string
local function comment(command)
  local step = describe.step(command)
  local example, bytes = encoder.example(command)
  local unit = command.unit_name and command.unit_name ~= command.unit and " (" .. command.unit_name .. ")" or ""
  local lines = {
    ("%s: %s%s."):format(command.mnemonic, command.name, command.is_alternate and ", at its other divisor" or ""),
    ("Range: %s%s%s."):format(describe.limits(command), unit, step and ", in steps of " .. step or ""),
  }
  lists.extend(lines, describe.bytes(command))
  table.insert(lines, ("Example: %s is %s."):format(describe.with_unit(example, command), text.hex(bytes, " ")))
  table.insert(lines, command.note)
  return c.comment(lines)
end

---@param command Command
---@return string[]
local function constants(command)
  local meaning, macro = meanings.of(command), names.of(command).macro
  local all = lists.extend(
    { { "CODE", c.byte(command.code) }, { "SIZE", command.size } },
    meaning.constants and meaning.constants(command) or {}
  )
  return lists.map(all, function(constant) return ("#define %s_%s %s"):format(macro, constant[1], constant[2]) end)
end

---@param command Command
---@param part Part
---@return string
local function access(command, part) return command.is_scalar and "value" or "value->" .. names.part_member(part) end

---@param command Command
---@return string[]
local function range_conditions(command)
  local meaning, macro = meanings.of(command), command.is_scalar and names.of(command).macro or nil
  if meaning.in_range then return meaning.in_range(command) end
  return lists.flat_map(command.members, function(part)
    local in_range = codings.of(part).in_range
    return in_range and in_range(part, access(command, part), macro and macro .. "_MIN", macro and macro .. "_MAX")
      or {}
  end)
end

---@param command Command
---@param checked boolean
---@return string
local function read(command, checked)
  if not codings.of(command.members[1]).read then
    return ("navtab_copy(value->bytes, bytes, %d);"):format(command.size)
  end
  local reads = lists.map(command.members, function(part) return codings.of(part).read(part, "bytes") end)
  return names.fill("const ${type} decoded = ${initializer};\n${refuse}\n*value = decoded;", command, {
    initializer = command.is_scalar and reads[1] or "{" .. table.concat(reads, ", ") .. "}",
    refuse = c.when(
      checked and names.fill("!${prefix}_in_range(${address_of}decoded)", command) or nil,
      "return NAVTAB_OUT_OF_RANGE;"
    ),
  })
end

---@param command Command
---@return string
local function codec(command)
  local conditions = range_conditions(command)
  local checked = #conditions > 0
  local well_formed = lists.join(
    command.parts,
    " && ",
    function(part) return codings.of(part).well_formed and codings.of(part).well_formed(part) end
  )
  return names.fill(CODEC, command, {
    comment = comment(command),
    constants = constants(command),
    in_range = checked and "return " .. table.concat(conditions, " && ") .. ";" or "(void)value;\nreturn true;",
    refuse_value = c.when(
      checked and names.fill("!${prefix}_in_range(value)", command) or nil,
      "return NAVTAB_OUT_OF_RANGE;"
    ),
    writes = lists.map(
      command.parts,
      function(part) return codings.of(part).write(part, part.holds and access(command, part)) end
    ),
    refuse_bytes = c.when(
      well_formed ~= "" and "!" .. (well_formed:find("^%b()$") and well_formed or "(" .. well_formed .. ")") or nil,
      "return NAVTAB_MALFORMED;"
    ),
    read = read(command, checked),
  })
end

---@param command Command
---@return string
local function struct(command)
  return names.fill("typedef struct ${type} {\n    ${members}\n} ${type};", command, {
    members = lists.map(command.members, function(part)
      if part.holds == "bytes" then return ("uint8_t bytes[%d];"):format(part.size) end
      return ("%s %s;%s"):format(
        names.part_type(part),
        names.part_member(part),
        part.divisor > 1 and (" /* in 1/%d */"):format(part.divisor) or ""
      )
    end),
  })
end

---@param model Model
---@return Output[]
return function(model)
  local structs = {}
  for _, command in ipairs(model.commands) do
    if not command.is_scalar then structs[names.of(command).type] = command end
  end
  return {
    {
      path = "navtab_codecs.h",
      summary = SUMMARY,
      includes = { "navtab_bytes.h", "navtab_calendar.h" },
      body = table.concat({
        text.fill(VERSION_CHECK, version),
        lists.blocks(lists.keys(structs), function(name) return struct(structs[name]) end),
        lists.blocks(encoder.with_alternates(model.commands), codec),
      }, "\n\n"),
    },
  }
end
