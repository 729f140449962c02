-- A hash of how each code's bytes are read. Names are not on the link, and so are left out.
-- Boards in the field compare it, so the text that is hashed for a released spec must never change.
local encodings = require "navtab.types.encoding"
local int64 = require "navtab.util.int64"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local fingerprint = {}

---What a part may have besides. Each adds nothing where it is missing, as it is in the first specs.
---@param part Part
---@return string
local function extras(part)
  local words = { count = part.count, swaps_words = part.swaps_words, unit = part.unit }
  if part.multiplier ~= 1 or part.addend ~= 0 then words.scale = part.multiplier .. "," .. part.addend end
  if part.kind == "choice" then words.values = table.concat(lists.pluck(part.names, "number"), ",") end
  if part.low_bit then words.bits = part.low_bit .. "," .. part.bit_count end
  if part.width == 64 and encodings.is_integer(part) then
    words.exact = part.min .. "," .. (part.max == int64.HIGHEST_UNSIGNED and "all" or int64.text(part.max))
  end
  return lists.join(lists.keys(words), "", function(key) return (" %s=%s"):format(key, words[key]) end)
end

---@param part Part
---@return string
function fingerprint.of_part(part)
  return table.concat({
    encodings.of(part).fingerprint,
    part.size,
    text.hex(part.bytes or ""),
    part.divisor,
    part.order or "",
    part.is_role and part.name or "",
    ("%.17g %.17g"):format(part.min or 0, part.max or 0),
  }, " ") .. extras(part) .. lists.join(
    part.bit_fields or {},
    "",
    function(member) return "/" .. fingerprint.of_part(member) end
  )
end

---@param command Command
---@return string
local function signature(command)
  return ("%d %s %s %s%s"):format(
    command.code,
    command.form,
    command.counts or command.unit or "",
    lists.join(command.parts, ";", fingerprint.of_part),
    command.absent_when and " absent=" .. int64.text(command.absent_when) or ""
  )
end

---@param commands Command[]
---@param of_link string? what the link adds
---@return integer usual
---@return integer second with each second divisor in use
function fingerprint.of(commands, of_link)
  local seconds = lists.map(commands, function(command) return command.second_divisor or command end)
  return text.hash(lists.join(commands, "\n", signature) .. (of_link or "")),
    text.hash(lists.join(seconds, "\n", signature) .. (of_link or ""))
end

return fingerprint
