-- What the model's commands, parts and receivers are called in C. The model itself holds no C.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local names = {}

---@class CommandNames
---@field prefix string of its functions: navtab_name
---@field macro string of its constants: NAVTAB_NAME
---@field slot string its place in the store
---@field member string its name in navtab_values
---@field type string
---@field parameter string how its functions declare `value`
---@field address_of "&"|"" what goes before a variable that is passed as that

---@param part Part one that holds a value
---@return string
function names.part_type(part)
  if part.holds == "integer" then return ("%sint%d_t"):format(part.lowest < 0 and "" or "u", part.width) end
  if part.holds == "float" then return "navtab_f" .. part.width end
  return part.holds == "sign" and "bool" or "navtab_bytes" .. part.size
end

---@param part Part one that holds a value
---@return string
function names.part_member(part) return part.holds == "bytes" and "bytes" or c.member(part.name) end

---@param command Command
---@return CommandNames
function names.of(command)
  local stem = command.mnemonic .. (command.is_alternate and "_BY" .. command.divisor or "")
  local type = command.is_packed and "navtab_" .. command.type or names.part_type(command.parts[1])
  return {
    prefix = "navtab_" .. stem:lower(),
    macro = "NAVTAB_" .. stem,
    slot = "NAVTAB_" .. command.mnemonic .. "_SLOT",
    member = c.member(command.mnemonic:lower()),
    type = type,
    parameter = (command.is_scalar and "%s value" or "const %s *value"):format(type),
    address_of = command.is_scalar and "" or "&",
  }
end

---A word for the command's C type, to name the functions that commands of that type share.
---@param command Command
---@return string
function names.type_word(command)
  if command.is_packed then return "packed_" .. command.type end
  return (names.part_type(command.parts[1]):gsub("^navtab_", ""):gsub("_t$", ""))
end

---Fills a template with a command's names, and with `more`.
---@param template string
---@param command Command
---@param more table?
---@return string
function names.fill(template, command, more) return text.fill(template, lists.with(names.of(command), more or {})) end

---@param receiver Receiver
---@return string
function names.receiver(receiver) return "navtab_receiver_" .. receiver.name:gsub("%-", "_") end

return names
