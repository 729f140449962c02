-- Builds one part of a command: its coding and its limits.
local codings = require "navtab.types.coding"
local ieee = require "navtab.util.ieee"
local ratio = require "navtab.util.ratio"

local parts = {}

---A run of a command's bytes that one coding reads. A receiver's binary field has one too.
---@class Part
---@field name string? "value" in a command that is not packed; nil for fixed bytes
---@field is_role boolean? its name has a sense of its own in the command's meaning
---@field coding string as the spec names it
---@field scheme "unsigned"|"twos_complement"|"sign_magnitude"|"ieee"|"digits"|"sign_byte"|"fixed"|"opaque"
---@field holds "integer"|"float"|"sign"|"bytes"|nil nil for fixed bytes
---@field at integer
---@field size integer
---@field order "be"|"le"|nil nil where the order of bytes does not matter
---@field width integer? the width of the number that holds it in memory
---@field lowest number? the least that this number can be
---@field highest number?
---@field min number? the least that is valid, in steps
---@field max number?
---@field divisor integer
---@field bytes string? those of a fixed part, or a sign's for positive and negative
---@field hemispheres string[]? a sign's, in words

---@param part Part
---@param range ListEntry<Ratio>
---@param index 1|2
---@param clamp boolean?
---@param problems Problems
---@return number?
local function limit_of(part, range, index, clamp, problems)
  if part.holds == "float" then return ieee.nearest(ratio.float(range[index]), part.size) end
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
    part.coding,
    part.divisor > 1 and " with divisor " .. part.divisor or "",
    ratio.text(ratio.new(part.min, part.divisor)),
    ratio.text(ratio.new(part.max, part.divisor)),
    ratio.text(range[index])
  )
end

---@param part Part
---@param range ListEntry<Ratio>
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

---@param entry PartEntry|CommandEntry
---@param at integer
---@param axis string?
---@param context Context
---@return Part?
function parts.new(entry, at, axis, context)
  local settings = context.settings
  local part, complaint = codings.new_part(entry.type, at, {
    order = settings.byte_order == "big" and "be" or "le",
    settings = settings,
    bytes = entry.bytes,
    text = entry.text,
    axis = axis,
  })
  if complaint then return context.problems:at(entry, "type", "%s", complaint) end
  return part
end

return parts
