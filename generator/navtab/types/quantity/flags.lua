-- An unsigned number whose bits have meanings of their own, written in hex.
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local number = require "navtab.types.quantity.number"

local flags = { keys = { "flags", "range" }, samples = number.samples, constants = number.limit_constants }

---@param command Command
---@param values Values
---@return string
function flags.text(command, values) return ("0x%0" .. command.size * 2 .. "X"):format(values.value) end

---@param command Command
---@return string
function flags.limits(command)
  local lowest, _, highest = number.samples(command)
  return flags.text(command, lowest) .. " to " .. flags.text(command, highest)
end

---@param command Command
---@return string[]
function flags.beyond(command) return { flags.text(command, { value = command.parts[1].max + 1 }) } end

---@param command Command
---@return integer
function flags.text_size(command) return 2 + command.size * 2 end

---@param command Command
---@return Maker
function flags.make(command) return lists.with(number.make(command), { accumulates = true }) end

---@param command Command
---@return SharedFunction
function flags.print(command)
  return {
    name = ("print_%s_flags"):format(names.type_word(command)),
    body = "return navtab_print_flags(out, *value, sizeof *value);",
  }
end

---@param command Command
---@return SharedFunction
function flags.parse(command)
  return {
    name = ("parse_%s_flags"):format(names.type_word(command)),
    parameters = "int64_t min, int64_t max",
    arguments = names.fill("${macro}_MIN, ${macro}_MAX", command),
    body = number.parse_steps(command, "navtab_read_flags(text, navtab_text_span(text, '\\0'), &steps)"),
  }
end

return flags
