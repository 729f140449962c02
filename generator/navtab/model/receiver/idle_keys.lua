-- Finds the keys of a receiver that can have no effect where they stand. Each is only a warning, since
-- released specs may have them.
local feeds = require "navtab.model.receiver.feeds"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"

local FEEDS_NOTHING, FEEDS_NO_TIME = "the field feeds nothing", "the field feeds no time or date"

---@param field Field
---@param message Message
---@param role string? in a moment that feeds something
---@return table<string, string|false> for each key that needs something, why it would have no effect
local function causes(field, message, role)
  local is_idle = #field.feeds == 0
  local is_read = field.is_used or field.keeps
  local is_timeless = not moments.first_feed(field)
  local is_in_own_unit = role == "fraction" or role == "second" and field.number.unit == "s"
  local no_position = message.role ~= "position" and "the message gives no position"
  return {
    byte_order = field.part and field.part.size == 1 and "the field has one byte",
    unit = role and is_idle and not is_in_own_unit and ("a moment takes its %s as it is"):format(role),
    absent_when = not (is_read or role or field.scanned and field.scanned.most) and FEEDS_NOTHING,
    guarded = field.guarded == true and is_idle and not role and field.keeps ~= "utc_offset" and FEEDS_NOTHING,
    when = not is_read and FEEDS_NOTHING .. ", and one that depends on it still sees its bytes",
    other_scale = is_idle and role ~= "fraction" and FEEDS_NOTHING,
    numbers = is_idle and FEEDS_NOTHING,
    may_end_line = is_idle and FEEDS_NOTHING,
    from = is_idle and FEEDS_NOTHING,
    round = is_timeless and FEEDS_NO_TIME,
    epoch = is_timeless and FEEDS_NO_TIME,
    clock = is_timeless and FEEDS_NO_TIME,
    prefer = is_idle and FEEDS_NOTHING or no_position,
    keeps = field.keeps == "fix_status" and not message.role and "the message gives no position or altitude",
  }
end

---@param message Message
---@return table<Field, string>
local function roles_in_moments(message)
  local roles = {}
  for _, field in ipairs(message.fields) do
    for role, input in pairs(#field.feeds > 0 and field.inputs or {}) do
      if roles[input] ~= "fraction" then roles[input] = role end
    end
  end
  return roles
end

---@param receiver Receiver
---@param context Context
return function(receiver, context)
  for _, message in ipairs(receiver.messages) do
    local roles = roles_in_moments(message)
    for _, field in ipairs(message.fields) do
      for key, cause in pairs(causes(field, message, roles[field])) do
        local place = cause and context.entry_of[field]._where[key]
        if place then context.problems:warn(place, "'%s' has no effect, since %s; remove it", key, cause) end
      end
    end
  end
  local is_fed = lists.set(lists.pluck(feeds.of(receiver.messages), "mnemonic"))
  for _, mnemonic in ipairs(receiver.later_columns) do
    if not is_fed[mnemonic] then
      local place = context.entry_of[receiver]._where.later_columns
      context.problems:warn(place, "'later_columns' has no effect on %s, which no field feeds; remove it", mnemonic)
    end
  end
end
