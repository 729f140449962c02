-- Compares what two versions of a command put on the link.
local Changes = require "navtab.diff.changes"
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local encodings = require "navtab.types.encoding"
local forms = require "navtab.types.form"
local lists = require "navtab.util.lists"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

local bytes = {}

---@param before Part
---@param after Part
---@param number number
---@return number? same the number that stands for the same value now, if there is one
function bytes.carry(before, after, number)
  if before.kind == "choice" or after.kind == "choice" then
    local name = lists.index(before.names or {}, "number")[number] --[[@as Name?]]
    return name and (lists.index(after.names or {}, "name")[name.name] or {}).number
  end
  if (before.kind == "float") ~= (after.kind == "float") then return nil end
  if after.kind ~= "float" then
    local amount = (number * 1.0 * before.multiplier + before.addend) / before.divisor
    number = math.floor((amount * after.divisor - after.addend) / after.multiplier + 0.5)
  end
  return number >= after.min and number <= after.max and number or nil
end

---@param part Part
---@param number number
---@param taken table<number, true> gains the result
---@return number next the first from that one up that is not taken, as far as the part allows
function bytes.unlike(part, number, taken)
  while taken[number] and part.kind == "number" and number < part.max do
    number = number + 1
  end
  taken[number] = true
  return number
end

---The old example, carried over to the new command, if that can hold it.
---@param old Command
---@param new Command
---@return string clause
local function worked_example(old, new)
  local first = new.members[1]
  if old.form ~= new.form or old.unit ~= new.unit or not first.min or first.count then return "" end
  local lowest, example = forms.of(old).samples(old)
  -- Signs show only in a negative value.
  if (old.parts[1].encoding == "sign_magnitude") ~= (new.parts[1].encoding == "sign_magnitude") then
    example = lowest
  end
  -- Members that have changed places show it only if their values differ.
  local taken = {}
  for _, part in ipairs(old.form == "record" and old.members or {}) do
    example[part.name] = bytes.unlike(part, example[part.name], taken)
  end
  local carried = {}
  for _, part in ipairs(new.members) do
    local before = old.by_name[part.name]
    carried[part.name] = before and bytes.carry(before, part, example[part.name])
    if not carried[part.name] then return "" end
  end
  local was, now = text.hex(encoder.encode(old, example)), text.hex(encoder.encode(new, carried))
  return was == now and ""
    or ("; %s was %s, is now %s"):format(describe.with_unit(forms.of(old).text(old, example), old), was, now)
end

---@param part Part
---@return string
local function in_words(part)
  return ("%s%s %s%s%s"):format(
    part.count and part.count .. " times " or "",
    text.count(part.size, "byte"),
    (part.is_role or part.low_bit) and "for '" .. part.name .. "', " or "",
    encodings.of(part).describe(part),
    part.is_role and part.divisor > 1 and ", in 1/" .. part.divisor or ""
  )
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
  local like_new = lists.with(old, is_alike and { encoding = new.encoding, type = new.type } or {})
  return in_words(lists.with(like_new, { name = old.is_role and old.name or new.name })) == in_words(new)
end

---@param command Command
---@return Part[] in the order of the link, with each bit field after its word
local function laid_out(command)
  return lists.flat_map(
    command.parts,
    function(part) return lists.extend({ part }, lists.sorted_by(part.bit_fields or {}, "low_bit")) end
  )
end

---@param part Part
---@return string
function bytes.place_of(part) return ("%d %s %s"):format(part.at, part.low_bit, part.bit_fields ~= nil) end

---@param old Part
---@param new Part
---@param units { old: string?, new: string? }? if they are not the parts' own
---@return string[] differences
function bytes.compare_parts(old, new, units)
  local differences = {}
  if not (old.is_role or steps.have_one_scale(old, new)) then
    local was = describe.part_step(old, old.unit or (units or {}).old)
    local now = describe.part_step(new, new.unit or (units or {}).new)
    differences[1] = was and now and ("step %s becomes %s"):format(was, now) or "the scale changes"
  end
  if not has_same_bytes(old, new) then table.insert(differences, in_words(old) .. " becomes " .. in_words(new)) end
  return differences
end

---@param old Command
---@param new Command
---@return string[] differences
local function differences_of(old, new)
  if
    forms.of(old).roles ~= forms.of(new).roles or old.is_packed ~= new.is_packed and #old.parts + #new.parts > 2
  then
    return {
      ("type %s (%s) becomes %s (%s)"):format(
        old.type,
        text.count(old.size, "byte"),
        new.type,
        text.count(new.size, "byte")
      ),
    }
  end
  local differences = {}
  ---@param format string
  ---@param ... any
  local function add(format, ...) table.insert(differences, format:format(...)) end

  local matched = Changes.pair(
    laid_out(old),
    laid_out(new),
    function(part) return part.name or bytes.place_of(part) end,
    bytes.place_of
  )
  for _, pair in ipairs(matched) do
    local before, after = pair.old, pair.new
    if before and after then
      if before.at ~= after.at then add("'%s' moves from byte %d to byte %d", after.name, before.at, after.at) end
      for _, difference in ipairs(bytes.compare_parts(before, after, { old = old.unit, new = new.unit })) do
        local is_named = new.is_packed and after.name and not difference:find("'" .. after.name .. "'", 1, true)
        add("%s%s", is_named and after.name .. ": " or "", difference)
      end
    else
      local part = before or after
      local what = part.name and ("field '%s'"):format(part.name) or text.count(part.size, "byte")
      add(
        "%s (%s) is %s byte %d",
        what,
        encodings.of(part).describe(part),
        before and "removed from" or "added at",
        part.at
      )
    end
  end
  return differences
end

---@param command Command
---@return string?
local function sentinel(command) return command.absent_when and text.hex(encoder.sentinel(command)) end

---@param changes Changes
---@param old Command
---@param new Command
function bytes.compare(changes, old, new)
  local differences = differences_of(old, new)
  if #differences > 0 then
    changes:add("wire", "%s%s", table.concat(differences, "; "), worked_example(old, new))
  end
  changes:compare("wire", "what it counts,", old.counts, new.counts)
  changes:compare("wire", "the sentinel for no value", sentinel(old), sentinel(new))
  local was, now = (old.by_name.negative or {}).encoding, (new.by_name.negative or {}).encoding
  if was == "sign_byte" and now == "lenient_sign_byte" then
    changes:add("compatible", "a sign byte that was refused is now read as negative")
  elseif was == "lenient_sign_byte" and now == "sign_byte" then
    changes:add("wire", "a sign byte that was read as negative can now be refused")
  end
end

return bytes
