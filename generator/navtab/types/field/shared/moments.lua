-- What the fields share that give a time or a date from numbers.
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

local moments = {}

local NANOSECONDS = 1000000000

---@param target Target
---@return boolean
function moments.wanted(target) return target.takes == "time" or target.takes == "date" end

---@param field Field
---@return Feed? feed its first of a time or a date
function moments.first_feed(field)
  return lists.find(field.feeds, function(feed) return moments.wanted(feed.conversion.target) end)
end

---@param year integer
---@param month integer
---@param day integer
---@return integer? days since 1980-01-01, if there is such a date from 1900 to 9999
function moments.day_of(year, month, day)
  local is_leap = year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
  local lengths = { 31, is_leap and 29 or 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
  if year < 1900 or year > 9999 or day < 1 or day > (lengths[month] or 0) then return nil end
  -- Years are counted from March, so that a leap day ends one.
  if month <= 2 then year = year - 1 end
  return year * 365 + year // 4 - year // 100 + year // 400 + (153 * ((month + 9) % 12) + 2) // 5 + day - 723121
end

---@param field Field
---@return string? err
function moments.resolve(field)
  local number = field.number
  if number.epoch then
    local year, month, day = number.epoch:match("^(%d%d%d%d)%-(%d%d)%-(%d%d)$")
    if year and year <= "2079" then
      number.epoch_day = moments.day_of(tonumber(year, 10), tonumber(month, 10), tonumber(day, 10))
    end
    if not number.epoch_day then return "the epoch is no day from 1900 to 2079; write one such as 1970-01-01" end
  end
  if number.round and not (number.round.n == 1 and NANOSECONDS % number.round.d == 0) then
    return "a time is rounded to a whole part of a second; write one such as 'round: 0.001'"
  end
end

---@param fraction PartField of a moment
---@return boolean whether it can count the seconds of a minute, and so a leap second
function moments.holds_a_minute(fraction)
  local number = fraction.number
  local scale = ratio.float(number.scale or ratio.new(1))
  if number.other then scale = math.max(scale, ratio.float(number.other.scale)) end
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
