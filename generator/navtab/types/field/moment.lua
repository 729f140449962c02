-- A time and a date that earlier binary fields give part by part. It has no bytes of its own.
local binary = require "navtab.types.field.binary"
local c = require "navtab.util.c"
local keys = require "navtab.types.field.shared.keys"
local lists = require "navtab.util.lists"
local moments = require "navtab.types.field.shared.moments"
local numeric = require "navtab.types.field.shared.numeric"
local ratio = require "navtab.util.ratio"
local setting = require "navtab.types.field.shared.setting"
local shape = require "navtab.load.shape"
local text = require "navtab.util.text"

local DATE, TIME = { "year", "month", "day" }, { "hour", "minute", "second" }
local CLOCK = lists.flatten { TIME, { "fraction" } }
local ROLES = lists.flatten { DATE, CLOCK }

local from =
  shape.mapping(lists.map(ROLES, function(role) return { role, shape.prose, "An earlier field's name." } end))

local moment = {
  is_binary = true,
  keys = { { "from", from, "The fields that make up a moment." }, keys.ROUND },
}

---@param role string
---@param input Field?
---@return PartField? input the same, if it can have that role
local function as_input(role, input)
  if not (input and input.part) or input.optional then return nil end
  ---@cast input PartField
  local part, number = input.part, input.number
  local is_whole = part.kind ~= "float" and not number.scale and (not number.offset or number.offset.d == 1)
  return (role == "fraction" or is_whole and part.size <= 4) and input or nil
end

---@param field Field
---@param written FieldEntry
---@param context MessageContext
---@return string?
function moment.resolve(field, written, context)
  field.inputs, field.binary = {}, { extent = 0 }
  for _, role in ipairs(ROLES) do
    local name = written.from and written.from[role]
    local input = as_input(role, context.earlier[name])
    if input then
      field.inputs[role], field.binary.extent = input, math.max(field.binary.extent, input.binary.extent)
    elseif name then
      local err = "%s is no earlier field of whole numbers that is always there; name one as the %s"
      return err:format(text.quote(name), role)
    end
  end
  return moments.resolve(field)
end

---@param field MomentField
---@param roles string[]
---@return PartField[] those that it has
local function inputs_of(field, roles)
  return lists.filter_map(roles, function(role) return field.inputs[role] end)
end

---@param field MomentField
---@param target Target
---@return Conversion?, string?
function moment.convert(field, target)
  if not moments.wanted(target) then return nil end
  local roles, fraction = target.takes == "date" and DATE or TIME, field.inputs.fraction
  if #inputs_of(field, roles) < #roles then
    return nil, ("it lacks a part; give %s under 'from'"):format(text.series(roles, "and"))
  end
  -- The time can carry into the date.
  local is_guarded = #lists.pluck(inputs_of(field, target.takes == "date" and ROLES or CLOCK), "guarded") > 0
  if not fraction then return { target = target, is_guarded = is_guarded } end
  if fraction.number.unit ~= "s" then
    return nil, "its fraction is not in seconds; give that field 'unit: s' and a scale"
  end
  local in_seconds = lists.with(target, { takes = "time", factor = ratio.new(1) })
  local linear, err = numeric.linear(fraction, in_seconds)
  local whole_seconds
  if linear and moments.holds_a_minute(fraction) then
    whole_seconds, err = numeric.linear(fraction, lists.with(in_seconds, { step = ratio.new(1), is_cut = true }))
  end
  if err then return nil, err end
  return { target = target, fraction = linear, whole_seconds = whole_seconds, is_guarded = is_guarded }
end

---@param field MomentField
---@param roles string[]
---@param reader Reader
---@return string? condition that none of those parts is absent; nil if none can be
local function are_present(field, roles, reader)
  return c.all_of(lists.flat_map(inputs_of(field, roles), function(input)
    local tests = lists.map(input.absent_when, function(condition) return binary.test(input, condition, reader) end)
    local conditions = { binary.is_number(input, reader) }
    table.insert(conditions, c.none_of(tests))
    return conditions
  end))
end

---@param field MomentField
---@param roles string[]
---@param reader Reader
---@return string? arguments nil if it lacks one of those parts
local function arguments(field, roles, reader)
  if #inputs_of(field, roles) < #roles then return nil end
  return lists.join(inputs_of(field, roles), ", ", function(input)
    local offset = input.number.offset
    return binary.read(input, reader) .. (offset and (" + INT64_C(%d)"):format(offset.n) or "")
  end)
end

local FROM_CLOCK = "navtab_moment_from_clock(&moment, %s, %s, %s);"

---@param field MomentField
---@param reader Reader
---@return string
function moment.body(field, reader)
  local conversion, fraction = field.feeds[1].conversion, field.inputs.fraction
  local date = arguments(field, DATE, reader)
  local day = date and ("navtab_moment_day(%s)"):format(date) or "NAVTAB_NO_SUCH_DAY"
  local time = arguments(field, TIME, reader) or "0, 0, 0"
  local nanoseconds = "0"
  if fraction then nanoseconds = moments.nanoseconds(field, binary.value(fraction, conversion.fraction, reader)) end
  local call = FROM_CLOCK:format(day, time, nanoseconds)
  if conversion.whole_seconds then
    local whole = binary.value(fraction, conversion.whole_seconds, reader)
    call = ("navtab_moment_from_minute(&moment, %s, %s, %s, %s);"):format(day, time, whole, nanoseconds)
  end
  local has_time = are_present(field, CLOCK, reader)
  if has_time and lists.find(field.feeds, function(feed) return feed.conversion.target.takes == "date" end) then
    call = ("%s else {\n    %s\n}"):format(c.when(has_time, call), FROM_CLOCK:format(day, "0, 0, 0", 0))
  end
  return assert(setting.use(field, {
    step = moments.declare(call, reader),
    argument = moments.argument,
    requires = function(feed)
      if feed.conversion.target.takes == "date" then return are_present(field, DATE, reader) end
      return has_time
    end,
  }, reader))
end

return moment
