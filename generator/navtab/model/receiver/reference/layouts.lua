-- Text by a layout, both ways.
local has_only = require("navtab.util.text").has_only
local lists = require "navtab.util.lists"
local tokens_of = require("navtab.types.field.shared.layout").tokens

local layouts = {}

---What a layout holds. d is also the whole part of a free number.
---@class Digits
---@field negative boolean?
---@field d number a float if it is too long for an integer
---@field h integer?
---@field m integer?
---@field s integer?
---@field y integer?
---@field decimals string
---@field year_width integer?
---@field is_lenient boolean? it lacks leading zeros

local FREE = lists.set { "i", "u", "n" }

---@param token string
---@param rest string
---@param digits Digits
---@param may_be_short any whether a run of digits may lack its leading zeros
---@return integer? length of what it matches
local function take(token, rest, digits, may_be_short)
  local kind = token:sub(1, 1)
  if FREE[kind] then
    local sign = kind == "n" and rest:match("^[+-]") or ""
    local whole = rest:match("^%d*", #sign + 1)
    local fraction = kind ~= "i" and rest:match("^%.%d*", #sign + #whole + 1) or ""
    if whole == "" and #fraction < 2 then return nil end
    digits.negative, digits.d = digits.negative or sign == "-", tonumber(whole) or 0
    if kind ~= "i" then digits.decimals = fraction:sub(2) end
    return #sign + #whole + #fraction
  elseif kind:find("[dhmsyf]") then
    local run = rest:match("^" .. ("%d"):rep(#token)) or may_be_short and rest:match("^%d+")
    if not run then return nil end
    if #run < #token then digits.is_lenient = true end
    if kind == "y" then digits.year_width = #token end
    if kind == "f" then
      digits.decimals = run
    else
      digits[kind] = tonumber(run)
    end
    return #run
  elseif token == ".*" then
    local fraction = rest:match("^%.%d*") or ""
    digits.decimals = fraction:sub(2)
    return #fraction
  elseif kind == "[" then
    digits.negative = rest:sub(1, 1) == token:sub(3, 3)
    return (digits.negative or rest:sub(1, 1) == token:sub(2, 2)) and 1 or nil
  elseif kind == "_" then
    return #rest:match("^ *")
  end
  return rest:sub(1, 1) == kind and 1 or nil
end

---@param text string
---@return Digits|"blank"|nil
local function scan_exponent(text)
  local mantissa, exponent = text:match("^(.-)[eE]([+-]?%d+) *$")
  if text:lower():find("^[ +-]*infinity$") then return "blank" end
  if not mantissa then return layouts.scan("_n_", text) end
  local digits = layouts.scan("_n", mantissa)
  if type(digits) ~= "table" then return nil end
  local zeros = ("0"):rep(99)
  local all = zeros .. mantissa:gsub("%D", "") .. zeros
  local point = #all - #zeros - #digits.decimals + math.max(-99, math.min(assert(tonumber(exponent)), 99))
  local decimals = all:sub(point + 1):gsub("0*$", "")
  return { negative = digits.negative, d = tonumber("0" .. all:sub(1, point)), decimals = decimals }
end

---@param layout string
---@param text string
---@return Digits|"blank"|nil
function layouts.scan(layout, text)
  if layout == "e" then return scan_exponent(text) end
  local digits, at, tokens = { d = 0, decimals = "" }, 0, tokens_of(layout)
  for index, token in ipairs(tokens) do
    local stands_alone = not (tokens[index - 1] or ""):find("%l$") and (tokens[index + 1] or ""):find("^[,:/-]")
    local length = take(token, text:sub(at + 1), digits, stands_alone and token:find("[dhms]"))
    if not length then break end
    at = at + length
    if index == #tokens and at == #text then return digits end
  end
  return has_only(text, "- ." .. layout:gsub("[^ -)+-Z]", "")) and "blank" or nil
end

---What a line may get away with, where no layout fits as it is.
---@param layout string
---@param text string
---@return Digits|"blank"|nil
---@return boolean? needs_checksum
function layouts.scan_leniently(layout, text)
  local number, plus, minus = layout:match("^(.-),%[([^%d,])([^%d,])%]$")
  local degrees, whole = ((number or layout) .. "."):match("^(dd?d?mm)%.") or "", text:match("^%d*")
  local zeros = ("0"):rep(whole ~= "" and #degrees - #whole or 0)
  if not number then return zeros ~= "" and layouts.scan(layout, zeros .. text) or nil, true end
  local before, sign = text:match("^(.-)([^,]?)$")
  local is_wrong = sign ~= "" and sign ~= plus and sign ~= minus
  local digits = layouts.scan(layout, zeros .. before .. (sign == minus and minus or plus))
  if digits == "blank" then return digits, is_wrong and not sign:find("[- .]") end
  if not digits or is_wrong and (layout:find("d") or sign < "A") then return nil end
  return (is_wrong or sign == "") and "blank" or digits, is_wrong or zeros ~= "" or digits.is_lenient
end

---@param layout string
---@param digits Digits its decimals are cut or filled up to suit
---@return string? nil if they do not fit
function layouts.write(layout, digits)
  if layout == "e" then layout = "n" end
  local fraction, fits = digits.decimals ~= "" and "." .. digits.decimals or "", true
  local written = lists.join(tokens_of(layout), "", function(token)
    local kind = token:sub(1, 1)
    if FREE[kind] then
      local sign = kind == "n" and digits.negative and "-" or ""
      return sign .. (digits.d or 0) .. (kind == "i" and "" or fraction)
    elseif kind == "f" then
      return (digits.decimals .. ("0"):rep(#token)):sub(1, #token)
    elseif kind:find("[dhmsy]") then
      local run = ("%0" .. #token .. "d"):format(token == "yy" and digits.y % 100 or digits[kind] or 0)
      fits = fits and #run == #token
      return run
    elseif kind == "[" then
      return digits.negative and token:sub(3, 3) or token:sub(2, 2)
    elseif token == ".*" then
      return fraction
    end
    return kind == "_" and " " or kind
  end)
  if digits.negative and not layout:find("[n%[]") then return nil end
  return fits and written or nil
end

return layouts
