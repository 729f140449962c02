-- The reference encoder: values to bytes in Lua, sharing nothing with the generated C.
local lists = require "navtab.util.lists"

local encoder = {}

---@param command Command
---@param value Values
---@return string bytes
function encoder.encode(command, value)
  return lists.join(command.parts, "", function(part) return part.coding.pack(part, value[part.name]) end)
end

---@param command Command
---@return string text
---@return string bytes
function encoder.example(command)
  local _, example = command.meaning.samples(command)
  return command.meaning.text(command, example), encoder.encode(command, example)
end

---Each command, followed by itself at its second divisor if it has one.
---@param commands Command[]
---@return Command[]
function encoder.with_alternates(commands)
  return lists.flat_map(commands, function(command) return { command, command.alternate } end)
end

return encoder
