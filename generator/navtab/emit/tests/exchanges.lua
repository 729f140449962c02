-- tests/exchange_NAME.c: each command's request and reply, with literal frames, for the suites in tests/support/.
-- tests/exchanges.c describes the link, and has the commands too where each is a one-byte read.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local describe = require "navtab.model.link.describe"
local link_frames = require "navtab.emit.tests.link_frames"
local link_oracle = require "navtab.emit.tests.link_oracle"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local reference = require "navtab.model.link.reference"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

local TEST = [[
${title}

${sides}

${adapters}

const exchange_test exchange_of_${id} = {
    ${members}
};]]

local ARRAY = [[
static const ${type} ${name}[] = {
    ${items}
};]]

local ADAPT_PAYLOAD = "ADAPT_PAYLOAD(${side}_of_${id}, ${type}, ${in_range}, ${size}, "
  .. "${prefix}_encode(${input}bytes, size), ${prefix}_decode(bytes, size${output}));"

local ADAPT_MEMBER = "ADAPT_MEMBER(${id}, ${type}, &${array}[${index}], "
  .. "${stem}_from_units(amount, &value), ${stem}_to_units(value));"

local INDEX = [[
${commands}

const exchange_test *const exchange_tests[] = {
    ${addresses}
    NULL,
};

const link_test tested_link = {
    .request = {
        ${request}
    },
    .reply = {
        ${reply}
    },
    ${members}
};]]

local FAULTS = {
  size = "NAVTAB_WRONG_SIZE",
  malformed = "NAVTAB_MALFORMED",
  range = "NAVTAB_OUT_OF_RANGE",
  absent = "NAVTAB_NO_VALUE",
  code = "NAVTAB_UNKNOWN_COMMAND",
}

local PLURALS = { request = "requests", reply = "replies" }

-- A longer payload's values would be no help to a reader, so the oracle reads them from its bytes.
local LONGEST_SHOWN = 48

---Which ends of the spec's own link the tests may call.
---@alias TestedEnds { device: boolean?, host: boolean? }

---@param bytes string?
---@return string? literal
local function hex(bytes)
  if not bytes then return nil end
  if #bytes <= 26 then return c.string(text.hex(bytes, " ")) end
  return lists.join(text.matches(text.hex(bytes), ("%x?"):rep(79) .. "%x"), "\n        ", c.string)
end

