-- tests/exchange_NAME.c: each command's request and reply, with literal frames, for the suites in tests/support/.
-- tests/exchanges.c describes the link, and has the commands too where each is a one-byte read.
local c = require "navtab.util.c"
local describe = require "navtab.model.link.describe"
local frame_literals = require "navtab.emit.tests.frame_literals"
local frame_oracle = require "navtab.emit.tests.frame_oracle"
local link_frames = require "navtab.emit.tests.link_frames"
local listing = require "navtab.emit.tests.listing"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local payload_oracle = require "navtab.emit.tests.payload_oracle"
local reference = require "navtab.model.link.reference"
local scopes = require "navtab.emit.c.link.scope"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

local TEST = [[
${title}

${sides}

${adapters}

const exchange_test exchange_of_${id} = {
    ${identity},
    ${members}
};]]

local SIDE = [[
${comment}
${fields}
${runs}
${frames}
${adapter}]]

local ADAPT_PAYLOAD = "ADAPT_PAYLOAD(${side}_of_${id}, ${type}, ${in_range}, ${size}, "
  .. "${prefix}_encode(${input}bytes, size), ${prefix}_decode(bytes, size${output}));"

local ADAPT_HOST = "ADAPT_HOST(${id}, ${type}, ${sender}(host${output}))"
local ADAPT_DEVICE = "ADAPT_DEVICE(${id}, ${type}, ${sender}(device, ${input}out))"
local ONE_BYTE_READ = "ONE_BYTE_READ(${id}, ${mnemonic}, ${code}, ${type}, ${reply}, ${calls});"

local INDEX = [[
${index}

const link_test tested_link = {
    .request = {
        ${request}
    },
    .reply = {
        ${reply}
    },
    ${members}
};]]

local PLURALS = { request = "requests", reply = "replies" }

---Which ends of the spec's own link the tests may call.
---@alias TestedEnds { device: boolean?, host: boolean? }

---@param exchange Exchange
---@param side Side
---@return table<string, string> names for an adapter, whose calls take `values`
local function calls_of(exchange, side)
  local own = names.payload(exchange, side)
  local calls = {
    side = side,
    id = exchange.mnemonic:lower(),
    mnemonic = exchange.mnemonic,
    sender = names.sender(exchange, side),
    prefix = own.prefix,
    size = exchange[side].varies and own.prefix .. "_size(values)" or own.macro .. "_SIZE",
  }
  if not own.type then return lists.with(calls, { type = "void", in_range = "true", input = "", output = "" }) end
  return lists.with(calls, {
    type = own.type,
    in_range = own.prefix .. "_in_range(values)",
    input = exchange.command and exchange.command.is_scalar and "*values, " or "values, ",
    output = ", values",
  })
end

---@param exchange Exchange
---@param ends TestedEnds
---@return string[] adapters
---@return CMember[] members that name them
local function end_adapters(exchange, ends)
  local id, adapters, members = exchange.mnemonic:lower(), {}, {}
  if ends.host then
    table.insert(adapters, text.fill(ADAPT_HOST, calls_of(exchange, "request")))
    table.insert(members, { "ask", "ask_for_" .. id })
  end
  if ends.device and exchange.reply then
    table.insert(adapters, text.fill(ADAPT_DEVICE, calls_of(exchange, "reply")))
    table.insert(members, { "answer", "answer_to_" .. id })
  end
  return adapters, members
end

---@class SideTest: FieldArray
---@field code string its comment and its tables
---@field member string its payload_test

