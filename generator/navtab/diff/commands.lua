-- Compares two command tables. Types and settings are already folded into each command.
local Changes = require "navtab.diff.changes"
local codings = require "navtab.types.coding"
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local lists = require "navtab.util.lists"
local meanings = require "navtab.types.meaning"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

---The old example, carried over to the new command, if that can hold it.
---@param old Command
---@param new Command
---@return string clause
local function worked_example(old, new)
  if old.meaning ~= new.meaning or old.unit ~= new.unit or not new.members[1].min then return "" end
  local lowest, example = meanings.of(old).samples(old)
  -- Signs show only in a negative value.
  if (old.parts[1].scheme == "sign_magnitude") ~= (new.parts[1].scheme == "sign_magnitude") then
    example = lowest
  end
  local carried = {}
  for _, part in ipairs(new.members) do
    local before, value = old.by_name[part.name], example[part.name]
    if not before or (before.holds == "float") ~= (part.holds == "float") then return "" end
    if part.holds ~= "float" then value = math.floor(value * (part.divisor / before.divisor) + 0.5) end
    if value < part.min or value > part.max then return "" end
    carried[part.name] = value
  end
  local was, now = text.hex(encoder.encode(old, example)), text.hex(encoder.encode(new, carried))
  return was == now and ""
    or ("; %s was %s, is now %s"):format(describe.with_unit(meanings.of(old).text(old, example), old), was, now)
end

---A number that is never negative has the same bytes signed or unsigned.
---@param part Part
---@param other Part
---@return string
local function scheme_of(part, other)
  local is_signless = part.scheme == "twos_complement" and part.min >= 0 and (other.min or 0) >= 0
  return is_signless and "unsigned" or part.scheme
end

---@param old Part
---@param new Part
---@param is_packed boolean
---@return boolean
local function has_same_bytes(old, new, is_packed)
  return scheme_of(old, new) == scheme_of(new, old)
    and old.size == new.size
    and old.order == new.order
    and old.bytes == new.bytes
    and (old.hemispheres or {})[1] == (new.hemispheres or {})[1]
    and (old.is_role and old.name) == (new.is_role and new.name)
    and (not is_packed or old.divisor == new.divisor)
end

---@param command Command
---@param part Part
---@return string
local function in_words(command, part)
  return ("%s %s%s%s"):format(
    text.count(part.size, "byte"),
    part.is_role and "for '" .. part.name .. "', " or "",
    codings.of(part).describe(part),
    command.is_packed and part.divisor > 1 and ", in 1/" .. part.divisor or ""
  )
end

---@param old Command
---@param new Command
---@return string[] differences
local function compare_codings(old, new)
  if #old.parts ~= #new.parts or meanings.of(old).roles ~= meanings.of(new).roles then
    return {
      ("type %s (%s) becomes %s (%s)"):format(
        old.type,
        text.count(old.size, "byte"),
        new.type,
        text.count(new.size, "byte")
      ),
    }
  end
  return lists.filter_map(old.parts, function(before, index)
    local after = new.parts[index]
    if has_same_bytes(before, after, old.is_packed or new.is_packed) then return nil end
    return ("%s becomes %s"):format(in_words(old, before), in_words(new, after))
  end)
end

---@param changes Changes
---@param old Command
---@param new Command
local function compare_ranges(changes, old, new)
  local grows, shrinks = false, false
  for _, before in ipairs(old.members) do
    local after = new.by_name[before.name]
    if after and before.min and after.min and before.name ~= "fraction" then
      local low, high =
        after.min / after.divisor - before.min / before.divisor,
        after.max / after.divisor - before.max / before.divisor
      grows, shrinks = grows or low < 0 or high > 0, shrinks or low > 0 or high < 0
    end
  end
  if shrinks then
    changes:add(
      "wire",
      "range %s %s %s; values that an old end sends can now be refused",
      describe.limits(old),
      grows and "moves to" or "shrinks to",
      describe.limits(new)
    )
  elseif grows then
    changes:add(
      "compatible",
      "range %s grows to %s; old values stay valid, but an old host refuses the new ones",
      describe.limits(old),
      describe.limits(new)
    )
  end
