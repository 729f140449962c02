-- The keys that describe a binary frame, and the checks that it could ever match.
--
--     sync, more header with the id and the length, payload, checksum, trailer
local entries = require "navtab.load.entries"
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"
local sums = require "navtab.types.framing.shared.sums"

local frame_layout = {}

---@class FrameChecksum: Checksum
---@field from integer
---@field through string?

---A number in a frame's header.
---@class HeaderField
---@field at integer
---@field size integer
---@field mask integer the bits that count, left in place
---@field is_little_endian boolean
---@field ok integer? of a status

---@class LengthField: HeaderField
---@field surplus integer what it counts besides the payload
---@field longest integer

---@class Escape
---@field byte integer
---@field xor integer?
---@field codes integer[][]?
---@field doubled boolean?
---@field also integer[]?

---Offsets count from the first byte of the sync, with no byte escaped.
---@class FrameLayout
---@field sync string
---@field trailer string
---@field header_size integer
---@field address HeaderField? only a link has this and the status
---@field id HeaderField?
---@field status HeaderField?
---@field length LengthField?
---@field checksum FrameChecksum?
---@field tail_size integer
---@field escape Escape?
---@field shares_line boolean?

frame_layout.HEADER_FIELDS = { "address", "id", "status", "length" }

local byte, offset = shape.integer(0, 255), shape.integer(0, 64)
local mark = lists.with(shape.list(byte, 1, 4), { wanted = "a list of bytes, such as [0xAA, 0x55]" })

---@param widest integer
---@param more Key[]?
---@return Shape
function frame_layout.header_field(widest, more)
  local keys = lists.extend({
    { "at", offset, "Its offset in the frame.", required = true },
    { "size", shape.integer(1, widest), "In bytes; 1 by default." },
  }, more or {})
  return lists.with(shape.mapping(keys), { wanted = "a mapping, such as {at: 2}" })
end

---@param id Shape
---@param more_of_escape Key[]
---@return Key[]
function frame_layout.keys(id, more_of_escape)
  local length = frame_layout.header_field(4, {
    { "byte_order", shape.choice { "big", "little" }, "If it is not the frame's." },
    { "from", offset, "The offset of the first byte that it counts; the payload's by default." },
    { "through", shape.choice { "payload", "checksum", "trailer" }, "The last part that it counts." },
    { "longest", shape.integer(1, 65000), "A longer payload is taken for a false sync; 1024 by default." },
  })
  local codes = shape.list(shape.list(byte, 2, 2), 1, 8)
  local escape = shape.mapping(lists.extend({
    { "byte", byte, "What comes before a byte that is escaped.", required = true },
    { "xor", shape.integer(1, 255), "The bits that are inverted in that byte." },
    { "codes", codes, "Pairs of what follows the escape, and what that stands for." },
    { "doubled", shape.boolean, "The escape is sent twice for itself." },
  }, more_of_escape))
  return {
    { "byte_order", shape.choice { "big", "little" }, "Of its binary numbers." },
    { "sync", mark, "The bytes that begin a frame." },
    { "header_size", shape.integer(1, 64), "Where the payload begins, if not after the header's last field." },
    { "id", id, "Where a frame says its kind." },
    { "length", length, "Where a frame says its size." },
    sums.KEY,
    { "trailer", mark, "The bytes that end a frame." },
    { "escape", escape, "How the bytes that mark a frame travel within one." },
    { "shares_line", shape.boolean, "Other bytes between frames are no fault." },
  }
end

---Those of a receiver.
frame_layout.KEYS = frame_layout.keys(frame_layout.header_field(8), {})

---@param written table the keys above
---@return FrameLayout
function frame_layout.new(written)
  local sync, trailer =
    string.char(table.unpack(written.sync or {})), string.char(table.unpack(written.trailer or {}))
  ---@type table<string, any>
  local frame = { sync = sync, trailer = trailer, escape = written.escape, shares_line = written.shares_line }
  local header_end = #sync
  for _, key in ipairs(frame_layout.HEADER_FIELDS) do
    local field = written[key]
    if field then
      local size = field.size or 1
      frame[key] = {
        at = field.at,
        size = size,
        mask = field.mask or (-1 >> 64 - 8 * size),
        is_little_endian = size > 1 and (field.byte_order or written.byte_order) == "little",
        ok = key == "status" and (field.ok or 0) or nil,
      }
      header_end = math.max(header_end, field.at + size)
    end
  end
  frame.header_size = written.header_size or header_end
  if written.checksum then
    frame.checksum = sums.new(written.checksum, written.byte_order)
    frame.checksum.from = written.checksum.from or #sync
  end
  local sum_size = frame.checksum and frame.checksum.size or 0
  frame.tail_size = sum_size + #trailer
  local length = written.length
  if length then
    local counted_tail = ({ checksum = sum_size, trailer = frame.tail_size })[length.through] or 0
    frame.length.surplus = frame.header_size - (length.from or frame.header_size) + counted_tail
    frame.length.longest = length.longest or 1024
  end
  return frame
end

---@param escape Escape
---@param code integer
---@return integer byte that it stands for after an escape
function frame_layout.unescape(escape, code)
  local pair = lists.find(escape.codes or {}, function(pair) return pair[1] == code end)
  return pair and pair[2] or code ~ (escape.xor or 0)
end

---@param frame FrameLayout
---@return integer[][] escapes each byte that a sender escapes, with the lowest code for it that is no flag
function frame_layout.escapes(frame)
  local escape = frame.escape
  if not escape then return {} end
  if escape.doubled then return { { escape.byte, escape.byte } } end
  local flags, codes = { frame.sync:byte(), (frame.trailer:byte()) }, escape.codes or {}
  local escaped = lists.flatten { { escape.byte }, flags, lists.pluck(codes, 2), escape.also or {} }
  return lists.map(lists.distinct(escaped), function(meant)
    local possible = lists.distinct { meant ~ (escape.xor or 0), table.unpack(lists.pluck(codes, 1)) }
    local code = lists.find(
      lists.without(possible, flags),
      function(code) return frame_layout.unescape(escape, code) == meant end
    )
    return { meant, code }
  end)
