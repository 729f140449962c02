-- The reference reader of one field.
local Amount = require "navtab.model.receiver.reference.amount"
local layouts = require "navtab.model.receiver.reference.layouts"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local ratio = require "navtab.util.ratio"
local targets = require "navtab.model.receiver.reference.targets"

local fields = {}

---@class Found
---@field fault "blank"|"malformed"|"unsure"|nil
---@field counts Amount? of a number, before its scale
---@field negative boolean?
---@field is_impossible boolean?
---@field is_switched boolean? its other scale is in force
---@field may_be_cut boolean? no separator shows it to be whole
---@field needs_checksum boolean? it departs from its layout
---@field lacks { any: boolean?, time: boolean?, date: boolean? }? the commands that it leaves absent, by form
---@field clock Clock?
---@field text string?

local DAYS_TO_1980 = 3652 -- from 1970

---@param part Part
---@return string format for string.pack
function fields.format_of(part)
  local kind = (part.lowest < 0 and "i" or "I") .. part.size
  if part.kind == "float" then kind = part.size == 4 and "f" or "d" end
  return (part.order == "le" and "<" or ">") .. kind
end

---@param field Field
---@return integer? low
---@return integer? mask of its bits, once they are shifted down
function fields.bits_of(field)
  local part = field.part
  return part.low_bit, part.bit_count and (1 << part.bit_count) - 1
end

---@param field Field
---@param payload string
---@return Found
function fields.read_binary(field, payload)
  local number, low, mask = fields.format_of(field.part):unpack(payload, field.part.at + 1), fields.bits_of(field)
  if low then
    number = number >> low & mask
    number = number > field.part.max and number - mask - 1 or number
  elseif number ~= number or math.abs(number) == math.huge then
    local negative = (">d"):pack(number):byte() >= 0x80
    return { counts = Amount.of(number), negative = negative, lacks = { any = true } }
  elseif number < field.part.lowest then
    return { fault = "unsure" }
  end
  return { counts = Amount.of(number), negative = number < 0 }
end

---@param field Field
---@param found Found with a number
---@return Amount in the field's unit
local function scaled(field, found)
  return found.counts
    :times(found.is_switched and field.number.other.scale or field.number.scale)
    :plus(field.number.offset)
end

local DATE_PARTS = lists.set { "year", "month", "day" }

---@param field Field
---@param found table<Field, Found> the earlier ones
---@return Found
function fields.read_moment(field, found)
  local clock, lacks, inputs = {}, {}, field.inputs
  for role, input in pairs(inputs) do
    local own = found[input]
    if own.fault then return own end
    if own.lacks or fields.meets(input.absent_when, own, input) then
      lacks[DATE_PARTS[role] and "date" or "time"] = true
    elseif role ~= "fraction" then
      clock[role] = own.counts:plus(input.number.offset):floor()
    end
  end
  clock.year = clock.year and targets.full_year(clock.year)
  local day = clock.month and clock.day and targets.day_of(clock)
  if lacks.time then return { clock = targets.clock_at(day, 0, 0), lacks = lacks } end
  local hour, minute, second = clock.hour or 0, clock.minute or 0, clock.second or 0
  local whole, nanoseconds = 0, 0
  if inputs.fraction then
    whole, nanoseconds = targets.split_seconds(scaled(inputs.fraction, found[inputs.fraction]), field.number.round)
  end
  local exists = math.min(hour, minute, second) >= 0 and hour < 24 and minute < 60 and second <= 60
  if not (exists and whole and math.abs(whole) <= 86400) then return { fault = "unsure" } end
  local seconds = (hour * 60 + minute) * 60 + second + whole
  local is_leap = second == 60 and whole == 0
    or whole > 1 and hour == 23 and minute == 59 and seconds == 86400 and moments.holds_a_minute(inputs.fraction)
  -- A leap second is worked out as the one before it.
  if is_leap or second == 60 and whole > 0 then seconds = seconds - 1 end
  clock = targets.clock_at(day, seconds, nanoseconds)
  clock.hour = clock.hour % 24
  if is_leap and nanoseconds < 1000000000 then clock.second = 60 end
  return { clock = clock, lacks = lacks }
end

---@param digits Digits
---@return Amount
local function signed(digits)
  local size = digits.m and Amount.of_decimal(digits.d * 60 + digits.m, digits.decimals):times(ratio.new(1, 60))
    or Amount.of_decimal(digits.d, digits.decimals)
  return size:times(ratio.new(digits.negative and -1 or 1))
end

---@param digits Digits
---@return Found
local function as_number(digits)
  if digits.d > 1 << 31 then return { fault = "unsure" } end
  return { counts = signed(digits), negative = digits.negative, is_impossible = (digits.m or 0) >= 60 }
end

---@type table<string, fun(digits: Digits): Found>
local FROM_DIGITS = {
  number = as_number,
  angle = as_number,
  time = function(digits)
    return { clock = { hour = digits.h, minute = digits.m, second = digits.s, decimals = digits.decimals } }
  end,
  seconds_of_day = function(digits)
    local clock = targets.clock_at(nil, math.min(digits.d, 86400), 0)
    return { clock = lists.with(clock, { decimals = digits.decimals }) }
  end,
  date = function(digits)
    local year = digits.year_width == 2 and targets.full_year(digits.y) or digits.y
    return { clock = { day = digits.d, month = digits.m, year = year } }
  end,
}

