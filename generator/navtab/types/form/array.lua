-- A fixed count of numbers of one kind, written with commas.
local c = require "navtab.util.c"
local cells = require "navtab.types.form.shared.cells"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"

local array =
  { keys = { "count" }, print = cells.print, print_bit_names = cells.print_bit_names, parse = cells.parse }

---@param part Part
---@param first number[]
---@param rest number
---@return Values
local function items(part, first, rest)
  local list = {}
  for index = 1, part.count do
    list[index] = first[index] or rest
  end
  return { value = list }
end

---@param command Command
---@return string
function array.limits(command)
  local part = command.parts[1]
  return ("%d values, each %s"):format(part.count, kinds.of(part).limits(part))
end

---@param command Command
---@return Values, Values, Values
function array.samples(command)
  local part = command.parts[1]
  local lowest, example, highest = kinds.of(part).samples(part)
  return items(part, {}, lowest), items(part, { example, lowest, highest }, example), items(part, {}, highest)
end

---@param command Command
---@param values Values
---@return string
function array.text(command, values)
  local part = command.parts[1]
  return lists.join(values.value, ",", function(item) return kinds.of(part).text(part, item) end)
end

---@param command Command
---@return string[] texts whose last item alone is beyond the range
function array.beyond(command)
  local part = command.parts[1]
  local others = (kinds.of(part).text(part, part.min) .. ","):rep(part.count - 1)
  return lists.map(kinds.of(part).beyond(part), function(last) return others .. last end)
end

---@param command Command
---@return integer
function array.text_size(command)
  local part = command.parts[1]
  return part.count * (kinds.of(part).text_size(part) + 1)
end

local LOOP = [[
for (size_t i = 0; i < (size_t)${macro}_COUNT; i++) {
    ${body}
}]]

---@param command Command
---@return CodecCode
function array.codec(command)
  local part = command.parts[1]
  local encoding = encodings.of(part)
  local conditions = c.all_of(kinds.of(part).in_range(part, "value->items[i]", names.of(command).macro))

  ---@param body string
  ---@param pointer string? its type, if the body uses the item's bytes
  ---@return string
  local function loop(body, pointer)
    local at = part.size == 1 and "i" or ("i * %dU"):format(part.size)
    local item = pointer and ("%sitem = &bytes[%s];\n"):format(pointer, at) or ""
    return names.fill(LOOP, command, { body = item .. body })
  end

  local well_formed = encodings.well_formed(part, "item")
  local read = encoding.read(part, "item")
  return {
    in_range = conditions and loop(c.unless(conditions, "return false;")) .. "\nreturn true;",
    write = loop(encoding.write(part, "item", function() return "value->items[i]" end), "uint8_t *"),
    refuse = well_formed and loop(c.unless(well_formed, "return NAVTAB_MALFORMED;"), "const uint8_t *"),
    read = names.fill("${type} decoded;", command) .. "\n" .. loop(
      ("const %s number = %s;\ndecoded.items[i] = number;"):format(names.part_type(part), read),
      "const uint8_t *"
    ),
  }
end

return array
