-- The C of the spec's own link: navtab_link.h, which both ends share, and each end's typed functions.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local payload_codecs = require "navtab.emit.c.link.payloads"
local private = require "navtab.emit.c.link.private"
local scopes = require "navtab.emit.c.link.scope"
local sizes = require "navtab.model.link.sizes"
local text = require "navtab.util.text"

local LINK = [[
typedef enum navtab_command_id {
    ${ids}
} navtab_command_id;

/* The arguments of any command. */
typedef union navtab_request_union {
    ${requests}
} navtab_request_union;

/* The values of any reply. */
typedef union navtab_reply_union {
    ${replies}
} navtab_reply_union;

typedef enum navtab_error_id {
    ${errors}
} navtab_error_id;

typedef ${sum_type} navtab_link_sum;
typedef ${address_type} navtab_link_address;
${default_address}
${broadcast_address}
${baud}

/* The longest frames that are sent, with every byte escaped that could be. */
#define NAVTAB_LONGEST_REQUEST ${longest_request}U
#define NAVTAB_LONGEST_REPLY ${longest_reply}U

/* The buffers that frames are read into. */
#define NAVTAB_REQUEST_ROOM ${request_room}U
#define NAVTAB_REPLY_ROOM ${reply_room}U
#define NAVTAB_REPLY_PAYLOAD_AT ${link.reply.header_size}U

/* Milliseconds of silence: that end a frame for a device, and that a host leaves before it sends. */
#define NAVTAB_DEVICE_GAP ${link.device_gap}U
#define NAVTAB_HOST_GAP ${host_gap}U

#define NAVTAB_OK_STATUS ${ok_status}U
#define NAVTAB_LINK_ESCAPES ${escapes}]]

local DEFAULT_ADDRESS = [[#define NAVTAB_DEFAULT_ADDRESS ${default_address}U]]
local BROADCAST_ADDRESS = [[#define NAVTAB_BROADCAST_ADDRESS ${broadcast_address}U]]
local BAUD = [[#define NAVTAB_LINK_BAUD UINT32_C(${baud}) /* parity ${parity}, 8 data bits and 1 stop bit */]]

local REPLY = [[
${comment}
static inline size_t ${name}(const navtab_device_end *device, ${input}uint8_t out[NAVTAB_LONGEST_REPLY]) {
    ${encode}
    return navtab_device_answer(device, NAVTAB_OK_STATUS, ${size}, out);
}]]

local FROM_STORE = [[
/* Answers any command that has a type with the store's value, as navtab_store_read() gives it.
 * Returns 0 for another command. */
static inline size_t navtab_device_answer_from_store(const navtab_device_end *device, const navtab_store *store,
        uint8_t out[NAVTAB_LONGEST_REPLY]) {
    static const NAVTAB_FLASH uint8_t slots[] = {${slots}};
    const size_t size = navtab_slot_read(store, slots[device->command], &out[NAVTAB_REPLY_PAYLOAD_AT]);
    return size > 0U ? navtab_device_answer(device, NAVTAB_OK_STATUS, size, out) : 0U;
}]]

local REQUEST = [[
${comment}
static inline navtab_status ${name}(navtab_host_end *host${input}) {
    ${body}
}]]

local ENCODE_AND_BEGIN = [[
uint8_t payload[${macro}_SIZE] = {0};
const navtab_status status = ${prefix}_encode(${argument}payload, sizeof payload);
if (status != NAVTAB_OK) {
    return status;
}
return navtab_host_begin(host, ${id}, payload, ${size});]]

---@param exchange Exchange
---@return string
local function comment(exchange)
  return c.comment {
    ("%s: %s."):format(exchange.mnemonic, exchange.name),
    not exchange.command and exchange.note or nil,
  }
end

---@param exchange Exchange
---@return string?
local function reply(exchange)
  if not exchange.reply then return nil end
  local call, is_empty = scopes.call(exchange, "reply"), #exchange.reply.items == 0
  local encode = "${prefix}_encode(${argument}&out[NAVTAB_REPLY_PAYLOAD_AT], ${macro}_SIZE) != NAVTAB_OK"
  return text.fill(REPLY, {
    comment = comment(exchange),
    name = names.sender(exchange, "reply"),
    input = call.input,
    encode = c.when(not is_empty and text.fill(encode, call), "return 0;"),
    size = is_empty and "0" or call.size,
  })
end

---@param exchange Exchange
---@return string
local function request(exchange)
  local call, body = scopes.call(exchange, "request"), ENCODE_AND_BEGIN
  if #exchange.request.items == 0 then body = "return navtab_host_begin(host, ${id}, NULL, 0);" end
  return text.fill(REQUEST, {
    comment = comment(exchange),
    name = names.sender(exchange, "request"),
    input = call.type and ", " .. call.parameter or "",
    body = text.fill(body, lists.with(call, { id = names.id(exchange) })),
  })
end

---@param model Model
---@return string
local function from_store(model)
  local slots = lists.join(
    model.exchanges,
    ", ",
    function(exchange) return exchange.command and c_names.of(exchange.command).slot or "NAVTAB_SLOT_COUNT" end
  )
  return #model.commands > 0 and "\n\n" .. text.fill(FROM_STORE, { slots = slots }) or ""
end

---@param exchanges Exchange[]
---@param side Side
---@return string[]
local function union_members(exchanges, side)
  local members = lists.filter_map(exchanges, function(exchange)
    local type = exchange[side] and names.payload(exchange, side).type
    return type and ("%s %s;"):format(type, names.member(exchange))
  end)
  return #members > 0 and members or { "uint8_t none;" }
end

---@param numbers { size: integer }[]
---@return string type that holds any of them
local function integer_for(numbers)
  return ("uint%d_t"):format(({ 8, 16, 32, 32 })[lists.largest(numbers, function(number) return number.size end)])
end

---@param model Model
---@return string
local function link_header(model)
  local link, exchanges = model.link, model.exchanges
  local address = link.request.address
  return text.fill(LINK, {
    link = link,
    ids = lists.join(exchanges, ",\n", names.id),
    requests = union_members(exchanges, "request"),
    replies = union_members(exchanges, "reply"),
    errors = table.concat({ names.error(nil), table.unpack(lists.map(link.errors, names.error)) }, ",\n"),
    address_type = integer_for { address },
    sum_type = integer_for(lists.pluck({ link.request, link.reply }, "checksum")),
    default_address = address and text.fill(DEFAULT_ADDRESS, link) or "",
    broadcast_address = link.broadcast_address and text.fill(BROADCAST_ADDRESS, link) or "",
    baud = link.baud and text.fill(BAUD, link) or "",
    longest_request = sizes.longest(model, "request"),
    longest_reply = sizes.longest(model, "reply"),
    request_room = sizes.room(model, "request"),
    reply_room = sizes.room(model, "reply"),
    host_gap = link.gap or 0,
    escapes = (link.request.escape or link.reply.escape) and 1 or 0,
    ok_status = c.byte(link.reply.status and link.reply.status.ok or 0),
  })
end

---@param model Model
---@return Output[]
return function(model)
  return {
    payload_codecs(model),
    {
      path = "navtab_link.h",
      summary = "The spec's own link: its commands, its errors and its sizes.",
      includes = { "navtab_payloads.h" },
      body = link_header(model),
    },
    private(model),
    {
      path = "navtab_device.h",
      summary = "A device's replies. Each answers the latest request, and returns the size of the frame in `out`: "
        .. "0 if the request was a broadcast, or a value is out of range.",
      includes = { "navtab_link.h", "navtab_device_end.h", #model.commands > 0 and "navtab_store_private.h" or nil },
      body = lists.blocks(model.exchanges, reply) .. from_store(model),
    },
    {
      path = "navtab_host.h",
      summary = "A host's requests. Each begins an exchange, for navtab_host_step() to carry on. It returns "
        .. "NAVTAB_BUSY during another, and NAVTAB_OUT_OF_RANGE for an argument or address that is.",
      includes = { "navtab_link.h", "navtab_host_end.h" },
      body = lists.blocks(model.exchanges, request),
    },
  }
end
