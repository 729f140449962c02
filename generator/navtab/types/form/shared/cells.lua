-- What the forms share whose text is one or more numbers between commas: cells.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local number = require "navtab.types.kind.number"
local kinds = require "navtab.types.kind"
local text = require "navtab.util.text"

local cells = {}

---@type table<Part, CellCode> each is needed many times
local known = setmetatable({}, { __mode = "k" })

---@param command Command
---@param part Part
---@return CellCode
local function code_of(command, part)
  known[part] = known[part]
    or kinds.of(part).text_c(part, names.member_macro(command, part):lower():match("^navtab_(.*)"))
  return known[part]
end

---@param command Command
---@param verb string
---@param body string
---@return SharedFunction
local function shared(command, verb, body)
  local tables = {}
  for _, part in ipairs(command.members) do
    local code = code_of(command, part)
    tables = lists.with(tables, code.tables or {})
  end
  local word, shape = names.type_word(command), code_of(command, command.members[1]).shape
  if not command.is_packed then
    word = shape and word .. "_" .. shape or "own_" .. names.of(command).prefix:match("^navtab_(.*)")
  end
  return { name = verb .. "_" .. word, body = body, tables = tables }
end

local LOOP = [[
for (size_t i = 0; i < ${count}; i++) {
    ${body}
}]]

---@param command Command
---@param owner string "value->" or "parsed."
---@param write fun(code: CellCode, place: string): string?
---@param separator string? a statement that comes between two cells
---@return string statements
local function for_each(command, owner, write, separator)
  local first = command.members[1]
  if first.count then
    local between = separator and ("if (i > 0) {\n    %s\n}\n"):format(separator) or ""
    return text.fill(
      LOOP,
      { count = first.count, body = between .. write(code_of(command, first), owner .. "items[i]") }
    )
  end
  return lists.join(
    command.members,
    separator and "\n" .. separator .. "\n" or "\n",
    function(part) return write(code_of(command, part), owner .. names.part_member(part)) end
  )
end

---@param command Command
---@param verb string
---@param key "print"|"print_names"
---@param separator string?
---@return SharedFunction
local function printer(command, verb, key, separator)
  if command.is_scalar then
    return shared(
      command,
      verb,
      text.fill("return " .. code_of(command, command.members[1])[key] .. ";", { value = "*value" })
    )
  end
  local statements = for_each(
    command,
    "value->",
    function(code, place) return code[key] and text.fill("out = " .. code[key] .. ";", { value = place }) end,
    separator
  )
  return shared(command, verb, statements .. "\nreturn out;")
end

---@param command Command
---@return SharedFunction
function cells.print(command) return printer(command, "print", "print", "*out++ = ',';") end

---@param command Command
---@return SharedFunction?
function cells.print_bit_names(command)
  local has_names = lists.find(command.members, function(part) return code_of(command, part).print_names end)
  return has_names and printer(command, "name_bits_of", "print_names")
end

local PARSE = [[
navtab_text_cells cells = navtab_begin_cells(text);
${takes}
return navtab_end_cells(&cells, in_range(${address_of}parsed), value, &parsed, sizeof parsed);]]

---@param command Command
---@return SharedFunction
function cells.parse(command)
  local type = names.of(command).type
  local takes = ("const %s parsed = %s;"):format(type, code_of(command, command.members[1]).take)
  if not command.is_scalar then
    takes = type
      .. " parsed;\n"
      .. for_each(command, "parsed.", function(code, place) return ("%s = %s;"):format(place, code.take) end)
  end
  return lists.with(shared(command, "parse", names.fill(PARSE, command, { takes = takes })), {
    parameters = ("bool (*in_range)(%s)"):format(command.is_scalar and type or "const " .. type .. " *"),
    arguments = names.fill("${prefix}_in_range", command),
  })
end

---How one number is checked and stored, given as `amount`.
---@param command Command
---@param part Part
---@return MemberConverter
function cells.take_member(command, part)
  local type, macro = names.part_type(part), names.member_macro(command, part)
  if part.kind == "float" then
    return {
      input_type = type,
      condition = table.concat(kinds.of(part).in_range(part, "amount", macro), " && "),
      stored = "amount",
    }
  end
  local stored = ("(%s)amount"):format(type)
  -- A conversion that overflows gives INT64_MAX.
  local conditions, min, max = { "amount > INT64_MIN", "amount < INT64_MAX" }, macro .. "_MIN", macro .. "_MAX"
  if part.names then
    min, max = c.integer(part.min), c.integer(part.max)
  end
  if part.min > math.mininteger then conditions[1] = "amount >= " .. min end
  if part.max < math.maxinteger then conditions[2] = "amount <= " .. max end
  lists.extend(conditions, part.kind == "choice" and kinds.of(part).in_range(part, stored, macro) or {})
  local input_type = number.is_narrow(part) and command.is_scalar and "int32_t" or "int64_t"
  return { input_type = input_type, condition = table.concat(conditions, " && "), stored = stored }
end

return cells
