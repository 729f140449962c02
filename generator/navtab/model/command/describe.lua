-- A command in words, for the header and the reference alike.
local codings = require "navtab.types.coding"
local lists = require "navtab.util.lists"
local meanings = require "navtab.types.meaning"
local ratio = require "navtab.util.ratio"

local describe = {}

---@param words string
---@param command Command
---@return string
function describe.with_unit(words, command) return command.unit and words .. " " .. command.unit or words end

---@param command Command
---@return string
function describe.limits(command) return describe.with_unit(meanings.of(command).limits(command), command) end

---@param command Command
---@return string? step such as "0.1 kt"
function describe.step(command)
  return command.meaning == "number" and describe.with_unit(ratio.text(ratio.new(1, command.divisor)), command)
    or nil
end

---@param part Part
---@return string
function describe.offsets(part)
  return part.size == 1 and tostring(part.at) or ("%d-%d"):format(part.at, part.at + part.size - 1)
end

---@param command Command
---@param part Part
---@return string
function describe.part(command, part)
  local words = codings.of(part).describe(part)
  if not (command.is_packed and part.name) then return words end
  local range = part.holds == "integer" and (", %d to %d"):format(part.min, part.max) or ""
  return ("%s: %s%s%s"):format(
    part.name,
    words,
    range,
    part.divisor > 1 and " in steps of 1/" .. part.divisor or ""
  )
end

---@param command Command
---@return string[] lines
function describe.bytes(command)
  return lists.map(
    command.parts,
    function(part)
      return ("%s %s, %s"):format(
        part.size == 1 and "Byte" or "Bytes",
        describe.offsets(part),
        describe.part(command, part)
      )
    end
  )
end

return describe
