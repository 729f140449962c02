-- Lines of text: an id and fields between separators, as their receiver's keys describe them.
local c = require "navtab.util.c"
local common = require "navtab.types.framing.shared.common"
local entries = require "navtab.load.entries"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local shape = require "navtab.load.shape"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"

---@class LineChecksum: Checksum
---@field mark string
---@field from integer?
---@field required boolean?

---@class LineLayout
---@field start string one character, or none
---@field separator string
---@field checksum LineChecksum?
---@field surplus_fields boolean?
---@field one_source string[]?

---@class LineReceiver: Receiver
---@field frame LineLayout
---@field messages LineMessage[]

local lines = {
  locator = function() return "commas" end,
  split = require "navtab.types.framing.split.lines",
  most_kinds = 32,
  can_arbitrate = true,
  overhead = function() return 0 end,
}

lines.receiver_keys = {
  { "start", shape.verbatim, "The character that begins a line, if its id does not." },
  { "separator", shape.verbatim, "The character between fields; a comma by default." },
  sums.KEY,
  { "surplus_fields", shape.boolean, "More fields may follow the known ones, even with no checksum." },
  {
    "one_source",
    shape.list(shape.word("^[A-Z][A-Z0-9]$", "a talker such as GP"), 1, 32),
    "The talkers that are one device.",
  },
}

local ANY = ("-"):byte()

---@param entry ReceiverEntry
---@param problems Problems
---@return LineLayout
function lines.resolve(entry, problems)
  local frame = lists.with({ start = "", separator = "," }, entries.pick(entry, lines.receiver_keys))
  local is_taken = { [","] = not entry.separator }
  ---@param owner table
  ---@param key string
  ---@param pattern string
  local function check_mark(owner, key, pattern)
    local written = owner[key]
    if not written then return end
    if not written:find(pattern) or written:find("[-+.]") or is_taken[written] then
      local err = "%s cannot mark a line's parts; use one sign that is in no number and has no other use here"
      problems:at(owner, key, err, text.quote(written))
    end
    is_taken[written] = true
  end

  check_mark(entry, "start", "^%p$")
  check_mark(entry, "separator", "^[%p \t]$")
  if not frame.checksum then return frame end
  frame.checksum = sums.new(frame.checksum) --[[@as LineChecksum]]
  sums.check(entry.checksum, frame.checksum, { "mark", "required" }, problems)
  check_mark(entry.checksum, "mark", "^%p$")
  if not frame.checksum.mark then
    problems:at(entry, "checksum", "a line's checksum follows a mark; add one such as 'mark: \"*\"'")
  elseif frame.checksum.word > 1 or (frame.checksum.from or 0) > #frame.start or entry.checksum.byte_order then
    local err = "a line's checksum covers each character from the start or the id on; "
      .. "remove 'word' and 'byte_order', and correct 'from'"
    problems:at(entry, "checksum", err)
  end
  return frame
end

---@param frame LineLayout
---@return string signs but for a comma
local function marks_of(frame)
  return frame.start .. frame.separator:gsub(",", "") .. (frame.checksum and frame.checksum.mark or "")
end

---@param frame LineLayout
---@return string
function lines.summary(frame)
  local checksum = frame.checksum
  local words = "an id and fields between "
    .. (frame.separator == "," and "commas" or markdown.code(frame.separator))
  if frame.start ~= "" then words = markdown.code(frame.start) .. ", then " .. words end
  if not checksum then return words end
  words = ("%s, then %s and %s"):format(words, markdown.code(checksum.mark), sums.in_words(checksum))
  return checksum.required and words or words .. ", if it has a checksum"
end

---@return string
function lines.id_help()
  return "up to 20 characters that mark no part of the line, after -- to take any talker, "
    .. "with a comma where it spans two fields"
end

---@param written string
---@param frame LineLayout
---@return string?
function lines.parse_id(written, frame)
  local rest = written:gsub("^%-%-", "")
  local is_valid = (rest:find("^[!-+.-~]+$") or rest:find("^[!-+.-~]+,[!-+.-~]+$"))
    and not rest:find("[\0" .. text.as_pattern(marks_of(frame)) .. "]")
  return is_valid and #written <= 20 and written or nil
end

