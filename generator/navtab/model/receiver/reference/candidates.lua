-- What is worth trying in a field: ordinary values, the ends of what it feeds, and all that it is tested for.
local encodings = require "navtab.types.encoding"
local ieee = require "navtab.util.ieee"
local layouts = require "navtab.model.receiver.reference.layouts"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

---@alias Raw string|number the text of a field, or the number in a binary one

local CLOCKS = {
  time = {
    { h = 12, m = 34, s = 56, decimals = "789" },
    { h = 23, m = 59, s = 59, decimals = "9999" },
    { h = 0, m = 0, s = 0, decimals = "" },
    { h = 23, m = 59, s = 60, decimals = "5" },
    { h = 24, m = 0, s = 0, decimals = "" },
  },
  seconds_of_day = {
    { d = 45296, decimals = "789" },
    { d = 86399, decimals = "9999" },
    { d = 86400, decimals = "" },
  },
  date = {
    { d = 3, m = 4, y = 2025, decimals = "" },
    { d = 31, m = 12, y = 1999, decimals = "" },
    { d = 29, m = 2, y = 2023, decimals = "" },
  },
}
local DAY_IN_2025 = 16529 -- since 1980-01-01

local ISO8601 = { "2025-04-03T12:34:56.789", "1999-12-31T23:59:59", "2023-02-29T00:00:00", "", "?" }

---@param feed Feed
---@param field Field
---@return number low in the command's unit
---@return number high
---@return number step
local function span_of(feed, field)
  local command = feed.command
  local part = feed.member or command.is_scalar and command.parts[1]
  if command.form == "position" then
    return -command.by_name.degrees.max, command.by_name.degrees.max, 1 / 60 / command.by_name.fraction.divisor
  elseif not part then
    local start = field.number.epoch_day and (DAY_IN_2025 - field.number.epoch_day) * 86400 or 0
    return start, start + 86399, 1
  elseif part.kind == "float" then
    return math.max(part.min, -1e4), math.min(part.max, 1e4), 1
  end
  local step, zero = part.multiplier / part.divisor, part.addend / part.divisor
  return math.max(part.min, -1e12) * step + zero, math.min(part.max, 1e12) * step + zero, step
end

---@param field Field
---@param share number between 0 and 1, so that the fields of a message differ
---@return number[] counts the most ordinary first
local function counts_for(field, share)
  local ordinary, rare = {}, {}
  for _, feed in ipairs(field.feeds) do
    local low, high, step = span_of(feed, field)

    ---@param amount number
    ---@return number
    local function in_counts(amount)
      local own = amount / ratio.float(feed.conversion.target.factor)
        - ratio.float(field.number.offset or ratio.new(0))
      return own / ratio.float(field.number.scale or ratio.new(1))
    end

    local from = math.max(low, math.min(0, high))
    for _, width in ipairs { math.min(high - from, 400), high - from, (high - from) / 1e4 } do
      table.insert(ordinary, in_counts(from + width * share))
    end
    lists.extend(rare, lists.map({ high, high + step, low, low - step, low * share }, in_counts))
  end
  for _, key in ipairs { "absent_when", "invalid_when", "valid_when", "estimated_when" } do
    for _, condition in ipairs(field[key]) do
      local number = condition.number and ratio.float(condition.number)
      lists.extend(rare, number and { number, number + 1, number - 1 } or { -1 })
    end
  end
  local most = field.scanned and field.scanned.most
  lists.extend(rare, most and { ratio.float(most), ratio.float(most) + 1 } or {})
  return lists.flatten { ordinary, { 1 + share * 8, 1, 0 }, rare }
end

---@param field Field
---@param counts number
---@return Raw?
local function as_binary(field, counts)
  local part = field.part
  if part.kind == "float" then return ieee.nearest(counts, part.size) end
  local whole = math.tointeger((counts + 0.5) // 1)
  return whole and whole >= part.min and whole <= part.max and whole or nil
end

---@param counts number
---@param has_minutes boolean
---@return Digits
local function as_digits(counts, has_minutes)
  local size = math.min(math.abs(counts) * (has_minutes and 60 or 1), 1e12)
  local whole, decimals = ("%.5f"):format(size):match("^(%d+)%.(%d-)0*$")
  whole = tonumber(whole)
  return { negative = counts < 0, d = has_minutes and whole // 60 or whole, m = whole % 60, decimals = decimals }
end

---@param field Field
---@return string[]
local function letters_for(field)
  local width = field.characters.counter and field.characters.width[1] or math.max(field.span.min_width, 1)
  local texts = lists.map(
    { (field.characters.letters or "X"):byte(1, -1) },
    function(byte) return string.char(byte):rep(width) end
  )
  local first = texts[1]:sub(1, 1)
  return lists.extend(
    texts,
    { ("?"):rep(width), "", first:rep(field.span.max_width), first:rep(field.span.max_width + 1) }
  )
end

---@param field Field
---@param share number
---@return string[]
local function texts_for(field, share)
  local texts = {}
  for index, parsed in ipairs(field.scanned.layouts) do
    local values = CLOCKS[field.type]
      or lists.map(counts_for(field, share), function(counts) return as_digits(counts, parsed.runs.m ~= nil) end)
    local written = lists.filter_map(values, function(digits) return layouts.write(parsed.text, digits) end)
    lists.extend(texts, index == 1 and written or table.move(written, 1, 2, 1, {}))
  end
  local first = texts[1] or ""
  lists.extend(texts, { (first:gsub("%d", "-")), (first:gsub("[^,]", "")), (first:gsub("%d", "?", 1)) })
  if not field.span.tokens then return texts end
  if field.scanned.layouts[1].text == "e" then
    lists.extend(
      texts,
      { " " .. first, first .. "e-02", first:gsub("%.", "") .. "E-6", "0.0125e+3", "1e", "-Infinity" }
    )
  end
  local unsigned = first:gsub(",%a$", ",")
  return lists.extend(texts, { (first:gsub("^[^,]*", "NaN")), (first:gsub("^%d", "")), unsigned, unsigned .. "X" })
end

---@param field Field
---@param share number
---@return Raw[]
local function raws_for(field, share)
  local part = field.part
  if part then
    local raws = lists.filter_map(counts_for(field, share), function(counts) return as_binary(field, counts) end)
    return lists.extend(
      raws,
      encodings.is_integer(part) and { part.min, math.tointeger(part.max) } or { math.huge }
    )
  end
  if field.scanned then return texts_for(field, share) end
  if field.characters then return letters_for(field) end
  if field.type == "iso8601" then return ISO8601 end
  assert(field.type == "moment", "reference/candidates.lua has no values for a field of type " .. field.type)
  return {}
end

---@param field Field
---@param index integer its place in its message
---@return Raw[] without repeats, and the most ordinary first
return function(field, index)
  -- From 0.15 to 0.85, and far from that of the field before.
  local share = (1500 + index * 4327 % 7000) / 10000
  local raws = raws_for(field, share)
  local seen = {}
  return lists.filter(raws, function(raw)
    local is_new = not seen[raw]
    seen[raw] = true
    return is_new
  end)
end
