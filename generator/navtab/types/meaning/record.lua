-- Several numbers with no rule between them, written with commas.
local c = require "navtab.util.c"
local codings = require "navtab.types.coding"
local float = require "navtab.types.quantity.float"
local ieee = require "navtab.util.ieee"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local packed = require "navtab.types.meaning.shared.packed"
local text = require "navtab.util.text"

local record = { keys = {} }

---@param members table<string, Part>
---@return string?
function record.check_type(members)
  for _, name in ipairs(lists.keys(members)) do
    if members[name].holds == "sign" or members[name].divisor ~= 1 then
      return ("the field '%s' is not a plain number; use an integer or a float, with no divisor"):format(name)
    end
  end
end

---@param command Command
---@return Values, Values, Values
function record.samples(command)
  local example = {}
  for _, part in ipairs(command.members) do
    example[part.name] = part.holds == "float" and float.part_example(part) or 1234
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
    function(part)
      return part.holds == "float" and ieee.text(values[part.name], part.size) or tostring(values[part.name])
    end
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
        .. (part.holds == "float" and float.part_limits(part) or part.min .. " to " .. part.max)
    end
  )
end

---@param command Command
---@return integer
function record.text_size(command)
  return lists.sum(
    command.members,
    function(part) return 1 + (part.holds == "float" and float.part_text_size(part) or 11) end
  )
end

---@param command Command
---@return string[]?
local function links(command)
  return lists.find(command.members, function(part) return part.holds == "float" end) and float.LINKS
end

---@param command Command
---@return SharedFunction
function record.print(command)
  local members = lists.join(command.members, "\n*out++ = ',';\n", function(part)
    local member = names.part_member(part)
    return part.holds == "float" and ("out = navtab_print_f%d(out, value->%s);"):format(part.width, member)
      or ("out = navtab_print_decimal(out, value->%s, 0);"):format(member)
  end)
  return lists.with(packed.print(command, members .. "\nreturn out;"), { links = links(command) })
end

---@param part Part
---@return MemberMaker
function record.take_member(part)
  local type = names.part_type(part)
  if part.holds == "float" then
    return {
      input_type = type,
      condition = table.concat(codings.of(part).in_range(part, "amount"), " && "),
      stored = "amount",
    }
  end
  return {
    input_type = "int64_t",
    condition = ("amount >= %s && amount <= %s"):format(c.integer(part.min), c.integer(part.max)),
    stored = ("(%s)amount"):format(type),
  }
end

---@param part Part
---@param is_last boolean
---@return string
local function parse_member(part, is_last)
  local maker = record.take_member(part)
  return text.fill(
    [[
{
    const size_t size = navtab_text_span(text, ',');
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
      member = names.part_member(part),
      condition = maker.condition,
      stored = maker.stored,
      declare = maker.input_type .. (part.holds == "float" and " amount;" or " amount = 0;"),
      read = part.holds == "float" and ("navtab_read_f%d(text, size, &amount)"):format(part.size * 8)
        or "navtab_read_number(text, size, 1, &amount)",
      stop = is_last and "'\\0'" or "','",
      advance = is_last and "" or "text += size + 1;",
    }
  )
end

---@param command Command
---@return SharedFunction
function record.parse(command)
  local body = text.fill(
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
      type = names.of(command).type,
      members = lists.map(
        command.members,
        function(part, index) return parse_member(part, index == #command.members) end
      ),
    }
  )
  return { name = "parse_" .. names.type_word(command), body = body, links = links(command) }
end

return record
