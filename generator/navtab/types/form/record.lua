-- Several numbers with no rule between them, written with commas.
local cells = require "navtab.types.form.shared.cells"
local lists = require "navtab.util.lists"
local kinds = require "navtab.types.kind"

local record = {
  keys = {},
  has_kinds = true,
  print = cells.print,
  print_bit_names = cells.print_bit_names,
  parse = cells.parse,
  take_member = cells.take_member,
}

---@param members table<string, Part>
---@return string?
function record.check_type(members)
  for _, name in ipairs(lists.keys(members)) do
    if not kinds.all[members[name].kind] then
      return ("the field '%s' is not a plain number; use an integer or a float"):format(name)
    end
  end
end

---@param command Command
---@return Values, Values, Values
function record.samples(command)
  local lowest, example, highest = {}, {}, {}
  for _, part in ipairs(command.members) do
    lowest[part.name], example[part.name], highest[part.name] = kinds.of(part).samples(part)
    -- A number with no unit is more likely a count than a measure.
    if part.kind == "number" and not part.unit and part.min <= 1234 and part.max >= 1234 then
      example[part.name] = 1234
    end
  end
  return lowest, example, highest
end

---@param command Command
---@param values Values
---@return string
function record.text(command, values)
  return lists.join(command.members, ",", function(part) return kinds.of(part).text(part, values[part.name]) end)
end

---@param command Command
---@return string[] texts in which one member is beyond its range
function record.beyond(command)
  return lists.flat_map(command.members, function(odd)
    return lists.map(kinds.of(odd).beyond(odd), function(beyond)
      return lists.join(
        command.members,
        ",",
        function(part) return part == odd and beyond or kinds.of(part).text(part, part.min) end
      )
    end)
  end)
end

---@param command Command
---@return string
function record.limits(command)
  return lists.join(
    command.members,
    ", ",
    function(part)
      return ("%s %s%s"):format(part.name, kinds.of(part).limits(part), part.unit and " " .. part.unit or "")
    end
  )
end

---@param command Command
---@return integer
function record.text_size(command)
  return lists.sum(command.members, function(part) return 1 + kinds.of(part).text_size(part) end)
end

return record
