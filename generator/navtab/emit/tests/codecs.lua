-- tests/codec_NAME.c: each command's Check tests. They describe its bytes to the hand-written oracle
-- in tests/support/, with the limits as the spec states them, and take nothing from the codec's C.
local c = require "navtab.util.c"
local encoder = require "navtab.model.command.encoder"
local lists = require "navtab.util.lists"
local meanings = require "navtab.types.meaning"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local TEST = [[
static ${type} ${id}_from_parts(const int64_t *parts) {
    ${type} value;
    ${from_parts}
    return value;
}

static bool ${id}_in_range(const int64_t *parts) {
    const ${type} value = ${id}_from_parts(parts);
    return ${prefix}_in_range(${address_of}value);
}

static navtab_status ${id}_encode(const int64_t *parts, uint8_t *bytes, size_t size) {
    const ${type} value = ${id}_from_parts(parts);
    return ${prefix}_encode(${address_of}value, bytes, size);
}

static navtab_status ${id}_decode(const uint8_t *bytes, size_t size, int64_t *parts) {
    ${type} value = ${id}_from_parts(parts);
    const navtab_status status = ${prefix}_decode(bytes, size, &value);
    ${to_parts}
    return status;
}

static const wire_part ${id}_parts[] = {
    ${parts}
};

static const codec_subject ${id}_subject = {
    .name = "${label}",
    .size = ${size},
    .little_endian = ${little_endian},
    .parts = ${id}_parts,
    .part_count = sizeof ${id}_parts / sizeof ${id}_parts[0],
    .in_range = ${id}_in_range,
    .encode = ${id}_encode,
    .decode = ${id}_decode,
    ${units}
};

CODEC_TESTS(${id})]]

local WIRE_KINDS = {
  unsigned = "WIRE_UNSIGNED",
  opaque = "WIRE_UNSIGNED",
  twos_complement = "WIRE_SIGNED",
  sign_magnitude = "WIRE_SIGN_MAGNITUDE",
  ieee = "WIRE_FLOAT",
  digits = "WIRE_DIGITS",
  sign_byte = "WIRE_SIGN",
  fixed = "WIRE_FIXED",
}

---@param command Command
---@return string
local function id_of(command) return "codec_" .. names.of(command).prefix:match("^navtab_(.*)") end

---@param command Command
---@param part Part
---@return string members
local function limits(command, part)
  local range = command.stated_range
  local low, high, divisor = part.min, part.max, 1
  if range then
    low, high, divisor = ratio.float(range[1]), ratio.float(range[2]), command.divisor
  end
  local role = (meanings.of(command).oracle_roles or {})[part.name]
  return (", .min = %s, .max = %s"):format(("%.17g"):format(low), ("%.17g"):format(high))
    .. (divisor > 1 and ", .scale = " .. divisor or "")
    .. (part.divisor > 1 and ", .divisor = " .. part.divisor or "")
    .. (part.coding == "s24" and ", .is_s24 = true" or "")
    .. (role and ", .role = ROLE_" .. part.name:upper() or "")
end

---The oracle takes fixed and opaque bytes one at a time.
---@param command Command
---@param part Part
---@return string[]
local function rows_of(command, part)
  local rows = {}
  local is_bytewise = part.scheme == "fixed" or part.scheme == "opaque"
  for index = 1, is_bytewise and part.size or 1 do
    local bytes = part.bytes and { part.bytes:byte(index, is_bytewise and index or -1) }
    rows[index] = ("{.kind = %s, .size = %d%s},"):format(
      WIRE_KINDS[part.scheme],
      is_bytewise and 1 or part.size,
      bytes and (", .bytes = {%s}"):format(lists.join(bytes, ", ", c.byte))
        or is_bytewise and ", .max = 255"
        or limits(command, part)
    )
  end
  return rows
end

---@param command Command
---@return string[] rows
---@return string[] from_parts
---@return string[] to_parts
local function describe_parts(command)
  local rows, from, to = {}, {}, {}
  for _, part in ipairs(command.parts) do
    local member = part.holds and (command.is_scalar and "value" or "value." .. names.part_member(part))
    if part.holds == "float" then
      table.insert(from, ("%s.bits = (uint%d_t)parts[%d];"):format(member, part.size * 8, #rows))
      table.insert(to, ("parts[%d] = (int64_t)%s.bits;"):format(#rows, member))
    elseif part.holds == "integer" or part.holds == "sign" then
      table.insert(from, ("%s = (%s)parts[%d];"):format(member, names.part_type(part), #rows))
      table.insert(to, ("parts[%d] = %s;"):format(#rows, member))
    elseif part.holds == "bytes" then
      local loop = ("for (size_t i = 0; i < %d; i++) {\n    %%s\n}"):format(part.size)
      from, to =
        { loop:format("value.bytes[i] = (uint8_t)parts[i];") }, { loop:format("parts[i] = value.bytes[i];") }
    end
    lists.extend(rows, rows_of(command, part))
  end
  return rows, from, to
end

---@param command Command
---@param has_units boolean
---@return string
local function test(command, has_units)
  local rows, from_parts, to_parts = describe_parts(command)
  return names.fill(TEST, command, {
    id = id_of(command),
    size = command.size,
    label = names.of(command).macro:match("^NAVTAB_(.*)"),
    little_endian = lists.find(command.parts, function(part) return part.order == "le" end) ~= nil,
    parts = rows,
    from_parts = from_parts,
    to_parts = to_parts,
    units = has_units and meanings.of(command).units and names.fill(
      ".encode_units = ${prefix}_encode_units,\n.decode_units = ${prefix}_decode_units,",
      command
    ) or "",
  })
end

---@param model Model
---@param has_units boolean
---@return Output[]
return function(model, has_units)
  local outputs, commands = {}, encoder.with_alternates(model.commands)
  for _, command in ipairs(commands) do
    table.insert(outputs, {
      path = "tests/" .. id_of(command) .. ".c",
      includes = { "codec_tests.h", has_units and "navtab_units.h" or "navtab_codecs.h" },
      body = test(command, has_units),
    })
  end
  local ids = lists.map(commands, id_of)
  table.insert(outputs, {
    path = "tests/codecs.c",
    includes = { "codec_tests.h" },
    body = text.fill(
      [[
${declarations}

const codec_entry *const codec_entries[] = {
    ${entries}
    NULL,
};]],
      {
        declarations = lists.map(ids, function(id) return ("extern const codec_entry %s_entry;"):format(id) end),
        entries = lists.map(ids, function(id) return ("&%s_entry,"):format(id) end),
      }
    ),
  })
  return outputs
end
