-- Checks and measures the layouts that navtab_scan.h reads.
local text = require "navtab.util.text"

local layout = {}

-- The widest field of free form. A parser's buffer holds one.
layout.WIDEST = 31

---@class Layout
---@field text string
---@field runs table<string, integer> the number of digits, by letter
---@field free string? i, u or n, if it has one; e counts as n
---@field free_decimals boolean?
---@field signed boolean?
---@field width integer the characters that are always there
---@field spaces integer how many of those are spaces
---@field varies boolean?

---@type table<string, string[]> the tests of a spec try its few layouts thousands of times
local known_tokens = {}

---@param source string
---@return string[] tokens each sign such as [NS], each run of one letter, each .* and each other character
function layout.tokens(source)
  if known_tokens[source] then return known_tokens[source] end
  local tokens, at = {}, 1
  while at <= #source do
    local char = source:sub(at, at)
    local token = source:match("^%[[!-~][!-~]%]", at)
      or source:match("^%.%*", at)
      or char:find("[dhmsyf]") and source:match("^" .. char .. "+", at)
      or char
    tokens[#tokens + 1], at = token, at + #token
  end
  known_tokens[source] = tokens
  return tokens
end

---@param result Layout
---@param token string
---@return boolean whether a layout can have it there
local function add_token(result, token)
  local char = token:sub(1, 1)
  if char == "[" and #token > 1 and not result.signed then
    result.signed, result.width = true, result.width + 1
  elseif token == ".*" and not result.free_decimals then
    result.free_decimals, result.varies = true, true
  elseif char:find("[dhmsyf]") and not result.runs[char] then
    result.runs[char], result.width = #token, result.width + #token
  elseif char:find("[iun]") and not result.free then
    result.free, result.varies, result.width = char, true, result.width + 1
  elseif char == "_" then
    result.varies = true
  elseif token:find("^[ -)+-/:-Z]$") then
    result.width, result.spaces = result.width + 1, result.spaces + (char == " " and 1 or 0)
  else
    return false
  end
  return true
end

---@param source string
---@return Layout? layout
---@return string? err
function layout.parse(source)
  if source == "e" then return { text = source, runs = {}, free = "n", width = 1, spaces = 0, varies = true } end
  local result = { text = source, runs = {}, width = 0, spaces = 0 }
  local at = 1
  for _, token in ipairs(layout.tokens(source)) do
    if not add_token(result, token) then
      local err = "the layout %s cannot be read at character %d; use each of d h m s y f i u n .* [NS] "
        .. "once at most, with capitals and punctuation between"
      return nil, err:format(text.quote(source), at)
    end
    at = at + #token
  end
  local has_decimals = result.free == "u" or result.free == "n"
  if
    (has_decimals and 1 or 0) + (result.runs.f and 1 or 0) + (result.free_decimals and 1 or 0) > 1
    or result.free and result.runs.d
    or result.free == "n" and result.signed
  then
    return nil, ("the layout %s gives one part of the number twice; drop one"):format(text.quote(source))
  end
  if (result.runs.d or 0) > 9 or (result.runs.f or 0) > 9 or result.width > layout.WIDEST then
    local err = "the layout %s is too long; use at most 9 of a letter and %d characters"
    return nil, err:format(text.quote(source), layout.WIDEST)
  end
  return result
end

---Its digits without their sign and decimals, such as "ddmm", or "n" for any free number.
---@param parsed Layout
---@return string
function layout.wholes(parsed)
  local letters = parsed.free and "n" or ""
  for letter in ("dhmsy"):gmatch(".") do
    letters = letters .. letter:rep(parsed.runs[letter] or 0)
  end
  return letters
end

local WORDS = { e = "exponent", i = "integer", u = "unsigned", n = "number" }

---For the names of C functions and constants.
---@param source string
---@return string
function layout.in_words(source)
  return (source:gsub("[eiun]", WORDS):gsub("%[%+%-%]", "signed "):gsub("%.%*", " f"))
end

return layout
