-- A command's bytes as the Python and Lua runtimes take them: a flat list of numbers, and fixed bits.
local encodings = require "navtab.types.encoding"
local int64 = require "navtab.util.int64"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"

local layout = {}

---@param command Command
---@return Part[] members with one for each item of an array
function layout.members(command)
  return lists.flat_map(command.members, function(part)
    local items = {}
    for index = 1, part.count or 1 do
      items[index] = lists.with(part, { at = part.at + (index - 1) * part.size })
    end
    return items
  end)
end

---@param command Command
---@return string form in which one number is a "scalar", whatever its kind
function layout.form(command) return command.is_scalar and "scalar" or command.form end

---@param part Part
---@return string kind in which a member of a position, a time or a date is a plain number
function layout.kind(part) return kinds.all[part.kind] and part.kind or "number" end

---@class FixedBits
---@field at integer
---@field content string
---@field mask string? if only some bits of these bytes are fixed

---@param word Part
---@return FixedBits?
function layout.spare_bits(word)
  local all_set = {}
  for _, member in ipairs(word.bit_fields) do
    all_set[member.name] = -1
  end
  local mask = encodings
    .of(word)
    .pack(word, all_set)
    :gsub(".", function(byte) return string.char(~byte:byte() & 0xFF) end)
  if mask:find("[^\0]") then return { at = word.at, content = ("\0"):rep(word.size), mask = mask } end
end

---@param command Command
---@return FixedBits[]
function layout.fixed(command)
  return lists.filter_map(command.parts, function(part)
    if part.bit_fields then return layout.spare_bits(part) end
    if part.encoding == "fixed" then return { at = part.at, content = part.bytes } end
  end)
end

---@param part Part
---@return string lowest
---@return string highest as raw numbers, or as floats that read back exactly
function layout.limits(part)
  if part.kind == "float" then return ("%.17g"):format(part.min), ("%.17g"):format(part.max) end
  return int64.text(part.min), int64.text(part.max)
end

return layout