---@param id string
---@return string
function lines.id_test(id)
  local letters = common.has_bytes(id, function(byte) return byte ~= ANY and c.char(byte) or nil end)
  -- An id that begins with P is a maker's own, and has no talker.
  return ("size == %d && %s%s"):format(#id, id:byte() == ANY and "id[0] != 'P' && " or "", letters)
end

---@param id string
---@return string?
function lines.first_part(id) return id:match("^(.*),") end

---@param receiver LineReceiver
---@return FrameInfo
function lines.frame_info(receiver)
  local frame = receiver.frame
  return { start = frame.start, is_text = true, separator = frame.separator, marks = marks_of(frame) }
end

---@param receiver LineReceiver
---@return Needs
function lines.needs_of(receiver)
  return {
    reads_lines = true,
    splits_lines = receiver.frame.start == "" and receiver.frame.surplus_fields,
    chooses_sources = receiver.frame.one_source ~= nil,
    wide_sum = receiver.frame.checksum and receiver.frame.checksum.size > 1,
  }
end

---@param fields Field[]
---@param count integer
---@return string what the first of them are, and all that they feed
local function outward_form(fields, count)
  local fed = lists.flat_map(fields, function(field)
    return lists.map(
      field.feeds,
      function(feed) return ("%s %s %s"):format(feed.command.code, field.guarded, field.optional) end
    )
  end)
  return table.concat(lists.pluck(fields, "name"), "\0", 1, count) .. table.concat(lists.distinct(fed))
end

---@param receiver LineReceiver
---@param context Context
function lines.check(receiver, context)
  local problems, last = context.problems, {}
  for _, message in ipairs(receiver.messages) do
    local earlier = last[message.ids[1]]
    for index, field in ipairs(earlier and earlier.fields or {}) do
      local is_alike = index <= #message.fields
        and outward_form(earlier.fields, index - 1) == outward_form(message.fields, index - 1)
      if field.span.identifies and not is_alike then
        local err =
          "forms of one line have the same fields before '%s', and feed the same commands; make them alike"
        problems:at(context.entry_of[message], "fields", err, field.name)
      end
    end
    for _, id in ipairs(message.ids) do
      last[id] = message
    end
  end
  for _, message in ipairs(receiver.messages) do
    if lists.find(message.ids, function(id) return last[lines.first_part(id)] end) then
      local err = "the id's first part is an id itself, so it could never match; keep one of the two"
      problems:at(context.entry_of[message], "id", err)
    end
  end
end

---@param frame LineLayout
---@return boolean whether its marks are those that navtab_take_plain_byte() leaves
function lines.has_fast_path(frame)
  local checksum = frame.checksum
  return frame.start ~= ""
    and frame.start < ","
    and frame.separator == ","
    and (not checksum or sums.is_simple_xor(checksum) and checksum.mark < "," and checksum.from ~= 0)
end

---@param receiver LineReceiver
---@param file ParserFile
---@return string
function lines.framer(receiver, file)
  local frame = receiver.frame
  local checksum = frame.checksum
  file.includes["navtab_line_runs.h"] = true
  local format = file:format("navtab_line_format", {
    { "start", frame.start ~= "" and c.char(frame.start:byte()) },
    { "separator", c.char(frame.separator:byte()) },
    { "marker", checksum and c.char(checksum.mark:byte()) },
    { "sums_start", checksum and checksum.from == 0 and frame.start ~= "" },
    { "needs_sum", checksum and checksum.required },
    { "has_long_ids", table.concat(lists.flatten(lists.pluck(receiver.messages, "ids"))):find(",") ~= nil },
    { "takes_surplus", frame.surplus_fields },
    { "has_fast_path", lines.has_fast_path(frame) },
    {
      "checksum",
      checksum and not sums.is_simple_xor(checksum) and "&" .. file:define("checksum", sums.code(checksum)),
    },
  })
  local arguments = ("parser, &%s, &%s"):format(file:tables(), format)
  file.byte_feed = ("navtab_feed_line_byte(%s, store, byte, now);"):format(arguments)
  return file:framer(("navtab_frame_lines(%s, input)"):format(arguments))
end

local DEVICE_OF = [[
/* A maker's own ids begin with P. */
const bool is_one = source >> 8 == 'P' || source == ${tests};
return is_one ? ${first} : source;]]

---@param frame LineLayout
---@return string?
function lines.device_of(frame)
  if not frame.one_source then return nil end
  local talkers = lists.map(
    frame.one_source,
    function(talker) return ("NAVTAB_TALKER('%s', '%s')"):format(talker:match("(.)(.)")) end
  )
  return text.fill(DEVICE_OF, { tests = table.concat(talkers, " || source == "), first = talkers[1] })
end

---@param receiver LineReceiver
---@param id string
---@param fields string between commas
---@return string bytes a valid line
function lines.build_frame(receiver, id, fields)
  local frame, checksum = receiver.frame, receiver.frame.checksum
  local body = (id:gsub("^%-%-", "GP") .. "," .. fields):gsub(",", { [","] = frame.separator })
  local line = frame.start .. body
  if checksum then line = line .. checksum.mark .. sums.text(checksum, checksum.from == 0 and line or body) end
  return line .. "\r\n"
end

return lines
