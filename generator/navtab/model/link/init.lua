-- Builds the spec's own link and its exchanges, and checks that every frame on it can be found.
local build_errors = require "navtab.model.link.errors"
local build_exchanges = require "navtab.model.link.exchanges"
local c = require "navtab.util.c"
local check_examples = require "navtab.model.link.examples"
local entries = require "navtab.load.entries"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"

---@class Link
---@field request FrameLayout
---@field reply FrameLayout
---@field errors LinkError[]
---@field refusals table<Refusal, LinkError> what a device sends by itself
---@field gap integer? in milliseconds
---@field device_gap integer the silence that a device takes for the end of a frame
---@field ends_at_gap boolean a request that is not known goes on until the gap
---@field unknown_size integer? or else its payload has this size, if it has no length and that can be told
---@field default_address integer
---@field broadcast_address integer?
---@field baud integer?
---@field parity "none"|"odd"|"even"
---@field is_raw boolean the spec has no `link`

-- Where the spec gives no gap, a device gives up an unfinished frame after this long.
local DEVICE_GAP = 200

local RAW = { request = { id = { at = 0 } }, reply = {} }

---@param entry LinkEntry
---@param key "request"|"reply"
---@param context Context
---@return FrameLayout
local function read_frame(entry, key, context)
  local written = entry[key]
  if not written then return frame_layout.new(RAW[key]) end
  local order = written.byte_order or context.settings.byte_order
  local frame = frame_layout.read(lists.with(written, { byte_order = order }), context.problems)
  context.entry_of[frame] = written
  for _, name in ipairs { "address", "id", "status", "length", "checksum" } do
    if frame[name] and frame[name].size > 1 and not (order or written[name].byte_order) then
      context.problems:at(written, name, "the %s has several bytes; add 'byte_order' under 'settings'", name)
    end
  end
  if frame.checksum and frame.checksum.never_zero then
    context.problems:at(written.checksum, "never_zero", "a valid frame's checksum can be zero; remove 'never_zero'")
  end
  return frame
end

---@param link Link
---@param entry LinkEntry
---@param problems Problems
local function check_addresses(link, entry, problems)
  local address, in_reply = link.request.address, link.reply.address
  for _, key in ipairs { "default_address", "broadcast_address" } do
    if entry[key] and not address then
      problems:at(entry, key, "a request has no address; add 'address' to the link's 'request', or remove this")
    elseif entry[key] and address and entry[key] & ~address.mask ~= 0 then
      problems:at(entry, key, "an address goes up to %d; correct this, or its 'size'", address.mask)
    end
  end
  if link.default_address == link.broadcast_address then
    problems:at(
      entry,
      "broadcast_address",
      "no device answers at the default address, %d; set 'default_address'",
      link.default_address
    )
  elseif in_reply and in_reply.size ~= (address and address.size) then
    problems:at(entry.reply, "address", "a reply repeats its request's address; give both an 'address' of one size")
  elseif link.reply.id and not link.request.id then
    problems:at(entry.reply, "id", "a reply repeats its request's id; add 'id' to the link's 'request'")
  end
end

---@param entry LinkEntry
---@param problems Problems
---@return integer milliseconds
local function device_gap(entry, problems)
  local byte_time = entry.line and 11000 / entry.line.baud or 0
  if entry.gap and entry.gap < byte_time then
    local err = "one byte takes %.1f ms at %d baud, so every byte would end a frame; raise the gap"
    problems:at(entry, "gap", err, byte_time, entry.line.baud)
  end
  -- A clock of whole milliseconds can make a byte's time look one longer.
  return math.max(entry.gap or DEVICE_GAP, math.ceil(byte_time) + 1, 2)
end

