-- navtab_codecs.h: each command's constants, range check, encoder and decoder.
local c = require "navtab.util.c"
local describe = require "navtab.model.command.describe"
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"
local encoder = require "navtab.model.command.encoder"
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

static inline bool ${c}_in_range(${parameter}) {
    ${in_range}
}

static inline navtab_status ${c}_encode(${parameter}, uint8_t *bytes, size_t size) {
    if (size < ${C}_SIZE) {
        return NAVTAB_WRONG_SIZE;
    }
    ${refuse_value}
    ${writes}
    return NAVTAB_OK;
}

static inline navtab_status ${c}_decode(const uint8_t *bytes, size_t size, ${type} *value) {
    if (size != ${C}_SIZE) {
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
  local part = command.parts[1]
  local pairs_of = { { "CODE", c.byte(command.code) }, { "SIZE", command.size } }
  table.insert(pairs_of, command.meaning.name == "number" and { "DIVISOR", command.divisor } or nil)
  if not command.meaning.is_struct and part.coding.is_integer then
    lists.extend(pairs_of, { { "MIN", c.integer(part.min):gsub("^%-.*", "(%0)") }, { "MAX", c.integer(part.max) } })
  end
  return lists.map(pairs_of, function(pair) return ("#define %s_%s %s"):format(command.C, pair[1], pair[2]) end)
end

---@param command Command
---@param part Part
---@return string
local function access(command, part)
  return command.meaning.is_struct and "value->" .. (part.member or "bytes") or "value"
end

---@param command Command
---@return string[]
local function range_conditions(command)
  if command.meaning.in_range then return command.meaning.in_range(command) end
  local named = not command.meaning.is_struct
  return lists.flat_map(
    command.members,
    function(part)
      return part.coding.in_range
          and part.coding.in_range(
            part,
            access(command, part),
            named and command.C .. "_MIN" or nil,
            named and command.C .. "_MAX" or nil
          )
        or {}
    end
  )
end

---@param command Command
---@param checked boolean
---@return string
local function read(command, checked)
  if not command.members[1].coding.read then
    return ("navtab_copy(value->bytes, bytes, %d);"):format(command.size)
  end
  local reads = lists.map(command.members, function(part) return part.coding.read(part, "bytes") end)
  return text.fill("const ${type} decoded = ${initializer};\n${refuse}\n*value = decoded;", {
    type = command.c_type,
    initializer = command.meaning.is_struct and "{" .. table.concat(reads, ", ") .. "}" or reads[1],
    refuse = c.when(
      checked and ("!%s_in_range(%sdecoded)"):format(command.c, command.address) or nil,
      "return NAVTAB_OUT_OF_RANGE;"
    ),
  })
end

---@param command Command
---@return string
local function codec(command)
  local conditions = range_conditions(command)
  local checked = #conditions > 0
  local form = lists.join(
    command.parts,
    " && ",
    function(part) return part.coding.well_formed and part.coding.well_formed(part) end
  )
  return text.fill(CODEC, {
    c = command.c,
    C = command.C,
    type = command.c_type,
    comment = comment(command),
    constants = constants(command),
    parameter = command.parameter,
    in_range = checked and "return " .. table.concat(conditions, " && ") .. ";" or "(void)value;\nreturn true;",
    refuse_value = c.when(
      checked and ("!%s_in_range(value)"):format(command.c) or nil,
      "return NAVTAB_OUT_OF_RANGE;"
    ),
    writes = lists.map(command.parts, function(part) return part.coding.write(part, access(command, part)) end),
    refuse_bytes = c.when(
      form ~= "" and "!" .. (form:find("^%b()$") and form or "(" .. form .. ")") or nil,
      "return NAVTAB_MALFORMED;"
    ),
    read = read(command, checked),
  })
end

---@param command Command
---@return string
local function struct(command)
  return text.fill("typedef struct ${type} {\n    ${members}\n} ${type};", {
    type = command.c_type,
    members = lists.map(command.members, function(part)
      if not part.member then return ("uint8_t bytes[%d];"):format(part.size) end
      return ("%s %s;%s"):format(
        part.c_type,
        part.member,
        part.divisor > 1 and (" /* in 1/%d */"):format(part.divisor) or ""
      )
    end),
  })
end

---@param model Model
---@return table<string, string>
return function(model)
  local structs =
    lists.index(lists.filter(model.commands, function(command) return command.meaning.is_struct end), "c_type")
  return {
    ["navtab_codecs.h"] = file.header(
      "navtab_codecs.h",
      SUMMARY,
      { "navtab_bytes.h", "navtab_calendar.h" },
      table.concat({
        text.fill(VERSION_CHECK, version),
        file.blocks(lists.keys(structs), function(name) return struct(structs[name]) end),
        file.blocks(encoder.with_alternates(model.commands), codec),
      }, "\n\n")
    ),
  }
end
