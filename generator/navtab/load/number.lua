-- How the spec writes a number: 26, -0.5, 1/3600, 0x1A or 1Ah, with or without quotes.
local int64 = require "navtab.util.int64"
local ratio = require "navtab.util.ratio"

local number = {}

-- The same spellings as regular expressions, for the JSON Schemas.
number.INTEGER_PATTERN = "^([-+]?(0|[1-9][0-9]*)(\\.0+)?|0[xX][0-9a-fA-F]+|[0-9a-fA-F]+[hH])$"
number.PATTERN = "^([-+]?(0|[1-9][0-9]*)(\\.[0-9]+|/[1-9][0-9]*)?|0[xX][0-9a-fA-F]+|[0-9a-fA-F]+[hH])$"

local TOO_LONG = "has too many digits; use at most 18"

---@param written string
---@return Ratio? value
---@return string? err
function number.parse(written)
  local hex = written:match("^0[xX](%x+)$") or written:match("^(%x+)[hH]$")
  if hex then
    if #hex > 15 then return nil, TOO_LONG end
    return ratio.new(tonumber(hex, 16))
  end
  local sign, whole, rest = written:match("^([-+]?)(%d+)(.*)$")
  local decimals, denominator = written:match("^[-+]?%d+%.(%d+)$"), written:match("^[-+]?%d+/([1-9]%d*)$")
  if not (rest == "" or decimals or denominator) then
    return nil, "is not a number; write it like 26, -0.5, 1/3600, 0x1A or 1Ah"
  end
  if whole:find("^0%d") then
    return nil,
      ("is ambiguous, since some YAML readers take it for octal; write %s%s%s or 0x%s"):format(
        sign,
        whole:gsub("^0+(%d)", "%1"),
        rest,
        whole
      )
  end
  decimals = (decimals or ""):gsub("0+$", "")
  if #whole + #decimals > 18 or #(denominator or "") > 18 then return nil, TOO_LONG end
  if denominator then return ratio.new(tonumber(sign .. whole, 10), tonumber(denominator, 10)) end
  return ratio.new(tonumber(sign .. whole .. decimals, 10), ratio.power_of_ten(#decimals))
end

---A raw number or a limit, which may also be a whole number at either end of 64 bits. Its `n` is then one of
---util/int64.lua, and is not for arithmetic.
---@param written string
---@return Ratio? value
---@return string? err
function number.parse_wide(written)
  local value, err = number.parse(written)
  if err ~= TOO_LONG then return value, err end
  local whole = int64.parse((written:gsub("^(%x+)[hH]$", "0x%1"):gsub("^%+", "")))
  if whole then return { n = whole, d = 1 } end
  return nil, TOO_LONG .. ", or a whole number from -2^63 to 2^63 - 1 or from 2^64 - 2^32 to 2^64 - 1"
end

return number
