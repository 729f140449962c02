-- The enums, flags and dataclasses of a table, and the Python type of each command's values.
local lists = require "navtab.util.lists"
local names = require "navtab.emit.python.names"
local text = require "navtab.util.text"

---@class PythonClasses
---@field definitions string[] in the order of their first use
---@field names string[]
---@field by_owner table<string, string> the name of the class of a command, type or member, with its body
local Classes = {}
Classes.__index = Classes

---@return PythonClasses
function Classes.new() return setmetatable({ definitions = {}, names = {}, by_owner = {} }, Classes) end

-- By the suffix of their names.
local TEMPLATES = {
  Choice = [[
class ${name}(enum.IntEnum):
    """The values of ${owner}."""

    ${body}]],
  Flags = [[
class ${name}(enum.IntFlag):
    """The bits of ${owner}."""

    ${body}]],
  Record = [[
@dataclass(frozen=True)
class ${name}:
    """A value of the type ${owner}."""

    ${body}]],
  Reply = [[
@dataclass(frozen=True)
class ${name}:
    """The reply to ${owner}."""

    ${body}]],
}

---The suffix keeps a class apart from every mnemonic, and from the runtime's classes.
---@param owner string
---@param suffix "Choice"|"Flags"|"Record"|"Reply"
---@param body string[]
---@return string name
function Classes:define(owner, suffix, body)
  local key = table.concat({ owner, suffix, table.unpack(body) }, "\n")
  if self.by_owner[key] then return self.by_owner[key] end
  local stem = ("_" .. owner:lower()):gsub("[_.]+(%w?)", string.upper)
  local name = names.unique(stem .. suffix, lists.set(self.names))
  self.by_owner[key] = name
  table.insert(self.names, name)
  table.insert(self.definitions, text.fill(TEMPLATES[suffix], { name = name, owner = owner, body = body }))
  return name
end

---@param command Command
---@param part Part
---@return string owner that names the part's classes
function Classes.owner(command, part)
  return command.is_packed and command.type .. "." .. part.name or command.mnemonic
end

---@param owner string
---@param part Part
---@return string? name of the enum that its numbers or bits have
function Classes:enum_of(owner, part)
  if not part.names or #part.names == 0 then return nil end
  local is_choice = part.kind == "choice"
  local format = is_choice and "%s = %d" or "%s = 1 << %d"
  local lines = lists.map(part.names, function(named) return format:format(named.name:upper(), named.number) end)
  return self:define(owner, is_choice and "Choice" or "Flags", lines)
end

---@param owner string
---@param part Part
---@return string
function Classes:type_of(owner, part)
  if part.kind == "float" then return "float" end
  return self:enum_of(owner, part) or (part.divisor > 1 and "Decimal" or "int")
end

---@param command Command
---@return string name
function Classes:record_of(command)
  local fields = names.members(lists.pluck(command.members, "name"))
  local members = lists.map(
    command.members,
    function(part) return ("%s: %s"):format(fields[part.name], self:type_of(Classes.owner(command, part), part)) end
  )
  return self:define(command.type, "Record", members)
end

return Classes
