-- Kinds of value: what one number stands for, whether it is a command, an array's item or a record's member.
-- Each is one file of this folder. The other kinds (integer, sign, bytes, text) have none, since they say no
-- more than their encoding does.
local failure = require "navtab.util.failure"
local lists = require "navtab.util.lists"
local steps = require "navtab.types.kind.shared.steps"

---@class Kind
---@field keys string[] what such a number may have
---@field title string? as errors call it, if not by its type
---@field resolve fun(part: Part, entry: NumberEntry, problems: Problems) applies those keys
---@field is_number boolean? its text is a plain decimal
---@field text fun(part: Part, value: number): string
---@field text_size fun(part: Part): integer
---@field limits fun(part: Part): string in words, without the unit
---@field samples fun(part: Part): number, number, number the lowest, an example, the highest
---@field beyond fun(part: Part): string[] texts just outside the range
---@field constants fun(part: Part): Constant[]
---@field in_range fun(part: Part, value: string, macro: string): string[] C conditions; `macro` begins its constants
---@field text_c fun(part: Part, own_name: string): CellCode
---@field units? fun(part: Part, macro: string): UnitHelpers

---@class Constant
---@field [1] string the end of its name
---@field [2] string|integer its value
---@field is_enumerator boolean?

---The C that turns one number into text and back.
---@class CellCode
---@field shape string? what tells it from others of its C type; nil if it is like no other
---@field print string an expression of `out` and ${value}, which gives the end of the text
---@field take string an expression of `cells`
---@field print_names string? like `print`, for the names of its bits
---@field tables table<string, string>? the definitions that these use, by name

local kinds = {}

---@type table<string, Kind>
kinds.all = {
  number = require "navtab.types.kind.number",
  flags = require "navtab.types.kind.flags",
  choice = require "navtab.types.kind.choice",
  float = require "navtab.types.kind.float",
}

---@param part Part an integer or a float
---@param entry NumberEntry
---@return string name
function kinds.pick(part, entry)
  if part.kind == "float" then return "float" end
  if entry.values then return "choice" end
  return (entry.flags or entry.bits) and "flags" or "number"
end

---@param part Part
---@return Kind
function kinds.of(part)
  return kinds.all[part.kind] or failure.stop("there is no kind %s; list it in types/kind/init.lua", part.kind)
end

---@param part Part
---@return boolean whether it has helpers in units of its own, as an item, a member or a field
function kinds.is_measured(part)
  local is_scaled = part.divisor > 1 or not steps.has_divisor_only(part)
  return (kinds.all[part.kind] or {}).units ~= nil and (part.count ~= nil or part.unit ~= nil or is_scaled)
end

---@param command Command
---@return Part[] members of an array or a record that have such helpers
function kinds.measured_members(command)
  return lists.filter(command.is_scalar and {} or command.members, kinds.is_measured)
end

return kinds