end

---@param changes Changes
---@param old Command
---@param new Command
local function compare_wire(changes, old, new)
  local differences = compare_codings(old, new)
  if old.divisor ~= new.divisor and old.meaning == new.meaning then
    table.insert(differences, 1, ("step %s becomes %s"):format(describe.step(old), describe.step(new)))
  elseif old.divisor ~= new.divisor then
    table.insert(differences, 1, ("divisor %d becomes %d"):format(old.divisor, new.divisor))
  end
  if #differences > 0 then
    changes:add("wire", "%s%s", table.concat(differences, "; "), worked_example(old, new))
  end
  changes:compare("wire", "unit", old.unit, new.unit)
  changes:compare("wire", "what it counts,", old.counts, new.counts)
  if old.is_scalar == new.is_scalar and old.unit == new.unit then compare_ranges(changes, old, new) end
end

---@param changes Changes
---@param old Command
---@param new Command
local function compare_api(changes, old, new)
  changes:compare("api", "C type", names.of(old).type, names.of(new).type)
  changes:compare("api", "form", old.meaning, new.meaning)
  if old.is_packed and names.of(old).type == names.of(new).type then
    local function members(command)
      return lists.join(
        command.members,
        ", ",
        function(part) return names.part_type(part) .. " " .. names.part_member(part) end
      )
    end
    changes:compare("api", "struct", "{" .. members(old) .. "}", "{" .. members(new) .. "}")
  end
  if old.divisor == new.divisor then
    changes:compare(
      old.alternate and "api" or "compatible",
      "second divisor",
      old.alternate and old.alternate.divisor,
      new.alternate and new.alternate.divisor
    )
  end
end

---@param changes Changes
---@param old Command
---@param new Command
local function compare_command(changes, old, new)
  if old.mnemonic ~= new.mnemonic then
    changes:add(
      "api",
      "renamed from %s; %s_* becomes %s_*, and its column changes too",
      old.mnemonic,
      names.of(old).prefix,
      names.of(new).prefix
    )
  end
  if old.code ~= new.code then changes:add("wire", "code %02Xh becomes %02Xh", old.code, new.code) end
  compare_wire(changes, old, new)
  compare_api(changes, old, new)
  changes:compare_sets("source", old.sources, new.sources, "compatible", "compatible")
  changes:reword("name", old.name, new.name)
  changes:reword("note", old.note, new.note)
  if old.unit == new.unit then changes:reword("unit name", old.unit_name, new.unit_name) end
end

---A command keeps its identity through a new code or a new mnemonic. With a new mnemonic and a new
---name it is another command, even if its bytes are alike.
---@param changes Changes
---@param old Model
---@param new Model
---@return table<Command, string> mnemonics what each command of either table is now called
return function(changes, old, new)
  local old_codes, mnemonics = lists.index(old.commands, "code"), {}
  local matched = Changes.pair(
    old.commands,
    new.commands,
    function(a, b) return a.mnemonic == b.mnemonic end,
    function(a, b) return a.code == b.code and a.name == b.name end
  )
  for _, pair in ipairs(matched) do
    local before, after = pair.old, pair.new
    local about = changes:about((after or before).mnemonic)
    local earlier = after and old_codes[after.code]
    if before then mnemonics[before] = about.subject end
    if before and after then
      compare_command(about, before, after)
    elseif before then
      about:add(
        "wire",
        "removed; a host that sends %02Xh loses it, and %s_* is gone",
        before.code,
        names.of(before).prefix
      )
    elseif not earlier then
      about:add("compatible", "added as %02Xh: %s, %s", after.code, after.name, describe.limits(after))
    end
    if earlier and earlier ~= before then
      about:add("wire", "reuses code %02Xh, so an old host takes its bytes for %s", after.code, earlier.mnemonic)
    end
  end
  return mnemonics
end
