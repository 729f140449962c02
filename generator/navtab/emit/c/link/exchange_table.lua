-- navtab_exchange_table.h and .c: what the navtab command needs to call and to serve any command by its name.
local c = require "navtab.util.c"
local describe_payload = require "navtab.emit.c.link.item_table"
local forms = require "navtab.types.form"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local scopes = require "navtab.emit.c.link.scope"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

local HEADER = [[
#define NAVTAB_LISTED_EXCHANGES ${count}
#define NAVTAB_MOST_REPLY_FIELDS ${field_count} /* of all commands together, and at least 1 */
#define NAVTAB_MOST_PAYLOAD_FIELDS ${most_fields} /* of one request or reply, likewise */
#define NAVTAB_LONGEST_FIELD_TEXT ${longest_text} /* with the names of its bits and of its records' fields */
#define NAVTAB_IS_ONE_BYTE_READS ${is_one_byte_reads} /* as the framed link needs */
#define NAVTAB_LINK_IS_RAW ${is_raw} /* the spec has no `link` */

extern const navtab_link_info navtab_link_of_spec;

/* By navtab_command_id. */
extern const navtab_exchange_info navtab_exchange_table[NAVTAB_LISTED_EXCHANGES];

/* These call navtab_NAME_request() and navtab_NAME_reply(). The second leaves out the commands that
 * have a `type`, and returns 0 for them. */
navtab_status navtab_request_by_id(navtab_host_end *host, navtab_command_id command,
        const navtab_request_union *request);
size_t navtab_reply_by_id(const navtab_device_end *device, const navtab_reply_union *reply,
        uint8_t out[NAVTAB_LONGEST_REPLY]);]]

local SOURCE = [[
${blocks}

const navtab_exchange_info navtab_exchange_table[NAVTAB_LISTED_EXCHANGES] = {
    ${entries}
};

static const char *const error_names[] = {NULL${error_names}};

const navtab_link_info navtab_link_of_spec = {
    ${link},
};

navtab_status navtab_request_by_id(navtab_host_end *host, navtab_command_id command,
        const navtab_request_union *request) {
    (void)request;
    switch (command) {
    ${requests}
    default:
        return navtab_host_begin(host, command, NULL, 0);
    }
}

size_t navtab_reply_by_id(const navtab_device_end *device, const navtab_reply_union *reply,
        uint8_t out[NAVTAB_LONGEST_REPLY]) { /* NOLINT(readability-non-const-parameter) */
    (void)reply;
    (void)out;
    switch (device->command) {
    ${replies}
    default:
        return 0;
    }
}]]

local CASE = [[
case ${id}:
    return ${name}(${arguments});]]

local ENTRY = [[
{
    ${members},
},]]

---@param exchange Exchange
---@param side Side
---@param first string argument
---@param last string?
---@return string
local function case(exchange, side, first, last)
  local given = names.payload(exchange, side).type and ("&%s->%s"):format(side, names.member(exchange))
  return text.fill(CASE, {
    id = names.id(exchange),
    name = names.sender(exchange, side),
    arguments = table.concat(lists.flatten { { first }, { given }, { last } }, ", "),
  })
end

---@param exchange Exchange
---@param side Side
---@param code TableCode
---@return string?
local function payload_info(exchange, side, code)
  local payload = exchange[side]
  if not payload or side == "reply" and exchange.command or payload.most == 0 and not payload.is_open then
    return nil
  end
  return describe_payload(scopes.of(exchange, side), ("of_%s_%s"):format(exchange.mnemonic:lower(), side), code)
end

---@param exchange Exchange
---@param places table<Command, integer>
---@param code TableCode
---@return string
local function entry(exchange, places, code)
  local command = exchange.command
  local members = {
    { "mnemonic", c.string(exchange.mnemonic) },
    { "name", c.string(exchange.name) },
    { "code", c.byte(exchange.code) },
    { "is_read_only", exchange.is_read_only },
    { "is_answered", exchange.reply ~= nil },
    { "request", payload_info(exchange, "request", code) },
    { "reply", payload_info(exchange, "reply", code) },
    { "stored", command and ("&navtab_commands[%d]"):format(places[command] - 1) },
    { "nearest_zero", command and c.string(values.nearest_zero_text(command)) },
  }
  return text.fill(ENTRY, { members = c.initializers(members, ",\n") })
end

---Room for the text of a field in any form: each number may have quotes, a separator and its name.
---@param field NamedItem
---@return integer
local function text_size(field)
  if field.type == "command" then return forms.of(field.command).text_size(field.command) end
  local element = 2
  if field.type == "record" then
    element = lists.sum(field.record.fields, function(inner) return #inner.name + 4 + text_size(inner) end) + 3
  elseif field.part then
    element = kinds.of(field.part).text_size(field.part) + 3
  end
  return element * (field.count and field.count.most or 1) + 2
end

---@param link Link
---@return string
local function link_members(link)
  return c.initializers({
    { "baud", link.baud },
    { "parity", c.char(link.parity:byte()) },
    { "highest_address", link.request.address and link.request.address.mask },
    { "default_address", link.default_address },
    { "has_broadcast", link.broadcast_address ~= nil },
    { "broadcast_address", link.broadcast_address },
    { "error_names", "error_names" },
  }, ",\n")
end

---@param model Model
---@return string
local function header(model)
  local payloads = lists.flat_map(
    model.exchanges,
    function(exchange) return { exchange.request, exchange.reply } end
  )
  local replies = lists.pluck(model.exchanges, "reply")
  return text.fill(HEADER, {
    count = #model.exchanges,
    field_count = math.max(1, lists.sum(replies, function(reply) return #reply.fields end)),
    most_fields = lists.largest(payloads, function(payload) return #payload.fields end),
    longest_text = lists.largest(lists.flatten(lists.pluck(payloads, "fields")), text_size),
    is_one_byte_reads = model.is_one_byte_reads and 1 or 0,
    is_raw = model.link.is_raw and 1 or 0,
  })
end

---@param model Model
---@return string
local function source(model)
  local code, places, exchanges = { blocks = {}, is_taken = {} }, lists.places(model.commands), model.exchanges
  local entries = lists.map(exchanges, function(exchange) return entry(exchange, places, code) end)
  return text.fill(SOURCE, {
    blocks = table.concat(code.blocks, "\n\n"),
    entries = entries,
    error_names = lists.join(model.link.errors, "", function(listed) return ", " .. c.string(listed.name) end),
    link = link_members(model.link),
    requests = lists.filter_map(
      exchanges,
      function(exchange) return #exchange.request.items > 0 and case(exchange, "request", "host") end
    ),
    replies = lists.filter_map(
      exchanges,
      function(exchange) return exchange.reply and not exchange.command and case(exchange, "reply", "device", "out") end
    ),
  })
end

---@param model Model
---@return Output[]
return function(model)
  return {
    {
      path = "navtab_exchange_table.h",
      summary = "For the navtab command: every command by its name, with the text forms of its fields.",
      includes = { "navtab_device.h", "navtab_host.h", "navtab_exchange_info.h" },
      body = header(model),
    },
    {
      path = "navtab_exchange_table.c",
      includes = { "navtab_exchange_table.h", "navtab_text_cells.h" },
      body = source(model),
    },
  }
end
