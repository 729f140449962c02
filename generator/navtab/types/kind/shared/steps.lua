-- An integer counts steps: its value is (steps * multiplier + addend) / divisor.
local int64 = require "navtab.util.int64"
local number_keys = require "navtab.types.kind.shared.number_keys"
local ratio = require "navtab.util.ratio"

local steps = {}

local LARGEST_TERM = 0xFFFFFFFF

---@param part Part
---@return Ratio
function steps.size(part) return ratio.new(part.multiplier, part.divisor) end

---@param part Part
---@return Ratio
function steps.offset(part) return ratio.new(part.addend, part.divisor) end

---@param part Part
---@return boolean whether a divisor says all
function steps.has_divisor_only(part) return part.multiplier == 1 and part.addend == 0 end

---@param a Part
---@param b Part
---@return boolean
function steps.have_one_scale(a, b)
  return a.multiplier == b.multiplier and a.addend == b.addend and a.divisor == b.divisor
end

---The decimals that give the same steps back: exact where nine will do, else one more than needed.
---@param part Part
---@return integer
function steps.places(part)
  local exact = ratio.exact_places(part.divisor)
  return exact and exact <= 9 and exact or #tostring(part.divisor - 1) + 1
end

---@param part Part
---@param count number
---@return string
local function numerator(part, count) return int64.text(count * part.multiplier + part.addend) end

---@param part Part
---@param count number
---@return string
function steps.text(part, count) return ratio.decimal(numerator(part, count), part.divisor, steps.places(part)) end

---@param part Part
---@param count number
---@return string exact with no needless zeros, and as a fraction if it has no end
function steps.exact_text(part, count)
  local written = numerator(part, count)
  if #written <= 18 then return ratio.text(ratio.new(math.tointeger(written) or 0, part.divisor)) end
  return steps.text(part, count)
end

---@param part Part
---@return string[] texts one step below and one above the range
function steps.beyond(part)
  ---@param limit number
  ---@param direction 1|-1
  ---@return string
  local function past(limit, direction)
    if not steps.has_divisor_only(part) then return steps.text(part, limit + direction) end
    return ratio.decimal(int64.next_text(limit, direction), part.divisor, steps.places(part))
  end

  return { past(part.min, -1), past(part.max, 1) }
end

---Puts x * scale + offset over one denominator, as (x * multiplier + addend) / divisor.
---@param scale Ratio?
---@param offset Ratio?
---@return integer? multiplier nil if a term overflows, or has already
---@return integer? addend
---@return integer? divisor
function steps.over_one_divisor(scale, offset)
  if not (scale and offset) then return nil end
  local divisor = ratio.times(ratio.new(scale.d), ratio.new(ratio.new(scale.d, offset.d).d))
  local multiplier, addend = ratio.times(scale, divisor), ratio.times(offset, divisor)
  if not (multiplier and addend and divisor) then return nil end
  return multiplier.n, addend.n, divisor.n
end

---@param part Part with the divisor that is in use, if the entry gives any
---@param entry NumberEntry
---@param problems Problems
---@return true? is_valid
function steps.set_scale(part, entry, problems)
  local scale, err = number_keys.step(entry.divisor and part.divisor, entry.scale)
  if err then return problems:at(entry, "scale", "%s", err) end
  if scale and scale.n <= 0 then return problems:at(entry, "scale", "a scale must be above zero; correct it") end
  local multiplier, addend, divisor = steps.over_one_divisor(scale or ratio.new(1), entry.offset or ratio.new(0))
  if not (multiplier and addend and divisor) or divisor > LARGEST_TERM or multiplier > LARGEST_TERM then
    return problems:at(
      entry,
      entry.scale and "scale" or "offset",
      "the scale and offset have too many digits; use ratios with a common denominator below 2^32"
    )
  end
  part.multiplier, part.addend, part.divisor = multiplier, addend, divisor
  return true
end

---@param part Part
---@param entry NumberEntry
---@param problems Problems
function steps.check_overflow(part, entry, problems)
  local largest = math.max(-1.0 * part.min, part.max) * part.multiplier + math.abs(part.addend)
  if not steps.has_divisor_only(part) and largest >= 2.0 ^ 61 then
    problems:at(
      entry,
      entry.scale and "scale" or "offset",
      "scaling type %s like this would overflow; give it a narrower 'range', or use a 'divisor'",
      part.type
    )
  end
end

---@param part Part
---@param amount Ratio
---@return Ratio? count of steps; nil if it is too large to work out
local function count_of(part, amount)
  if steps.has_divisor_only(part) and part.divisor == 1 then return amount end
  if math.abs(amount.n * 1.0) >= 2.0 ^ 62 then return nil end
  return ratio.over(ratio.minus(amount, steps.offset(part)), steps.size(part))
end

---@param part Part
---@param amount Ratio a limit that it cannot hold
---@return string
local function explain_limit(part, amount)
  local owner, remedy = "type " .. part.type, "use a wider type"
  if part.bit_count then
    owner, remedy = "this bit field", "give it more bits"
  end
  if part.min == 0 and ratio.float(amount) < ratio.float(steps.offset(part)) then
    remedy = part.bit_count and "add 'signed: true'" or "use a signed type"
  end
  if not steps.has_divisor_only(part) then
    owner = owner .. " at this scale"
  elseif part.divisor > 1 then
    owner = owner .. " with divisor " .. part.divisor
  end
  local lowest, highest = steps.exact_text(part, part.min), steps.exact_text(part, part.max)
  return ("%s holds %s to %s, not %s; narrow the range, or %s"):format(
    owner,
    lowest,
    highest,
    ratio.text(amount),
    remedy
  )
end

---@param part Part
---@param range ListEntry<Ratio>
---@param index 1|2
---@param problems Problems
---@return number? count
local function limit_of(part, range, index, problems)
  local count = count_of(part, range[index])
  if count and index == 1 and count.n > math.maxinteger then count = nil end
  if count and count.d ~= 1 then
    return problems:at(
      range,
      index,
      "%s is not a whole number of steps of %s%s; round it, or change the %s",
      ratio.text(range[index]),
      ratio.text(steps.size(part)),
      part.addend ~= 0 and " from " .. ratio.text(steps.offset(part)) or "",
      steps.has_divisor_only(part) and "divisor" or "scale"
    )
  end
  if count and part.cuts_range and index == 1 and count.n < part.min then return part.min end
  if count and part.cuts_range and index == 2 and count.n > part.max then return part.max end
  if count and count.n >= part.min and count.n <= part.max then return count.n end
  if part.width == 64 and not (count and steps.has_divisor_only(part)) then
    return problems:at(range, index, "%s is too many steps; narrow the range", ratio.text(range[index]))
  end
  return problems:at(range, index, "%s", explain_limit(part, range[index]))
end

---@param part Part
---@param range ListEntry<Ratio>?
---@param problems Problems
---@param limit? fun(part: Part, range: ListEntry<Ratio>, index: 1|2, problems: Problems): number? if it counts no steps
function steps.set_range(part, range, problems, limit)
  if not range then return end
  limit = limit or limit_of
  local min, max = limit(part, range, 1, problems), limit(part, range, 2, problems)
  if min and max and min > max then
    problems:at(range, 1, "the range runs backwards; put the lower limit first")
  elseif min and max then
    part.min, part.max, part.stated_range = min, max, { range[1], range[2] }
  end
end

return steps
