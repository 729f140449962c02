-- What is worth trying in a field: ordinary values, the ends of what it feeds, and all that it is tested for.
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

---@param target Target
---@param field Field
---@return number low in the command's unit
---@return number high
---@return number step
local function span_of(target, field)
  local command, part = target.command, target.part
  if command.form == "position" then
    local most = assert(command.by_name.degrees.max)
    return -most, most, 1 / 60 / command.by_name.fraction.divisor
  elseif not part then
    local start = field.number.epoch_day and (DAY_IN_2025 - field.number.epoch_day) * 86400 or 0
    return start, start + 86399, 1
  end
  local low, high = assert(part.min), assert(part.max)
  if part.kind == "float" then return math.max(low, -1e4), math.min(high, 1e4), 1 end
  local step, zero = part.multiplier / part.divisor, part.addend / part.divisor
  return math.max(low, -1e12) * step + zero, math.min(high, 1e12) * step + zero, step
end

---@param field Field
---@param share number between 0 and 1, so that the fields of a message differ
---@return number[] counts the most ordinary first
local function counts_for(field, share)
  local ordinary, rare = {}, {}
  local scale, offset =
    ratio.float(field.number.scale or ratio.new(1)), ratio.float(field.number.offset or ratio.new(0))
  for _, feed in ipairs(field.feeds) do
    local low, high, step = span_of(feed.conversion.target, field)
    local factor = ratio.float(feed.conversion.target.factor)

    ---@param amount number
    ---@return number
    local function in_counts(amount) return (amount / factor - offset) / scale end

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

---@param part Part
---@param counts number[]
---@return number[]
local function numbers_for(part, counts)
  if part.kind == "float" then
    return lists.extend(lists.map(counts, function(count) return ieee.nearest(count, part.size) end), { math.huge })
  end
  local wholes = lists.filter_map(counts, function(count)
    local whole = math.tointeger((count + 0.5) // 1)
    return whole and whole >= part.min and whole <= part.max and whole
  end)
  return lists.extend(wholes, { part.min, math.tointeger(part.max) })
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

---@param span Span
---@param characters Characters
---@return string[]
local function letters_for(span, characters)
  local letters = characters.letters or "X"
  local width = characters.counter and characters.width[1] or math.max(span.min_width, 1)
  local texts = lists.map({ letters:byte(1, -1) }, function(byte) return string.char(byte):rep(width) end)
  local first = letters:sub(1, 1)
  return lists.extend(texts, { ("?"):rep(width), "", first:rep(span.max_width), first:rep(span.max_width + 1) })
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
---@param index integer its place in its message
---@return Raw[] without repeats, and the most ordinary first
return function(field, index)
  -- From 0.15 to 0.85, and far from that of the field before.
  local share = (1500 + index * 4327 % 7000) / 10000
  if field.part then return lists.unique(numbers_for(field.part, counts_for(field, share))) end
  if field.scanned then return lists.unique(texts_for(field, share)) end
  if field.characters then return lists.unique(letters_for(field.span, field.characters)) end
  if field.type == "iso8601" then return ISO8601 end
  assert(field.type == "moment", "reference/candidates.lua has no values for a field of type " .. field.type)
  return {}
end