end

---@param frame FrameLayout
---@param escape Escape its own
---@return string? err
local function check_escape(frame, escape)
  local sync, trailer = frame.sync, frame.trailer
  if (escape.xor and 1 or 0) + (escape.codes and 1 or 0) + (escape.doubled and 1 or 0) ~= 1 then
    return "an escape works in one way; give it one of 'xor', 'codes' and 'doubled: true'"
  elseif escape.doubled and escape.also then
    return "a doubled escape stands only for itself; remove 'also'"
  elseif escape.doubled then
    local marks = { sync:byte(2), trailer:byte(2) or escape.byte }
    local is_valid = #sync <= 2
      and #trailer == 2
      and sync:byte() == escape.byte
      and trailer:byte() == escape.byte
      and marks[1] ~= escape.byte
      and marks[2] ~= escape.byte
      and marks[1] ~= marks[2]
    if is_valid then return nil end
    return "with a doubled escape, the sync is the escape and at most one more byte, "
      .. "and the trailer is the escape and another; correct them"
  elseif #sync ~= 1 or #trailer ~= 1 or escape.byte == sync:byte() or escape.byte == trailer:byte() then
    return "escaped frames lie between flags; give a 'sync' and a 'trailer' of one byte each, unlike the escape"
  end
  local is_kept_off = lists.set(escape.also or {})
  local lost = lists.find(
    frame_layout.escapes(frame),
    function(pair) return not pair[2] or is_kept_off[pair[2]] end
  )
  return lost and ("no frame could hold the byte %02X; give it a code that is no flag"):format(lost[1])
end

---@param field HeaderField
---@param at integer in the frame
---@return integer bits of that byte that the field takes
local function bits_at(field, at)
  if at < field.at or at >= field.at + field.size then return 0 end
  return field.mask >> 8 * (field.is_little_endian and at - field.at or field.at + field.size - 1 - at) & 0xFF
end

---@param frame FrameLayout
---@param key string
---@param earlier string[] the keys of the other fields
---@return string? err
local function check_header_field(frame, key, earlier)
  local field = frame[key]
  local misplaced = ("the %s is not between the sync and the payload"):format(key)
  if field.at < #frame.sync then
    return ("%s; offsets count from the sync's first byte, so 'at' is at least %d"):format(misplaced, #frame.sync)
  elseif field.at + field.size > frame.header_size then
    return ("%s, which begins at offset %d; correct 'at' or 'header_size'"):format(misplaced, frame.header_size)
  elseif field.mask >> 8 * field.size ~= 0 then
    return ("the mask is wider than the %s; correct it, or 'size'"):format(key)
  elseif (field.ok or 0) & ~field.mask ~= 0 then
    return "'ok' has bits that the status does not; correct it, or 'mask'"
  end
  for _, other in ipairs(earlier) do
    for at = field.at, field.at + field.size - 1 do
      if bits_at(field, at) & bits_at(frame[other], at) ~= 0 then
        local or_mask = key == "status" and other == "id" and ", or give each a 'mask'" or ""
        return ("the %s overlaps the %s; correct 'at'%s"):format(key, other, or_mask)
      end
    end
  end
end

---@param entry Entry|table
---@param frame FrameLayout
---@param problems Problems
local function check_places(entry, frame, problems)
  local length, checksum, earlier = frame.length, frame.checksum, {}
  for _, key in ipairs(frame_layout.HEADER_FIELDS) do
    local err = frame[key] and check_header_field(frame, key, earlier)
    if err then problems:at(entry, key, "%s", err) end
    table.insert(earlier, frame[key] and key)
  end
  if frame.header_size < #frame.sync then
    problems:at(entry, "header_size", "the header is shorter than the sync, which is part of it; raise it")
  elseif length and (entry.length.from or 0) > frame.header_size then
    local err = "the length does not count the whole payload; let it begin by offset %d"
    problems:at(entry.length, "from", err, frame.header_size)
  elseif checksum and checksum.from > frame.header_size then
    local err = "the checksum does not cover the whole payload; let it begin by offset %d"
    problems:at(entry.checksum, "from", err, frame.header_size)
  elseif checksum and frame.escape and (checksum.from < #frame.sync or checksum.through == "trailer") then
    problems:at(entry, "checksum", "with an escape, the checksum covers what is between the flags; narrow it")
  elseif checksum and checksum.through == "trailer" and #frame.trailer == 0 then
    problems:at(entry.checksum, "through", "the frame has no trailer; add 'trailer:', or remove this")
  end
end

---@param entry Entry|table a receiver, or a link's request or reply
---@param problems Problems
---@return FrameLayout
function frame_layout.read(entry, problems)
  local frame =
    frame_layout.new(entries.pick(entry, lists.extend({ { "address" }, { "status" } }, frame_layout.KEYS)))
  if frame.checksum then sums.check(entry.checksum, frame.checksum, { "through", "never_zero" }, problems) end
  check_places(entry, frame, problems)
  local through = entry.length and entry.length.through
  if through == "checksum" and not frame.checksum or through == "trailer" and frame.trailer == "" then
    local warning = "the frame has no %s for its length to count; add one, or correct this"
    problems:warn(entry.length._where.through, warning, through)
  end
  local err = frame.escape and check_escape(frame, frame.escape)
  if err then problems:at(entry, "escape", "%s", err) end
  return frame
end

return frame_layout
