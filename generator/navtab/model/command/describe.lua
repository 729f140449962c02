-- A command in words, for the header and the reference alike.
local encodings = require "navtab.types.encoding"
local encoder = require "navtab.model.command.encoder"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local kinds = require "navtab.types.kind"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

local describe = {}

---@param words string
---@param owner Command|Part
---@return string
function describe.with_unit(words, owner) return owner.unit and words .. " " .. owner.unit or words end

---@param command Command
---@return string
function describe.limits(command) return describe.with_unit(forms.of(command).limits(command), command) end

---@param part Part
---@param unit string?
---@return string? step such as "0.1 kt", or "0.5 degC from -40 degC"
function describe.part_step(part, unit)
  if part.kind ~= "number" then return nil end
  local suffix = unit and " " .. unit or ""
  local from = part.addend ~= 0 and " from " .. ratio.text(steps.offset(part)) .. suffix or ""
  return ratio.text(steps.size(part)) .. suffix .. from
end

---@param command Command
---@return string?
function describe.step(command)
  if not command.is_packed then return describe.part_step(command.parts[1], command.unit) end
end

---@param part Part
---@return string
function describe.offsets(part)
  local size = part.size * (part.count or 1)
  return size == 1 and tostring(part.at) or ("%d-%d"):format(part.at, part.at + size - 1)
end

---@param command Command
---@param part Part
---@return string
function describe.part(command, part)
  local words = encodings.of(part).describe(part)
  if part.count then
    return ("%s of %s, each %s"):format(text.count(part.count, "item"), text.count(part.size, "byte"), words)
  end
  if not (command.is_packed and part.name) then return words end
  local details = { words }
  if part.kind == "integer" then
    table.insert(details, ("%d to %d"):format(part.min, part.max))
  elseif encodings.is_integer(part) then
    table.insert(details, describe.with_unit(kinds.of(part).limits(part), part))
  end
  local line = ("%s: %s"):format(part.name, table.concat(details, ", "))
  if part.divisor == 1 and steps.has_divisor_only(part) then return line end
  return line .. " in steps of " .. (describe.part_step(part, part.unit) or ("1/" .. part.divisor))
end

---@param command Command
---@return string[] lines
function describe.bytes(command)
  local lines = lists.flat_map(command.parts, function(part)
    local place = (part.size * (part.count or 1) == 1 and "Byte " or "Bytes ") .. describe.offsets(part)
    return lists.map(
      lists.extend({ part }, part.bit_fields or {}),
      function(each) return place .. ", " .. describe.part(command, each) .. (each.note and ". " .. each.note or "") end
    )
  end)
  local sentinel = encoder.sentinel(command)
  table.insert(lines, sentinel and text.hex(sentinel, " ") .. " stands for no value")
  return lines
end

return describe
