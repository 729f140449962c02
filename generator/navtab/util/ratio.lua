-- Exact fractions. No number of the spec passes through a float on its way to an integer.
local int64 = require "navtab.util.int64"

local ratio = {}

---@class Ratio
---@field n integer
---@field d integer positive, and prime to n

---@param a integer
---@param b integer
---@return integer
local function gcd(a, b)
  while b ~= 0 do
    a, b = b, a % b
  end
  return a < 0 and -a or a
end

---@param n integer
---@param d integer?
---@return Ratio
function ratio.new(n, d)
  if not d then return { n = n, d = 1 } end
  local common = gcd(n, d)
  return { n = n // common, d = d // common }
end

---@param a Ratio?
---@param b Ratio?
---@return Ratio? product nil if an operand is nil or the product does not fit 62 bits
function ratio.times(a, b)
  if not (a and b) then return nil end
  -- Cancelling first keeps the terms small.
  local a_common, b_common = gcd(a.n, b.d), gcd(b.n, a.d)
  local a_n, a_d, b_n, b_d = a.n // a_common, a.d // b_common, b.n // b_common, b.d // a_common
  if math.abs(a_n * 1.0 * b_n) >= 2 ^ 62 or a_d * 1.0 * b_d >= 2 ^ 62 then return nil end
  return { n = a_n * b_n, d = a_d * b_d }
end

---@param a Ratio?
---@param b Ratio positive
---@return Ratio?
function ratio.over(a, b) return ratio.times(a, { n = b.d, d = b.n }) end

---@param a Ratio?
---@param b Ratio?
---@return Ratio? sum nil if an operand is nil or the sum does not fit 62 bits
function ratio.plus(a, b)
  if not (a and b) then return nil end
  local common = gcd(a.d, b.d)
  local to_a, to_b = b.d // common, a.d // common
  if math.abs(a.n * 1.0 * to_a) + math.abs(b.n * 1.0 * to_b) >= 2 ^ 62 or a.d * 1.0 * to_a >= 2 ^ 62 then
    return nil
  end
  return ratio.new(a.n * to_a + b.n * to_b, a.d * to_a)
end

---@param a Ratio?
---@param b Ratio?
---@return Ratio?
function ratio.minus(a, b) return ratio.plus(a, b and { n = -b.n, d = b.d }) end

---@param places integer
---@return integer
function ratio.power_of_ten(places) return assert(math.tointeger(10 ^ places)) end

---@param number integer
---@return integer? places the power of ten that `number` is, if it is one
function ratio.log10(number)
  local zeros = tostring(number):match("^1(0*)$")
  return zeros and #zeros
end

---@param denominator integer
---@return integer? places the decimals that any multiple of 1/denominator needs, if they end
function ratio.exact_places(denominator)
  for places = 0, 18 do
    if ratio.power_of_ten(places) % denominator == 0 then return places end
  end
end

---Rounds to nearest, ties away from zero. The result must not carry into the whole part.
---@param n integer|string or its digits, if it may not fit 64 bits
---@param d integer
---@param places integer
---@return string
function ratio.decimal(n, d, places)
  local rest, digits = 0, 0
  local whole = tostring(n)
    :gsub("%d", function(digit)
      local dividend = rest * 10 + tonumber(digit)
      rest = dividend % d
      return dividend // d
    end)
    :gsub("^(%-?)0+(%d)", "%1%2")
  for _ = 1, places do
    digits, rest = digits * 10 + rest * 10 // d, rest * 10 % d
  end
  if places == 0 then return whole end
  return ("%s.%0" .. places .. "d"):format(whole, digits + (rest * 2 >= d and 1 or 0))
end

---A decimal if that is exact, else a fraction.
---@param value Ratio
---@return string
function ratio.text(value)
  if value.d == 1 then return int64.text(value.n) end
  local places = value.d < 10 ^ 18 and ratio.exact_places(value.d)
  return places and ratio.decimal(value.n, value.d, places) or value.n .. "/" .. value.d
end

---@param value Ratio
---@return number nearest
function ratio.float(value) return (tonumber(ratio.text(value)) or value.n / value.d) + 0.0 end

return ratio
