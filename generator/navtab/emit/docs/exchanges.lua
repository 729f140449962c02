-- What the reference says of a spec's own link, and of each request and reply, byte by byte.
local describe = require "navtab.model.link.describe"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local reference = require "navtab.model.link.reference"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

local page = {}

---@class FrameRow
---@field size integer in the example
---@field varies boolean?
---@field is_within boolean? it describes a part of the row before it
---@field name string
---@field words string

---@param field HeaderField
---@return string
local function bits_and_order(field)
  local bits = field.mask ~= -1 >> 64 - 8 * field.size and (", in the bits %02Xh"):format(field.mask) or ""
  if field.size == 1 then return bits end
  return bits .. (field.is_little_endian and ", low byte first" or ", high byte first")
end

---@param name string
---@param bytes string
---@return FrameRow[]
local function mark_rows(name, bytes)
  return { #bytes > 0 and { size = #bytes, name = name, words = "always " .. text.hex(bytes, " ") } or nil }
end

---@param frame FrameLayout
---@param code integer
---@return FrameRow[]
local function header_rows(frame, code)
  local surplus = frame.length and frame.length.surplus or 0
  local words = {
    address = "the device's",
    id = ("%02Xh"):format(code),
    status = frame.status and ("%02Xh, unless it is an error"):format(frame.status.ok),
    length = "the payload's size" .. (surplus ~= 0 and ", plus " .. surplus or ""),
  }
  local rows, at = {}, #frame.sync
  while at < frame.header_size do
    -- Fields that share a byte share a row.
    local size, keys, said = 1, {}, {}
    for _, key in ipairs(frame_layout.HEADER_FIELDS) do
      local field = frame[key]
      if field and field.at >= at and field.at < at + size then
        size = math.max(size, field.at + field.size - at)
        table.insert(keys, key)
        table.insert(said, words[key] .. bits_and_order(field))
      end
    end
    local all = #said > 0 and table.concat(said, "; ") or "sent as zero, and ignored"
    table.insert(rows, { size = size, name = table.concat(keys, ", "), words = all })
    at = at + size
  end
  return rows
end

---@param row PayloadRow
---@return string
local function with_note(row) return row.words .. (row.note and ". " .. row.note or "") end

---@param payload Payload
---@param held Values
---@return FrameRow[]
local function payload_rows(payload, held)
  return lists.flat_map(describe.rows(payload), function(row)
    local item = row.item
    local size = row.size or 0
    if item and item.varies then size = #held[item.name] * item.size end
    local is_bit_field = item and item.word ~= nil
    local rows = {
      {
        size = size,
        varies = not row.size,
        is_within = is_bit_field,
        name = row.name or "",
        words = with_note(row),
      },
    }
    for _, inner in ipairs(row.rows or {}) do
      local name, words =
        table.concat({ row.name, inner.name }, "."), describe.place(inner) .. " of each: " .. with_note(inner)
      table.insert(rows, { size = 0, is_within = true, name = name, words = words })
    end
    return rows
  end)
end

---@param checksum FrameChecksum?
---@return FrameRow[]
local function checksum_rows(checksum)
  if not checksum then return {} end
  local through = checksum.through == "trailer" and "the trailer" or "the payload"
  local words = ("%s from byte %d through %s"):format(sums.in_detail(checksum), checksum.from, through)
  return { { size = checksum.size, name = "checksum", words = words } }
end

local LONGEST_CELL = 12

---@param bytes string
---@return string
local function hex_cell(bytes)
  if bytes == "" then return "" end
  return ("`%s%s`"):format(text.hex(bytes:sub(1, LONGEST_CELL), " "), #bytes > LONGEST_CELL and " ..." or "")
end

---@param rows FrameRow[]
---@param bytes string the example, with nothing escaped
---@return string
local function frame_table(rows, bytes)
  local at, is_placed = 0, true
  local cells = lists.map(rows, function(row)
    local place, shown = "", ""
    if not row.is_within then
      place = describe.place { at = is_placed and at or nil, size = not row.varies and row.size or nil }
      shown = hex_cell(bytes:sub(at + 1, at + row.size))
      at, is_placed = at + row.size, is_placed and not row.varies
    end
    return { (place:gsub("^Bytes? ", "")), markdown.text(row.name), markdown.text(row.words), shown }
  end)
  return markdown.table({ "Bytes", "Field", "Holds", "Example" }, cells)
end

local FRAME = [[
### ${title}

${table}

${origin} `${bytes}`${values}.]]

---@param exchange Exchange
---@param side Side
---@param link Link
---@return string
local function frame_section(exchange, side, link)
  local payload, frame = exchange[side], link[side]
  local example = lists.find(exchange.examples, function(each) return each[side] and each[side].values end)
  local held = example and example[side].values or values.sample(payload, "example")
  local bytes, address = reference.encode(payload, held), example and example.address
  local unescaped = lists.with(link, { [side] = lists.with(frame, { escape = false }) })
  local rows = lists.flatten {
    mark_rows("sync", frame.sync),
    header_rows(frame, exchange.code),
    payload_rows(payload, held),
    checksum_rows(frame.checksum),
    mark_rows("trailer", frame.trailer),
  }
  local shown = lists.map(payload.fields, function(field)
    local unit, value = (field.command or field.part or {}).unit, values.text(field, held[field.name])
    return markdown.text(field.name .. " " .. (value == "" and "empty" or table.concat({ value, unit }, " ")))
  end)
  return text.fill(FRAME, {
    title = side == "request" and "Request" or "Reply",
    table = frame_table(rows, reference.frame(unescaped, side, exchange.code, bytes, nil, address)),
    origin = example and "The spec's example is sent as" or "A made-up example is sent as",
    bytes = text.hex(reference.frame(link, side, exchange.code, bytes, nil, address), " "),
    values = #shown > 0 and ", with " .. text.series(shown, "and") or "",
  })
end

---@param exchange Exchange
---@param link Link
---@return string sections
function page.frames(exchange, link)
  local repeats = "It is not read only, so a host never sends it twice."
  if exchange.is_read_only then repeats = "It is read only, so a host may poll it and send it again." end
  local reply = exchange.reply and frame_section(exchange, "reply", link) or "The device does not answer."
  return table.concat({ repeats, frame_section(exchange, "request", link), reply }, "\n\n")
end

---@param frame FrameLayout
---@return string? words
local function escapes(frame)
  local escape = frame.escape
  if not escape then return nil end
  local each = lists.map(
    frame_layout.escapes(frame),
    function(pair) return ("%02X is sent as `%02X %02X`"):format(pair[1], escape.byte, pair[2]) end
  )
  return text.series(each, "and")
end

local CAUSES = {
  unknown_code = "an unknown code",
  unknown_request = "an unknown request with a known code",
  out_of_range = "an argument out of range",
}

---@param link Link
---@return string
local function errors(link)
  local rows = lists.map(link.errors, function(listed)
    return {
      markdown.text(listed.name),
      ("%02Xh"):format(listed.status),
      listed.payload ~= "" and "`" .. text.hex(listed.payload, " ") .. "`" or "",
      text.series(lists.map(listed.sent_for, function(cause) return CAUSES[cause] end), "or"),
    }
  end)
  return #rows > 0 and markdown.table({ "Error", "Status", "Payload", "A device sends it for" }, rows) or ""
end

---@param link Link
---@return string paragraphs
function page.link(link)
  local in_request, in_reply = escapes(link.request), escapes(link.reply)
  local facts = { "The host sends a request, and the device answers with a reply." }
  ---@param holds any
  ---@param format string
  ---@param ... any
  local function add(holds, format, ...)
    if holds then table.insert(facts, format:format(...)) end
  end

  add(link.baud, "The line runs at %d baud, with %s parity.", link.baud, (link.parity:gsub("none", "no")))
  add(link.gap, "A silence of %d ms ends a frame.", link.gap)
  add(link.request.address, "The default address is %d.", link.default_address)
  add(
    link.broadcast_address,
    "A request to address %d is carried out by all, and answered by none.",
    link.broadcast_address
  )
  add(in_request, "Within %s, %s.", in_request == in_reply and "a frame" or "a request", in_request)
  add(in_reply and in_reply ~= in_request, "Within a reply, %s.", in_reply)
  add(in_request or in_reply, "The tables show frames before that.")
  return table.concat(facts, "\n") .. "\n\n" .. errors(link)
end

return page
