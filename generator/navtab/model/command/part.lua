-- Builds one field of a command: its wire type, divisor and limits.
local ratio = require "navtab.util.ratio"

local parts = {}

---@param part Part
---@param range Entry
---@param index 1|2
---@param clamp boolean?
---@param problems Problems
---@return number?
local function limit_of(part, range, index, clamp, problems)
  if part.coding.is_float then return part.coding.nearest(ratio.float(range[index])) end
  local steps = ratio.times(range[index], ratio.new(part.divisor))
  if steps and steps.d ~= 1 then
    return problems:at(
      range,
      index,
      "%s is not a whole number of steps of %s; round it, or change the divisor",
      ratio.text(range[index]),
      ratio.text(ratio.new(1, part.divisor))
    )
  end
  if steps and clamp and index == 1 and steps.n < part.min then return part.min end
  if steps and clamp and index == 2 and steps.n > part.max then return part.max end
  if steps and steps.n >= part.min and steps.n <= part.max then return steps.n end
  return problems:at(
    range,
    index,
    "type %s%s holds %s to %s, not %s; narrow the range, or use a wider type",
    part.type,
    part.divisor > 1 and " with divisor " .. part.divisor or "",
    ratio.text(ratio.new(part.min, part.divisor)),
    ratio.text(ratio.new(part.max, part.divisor)),
    ratio.text(range[index])
  )
end

---@param part Part
---@param range Entry
---@param clamp boolean? cut the range to what the type holds, rather than refuse it
---@param problems Problems
function parts.limit(part, range, clamp, problems)
  local min, max = limit_of(part, range, 1, clamp, problems), limit_of(part, range, 2, clamp, problems)
  if min and max and min > max then
    problems:at(range, 1, "the range runs backwards; put the lower limit first")
  elseif min and max then
    part.min, part.max = min, max
  end
end

---@param coding Coding
---@param entry Entry
---@param at integer
---@param context Context
---@return Part?
function parts.new(coding, entry, at, context)
  local part = {
    coding = coding,
    type = entry.type,
    at = at,
    divisor = 1,
    order = context.settings.byte_order == "big" and "be" or "le",
  }
  local complaint = coding.resolve(part, entry, context)
  if complaint then return context.problems:at(entry, "type", "%s", complaint) end
  return part
end

return parts
