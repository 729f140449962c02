-- What a number can feed, whether it is text or binary: a number, a position, a time or a date.
local keys = require "navtab.types.field.shared.keys"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local number_keys = require "navtab.types.kind.shared.number_keys"
local ratio = require "navtab.util.ratio"
local scaling = require "navtab.types.field.shared.scaling"

local numeric = {}

numeric.KEYS = lists.flatten {
  number_keys.SCALING,
  { keys.EPOCH, keys.ROUND, keys.KEEPS, keys.ABSENT_WHEN, keys.INVALID_WHEN, keys.VALID_WHEN },
}

---@param field Field
---@param target Target
---@return LinearConversion?, string?
function numeric.linear(field, target)
  local linear, err = scaling.linear(field, field.number.scale or ratio.new(1), target)
  if linear and field.number.other then
    linear.other, err = scaling.linear(field, field.number.other.scale, target)
  end
  if err then return nil, err end
  return linear
end

---@param field Field
---@param target Target
---@return Conversion?, string?
function numeric.convert(field, target)
  if target.takes == "date" and not field.number.epoch then
    return nil, "a number gives a date only if it counts from a day; add 'epoch:'"
  end
  local linear, err = numeric.linear(field, target)
  return linear and { target = target, linear = linear }, err
end

---@param field Field
---@param value_of fun(linear: LinearConversion): string the field in that target's steps or floats
---@param reader Reader
---@return fun(conversion: Conversion): string argument
---@return string? step that must come first
function numeric.arguments(field, value_of, reader)
  ---@param conversion Conversion
  ---@return string
  local function argument(conversion)
    return moments.wanted(conversion.target) and moments.argument(conversion) or value_of(conversion.linear)
  end

  local timing = moments.first_feed(field)
  if not timing then return argument end
  local day = field.number.epoch_day or "NAVTAB_NO_SUCH_DAY"
  local nanoseconds = moments.nanoseconds(field, value_of(timing.conversion.linear))
  return argument, moments.declare(("navtab_moment_from_count(&moment, %s, %s);"):format(day, nanoseconds), reader)
end

return numeric
