-- What a command, or one member of it, makes of what a field has read.
local ieee = require "navtab.util.ieee"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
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

---"inexact" is a float within range whose last bit is not known, and nil is that the reference cannot tell at all.
---@alias Outcome Values|"beyond"|"absent"|"inexact"|nil

local DAY, NANOSECONDS = 86400, 1000000000
local DAYS_TO_1980 = 3652 -- from 1970, where os.date() begins
local FIRST_YEAR, LAST_YEAR = 1980, 2079

---@param year integer of two digits or four
---@return integer
function targets.full_year(year) return year >= 0 and year < 100 and FIRST_YEAR + (year - FIRST_YEAR) % 100 or year end

---@param day integer? since 1980-01-01
---@param seconds integer since that day began
---@param nanoseconds integer more
---@return Clock
function targets.clock_at(day, seconds, nanoseconds)
  seconds = seconds + nanoseconds // NANOSECONDS
  local date = {}
  if day and math.abs(seconds) < 1 << 36 then
    date = os.date("!*t", (DAYS_TO_1980 + day) * DAY + seconds) --[[@as osdate]]
  end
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
    local year, month, day = clock.year, clock.month, clock.day
    if not (year and month and day and moments.day_of(year, month, day)) then return "beyond" end
    return year >= FIRST_YEAR and year <= LAST_YEAR and { day = day, month = month, year = year % 100 } or "beyond"
  end
  local values, fraction =
    { hour = clock.hour, minute = clock.minute, second = clock.second }, command.by_name.fraction
  local places = fraction and ratio.log10(fraction.divisor)
  values.fraction = places and tonumber("0" .. (clock.decimals .. ("0"):rep(places)):sub(1, places))
  for _, part in ipairs(command.members) do
    if not holds(part, values[part.name]) then return "beyond" end
  end
  return values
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
  if size > command.by_name.degrees.max * 60 * per_minute then return "beyond" end
  return {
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
    local nearest = (amount.near ~= 0 or 1 / amount.near > 0) and amount:float(part.size)
    if nearest then return targets.from_steps(part, nearest) end
    local inner, outer = amount.near * (1 - 1e-14), amount.near * (1 + 1e-14)
    local is_within = holds(part, ieee.nearest(inner, part.size))
    if is_within ~= holds(part, ieee.nearest(outer, part.size)) then return nil end
    return is_within and "inexact" or "beyond"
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
  if not whole then return nil end
  local per_second = step and step.d or NANOSECONDS
  local rest = seconds:plus(ratio.new(-whole)):times(ratio.new(per_second))
  local steps = rest:floor()
  if step then steps = rest:round() end
  if steps then return whole, steps * (NANOSECONDS // per_second) end
end

return targets