---@param field Field
---@param text string
---@return Found
local function read_letters(field, text)
  local has_wrong_width = field.characters.checks_width
    and (#text > field.span.max_width or #text > 0 and #text < field.span.min_width)
  if
    has_wrong_width
    or field.characters.letters and text:find("[^" .. field.characters.letters:gsub("%p", "%%%0") .. "]")
  then
    return { fault = "malformed" }
  end
  return { fault = text == "" and "blank" or nil, text = text }
end

---@param text string
---@return Found
local function read_iso8601(text)
  local date, time = text:match("^([%d-]*)[T ]([%d:.]*)Z?$")
  local is_extended = text:sub(5, 5) == "-"
  date = date and layouts.scan(is_extended and "yyyy-mm-dd" or "yyyymmdd", date)
  time = time and layouts.scan(is_extended and "hh:mm:ss.*" or "hhmmss.*", time)
  if type(date) ~= "table" or type(time) ~= "table" or date.is_lenient or time.is_lenient then
    return { fault = text == "" and "blank" or "malformed" }
  end
  return { clock = lists.with(FROM_DIGITS.date(date).clock, FROM_DIGITS.time(time).clock) }
end

---@param field Field
---@param text string
---@param scan fun(layout: string, text: string): Digits|"blank"|nil, boolean?
---@return Found? by the first layout that fits
local function read_by_layouts(field, text, scan)
  for _, layout in ipairs(field.scanned.layouts) do
    local digits, needs_checksum = scan(layout.text, text)
    if digits == "blank" then return { fault = "blank", needs_checksum = needs_checksum } end
    ---@cast digits Digits?
    if digits then
      return lists.with(FROM_DIGITS[field.type](digits), { needs_checksum = needs_checksum or digits.is_lenient })
    end
  end
end

---@param field Field
---@param text string
---@param is_in_line boolean
---@return Found
function fields.read_text(field, text, is_in_line)
  if field.type == "text" then return read_letters(field, text) end
  local word = text:lower():match("^[ -,%-]*([^ -,]*)")
  if is_in_line and (word == "nan" or word == "inf" or text:find("^[- .]*$")) then return { fault = "blank" } end
  if field.type == "iso8601" then return read_iso8601(text) end
  local found = read_by_layouts(field, text, layouts.scan)
    or is_in_line and read_by_layouts(field, text, layouts.scan_leniently)
  if not found or found.needs_checksum and not is_in_line then return { fault = "malformed" } end
  return found
end

---@param found Found a time of day
---@param seconds integer
---@return Found
function fields.earlier_by(found, seconds)
  local clock = assert(found.clock)
  if seconds == 0 or clock.hour > 23 then return found end
  local earlier = targets.clock_at(nil, ((clock.hour * 60 + clock.minute) * 60 + clock.second - seconds) % 86400, 0)
  return { clock = lists.with(earlier, { decimals = clock.decimals }) }
end

---@param condition Condition
---@param found Found
---@param field Field
---@return boolean?
local function holds(condition, found, field)
  local counts, number = found.counts, condition.number
  if condition.test == "letter" then
    return not found.text:find("[^" .. condition.written:gsub("%p", "%%%0") .. "]")
  end
  if condition.test == "negative" then return found.negative end
  if condition.test == "nonzero" then return (field.binary and counts.near or counts:round(found.negative)) ~= 0 end
  if condition.test == "empty" then return false end
  assert(condition.test == "equal", "reference/fields.lua cannot test for " .. condition.test)
  if field.part and field.part.kind == "float" then
    return counts.near == Amount.of(1):times(number):float(field.part.size)
  end
  if math.abs(number.n * 1.0) >= 2 ^ 62 then return counts.near == number.n + 0.0 end -- too large to multiply
  local unit = ratio.new(ratio.power_of_ten(condition.places or 0))
  return counts:times(unit):round(found.negative) == ratio.times(number, unit).n
end

---@param conditions Condition[]
---@param found Found with a value
---@param field Field
---@return boolean whether any of them holds
function fields.meets(conditions, found, field)
  for _, condition in ipairs(conditions) do
    if holds(condition, found, field) then return true end
  end
  return false
end

---@param field Field
---@param found Found with a value
---@param feed Feed
---@return Outcome
function fields.give(field, found, feed)
  local command = feed.command
  local part = feed.member or command.is_scalar and command.parts[1] or nil
  if found.lacks and (found.lacks.any or found.lacks[command.form]) then return "absent" end
  if found.clock then return targets.from_clock(command, found.clock) end
  if found.text then
    return targets.from_steps(part, field.characters.numbers[field.characters.letters:find(found.text, 1, true)])
  end
  if found.is_impossible then return command.form == "position" and "beyond" or nil end
  local amount = scaled(field, found):times(feed.conversion.target.factor)
  if part then return targets.number(part, amount) end
  if command.form == "position" then
    return targets.position(command, amount, field.type == "angle" and found.negative)
  end
  local seconds, nanoseconds = targets.split_seconds(amount, field.number.round)
  local clock = seconds
    and targets.clock_at(field.number.epoch_day and field.number.epoch_day + DAYS_TO_1980, seconds, nanoseconds)
  return clock and clock.hour ~= 24 and targets.from_clock(command, clock) or nil
end

return fields
