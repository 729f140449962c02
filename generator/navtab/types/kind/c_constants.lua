-- The macros and enumerators of a command and of its packed type.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"

local constants = {}

---@param macro string
---@param list Constant[]
---@return Constant[] with their whole names
local function named(macro, list)
  return lists.map(list, function(constant) return lists.with(constant, { macro .. "_" .. constant[1] }) end)
end

---@param command Command
---@return Constant[]
function constants.of_command(command)
  local part = command.parts[1]
  local list = { { "CODE", c.byte(command.code) }, { "SIZE", command.size } }
  table.insert(list, part.count and { "COUNT", part.count })
  lists.extend(list, not command.is_packed and kinds.all[part.kind] and kinds.of(part).constants(part) or {})
  table.insert(list, command.absent_when and { "ABSENT", c.macro_integer(command.absent_when) })
  return named(names.of(command).macro, list)
end

---@param command Command
---@param part Part a member of its packed type
---@return Constant[]
function constants.of_member(command, part)
  if not (command.is_packed and kinds.all[part.kind]) then return {} end
  return named(names.member_macro(command, part), kinds.of(part).constants(part))
end

---@param list Constant[]
---@return string
function constants.define(list)
  local macros = lists.join(
    list,
    "\n",
    function(constant) return not constant.is_enumerator and ("#define %s %s"):format(constant[1], constant[2]) end
  )
  local enumerators = lists.join(
    list,
    ",\n",
    function(constant) return constant.is_enumerator and ("    %s = %s"):format(constant[1], constant[2]) end
  )
  if enumerators == "" then return macros end
  return (macros ~= "" and macros .. "\n\n" or "") .. "enum {\n" .. enumerators .. "\n};"
end

return constants
