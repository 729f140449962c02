-- tests/codec_NAME.c: each command's Check tests. They describe its bytes to the hand-written oracle
-- in tests/support/, with the limits as the spec states them, and take nothing from the codec's C.
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"
local encoder = require "navtab.model.command.encoder"

local TEST = [[
static ${type} ${id}_from_parts(const int64_t *parts) {
    ${type} value;
    ${from_parts}
    return value;
}

static bool ${id}_in_range(const int64_t *parts) {
    const ${type} value = ${id}_from_parts(parts);
    return ${c}_in_range(${address}value);
}

static navtab_status ${id}_encode(const int64_t *parts, uint8_t *bytes, size_t size) {
    const ${type} value = ${id}_from_parts(parts);
    return ${c}_encode(${address}value, bytes, size);
}

static navtab_status ${id}_decode(const uint8_t *bytes, size_t size, int64_t *parts) {
    ${type} value = ${id}_from_parts(parts);
    const navtab_status status = ${c}_decode(bytes, size, &value);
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

local ROLES =
  { position = lists.set { "degrees", "minutes", "fraction" }, date = lists.set { "day", "month", "year" } }

---@param command Command
---@return string
local function id_of(command) return "codec_" .. command.c:match("^navtab_(.*)") end

---@param command Command
---@param part Part
---@return string members
local function limits(command, part)
  if not part.min or part.bytes then return "" end
  local range = not command.type_entry and command.entry.range
  local low, high, divisor = part.min, part.max, 1
  if range then
    low, high, divisor = ratio.float(range[1]), ratio.float(range[2]), command.divisor
  end
  local role = (ROLES[command.meaning.name] or {})[part.name]
  return (", .min = %s, .max = %s"):format(("%.17g"):format(low), ("%.17g"):format(high))
    .. (divisor > 1 and ", .scale = " .. divisor or "")
    .. (part.divisor > 1 and ", .divisor = " .. part.divisor or "")
    .. (part.type == "s24" and ", .is_s24 = true" or "")
    .. (role and ", .role = ROLE_" .. part.name:upper() or "")
end

---@param command Command
---@return string[] rows
---@return string[] from_parts
---@return string[] to_parts
local function describe_parts(command)
  local rows, from, to = {}, {}, {}
  for _, part in ipairs(command.parts) do
    local kinds = part.coding.oracle(part)
    local member = command.meaning.is_struct and "value." .. (part.member or "bytes") or "value"
    if part.coding.is_float then
      table.insert(from, ("%s.bits = (uint%d_t)parts[%d];"):format(member, part.size * 8, #rows))
      table.insert(to, ("parts[%d] = (int64_t)%s.bits;"):format(#rows, member))
    elseif part.coding.read then
      table.insert(from, ("%s = (%s)parts[%d];"):format(member, part.c_type, #rows))
      table.insert(to, ("parts[%d] = %s;"):format(#rows, member))
    elseif part.name then
      local loop = ("for (size_t i = 0; i < %d; i++) {\n    %%s\n}"):format(part.size)
      from, to =
        { loop:format("value.bytes[i] = (uint8_t)parts[i];") }, { loop:format("parts[i] = value.bytes[i];") }
    end
    for _, kind in ipairs(kinds) do
      table.insert(rows, ("{.kind = %s, .size = %d%s},"):format(kind, part.size // #kinds, limits(command, part)))
    end
  end
  return rows, from, to
end

---@param command Command
---@param has_units boolean
---@return string
local function test(command, has_units)
  local rows, from_parts, to_parts = describe_parts(command)
  return text.fill(TEST, {
    id = id_of(command),
    c = command.c,
    type = command.c_type,
    size = command.size,
    label = command.C:match("^NAVTAB_(.*)"),
    address = command.address,
    little_endian = command.parts[1].order == "le",
    parts = rows,
    from_parts = from_parts,
    to_parts = to_parts,
    units = has_units
        and command.meaning.units
        and (".encode_units = %s_encode_units,\n.decode_units = %s_decode_units,"):format(command.c, command.c)
      or "",
  })
end

---@param model Model
---@param has_units boolean
---@return table<string, string>
return function(model, has_units)
  local outputs, commands = {}, encoder.with_alternates(model.commands)
  for _, command in ipairs(commands) do
    outputs["tests/" .. id_of(command) .. ".c"] = file.source(
      { "codec_tests.h", has_units and "navtab_units.h" or "navtab_codecs.h" },
      test(command, has_units)
    )
  end
  local ids = lists.map(commands, id_of)
  outputs["tests/codecs.c"] = file.source(
    { "codec_tests.h" },
    text.fill(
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
    )
  )
  return outputs
end
