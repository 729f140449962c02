-- What the forms of packed values share.
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local packed = {}

---@param part Part
---@return string[] conditions
function packed.member_in_range(part)
  return part.coding.in_range and part.coding.in_range(part, "value->" .. part.member) or {}
end

---Checks that fields are one byte in C and stay within what their role allows.
---@param members table<string, Part>
---@param bounds { [1]: string, [2]: integer, [3]: integer }[] name, lowest, highest
---@return string? complaint
function packed.check_bytes(members, bounds)
  for _, bound in ipairs(bounds) do
    local part = members[bound[1]]
    if part.c_type ~= "uint8_t" or part.min < bound[2] or part.max > bound[3] then
      return ("the field '%s' is too wide; make it u8 or two digits, with a range within [%d, %d]"):format(
        table.unpack(bound)
      )
    end
  end
end

---@param command Command
---@return integer places the decimals of its fraction
function packed.places(command)
  local fraction = command.by_name.fraction
  return fraction and ratio.log10(fraction.divisor) or 0
end

---The parameter and body of a navtab_NAME_make() for a time or date, whose parts have two digits.
---@param command Command
---@return string, string
function packed.make(command)
  local assignments = lists.join(command.members, "", function(part, index)
    local source = part.name == "fraction" and ("navtab_field_cut(field, %d, 0)"):format(packed.places(command))
      or ("field->parts[%d]"):format(index - 1)
    return ("value->%s = (%s)%s;\n"):format(part.member, part.c_type, source)
  end)
  return "const navtab_field *field", assignments .. ("return %s_in_range(value);"):format(command.c)
end

---@param command Command
---@param layout string
---@param step string? more C, between scanning and making
---@return string
function packed.parse(command, layout, step)
  return text.fill(
    [[
navtab_field field;
if (!navtab_read_text(&field, text, size, "${layout}")) {
    return NAVTAB_MALFORMED;
}
${step}
${type} made;
if (!${c}_make(&field, &made)) {
    return NAVTAB_OUT_OF_RANGE;
}
*value = made;
return NAVTAB_OK;]],
    { c = command.c, type = command.c_type, layout = layout, step = step or "" }
  )
end

---@param names string[]
---@param separator string
---@return string C that prints each member as two digits
function packed.print_pairs(names, separator)
  return lists.join(
    names,
    ("\n*out++ = '%s';\n"):format(separator),
    function(name) return ("out = navtab_print_digits(out, value->%s, 2);"):format(name) end
  )
end

---@param command Command
---@param example Values
---@return Values, Values, Values
function packed.samples(command, example)
  local lowest, middle, highest = {}, {}, {}
  for _, part in ipairs(command.members) do
    lowest[part.name], highest[part.name] = part.min, part.max
    middle[part.name] = math.max(part.min, math.min(part.max, example[part.name]))
  end
  return lowest, middle, highest
end

return packed
