-- Compares two versions of one number: its bytes, and the unit, range and names of what they stand for.
local Changes = require "navtab.diff.changes"
local binary = require "navtab.types.encoding.shared.binary"
local describe = require "navtab.model.command.describe"
local describe_field = require "navtab.model.link.describe"
local encodings = require "navtab.types.encoding"
local int64 = require "navtab.util.int64"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

local numbers = {}

---@param part Part
---@return string
local function encoding_of(part)
  local size, words = text.count(part.size, "byte"), encodings.of(part).describe(part)
  return part.low_bit and binary.describe(part, size) .. ", " .. words or size .. " " .. words
end

---A number that is never negative has the same bytes signed or unsigned, and so has a sign that is read
---leniently or not.
---@param old Part
---@param new Part
---@return boolean
local function has_same_bytes(old, new)
  ---@type table<string, true>
  local both = lists.set { old.encoding, new.encoding }
  local is_alike = both.sign_byte and both.lenient_sign_byte
    or both.unsigned and both.twos_complement and old.min >= 0 and new.min >= 0
  local like_new = is_alike and lists.with(old, { encoding = new.encoding, type = new.type }) or old
  return encoding_of(like_new) == encoding_of(new)
end

---@param part Part
---@return string
local function step_of(part) return describe.part_step(part, part.unit) or ratio.text(steps.size(part)) end

---@param old Part
---@param new Part
---@return string[] differences that give the same value other bytes
function numbers.differences(old, new)
  local differences = {}
  if not steps.have_one_scale(old, new) then
    differences[1] = Changes.in_words("step", step_of(old), step_of(new))
  end
  if not has_same_bytes(old, new) then
    table.insert(differences, encoding_of(old) .. " becomes " .. encoding_of(new))
  end
  return differences
end

---@param part Part
---@param raw number
---@return number amount in its unit
function numbers.amount(part, raw)
  if steps.has_divisor_only(part) and part.divisor == 1 then return raw end
  return (raw * 1.0 * part.multiplier + part.addend) / part.divisor
end

---@param changes Changes
---@param old Part
---@param new Part
---@param reader End
---@param has_same_unit boolean
local function compare_ranges(changes, old, new, reader, has_same_unit)
  local has_same_scale = steps.have_one_scale(old, new)
  -- A choice's names are its range, and a fraction's step is.
  if old.kind == "choice" and new.kind == "choice" or old.is_role and not has_same_scale then return end
  -- Amounts in two units cannot be compared, but the raw numbers still can.
  local is_raw = not (has_same_unit or has_same_scale)

  ---@param part Part
  ---@return { min: number, max: number, words: string }
  local function range_of(part)
    local range = { min = part.min, max = part.max, words = part.min .. " to " .. part.max }
    if is_raw then return range end
    if kinds.all[part.kind] then range.words = describe_field.limits(part) end
    if not has_same_scale then
      range.min, range.max = numbers.amount(part, part.min), numbers.amount(part, part.max)
    end
    return range
  end

  local was, now, what = range_of(old), range_of(new), is_raw and "raw range" or "range"
  local grows = now.min < was.min or now.max > was.max
  if now.min > was.min or now.max < was.max or new.kind == "choice" then
    local format = "%s %s %s to %s; values that an old end sends can now be refused"
    changes:add("wire", format, what, was.words, grows and "moves" or "shrinks", now.words)
  elseif grows then
    local format = "%s %s grows to %s; old values stay valid, but an old %s refuses the new ones"
    changes:add("compatible", format, what, was.words, now.words, reader)
  end
end

---@param changes Changes
---@param old Name[]
---@param new Name[]
---@param is_choice boolean or else they name bits, and a bit with no name is still valid
---@param reader End
local function compare_names(changes, old, new, is_choice, reader)
  local noun = is_choice and "value" or "bit"
  ---@type table<integer, Name>, table<integer, Name>
  local was, now = lists.index(old, "number"), lists.index(new, "number")
  ---@type table<Name, Name>, Name[]
  local partner, added = Changes.pair(old, new, "name", "number")
  for _, before in ipairs(old) do
    local after, number = partner[before], int64.text(before.number)
    if not after and is_choice then
      changes:add("wire", "value %s (%s) is removed; an old end can still send it", before.name, number)
    elseif not after then
      changes:add(now[before.number] and "wire" or "api", "bit %s (%s) is removed", before.name, number)
    elseif before.number ~= after.number then
      changes:add("wire", "%s %s was %s, is now %s", noun, before.name, number, int64.text(after.number))
    elseif before.name ~= after.name then
      changes:add("api", "%s %s is renamed from %s to %s, in C and in text", noun, number, before.name, after.name)
    end
  end
  for _, after in ipairs(added) do
    local number = int64.text(after.number)
    if was[after.number] then
      changes:add("wire", "%s %s reuses %s, which was %s", noun, after.name, number, was[after.number].name)
    elseif is_choice then
      changes:add("compatible", "value %s (%s) is added; an old %s refuses it", after.name, number, reader)
    else
      changes:add("compatible", "bit %s (%s) is added", after.name, number)
    end
  end
end

---@param changes Changes
---@param old string?
---@param new string?
---@return boolean same whether they are one unit, however spelt
local function compare_units(changes, old, new)
  local is_same = old == new or new ~= nil and changes.renamed_units[old] == new
  if not is_same then
    changes:compare("wire", "unit", old, new)
  elseif old ~= new then
    local format = "unit %s is now spelt %s; the fingerprint changes, so an old host warns of another table"
    changes:add("compatible", format, old, new)
  end
  return is_same
end

---Reports all but the `differences`.
---@param changes Changes
---@param old Part
---@param new Part
---@param reader End
function numbers.compare(changes, old, new, reader)
  local has_same_unit = compare_units(changes, old.unit, new.unit)
  changes:compare("api", "C type", names.part_type(old), names.part_type(new))
  if old.kind == new.kind then
    compare_names(changes, old.names or {}, new.names or {}, old.kind == "choice", reader)
  elseif not (old.is_role or new.is_role) then
    changes:compare("api", "form", old.kind, new.kind)
  end
  compare_ranges(changes, old, new, reader, has_same_unit)
  if old.encoding == "sign_byte" and new.encoding == "lenient_sign_byte" then
    changes:add("compatible", "a sign byte that was refused is now read as negative")
  elseif old.encoding == "lenient_sign_byte" and new.encoding == "sign_byte" then
    changes:add("wire", "a sign byte that was read as negative can now be refused")
  end
end

return numbers