---@param fields Item[]
---@param given Values
---@return string initializer of their struct
local function struct_literal(fields, given)
  ---@param field Item
  ---@param value any
  ---@return string
  local function element(field, value)
    if field.record then return struct_literal(field.record.fields, value) end
    if not field.part then return c.byte(value) end
    if field.part.kind ~= "float" then return c.integer(value) end
    local format = field.part.size == 4 and "f" or "d"
    return ("{.bits = 0x%X}"):format((string.unpack("I" .. field.part.size, format:pack(value))))
  end

  return "{"
    .. c.initializers(lists.flat_map(fields, function(field)
      local name, value = c.member(field.name), given[field.name]
      if field.type == "text" then return { { name, c.string(value) } } end
      if not field.count then return { { name, element(field, value) } } end
      local elements = field.type == "bytes" and { value:byte(1, -1) } or value
      local list = lists.join(elements, ", ", function(each) return element(field, each) end)
      local count = names.count_member(field)
      return { { name, #elements > 0 and "{" .. list .. "}" }, count and { count, tostring(#elements) } }
    end))
    .. "}"
end

---@param literal LiteralFrame
---@param own_values string?
---@return string initializer
local function frame_literal(literal, own_values)
  local head = c.initializers {
    { "address", literal.address ~= 0 and c.byte(literal.address) },
    { "fault", FAULTS[literal.fault] },
    { "is_error", literal.is_error },
    { "error", literal.error and names.error(literal.error) },
  }
  local bytes = c.initializers({
    { "payload", hex(literal.payload) },
    { "frame", hex(literal.frame) },
    { "rebuilt", hex(literal.rebuilt) },
    { "refusal", hex(literal.refusal) },
  }, #literal.frame > 8 and ",\n " or ", ")
  local lines = { head, c.initializers { { "values", own_values } }, bytes }
  return "{" .. table.concat(lists.without(lines, { "" }), ",\n ") .. "}"
end

---@param model Model
---@param exchange Exchange
---@param side Side
---@return string[] initializers with their comments
local function literals(model, exchange, side)
  local fields, type = exchange[side].fields, names.payload(exchange, side).type
  local all = lists.map(link_frames.of(model, exchange, side), function(literal)
    local is_shown = literal.values and #fields > 0 and #literal.payload <= LONGEST_SHOWN
    local said = is_shown
      and not literal.fault
      and lists.join(
        fields,
        " ",
        function(field) return field.name .. "=" .. values.text(field, literal.values[field.name]) end
      )
    local words = literal.words and said and literal.words .. ": " .. said or literal.words or said
    local own = is_shown
      and fields[1].type ~= "command"
      and ("&(const %s)%s"):format(type, struct_literal(fields, literal.values))
    return (words and c.comment(words, 4) .. "\n" or "") .. frame_literal(literal, own or nil) .. ","
  end)
  return lists.extend(all, { "{0}," })
end

---@param type string
---@param name string
---@param items string[]
---@return string?
local function array(type, name, items)
  return #items > 0 and text.fill(ARRAY, { type = type, name = name, items = items }) or nil
end

---@param exchange Exchange
---@param side Side
---@return string
local function payload_adapter(exchange, side)
  local own = names.payload(exchange, side)
  local varies = exchange[side].varies
  return text.fill(ADAPT_PAYLOAD, {
    side = side,
    id = exchange.mnemonic:lower(),
    type = own.type or "void",
    prefix = own.prefix,
    in_range = own.type and own.prefix .. "_in_range(values)" or "true",
    size = varies and own.prefix .. "_size(values)" or own.macro .. "_SIZE",
    input = own.type and "values, " or "",
    output = own.type and ", values" or "",
  })
end

---@param exchange Exchange
---@param ends TestedEnds
---@return string[] adapters
---@return CMember[] members that name them
local function end_adapters(exchange, ends)
  local id, adapters, members = exchange.mnemonic:lower(), {}, {}
  if ends.host then
    local type = names.payload(exchange, "request").type
    local call = ("%s(host%s)"):format(names.sender(exchange, "request"), type and ", values" or "")
    table.insert(adapters, ("ADAPT_HOST(%s, %s, %s)"):format(id, type or "void", call))
    table.insert(members, { "ask", "ask_for_" .. id })
  end
  if ends.device and exchange.reply then
    local type = names.payload(exchange, "reply").type
    local input = not type and "" or exchange.command and exchange.command.is_scalar and "*values, " or "values, "
    local call = ("%s(device, %sout)"):format(names.sender(exchange, "reply"), input)
    table.insert(adapters, ("ADAPT_DEVICE(%s, %s, %s)"):format(id, type or "void", call))
    table.insert(members, { "answer", "answer_to_" .. id })
  end
  return adapters, members
end

---@class SideTest
---@field code string its comment and its tables
---@field member string its payload_test
---@field array string the name of its fields
---@field fields OracleField[]

---@param model Model
---@param exchange Exchange
---@param side Side
---@return SideTest
local function side_test(model, exchange, side)
  local id, payload, type = exchange.mnemonic:lower(), exchange[side], names.payload(exchange, side).type
  local of_fields, of_runs = ("%s_fields_of_%s"):format(side, id), ("%s_runs_of_%s"):format(side, id)
  local of_frames, has_codec = ("%s_of_%s"):format(PLURALS[side], id), names.has_codec(exchange, side)
  local stored = side == "reply" and exchange.command
  local fields, runs = {}, { ("{.layout = &test_of_%s.layout},"):format(id) }
  if not stored then
    fields, runs = link_oracle.payload(exchange, side, of_fields)
  end
  local lines = describe.lines(payload)
  local layout = c.initializers {
    { "runs", #runs > 0 and of_runs },
    { "run_count", #runs },
    { "is_open", payload.is_open },
    { "value_size", type and ("sizeof(%s)"):format(type) },
  }
  local pieces = {
    c.comment(lists.extend({ ("The %s%s"):format(side, #lines > 0 and "." or " is empty.") }, lines)),
    stored and ("extern const codec_test test_of_%s;"):format(id) or "",
    array("wire_field", of_fields, lists.pluck(fields, "initializer")) or "",
    array("wire_run", of_runs, runs) or "",
    array("literal_frame", of_frames, literals(model, exchange, side)),
    has_codec and payload_adapter(exchange, side) or "",
  }
  return {
    code = table.concat(lists.without(pieces, { "" }), "\n"),
    member = "{" .. c.initializers {
      { "layout", layout ~= "" and "{" .. layout .. "}" },
      { "frames", of_frames },
      { "codec", has_codec and ("&%s_of_%s_calls"):format(side, id) },
    } .. "}",
    array = of_fields,
    fields = fields,
  }
end

---@param exchange Exchange
---@param sides SideTest[]
---@return string[] adapters for the fields that have helpers in units
---@return string? list of them
local function member_adapters(exchange, sides)
  local stem_of, adapters, addresses = {}, {}, {}
  for _, measured in ipairs(names.measured_fields(exchange)) do
    stem_of[measured.part] = measured.stem
  end
  for _, side in ipairs(sides) do
    for index, field in ipairs(side.fields) do
      local stem = stem_of[field.part.original or field]
      if stem then
        local id, type = stem:match("^navtab_(.*)"), c_names.part_type(field.part)
        table.insert(
          adapters,
          text.fill(ADAPT_MEMBER, { id = id, type = type, array = side.array, index = index - 1, stem = stem })
        )
        table.insert(addresses, "&member_of_" .. id)
      end
    end
  end
  return adapters,
    #adapters > 0 and ("(const member_calls *const[]){%s, NULL}"):format(table.concat(addresses, ", ")) or nil
end

---@param model Model
---@param exchange Exchange
---@param has_units boolean
---@param ends TestedEnds
---@return string
local function test(model, exchange, has_units, ends)
  local id = exchange.mnemonic:lower()
  local sides = lists.filter_map(
    names.SIDES,
    function(side) return exchange[side] and side_test(model, exchange, side) end
  )
  local adapters, calls = end_adapters(exchange, ends)
  local more_adapters, members = member_adapters(exchange, has_units and sides or {})
  local identity = c.initializers {
    { "name", c.string(exchange.mnemonic) },
    { "code", c.byte(exchange.code) },
    { "is_read_only", exchange.is_read_only },
  }
  local rest = {
    { "request", sides[1].member },
    { "reply", sides[2] and sides[2].member },
    { "stored", exchange.command and "&test_of_" .. id },
    { "members", members },
  }
  return text.fill(TEST, {
    id = id,
    title = c.comment(
      ("%s: %s.%s"):format(exchange.mnemonic, exchange.name, exchange.reply and "" or " It has no reply.")
    ),
    sides = table.concat(lists.pluck(sides, "code"), "\n\n"),
    adapters = lists.extend(adapters, more_adapters),
    members = identity .. ",\n" .. c.initializers(lists.extend(rest, calls), ",\n") .. ",",
  })
end

---@param exchange Exchange
---@param ends TestedEnds
---@return string
local function one_byte_read(exchange, ends)
  local adapters, calls = end_adapters(exchange, ends)
  local read = ("ONE_BYTE_READ(%s, %s, %02X, %s, %s, %s);"):format(
    exchange.mnemonic:lower(),
    exchange.mnemonic,
    exchange.code,
    names.payload(exchange, "reply").type,
    hex(reference.encode(exchange.reply, values.sample(exchange.reply, "example"))),
    c.initializers(calls)
  )
  return table.concat(lists.extend(adapters, { read }), "\n")
end

---@param model Model
---@param ends TestedEnds
---@return string
local function link_members(model, ends)
  local link, unknown = model.link, link_frames.unknown(model)
  return c.initializers({
    { "ok_status", link.reply.status and c.byte(link.reply.status.ok) },
    { "default_address", link.request.address and c.byte(link.default_address) },
    {
      "broadcast_address",
      link.broadcast_address and ("&(const uint32_t){%s}"):format(c.byte(link.broadcast_address)),
    },
    { "device_gap", link.device_gap },
    { "host_gap", link.gap },
    { "ends_at_gap", link.ends_at_gap },
    { "unknown", unknown and "&(const literal_frame)" .. frame_literal(unknown) },
    { "device", ends.device and "&device_suites" },
    { "host", ends.host and "&host_suites" },
    { "answer_from_store", ends.device and #model.commands > 0 and "navtab_device_answer_from_store" },
  }, ",\n")
end

---@param model Model
---@param has_units boolean
---@param ends TestedEnds
---@return Output[]
return function(model, has_units, ends)
  local is_table = model.is_one_byte_reads
    and model.link.is_raw
    and not lists.find(model.exchanges, function(exchange) return exchange.examples[1] end)
  local exchanges = (ends.device or ends.host or not model.is_one_byte_reads) and model.exchanges or {}
  local includes = lists.flatten {
    { "exchange_tests.h", not is_table and "navtab_link.h" or nil },
    { ends.device and "navtab_device.h" or nil },
    { ends.host and "navtab_host.h" or nil },
    { has_units and not is_table and "navtab_units.h" or nil },
  }
  local outputs = lists.map(is_table and {} or exchanges, function(exchange)
    local path = ("tests/exchange_%s.c"):format(exchange.mnemonic:lower())
    return { path = path, includes = includes, body = test(model, exchange, has_units, ends) }
  end)
  local ids = lists.map(exchanges, function(exchange) return "exchange_of_" .. exchange.mnemonic:lower() end)
  table.insert(outputs, {
    path = "tests/exchanges.c",
    includes = includes,
    body = text.fill(INDEX, {
      commands = lists.map(
        exchanges,
        function(exchange, index)
          return is_table and one_byte_read(exchange, ends) or ("extern const exchange_test %s;"):format(ids[index])
        end
      ),
      addresses = #ids > 0 and "&" .. table.concat(ids, ", &") .. "," or "",
      request = link_oracle.frame(model.link.request),
      reply = link_oracle.frame(model.link.reply),
      members = link_members(model, ends) .. ",",
    }),
  })
  return outputs
end
