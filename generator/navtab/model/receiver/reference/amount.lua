-- A number on its way from a field to a command. It is exact while that fits 62 bits, and otherwise
-- close; whatever would depend on the difference comes out as nil.
local ieee = require "navtab.util.ieee"
local ratio = require "navtab.util.ratio"

---@class Amount
---@field exact Ratio?
---@field near number
---@field magnitude number the largest that went into `near`, which its error goes with
---@field is_double boolean? `near` is the very value
local Amount = {}
Amount.__index = Amount

---@param exact Ratio?
---@param near number
---@param magnitude number?
---@return Amount
local function new(exact, near, magnitude)
  return setmetatable({ exact = exact, near = near, magnitude = math.max(magnitude or 0, math.abs(near)) }, Amount)
end

---@param number number
---@return Amount
function Amount.of(number)
  if math.type(number) == "integer" then
    return new(math.abs(number + 0.0) < 2.0 ^ 61 and ratio.new(number) or nil, number + 0.0)
  end
  local in_65536ths = math.abs(number) < 2.0 ^ 40 and math.tointeger(number * 65536)
  local amount = new(in_65536ths and ratio.new(in_65536ths, 65536) or nil, number)
  amount.is_double = true
  return amount
end

---@param whole integer|number
---@param decimals string digits
---@return Amount
function Amount.of_decimal(whole, decimals)
  if decimals == "" and math.type(whole) == "integer" then return Amount.of(whole) end
  local fraction = #decimals <= 15 and ratio.new(tonumber("0" .. decimals, 10), ratio.power_of_ten(#decimals))
  return new(ratio.plus(Amount.of(whole).exact, fraction or nil), whole + tonumber("0." .. decimals .. "0"))
end

---@param factor Ratio?
---@return Amount
function Amount:times(factor)
  if not factor or factor.n == factor.d then return self end
  return new(
    ratio.times(self.exact, factor),
    self.near * factor.n / factor.d,
    self.magnitude * math.abs(factor.n) / factor.d
  )
end

---@param addend Ratio?
---@return Amount
function Amount:plus(addend)
  if not addend or addend.n == 0 then return self end
  return new(ratio.plus(self.exact, addend), self.near + addend.n / addend.d, self.magnitude)
end

---@return integer?
function Amount:floor()
  if self.exact then return self.exact.n // self.exact.d end
  local margin = self.magnitude * 1e-14 + 1e-9
  local low, high = math.tointeger((self.near - margin) // 1), math.tointeger((self.near + margin) // 1)
  return low == high and low or nil
end

---@param tie_goes_down boolean?
---@return integer?
function Amount:round(tie_goes_down)
  local exact = self.exact
  if exact then
    local rest = exact.n % exact.d
    local goes_up = rest > exact.d - rest or rest == exact.d - rest and not tie_goes_down
    return exact.n // exact.d + (goes_up and 1 or 0)
  end
  -- Near a tie this gives nothing, so its direction does not matter.
  return self:plus(ratio.new(1, 2)):floor()
end

---@param size integer in bytes
---@return number? nearest float
function Amount:float(size)
  if math.abs(self.near) > ieee.LARGEST[size] or self.near ~= self.near then return nil end
  if self.is_double then return ieee.nearest(self.near, size) end
  local exact = self.exact
  if exact and math.abs(exact.n) < 1 << 53 and exact.d < 1 << 53 then
    return ieee.nearest(exact.n / exact.d, size)
  end
  local low = ieee.nearest(self.near * (1 - 1e-14), size)
  return low == ieee.nearest(self.near * (1 + 1e-14), size) and low or nil
end

return Amount
