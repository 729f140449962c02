-- A hash of how each code's bytes are read. Names are not on the link, and so are left out.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local fingerprint = {}

---@param command Command
---@return string
local function signature(command)
  local parts = lists.map(
    command.parts,
    function(part)
      return table.concat({
        part.coding.oracle(part)[1]:match("[%w_]+"),
        part.size,
        text.hex(part.bytes or ""),
        part.divisor,
        part.size > 1 and part.coding.read and part.type ~= "digits" and part.order or "",
        command.meaning.roles and part.name or "",
        ("%.17g %.17g"):format(part.min or 0, part.max or 0),
      }, " ")
    end
  )
  return ("%d %s %s %s"):format(
    command.code,
    command.meaning.name,
    command.counts or command.unit or "",
    table.concat(parts, ";")
  )
end

---@param commands Command[]
---@return integer usual
---@return integer other with each second divisor in use
function fingerprint.of(commands)
  local others = lists.map(commands, function(command) return command.alternate or command end)
  return text.hash(lists.join(commands, "\n", signature)), text.hash(lists.join(others, "\n", signature))
end

return fingerprint
