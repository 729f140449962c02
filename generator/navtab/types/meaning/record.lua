-- Several numbers with no rule between them, written with commas. GPS time is one such record.
local c = require "navtab.util.c"
local float = require "navtab.types.meaning.float"
local lists = require "navtab.util.lists"
local packed = require "navtab.types.meaning.shared.packed"
local text = require "navtab.util.text"

local record = { name = "record", is_struct = true, keys = {} }

---@param members table<string, Part>
---@return string?
function record.check_type(members)
  for _, name in ipairs(lists.keys(members)) do
    if members[name].type == "sign" or members[name].divisor ~= 1 then
      return ("the field '%s' is not a plain number; use an integer or a float, with no divisor"):format(name)
    end
  end
end

---@param command Command
---@return Values, Values, Values
function record.samples(command)
  local example = {}
  for _, part in ipairs(command.members) do
    example[part.name] = part.coding.is_float and float.part_example(part) or 1234
  end
  return packed.samples(command, example)
end

---@param command Command
---@param values Values
---@return string
function record.text(command, values)
  return lists.join(
    command.members,
    ",",
    function(part) return (part.coding.text or tostring)(values[part.name]) end
  )
end

---@param command Command
---@return string
function record.limits(command)
  return lists.join(
    command.members,
    ", ",
    function(part)
      return part.name
        .. " "
        .. (part.coding.is_float and float.part_limits(part) or part.min .. " to " .. part.max)
    end
  )
end

---@param command Command
---@return integer
function record.text_size(command)
  return lists.sum(
    command.members,
    function(part) return 1 + (part.coding.is_float and float.part_text_size(part) or 11) end
  )
end

---@param command Command
---@return string
function record.print(command)
  return lists.join(
    command.members,
    "\n*out++ = ',';\n",
    function(part)
      return part.coding.is_float and ("out = navtab_print_f%d(out, value->%s);"):format(part.size * 8, part.member)
        or ("out = navtab_print_decimal(out, value->%s, 0);"):format(part.member)
    end
  ) .. "\nreturn out;"
end

---How one field is checked and stored, given as `amount`.
---@param part Part
---@return string type
---@return string condition
---@return string stored
function record.take_member(part)
  if part.coding.is_float then
    return part.c_type, table.concat(part.coding.in_range(part, "amount"), " && "), "amount"
  end
  return "int64_t",
    ("amount >= %s && amount <= %s"):format(c.integer(part.min), c.integer(part.max)),
    ("(%s)amount"):format(part.c_type)
end

---@param part Part
---@param is_last boolean
---@return string
local function parse_member(part, is_last)
  local type, condition, stored = record.take_member(part)
  return text.fill(
    [[
{
    size = navtab_text_span(text, ',');
    ${declare}
    if (!${read} || text[size] != ${stop}) {
        return NAVTAB_MALFORMED;
    }
    in_range = in_range && ${condition};
    if (in_range) {
        parsed.${member} = ${stored};
    }
    ${advance}
}]],
    {
      member = part.member,
      condition = condition,
      stored = stored,
      declare = type .. (part.coding.is_float and " amount;" or " amount = 0;"),
      read = part.coding.is_float and ("navtab_read_f%d(text, size, &amount)"):format(part.size * 8)
        or "navtab_read_number(text, size, 1, &amount)",
      stop = is_last and "'\\0'" or "','",
      advance = is_last and "" or "text += size + 1;",
    }
  )
end

---@param command Command
---@return string
function record.parse(command)
  return text.fill(
    [[
${type} parsed;
bool in_range = true;
${members}
if (!in_range) {
    return NAVTAB_OUT_OF_RANGE;
}
*value = parsed;
return NAVTAB_OK;]],
    {
      type = command.c_type,
      members = lists.map(
        command.members,
        function(part, index) return parse_member(part, index == #command.members) end
      ),
    }
  )
end

local gps_time = lists.with(record, { name = "gps_time", roles = { "seconds", "week", "utc_offset" } })

---@param members table<string, Part>
---@return string?
function gps_time.check_type(members)
  local week = members.week
  if not week.coding.is_integer or week.min < 0 or week.max < 8191 or week.max > 65535 then
    return "the field 'week' must hold any GPS week; use an integer with a range such as [0, 32767]"
  end
  return record.check_type(members)
end

return { plain = record, gps_time = gps_time }
