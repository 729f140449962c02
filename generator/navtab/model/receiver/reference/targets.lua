-- What a command, or one member of it, makes of what a field has read.
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

local targets = {}

---A time of day, a date, or both. Either may be one that does not exist.
---@class Clock
---@field hour integer?
---@field minute integer?
---@field second integer?
---@field decimals string?
---@field year integer? with all its digits
---@field month integer?
---@field day integer?

---@alias Outcome Values|"beyond"|"absent"|nil nil if the reference cannot tell

local DAY, NANOSECONDS = 86400, 1000000000
local FIRST_YEAR, LAST_YEAR = 1980, 2079

---@param year integer of two digits or four
---@return integer
function targets.full_year(year) return year >= 0 and year < 100 and FIRST_YEAR + (year - FIRST_YEAR) % 100 or year end

---@param clock Clock
---@return integer? days since 1970-01-01, if there is such a date
function targets.day_of(clock)
  if not clock.year or clock.year < 1900 or clock.year > 9999 then return nil end
  -- Years are counted from March, so that a leap day ends one.
  local year, month = clock.year - (clock.month <= 2 and 1 or 0), (clock.month + 9) % 12
  local days = year * 365 + year // 4 - year // 100 + year // 400 + (153 * month + 2) // 5 + clock.day - 719469
  local date = math.abs(days) < 1 << 22 and os.date("!*t", days * DAY)
  return date and date.day == clock.day and date.month == clock.month and days or nil
end

---@param day integer? since 1970-01-01
---@param seconds integer since that day began
---@param nanoseconds integer more
---@return Clock
function targets.clock_at(day, seconds, nanoseconds)
  seconds = seconds + nanoseconds // NANOSECONDS
  local date = day and math.abs(seconds) < 1 << 36 and os.date("!*t", day * DAY + seconds) or {}
  return {
    year = date.year,
    month = date.month,
    day = date.day,
    hour = date.hour or seconds // 3600,
    minute = seconds // 60 % 60,
    second = seconds % 60,
    decimals = ("%09d"):format(nanoseconds % NANOSECONDS),
  }
end

---@param part Part
---@param number number
---@return boolean
local function holds(part, number)
  if part.kind == "choice" then return lists.index(part.names, "number")[number] ~= nil end
  return number >= part.min and number <= part.max
end

---@param command Command a time or a date
---@param clock Clock
---@return Outcome
function targets.from_clock(command, clock)
  if command.form == "date" then
    local exists = targets.day_of(clock) and clock.year >= FIRST_YEAR and clock.year <= LAST_YEAR
    return exists and { day = clock.day, month = clock.month, year = clock.year % 100 } or "beyond"
  end
  local values, fraction =
    { hour = clock.hour, minute = clock.minute, second = clock.second }, command.by_name.fraction
  local places = fraction and ratio.log10(fraction.divisor)
  values.fraction = places and tonumber("0" .. (clock.decimals .. ("0"):rep(places)):sub(1, places))
  return lists.find(command.members, function(part) return not holds(part, values[part.name]) end) and "beyond"
    or values
end

---@param command Command
---@param degrees Amount
---@param negative boolean? the hemisphere, if the field names one even at zero
---@return Outcome
function targets.position(command, degrees, negative)
  local per_minute = command.by_name.fraction.divisor
  local steps = degrees:times(ratio.new(60 * per_minute)):round(degrees.near < 0)
  if not steps then return nil end
  local size = math.abs(steps)
  return size > command.by_name.degrees.max * 60 * per_minute and "beyond"
    or {
      negative = (negative or steps < 0) and 1 or 0,
      degrees = size // per_minute // 60,
      minutes = size // per_minute % 60,
      fraction = size % per_minute,
    }
end

---@param part Part
---@param steps number?
---@return Outcome
function targets.from_steps(part, steps)
  return steps and (holds(part, steps) and { [part.name] = steps } or "beyond")
end

---@param part Part
---@param amount Amount in its unit
---@return Outcome
function targets.number(part, amount)
  if part.kind == "float" then
    -- The sign of a zero depends on how it was reached.
    return targets.from_steps(part, (amount.near ~= 0 or 1 / amount.near > 0) and amount:float(part.size) or nil)
  end
  local steps =
    amount:times(ratio.new(part.divisor)):plus(ratio.new(-part.addend)):times(ratio.new(1, part.multiplier))
  return targets.from_steps(part, steps:round(amount.near < 0))
end

---@param seconds Amount
---@param step Ratio? to which it is rounded; else it is cut
---@return integer? whole
---@return integer? nanoseconds
function targets.split_seconds(seconds, step)
  local whole = seconds:floor()
  local rest = whole and seconds:plus(ratio.new(-whole))
  local steps = rest
    and (step and rest:times(ratio.new(step.d)):round() or rest:times(ratio.new(NANOSECONDS)):floor())
  if steps then return whole, steps * (step and NANOSECONDS // step.d or 1) end
end

return targets
