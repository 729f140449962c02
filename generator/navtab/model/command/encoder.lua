-- The reference encoder: values to bytes in Lua, sharing nothing with the generated C.
local lists = require "navtab.util.lists"

local values = {}

---@param command Command
---@param value Values
---@return string bytes
function values.encode(command, value)
  return lists.join(command.parts, "", function(part) return part.wire.pack(part, value[part.name]) end)
end

---@param command Command
---@return string text
---@return string bytes
function values.example(command)
  local _, example = command.form.samples(command)
  return command.form.text(command, example), values.encode(command, example)
end

---Each command, followed by itself at its second divisor if it has one.
---@param commands Command[]
---@return Command[]
function values.with_others(commands)
  return lists.flat_map(commands, function(command) return { command, command.other } end)
end

return values
