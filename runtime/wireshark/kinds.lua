-- Kinds: what one raw number stands for.
local encodings = require "encodings"

local kinds = {}

---@param negative boolean
---@param dividend UInt64
---@param divisor number
---@param places integer enough that rounding never carries into the whole number
---@return string
function kinds.decimal(negative, dividend, divisor, places)
  local whole = (negative and "-" or "") .. tostring(dividend / divisor)
  if places == 0 then return whole end
  local rest, decimals = (dividend % divisor):tonumber(), 0
  for _ = 1, places do
    decimals, rest = decimals * 10 + math.floor(rest * 10 / divisor), rest * 10 % divisor
  end
  return ("%s.%0" .. places .. ".0f"):format(whole, decimals + (rest * 2 >= divisor and 1 or 0))
end

---Wireshark sets a locale, whose decimal point may be a comma. An exponent needs none.
---@param decimal string
---@return number
function kinds.to_double(decimal)
  local whole, decimals = decimal:match("^([^.]*)%.?(.*)$")
  return assert(tonumber(("%s%se-%d"):format(whole, decimals, #decimals)))
end

---@param member WireMember
---@param raw Int64|UInt64
---@return boolean
local function is_within(member, raw)
  local new = encodings.is_huge(member) and UInt64.new or Int64.new
  return new(member.lowest) <= raw and raw <= new(member.highest)
end

---@param member WireMember
---@param raw Int64|UInt64
---@return string? name
local function name_of(member, raw)
  for _, named in ipairs(member.names) do
    if named.number == tostring(raw) then return named.name end
  end
end

---@param member WireMember
---@param raw Int64|UInt64
---@return string
local function number_text(member, raw)
  local dividend = tostring(raw)
  if member.multiplier or member.addend then
    dividend = tostring(Int64.new(dividend) * (member.multiplier or 1) + Int64.new(member.addend or "0"))
  end
  local sign, digits = dividend:match("^(-?)(.*)$")
  return kinds.decimal(sign == "-", UInt64.new(digits), member.divisor or 1, member.places or 0)
end

---Of two that are as short, it takes the nearer, and at a tie the larger, as the C does.
---@param magnitude number
---@param format "f"|"d"
---@return string digits the fewest that read back as the same float
---@return integer point how many of them stand before the decimal point
local function shortest_digits(magnitude, format)
  local first, rest, exponent = ("%.40e"):format(magnitude):match("^(%d)%D+(%d+)e(.*)$")
  local exact, bytes = first .. rest, Struct.pack(format, magnitude)
  for count = 1, #exact do
    local down, power = exact:sub(1, count), tonumber(exponent) + 1 - count
    local up = tostring(UInt64.new(down) + 1)
    for _, digits in ipairs(tonumber(exact:sub(count + 1, count + 1)) < 5 and { down, up } or { up, down }) do
      if Struct.pack(format, tonumber(digits .. "e" .. power)) == bytes then
        return digits:match("^(.[0-9]-)0*$"), #digits + power
      end
    end
  end
  error("17 digits tell any two floats apart")
end

---@param member WireMember
---@param raw number
---@return string
local function float_text(member, raw)
  local sign = ("%g"):format(raw):match("^-?") -- which -0 has too
  local digits, point = shortest_digits(math.abs(raw), member.size == 4 and "f" or "d")
  if point <= 0 then return sign .. "0." .. ("0"):rep(-point) .. digits end
  if point >= #digits then return sign .. digits .. ("0"):rep(point - #digits) end
  return sign .. digits:sub(1, point) .. "." .. digits:sub(point + 1)
end

---@class WireKind
---@field allows fun(member: WireMember, raw: any): boolean
---@field text fun(member: WireMember, raw: any): string of a raw number that it allows

---@type table<string, WireKind>
local ALL = {
  number = { allows = is_within, text = number_text },
  flags = { allows = is_within, text = function(member, raw) return "0x" .. raw:tohex(-member.digits) end },
  choice = { allows = function(member, raw) return name_of(member, raw) ~= nil end, text = name_of },
  float = {
    allows = function(member, raw) return member.lowest <= raw and raw <= member.highest end,
    text = float_text,
  },
}

---@param member WireMember
---@param raw Raw
---@return string? text nil if it is out of range
function kinds.text(member, raw)
  local kind = ALL[member.kind]
  if kind.allows(member, raw) then return kind.text(member, raw) end
end

return kinds