---@param model Model
---@param exchange Exchange
---@param side Side
---@return SideTest
local function side_test(model, exchange, side)
  local id, scope, lines = exchange.mnemonic:lower(), scopes.of(exchange, side), describe.lines(exchange[side])
  local of_fields, of_runs = ("%s_fields_of_%s"):format(side, id), ("%s_runs_of_%s"):format(side, id)
  local of_frames, has_codec = ("%s_of_%s"):format(PLURALS[side], id), names.has_codec(exchange, side)
  local fields, runs = {}, { ("{.layout = &test_of_%s.layout}"):format(id) }
  local declared = ("extern const codec_test test_of_%s;"):format(id)
  if side == "request" or not exchange.command then
    fields, runs = payload_oracle(scope, of_fields)
    declared = listing.array("wire_field", of_fields, lists.pluck(fields, "initializer"))
  end
  local layout = c.struct {
    { "runs", #runs > 0 and of_runs },
    { "run_count", #runs },
    { "is_open", scope.payload.is_open },
    { "value_size", scope.type and ("sizeof(%s)"):format(scope.type) },
  }
  return {
    code = text.fill(SIDE, {
      comment = c.comment(lists.extend({ ("The %s%s"):format(side, #lines > 0 and "." or " is empty.") }, lines)),
      fields = declared,
      runs = listing.array("wire_run", of_runs, runs),
      frames = listing.array(
        "literal_frame",
        of_frames,
        lists.extend(frame_literals.of(model, exchange, side), { "{0}" })
      ),
      adapter = has_codec and text.fill(ADAPT_PAYLOAD, calls_of(exchange, side)) or "",
    }),
    member = c.struct {
      { "layout", layout ~= "{}" and layout },
      { "frames", of_frames },
      { "codec", has_codec and ("&%s_of_%s_calls"):format(side, id) },
    },
    name = of_fields,
    fields = fields,
  }
end

---@param model Model
---@param exchange Exchange
---@param has_units boolean
---@param ends TestedEnds
---@return string
local function test(model, exchange, has_units, ends)
  local id, prefix_of = exchange.mnemonic:lower(), {}
  for _, measured in ipairs(has_units and names.measured_fields(exchange) or {}) do
    prefix_of[measured.part] = measured.stem
  end
  local sides = { side_test(model, exchange, "request"), exchange.reply and side_test(model, exchange, "reply") }
  local adapters, calls = end_adapters(exchange, ends)
  local more_adapters, members = listing.members(sides, prefix_of)
  local rest = {
    { "request", sides[1].member },
    { "reply", sides[2] and sides[2].member },
    { "stored", exchange.command and "&test_of_" .. id },
    { "members", members },
  }
  local remark = exchange.reply and "" or " It has no reply."
  return text.fill(TEST, {
    id = id,
    title = c.comment(("%s: %s.%s"):format(exchange.mnemonic, exchange.name, remark)),
    sides = table.concat(lists.pluck(sides, "code"), "\n\n"),
    adapters = lists.extend(adapters, more_adapters),
    identity = c.initializers {
      { "name", c.string(exchange.mnemonic) },
      { "code", c.byte(exchange.code) },
      { "is_read_only", exchange.is_read_only },
    },
    members = c.initializers(lists.extend(rest, calls), ",\n") .. ",",
  })
end

---@param exchange Exchange
---@param ends TestedEnds
---@return string
local function one_byte_read(exchange, ends)
  local adapters, calls = end_adapters(exchange, ends)
  local read = lists.with(calls_of(exchange, "reply"), {
    code = ("%02X"):format(exchange.code),
    reply = frame_literals.hex(reference.encode(exchange.reply, values.sample(exchange.reply, "example"))),
    calls = c.initializers(calls),
  })
  return table.concat(lists.extend(adapters, { text.fill(ONE_BYTE_READ, read) }), "\n")
end

---@param model Model
---@param ends TestedEnds
---@return string
local function link_members(model, ends)
  local link, unknown, broadcast = model.link, link_frames.unknown(model), model.link.broadcast_address
  return c.initializers({
    { "ok_status", link.reply.status and c.byte(link.reply.status.ok) },
    { "default_address", link.request.address and c.byte(link.default_address) },
    { "broadcast_address", broadcast and ("&(const uint32_t){%s}"):format(c.byte(broadcast)) },
    { "device_gap", link.device_gap },
    { "host_gap", link.gap },
    { "ends_at_gap", link.ends_at_gap },
    { "unknown", unknown and "&(const literal_frame)" .. frame_literals.one(unknown) },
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
  local reads = lists.map(is_table and exchanges or {}, function(exchange) return one_byte_read(exchange, ends) end)
  table.insert(outputs, {
    path = "tests/exchanges.c",
    includes = includes,
    body = text.fill(INDEX, {
      index = listing.index("exchange_test", ids, is_table and reads or nil),
      request = frame_oracle(model.link.request),
      reply = frame_oracle(model.link.reply),
      members = link_members(model, ends) .. ",",
    }),
  })
  return outputs
end
