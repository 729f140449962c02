-- What the model's commands, parts and receivers are called in C. The model itself holds no C.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local names = {}

---A name of the spec gets this before it where navtab has that name too; see model/name_clashes.lua.
---@param name string
---@param has_namesake boolean?
---@return string
local function marked(name, has_namesake) return has_namesake and "spec_" .. name or name end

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
  if part.kind == "float" then return "navtab_f" .. part.width end
  if part.kind == "sign" then return "bool" end
  if part.kind == "bytes" or part.kind == "text" then return "navtab_" .. part.kind .. part.size end
  return ("%sint%d_t"):format(part.lowest < 0 and "" or "u", part.width)
end

---A named constant, to be compared with a part. The constants are signed, and MISRA C keeps the signs apart.
---@param part Part an integer
---@param constant string
---@return string
function names.as_part(part, constant)
  return part.lowest < 0 and constant or ("(%s)%s"):format(names.part_type(part), constant)
end

---@param part Part one that holds a value
---@return string
function names.part_member(part)
  if part.kind == "bytes" or part.kind == "text" then return part.kind end
  return part.count and "items" or c.member(part.name)
end

---@param type string
---@return string
local function word_for(type) return (type:gsub("^navtab_", ""):gsub("_t$", "")) end

---@param command Command
---@return string
local function type_of(command)
  local part = command.parts[1]
  if command.is_packed then return "navtab_" .. marked(command.type, command.type_has_namesake) end
  if part.count then return ("navtab_%sx%d"):format(word_for(names.part_type(part)), part.count) end
  return names.part_type(part)
end

---@param command Command
---@return CommandNames
function names.of(command)
  local mnemonic = marked(command.mnemonic, command.has_namesake):upper()
  local stem = mnemonic .. (command.is_second_divisor and "_BY" .. command.divisor or "")
  local type = type_of(command)
  return {
    prefix = "navtab_" .. stem:lower(),
    macro = "NAVTAB_" .. stem,
    slot = "NAVTAB_" .. mnemonic .. "_SLOT",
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
  return word_for(type_of(command))
end

---@param command Command
---@return string member of the union navtab_value
function names.union_member(command)
  if command.is_packed then return "as_" .. command.type end
  return (type_of(command):gsub("^navtab_", "as_"):gsub("_t$", ""))
end

---The start of a member's own constants. Those of a packed type serve all its commands.
---@param command Command
---@param part Part
---@return string
function names.member_macro(command, part)
  return command.is_packed and (type_of(command) .. "_" .. part.name):upper() or names.of(command).macro
end

---The start of a member's own functions.
---@param command Command
---@param part Part
---@return string
function names.member_prefix(command, part)
  return names.of(command).prefix .. (command.is_packed and "_" .. part.name or "")
end

---Fills a template with a command's names, and with `more`.
---@param template string
---@param command Command
---@param more table?
---@return string
function names.fill(template, command, more) return text.fill(template, lists.with(names.of(command), more or {})) end

---@param receiver Receiver
---@return string word its name, as part of a name of C
function names.receiver_word(receiver) return marked(receiver.name:gsub("%-", "_"), receiver.has_namesake) end

---@param receiver Receiver
---@return string
function names.receiver(receiver) return "navtab_receiver_" .. names.receiver_word(receiver) end

return names
