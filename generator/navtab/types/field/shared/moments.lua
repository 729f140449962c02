-- What the fields share that give a time or a date from numbers.
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

local moments = {}

local NANOSECONDS = 1000000000

---@param target Target
---@return boolean
function moments.wanted(target) return target.takes == "time" or target.takes == "date" end

---@param written string
---@return integer? days since 1980-01-01
local function day_of(written)
  local year, month, day = written:match("^(%d%d%d%d)%-(%d%d)%-(%d%d)$")
  year, month, day = tonumber(year or 0), tonumber(month or 0), tonumber(day or 0)
  local is_leap = year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
  local lengths = { 31, is_leap and 29 or 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
  if year < 1900 or year > 2079 or day < 1 or day > (lengths[month] or 0) then return nil end
  local before = lists.sum(lengths, function(length, index) return index < month and length or 0 end)
  return (year - 1980) * 365 + (year - 1977) // 4 + (year == 1900 and 1 or 0) + before + day - 1
end

---@param field Field
---@return string? err
function moments.resolve(field)
  field.number.epoch_day = field.number.epoch and day_of(field.number.epoch)
  if field.number.epoch and not field.number.epoch_day then
    return "the epoch is no day from 1900 to 2079; write one such as 1970-01-01"
  end
  if field.number.round and not (field.number.round.n == 1 and NANOSECONDS % field.number.round.d == 0) then
    return "a time is rounded to a whole part of a second; write one such as 'round: 0.001'"
  end
end

---@param fraction Field of a moment
---@return boolean whether it can count the seconds of a minute, and so a leap second
function moments.holds_a_minute(fraction)
  local number = fraction.number
  local scale = math.max(
    ratio.float(number.scale or ratio.new(1)),
    ratio.float(number.other and number.other.scale or ratio.new(0))
  )
  return fraction.part.max * scale + ratio.float(number.offset or ratio.new(0)) >= 60
end

---@param field Field
---@return Ratio seconds in one step of its count
function moments.step(field) return field.number.round or ratio.new(1, NANOSECONDS) end

---@param field Field
---@param steps string a C int64_t
---@return string
function moments.nanoseconds(field, steps)
  local size = NANOSECONDS // moments.step(field).d
  return size == 1 and steps or ("navtab_moment_nanoseconds(%s, %d)"):format(steps, size)
end

---@param call string that fills `moment`
---@param reader Reader
---@return string statements
function moments.declare(call, reader)
  reader:needs("navtab_moment.h")
  return ("navtab_moment moment;\n%s"):format(call)
end

---@param conversion Conversion
---@return string
function moments.argument(conversion) return "&moment." .. conversion.target.takes end

return moments
