-- The reference reader of one field.
local Amount = require "navtab.model.receiver.reference.amount"
local bit_field = require "navtab.types.encoding.shared.bit_field"
local ieee = require "navtab.util.ieee"
local layouts = require "navtab.model.receiver.reference.layouts"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local ratio = require "navtab.util.ratio"
local targets = require "navtab.model.receiver.reference.targets"
local text = require "navtab.util.text"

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

---@param part Part
---@return string format for string.pack
function fields.format_of(part)
  local kind = (part.lowest < 0 and "i" or "I") .. part.size
  if part.kind == "float" then kind = ieee.FORMAT[part.size] end
  return (part.order == "le" and "<" or ">") .. kind
end

---@param part Part
---@param bytes string its own
---@return Found
local function read_binary(part, bytes)
  local number = fields.format_of(part):unpack(bytes)
  if part.bit_count then
    number = bit_field.take(part, number)
  elseif number ~= number or math.abs(number) == math.huge then
    local negative = (">d"):pack(number):byte() >= 0x80
    return { counts = Amount.of(number), negative = negative, lacks = { any = true } }
  elseif number < part.lowest then
    return { fault = "unsure" }
  end
  return { counts = Amount.of(number), negative = number < 0 }
end

---@param field Field
---@param found Found with a number
---@return Amount in the field's unit
local function scaled(field, found)
  local number = field.number
  return found.counts:times(found.is_switched and number.other.scale or number.scale):plus(number.offset)
end

local DATE_PARTS = lists.set { "year", "month", "day" }

---@param field MomentField
---@param found table<Field, Found> the earlier ones
---@return Found
function fields.read_moment(field, found)
  local parts, lacks, fraction = {}, {}, field.inputs.fraction
  for role, input in pairs(field.inputs) do
    local own = found[input]
    if own.fault then return own end
    if own.lacks or fields.meets(input.absent_when, own, input) then
      lacks[DATE_PARTS[role] and "date" or "time"] = true
    elseif role ~= "fraction" then
      parts[role] = own.counts:plus(input.number.offset):floor()
    end
  end
  local has_date = parts.year and parts.month and parts.day
  local day = has_date and moments.day_of(targets.full_year(parts.year), parts.month, parts.day)
  if lacks.time then return { clock = targets.clock_at(day, 0, 0), lacks = lacks } end
  local hour, minute, second = parts.hour or 0, parts.minute or 0, parts.second or 0
  local whole, nanoseconds =
    targets.split_seconds(fraction and scaled(fraction, found[fraction]) or Amount.of(0), field.number.round)
  local exists = math.min(hour, minute, second) >= 0 and hour < 24 and minute < 60 and second <= 60
  if not (exists and whole and nanoseconds and math.abs(whole) <= 86400) then return { fault = "unsure" } end
  local seconds = (hour * 60 + minute) * 60 + second + whole
  local is_leap = second == 60 and whole == 0
    or whole > 1 and hour == 23 and minute == 59 and seconds == 86400 and moments.holds_a_minute(fraction)
  -- A leap second is worked out as the one before it.
  if is_leap or second == 60 and whole > 0 then seconds = seconds - 1 end
  local clock = targets.clock_at(day, seconds, nanoseconds)
  clock.hour = clock.hour % 24
  if is_leap and nanoseconds < 1000000000 then clock.second = 60 end
  return { clock = clock, lacks = lacks }
end

---@param digits Digits
---@return Found
local function as_number(digits)
  if digits.d > 1 << 31 then return { fault = "unsure" } end
  local counts = Amount.of_decimal(digits.m and digits.d * 60 + digits.m or digits.d, digits.decimals)
  counts = counts:times(ratio.new(digits.negative and -1 or 1, digits.m and 60))
  return { counts = counts, negative = digits.negative, is_impossible = (digits.m or 0) >= 60 }
end

---@type table<string, fun(digits: Digits): Found>
local FROM_DIGITS = {
  number = as_number,
  angle = as_number,
  time = function(digits)
    return { clock = { hour = digits.h, minute = digits.m, second = digits.s, decimals = digits.decimals } }
  end,
  seconds_of_day = function(digits)
    local clock = targets.clock_at(nil, math.floor(math.min(digits.d, 86400)), 0)
    return { clock = lists.with(clock, { decimals = digits.decimals }) }
  end,
  date = function(digits)
    local year = digits.year_width == 2 and targets.full_year(digits.y) or digits.y
    return { clock = { day = digits.d, month = digits.m, year = year } }
  end,
}