---With a sync that is one doubled escape, the byte after it must not look like its double or the trailer.
---@param frame FrameLayout
---@param code integer
---@return boolean
local function can_begin(frame, code)
  if not (frame.escape and frame.escape.doubled and #frame.sync == 1) then return true end
  local is_first = frame.id ~= nil and frame.id.at == 1 and frame.id.mask == 0xFF
  return is_first and code ~= frame.escape.byte and code ~= frame.trailer:byte(2)
end

---@param link Link
---@param key "request"|"reply"
---@param code integer
---@param payload Payload
---@return string? err
---@return string? blamed the command's key, if it is not the side
local function check_frame(link, key, code, payload)
  local frame = link[key]
  local length, id = frame.length, frame.id
  local shortest = frame.header_size + payload.least + frame.tail_size
  local takes_rest = payload.is_open or payloads.rest(payload.items)
  if id and code & ~id.mask ~= 0 then
    return ("the code %s does not fit the %s's id, which has the bits %s; correct one%s"):format(
      c.byte(code),
      key,
      c.byte(id.mask),
      key == "reply" and ", or remove that id if a reply does not repeat the whole code" or ""
    ),
      "code"
  elseif takes_rest and not (length or frame.escape or key == "request" and link.ends_at_gap) then
    return ("nothing says where this %s ends; give the link's %s a 'length', or count by a field"):format(key, key)
  elseif shortest == 0 then
    return ("this %s would have no bytes; add a field%s"):format(
      key,
      key == "reply" and ", or write 'reply: none'" or ""
    )
  elseif frame.escape and frame.sync == frame.trailer and shortest == 2 then
    return ("this %s would be two flags in a row, which are no frame; add a field"):format(key)
  elseif length and payload.most > length.longest then
    return ("the payload can take %d bytes, and 'longest' is %d; raise that"):format(payload.most, length.longest)
  elseif length and payload.most + length.surplus >> 8 * length.size ~= 0 then
    return ("the payload can take %d bytes, which the %s's length cannot say; raise its 'size'"):format(
      payload.most,
      key
    )
  elseif not can_begin(frame, code) then
    return ("this %s could begin like a doubled escape or a trailer; give the sync a second byte"):format(key)
  end
end

---@param link Link
---@param exchanges Exchange[]
---@param context Context
local function set_unknown_size(link, exchanges, context)
  local frame, refusal = link.request, link.refusals.unknown_code
  if frame.length or frame.escape or link.ends_at_gap then return end
  local sizes = lists.distinct(
    lists.flat_map(exchanges, function(exchange) return { exchange.request.least, exchange.request.most } end)
  )
  if #sizes == 1 and (frame.checksum or refusal) then
    link.unknown_size = sizes[1]
  elseif refusal and frame.sync == "" and frame.tail_size == 0 then
    link.unknown_size = 0
  elseif refusal then
    context.problems:at(
      context.entry_of[refusal],
      "sent_for",
      "a device cannot tell where a request with an unknown code ends; give the link a 'gap', or its request a 'length'"
    )
  end
end

---@param entry LinkEntry
---@param context Context
---@return Link
local function build(entry, context)
  local line, request, reply =
    entry.line or {}, read_frame(entry, "request", context), read_frame(entry, "reply", context)
  ---@type Link
  local link = {
    request = request,
    reply = reply,
    errors = build_errors(entry.errors or {}, reply, context),
    refusals = {},
    gap = entry.gap,
    device_gap = device_gap(entry, context.problems),
    ends_at_gap = entry.gap ~= nil and not request.escape and (request.sync == "" or not request.length),
    default_address = entry.default_address or 0,
    broadcast_address = entry.broadcast_address,
    baud = line.baud,
    parity = line.parity or "none",
    is_raw = entry._place == nil,
  }
  check_addresses(link, entry, context.problems)
  for _, listed in ipairs(link.errors) do
    local constant = payloads.item({ type = "constant", size = #listed.payload, bytes = listed.payload }, 0)
    local err = check_frame(link, "reply", 0, payloads.of { constant })
    if err and link.reply.length then context.problems:at(context.entry_of[listed], "reply", "%s", err) end
    for _, cause in ipairs(listed.sent_for) do
      link.refusals[cause] = listed
    end
  end
  return link
end

---@param file TableEntry
---@param context Context
---@return Link? link nil if it has a mistake
---@return Exchange[] exchanges
return function(file, context)
  local problems, errors = context.problems, context.problems.errors
  local is_readable = not entries.is_broken(file.link) and (file.link or not file._where.link)
  local link = is_readable and build(file.link or {}, context) or nil
  if problems.errors > errors then link = nil end
  local exchanges = build_exchanges(file.commands, link and link.request, context)
  if not link then return nil, exchanges end
  for _, exchange in ipairs(exchanges) do
    for _, key in ipairs { "request", "reply" } do
      if not exchange[key] then break end
      local err, blamed = check_frame(link, key, exchange.code, exchange[key])
      if err then
        problems:at(context.entry_of[exchange], blamed or key, "%s", err)
        break
      end
    end
  end
  set_unknown_size(link, exchanges, context)
  if problems.errors == 0 then check_examples(file.examples or {}, link, exchanges, context) end
  return link, exchanges
end
