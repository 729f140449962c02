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
---@return Conversion?, string?
function numeric.convert(field, target)
  if target.takes == "date" and not field.number.epoch then
    return nil, "a number gives a date only if it counts from a day; add 'epoch:'"
  end
  local linear, err = scaling.linear(field, field.number.scale or ratio.new(1), target)
  local other_linear
  if linear and field.number.other then
    other_linear, err = scaling.linear(field, field.number.other.scale, target)
  end
  return linear and not err and { target = target, linear = linear, other_linear = other_linear } or nil, err
end

---@param field Field
---@param value_of fun(conversion: Conversion): string the field in that target's steps or floats
---@param reader Reader
---@return fun(conversion: Conversion): string argument
---@return string? step that must come first
function numeric.arguments(field, value_of, reader)
  local timing = lists.find(field.feeds, function(feed) return moments.wanted(feed.conversion.target) end)
  local step = timing
    and moments.declare(
      ("navtab_moment_from_count(&moment, %s, %s);"):format(
        field.number.epoch_day or "NAVTAB_NO_SUCH_DAY",
        moments.nanoseconds(field, value_of(timing.conversion))
      ),
      reader
    )
  return function(conversion)
    return moments.wanted(conversion.target) and moments.argument(conversion) or value_of(conversion)
  end,
    step
end

return numeric
