-- A time and a date that earlier binary fields give part by part. It has no bytes of its own.
local binary = require "navtab.types.field.binary"
local c = require "navtab.util.c"
local encodings = require "navtab.types.encoding"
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

---@param field Field
---@param roles string[]
---@return boolean
local function has_all(field, roles)
  return not lists.find(roles, function(role) return not field.inputs[role] end)
end

---@param role string
---@param input Field?
---@return boolean
local function can_be(role, input)
  if not (input and input.part) or input.optional then return false end
  local has_whole_offset = not input.number.offset or input.number.offset.d == 1
  return role == "fraction"
    or encodings.is_integer(input.part) and input.part.size <= 4 and not input.number.scale and has_whole_offset
end

---@param field Field
---@param written FieldEntry
---@param context MessageContext
---@return string?
function moment.resolve(field, written, context)
  field.inputs, field.binary = {}, { extent = 0 }
  for _, role in ipairs(ROLES) do
    local name = written.from and written.from[role]
    local input = context.earlier[name]
    if name and not can_be(role, input) then
      return ("%s is no earlier field of whole numbers that is always there; name one as the %s"):format(
        text.quote(name),
        role
      )
    end
    field.inputs[role], field.binary.extent =
      input, math.max(field.binary.extent, input and input.binary.extent or 0)
  end
  return moments.resolve(field)
end

---@param field Field
---@param roles string[]
---@return Field[]
local function inputs_of(field, roles)
  return lists.filter_map(roles, function(role) return field.inputs[role] end)
end

---@param fraction Field
---@param target Target
---@param step Ratio in seconds
---@return Conversion?, string?
local function convert_fraction(fraction, target, step)
  local in_seconds = { takes = "time", step = step, factor = ratio.new(1), per_unit = ratio.new(step.d) }
  return numeric.convert(fraction, lists.with(target, in_seconds))
end

---@param field Field
---@param target Target
---@return Conversion?, string?
function moment.convert(field, target)
  if not moments.wanted(target) then return nil end
  local roles, fraction = target.takes == "date" and DATE or TIME, field.inputs.fraction
  if not has_all(field, roles) then
    return nil, ("it lacks a part; give %s under 'from'"):format(text.series(roles, "and"))
  end
  -- The time can carry into the date.
  local is_guarded = #lists.pluck(inputs_of(field, target.takes == "date" and ROLES or CLOCK), "guarded") > 0
  if not fraction then return { target = target, is_guarded = is_guarded } end
  if fraction.number.unit ~= "s" then
    return nil, "its fraction is not in seconds; give that field 'unit: s' and a scale"
  end
  local conversion, err = convert_fraction(fraction, target, target.step)
  local whole_seconds
  if conversion and moments.holds_a_minute(fraction) then
    whole_seconds, err = convert_fraction(fraction, lists.with(target, { is_cut = true }), ratio.new(1))
  end
  if err then return nil, err end
  return { target = target, fraction = conversion, whole_seconds = whole_seconds, is_guarded = is_guarded }
end

---@param field Field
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

---@param field Field
---@param roles string[]
---@param reader Reader
---@return string? arguments nil if it lacks one of those parts
local function arguments(field, roles, reader)
  if not has_all(field, roles) then return nil end
  return lists.join(inputs_of(field, roles), ", ", function(input)
    local offset = input.number.offset
    return binary.read(input, reader) .. (offset and (" + INT64_C(%d)"):format(offset.n) or "")
  end)
end

local FROM_CLOCK = "navtab_moment_from_clock(&moment, %s, %s, %s);"

---@param field Field
---@param reader Reader
---@return string
function moment.body(field, reader)
  local conversion, fraction = field.feeds[1].conversion, field.inputs.fraction
  local date = arguments(field, DATE, reader)
  local day = date and ("navtab_moment_day(%s)"):format(date) or "NAVTAB_NO_SUCH_DAY"
  local time = arguments(field, TIME, reader) or "0, 0, 0"
  local nanoseconds = fraction and moments.nanoseconds(field, binary.value(fraction, conversion.fraction, reader))
    or 0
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