---@param span Span
---@param characters Characters
---@param sent string
---@return Found
local function read_letters(span, characters, sent)
  if sent == "" then return { fault = "blank" } end
  local has_wrong_width = characters.checks_width and (#sent > span.max_width or #sent < span.min_width)
  if has_wrong_width or characters.letters and not text.has_only(sent, characters.letters) then
    return { fault = "malformed" }
  end
  return { text = sent }
end

---@param sent string
---@return Found
local function read_iso8601(sent)
  local date, time = sent:match("^([%d-]*)[T ]([%d:.]*)Z?$")
  local is_extended = sent:sub(5, 5) == "-"
  date = date and layouts.scan(is_extended and "yyyy-mm-dd" or "yyyymmdd", date)
  time = time and layouts.scan(is_extended and "hh:mm:ss.*" or "hhmmss.*", time)
  if type(date) ~= "table" or type(time) ~= "table" or date.is_lenient or time.is_lenient then
    return { fault = sent == "" and "blank" or "malformed" }
  end
  return { clock = lists.with(FROM_DIGITS.date(date).clock, FROM_DIGITS.time(time).clock) }
end

---@param field Field one that is scanned
---@param sent string
---@param scan fun(layout: string, sent: string): Digits|"blank"|nil, boolean?
---@return Found? by the first layout that fits
local function read_by_layouts(field, sent, scan)
  for _, layout in ipairs(field.scanned.layouts) do
    local digits, needs_checksum = scan(layout.text, sent)
    if type(digits) == "table" then
      return lists.with(FROM_DIGITS[field.type](digits), { needs_checksum = needs_checksum or digits.is_lenient })
    elseif digits then
      return { fault = "blank", needs_checksum = needs_checksum }
    end
  end
end

---@param field Field any but a moment
---@param sent string its own text or bytes
---@param is_in_line boolean?
---@return Found
function fields.read(field, sent, is_in_line)
  if field.part then return read_binary(field.part, sent) end
  if field.characters then return read_letters(field.span, field.characters, sent) end
  local word = sent:lower():match("^[ -,%-]*([^ -,]*)")
  if is_in_line and (word == "nan" or word == "inf" or sent:find("^[- .]*$")) then return { fault = "blank" } end
  if field.type == "iso8601" then return read_iso8601(sent) end
  local found = read_by_layouts(field, sent, layouts.scan)
  if is_in_line and not found then found = read_by_layouts(field, sent, layouts.scan_leniently) end
  if not found or found.needs_checksum and not is_in_line then return { fault = "malformed" } end
  return found
end

---@param found Found of a time of day
---@param seconds integer
---@return Found
function fields.earlier_by(found, seconds)
  local clock = found.clock
  if not clock or seconds == 0 or clock.hour > 23 then return found end
  local earlier = targets.clock_at(nil, ((clock.hour * 60 + clock.minute) * 60 + clock.second - seconds) % 86400, 0)
  return { clock = lists.with(earlier, { decimals = clock.decimals }) }
end

---@param condition Condition
---@param found Found
---@param field Field
---@return boolean?
local function holds(condition, found, field)
  if condition.test == "empty" then return false end
  if condition.test == "letter" then return text.has_only(found.text, condition.written) end
  if condition.test == "negative" then return found.negative end
  local counts, part = assert(found.counts), field.part
  if condition.test == "nonzero" then return (part and counts.near or counts:round(found.negative)) ~= 0 end
  local number = assert(condition.number, "reference/fields.lua cannot test for such a condition")
  if part and part.kind == "float" then return counts.near == Amount.of(1):times(number):float(part.size) end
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
---@param target Target
---@return Outcome
local function give(field, found, target)
  local command, part, letters = target.command, target.part, field.characters
  if found.lacks and (found.lacks.any or found.lacks[command.form]) then return "absent" end
  if found.clock then return targets.from_clock(command, found.clock) end
  if found.is_impossible then return command.form == "position" and "beyond" or nil end
  if part and letters then
    return targets.from_steps(part, letters.numbers[letters.letters:find(found.text, 1, true)])
  end
  local amount = scaled(field, found):times(target.factor)
  if part then return targets.number(part, amount) end
  if command.form == "position" then
    return targets.position(command, amount, field.type == "angle" and found.negative)
  end
  local seconds, nanoseconds = targets.split_seconds(amount, field.number.round)
  if not (seconds and nanoseconds) then return nil end
  local clock = targets.clock_at(field.number.epoch_day, seconds, nanoseconds)
  return clock.hour ~= 24 and targets.from_clock(command, clock) or nil
end

---What one field says, whatever the others do.
---@class FieldEffect
---@field fault "malformed"|"unsure"|nil of its whole message
---@field has_value boolean?
---@field flag boolean? true if it raises its message's flag, and false if it clears that
---@field is_estimated boolean?
---@field outcomes table<Feed, Outcome>

---@param field Field
---@param found Found
---@param at_second_divisor boolean?
---@return FieldEffect
function fields.effect(field, found, at_second_divisor)
  if found.fault and found.fault ~= "blank" then return { fault = found.fault, outcomes = {} } end
  local effect, most = { outcomes = {} }, field.scanned and field.scanned.most
  effect.has_value = not (found.fault or fields.meets(field.absent_when, found, field))
  if not effect.has_value then
    if field.flags_unless_valid or lists.index(field.invalid_when, "test").empty then effect.flag = true end
  elseif most and found.counts:times(ratio.new(100)):round(found.negative) > most.n * 100 // most.d then
    effect.fault = "malformed"
  elseif fields.meets(field.valid_when, found, field) then
    if not field.flags_unless_valid then effect.flag = false end
  elseif field.flags_unless_valid or fields.meets(field.invalid_when, found, field) then
    effect.flag = true
  end
  effect.is_estimated = effect.has_value and fields.meets(field.estimated_when, found, field)
  for _, feed in ipairs(field.feeds) do
    local conversion = at_second_divisor and feed.second_divisor_conversion or feed.conversion
    effect.outcomes[feed] = not effect.has_value and "absent" or give(field, found, conversion.target)
  end
  return effect
end

return fields
