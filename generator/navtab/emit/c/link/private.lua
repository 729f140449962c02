-- navtab_link_private.h: what the runtime's two ends need to know of the spec.
local c = require "navtab.util.c"
local c_text = require "navtab.util.c_text"
local formats = require "navtab.emit.c.link.formats"
local lists = require "navtab.util.lists"
local measure = require "navtab.emit.c.link.measure"
local names = require "navtab.model.link.c_names"
local text = require "navtab.util.text"

local HEADER = [[
${formats}

typedef NAVTAB_FLASH struct navtab_listed_error {
    uint16_t status;
    uint8_t size;
    uint8_t payload[${longest_error}];
} navtab_listed_error;

#define NAVTAB_LISTED_ERRORS ${error_count}U

/* By navtab_error_id. */
static const navtab_listed_error navtab_listed_errors[NAVTAB_LISTED_ERRORS + 1U] = {
    {0x00, 0, {0}},
    ${errors}
};

/* By navtab_command_id. */
static const NAVTAB_FLASH ${code_type} navtab_command_codes[] = {${codes}};

static inline bool navtab_is_read_only(navtab_command_id command) {
    ${is_read_only}
}

static inline bool navtab_is_answered(navtab_command_id command) {
    ${has_reply}
}

static inline bool navtab_is_broadcast(navtab_link_address address) {
    ${is_broadcast}
}

/* The error that a device sends by itself for what navtab_decode_request_payload() said. */
NAVTAB_TABLELESS static inline navtab_error_id navtab_refusal_for(navtab_status status) {
    ${refusal}
}

/* These two are asked only where a frame has no length; see navtab_payload_measure. */
NAVTAB_TABLELESS static inline size_t navtab_measure_request_payload(uint16_t code,
        const uint8_t *payload, size_t held) {
    ${measure_request}
}

NAVTAB_TABLELESS static inline size_t navtab_measure_reply_payload(navtab_command_id command,
        const uint8_t *payload, size_t held) {
    ${measure_reply}
}

static inline navtab_status navtab_decode_request_payload(uint16_t code, const uint8_t *payload,
        size_t size, navtab_command_id *command, navtab_request_union *request) {
    ${decode_request}
}

static inline navtab_status navtab_decode_reply_payload(navtab_command_id command,
        const uint8_t *payload, size_t size, navtab_reply_union *reply) {
    ${decode_reply}
}]]

---@param body string
---@param parameters string[]
---@return string body after statements that say which parameters it does not use
local function with_unused(body, parameters)
  local unused = lists.without(parameters, c_text.names(body))
  return #unused > 0 and c.unused(unused) .. "\n" .. body or body
end

local SWITCH = [[
switch (${selector}) {
${cases}
default:
    ${default}
}]]

---Cases with the same statements share them, and those that are the default's are left out.
---@param selector string
---@param cases { [1]: string, [2]: string }[] each label with its statements
---@param default string
---@return string
local function switch(selector, cases, default)
  local labels, bodies = { [default] = {} }, {}
  for _, case in ipairs(cases) do
    local label, body = table.unpack(case)
    if not labels[body] then table.insert(bodies, body) end
    labels[body] = lists.extend(labels[body] or {}, { ("case %s:"):format(label) })
  end
  if #bodies == 0 then return default end
  local lines = lists.map(bodies, function(body)
    local heading, indented = table.concat(labels[body], "\n"), text.indent(body, "    ")
    local declares = ("\n" .. body):find("\nconst ") or body:find("^navtab_status")
    return declares and ("%s {\n%s\n}"):format(heading, indented) or heading .. "\n" .. indented
  end)
  return text.fill(SWITCH, { selector = selector, cases = lines, default = default })
end

---@param exchanges Exchange[]
---@param statements fun(exchange: Exchange): string
---@param default string
---@return string
local function by_command(exchanges, statements, default)
  return switch(
    "command",
    lists.map(exchanges, function(exchange) return { names.id(exchange), statements(exchange) } end),
    default
  )
end

---@param model Model
---@param statements fun(group: Exchange[]): string
---@param default string
---@return string
local function by_code(model, statements, default)
  if not model.link.request.id then return statements(model.exchanges) end
  local groups = {}
  for _, exchange in ipairs(model.exchanges) do
    groups[exchange.code] = lists.extend(groups[exchange.code] or {}, { exchange })
  end
  return switch(
    "code",
    lists.map(
      lists.values(groups),
      function(group) return { c.unsigned_byte(group[1].code), statements(group) } end
    ),
    default
  )
end

---@param exchange Exchange
---@param side Side
---@return string expression of the status
local function decoding(exchange, side)
  local payload, own = exchange[side], names.payload(exchange, side)
  if #payload.items == 0 then
    return payload.is_open and "NAVTAB_OK" or "size == 0U ? NAVTAB_OK : NAVTAB_WRONG_SIZE"
  end
  return ("%s_decode(payload, size%s)"):format(
    own.prefix,
    own.type and (", &%s->%s"):format(side, names.member(exchange)) or ""
  )
end

local TRY = [[
*command = ${id};
status = ${decoding};
if (status == NAVTAB_OK || status == NAVTAB_OUT_OF_RANGE) {
    return status;
}]]

local TRY_LAST = [[
*command = ${id};
return ${decoding};]]

---Only the command whose constants and size fit can find an argument out of range.
---@param group Exchange[]
---@return string
local function decode_requests(group)
  local statements = { #group > 1 and "navtab_status status;" or nil }
  for index, exchange in ipairs(group) do
    local own = { id = names.id(exchange), decoding = decoding(exchange, "request") }
    table.insert(statements, text.fill(index < #group and TRY or TRY_LAST, own))
  end
  return table.concat(statements, "\n")
end

---@param exchanges Exchange[]
---@param key string
---@return string
local function has(exchanges, key)
  local most = #lists.pluck(exchanges, key) * 2 > #exchanges
  local body = by_command(
    exchanges,
    function(exchange) return ("return %s;"):format(exchange[key] and true or false) end,
    ("return %s;"):format(most)
  )
  return with_unused(body, { "command" })
end

local STATUSES = {
  { "NAVTAB_UNKNOWN_COMMAND", "unknown_code" },
  { "NAVTAB_WRONG_SIZE", "unknown_request" },
  { "NAVTAB_MALFORMED", "unknown_request" },
  { "NAVTAB_OUT_OF_RANGE", "out_of_range" },
}

---@param link Link
---@return string
local function refusal(link)
  local cases = lists.map(
    STATUSES,
    function(pair) return { pair[1], ("return %s;"):format(names.error(link.refusals[pair[2]])) } end
  )
  return with_unused(switch("status", cases, "return NAVTAB_UNLISTED_ERROR;"), { "status" })
end

---@param listed LinkError
---@return string
local function error_row(listed)
  return ("{%s, %d, %s},"):format(c.byte(listed.status), #listed.payload, c.bytes(listed.payload) or "{0}")
end

---@param model Model
---@return Output
return function(model)
  local link, exchanges = model.link, model.exchanges
  local answered = lists.filter(exchanges, function(exchange) return exchange.reply end)
  local unknown, no_command = measure.UNKNOWN, "return NAVTAB_UNKNOWN_COMMAND;"
  local measure_request, measure_reply = unknown, unknown
  if not (link.request.length or link.request.escape) then
    measure_request =
      by_code(model, measure.requests, link.unknown_size and ("return %dU;"):format(link.unknown_size) or unknown)
  end
  if not (link.reply.length or link.reply.escape) then
    measure_reply = by_command(answered, function(exchange) return measure.payload(exchange.reply) end, unknown)
  end
  local decode_reply = by_command(
    answered,
    function(exchange) return ("return %s;"):format(decoding(exchange, "reply")) end,
    no_command
  )
  local highest_code = math.max(0, table.unpack(lists.pluck(exchanges, "code")))
  local is_broadcast = link.broadcast_address and "return address == NAVTAB_BROADCAST_ADDRESS;" or "return false;"
  return {
    path = "navtab_link_private.h",
    summary = "For the runtime: the formats of the link's frames, and the way from a frame to its command.",
    includes = { "navtab_link.h", "navtab_link_format.h" },
    body = text.fill(HEADER, {
      formats = formats(model),
      longest_error = lists.largest(link.errors, function(listed) return #listed.payload end),
      error_count = #link.errors,
      errors = lists.map(link.errors, error_row),
      code_type = highest_code > 0xFF and "uint16_t" or "uint8_t",
      codes = lists.join(exchanges, ", ", function(exchange) return c.byte(exchange.code) end),
      is_read_only = has(exchanges, "is_read_only"),
      has_reply = has(exchanges, "reply"),
      is_broadcast = with_unused(is_broadcast, { "address" }),
      refusal = refusal(link),
      measure_request = with_unused(measure_request, { "code", "payload", "held" }),
      measure_reply = with_unused(measure_reply, { "command", "payload", "held" }),
      decode_request = with_unused(
        by_code(model, decode_requests, no_command),
        { "code", "payload", "size", "request" }
      ),
      decode_reply = with_unused(decode_reply, { "command", "payload", "size", "reply" }),
    }),
  }
end
