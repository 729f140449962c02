-- Compares two command tables. Types and settings are already folded into each command.
local Changes = require "navtab.diff.changes"
local describe = require "navtab.model.command.describe"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"
local encoder = require "navtab.model.command.encoder"

---The old example, carried over to the new command, if that can hold it.
---@param old Command
---@param new Command
---@return string clause
local function worked_example(old, new)
  if old.meaning ~= new.meaning or old.unit ~= new.unit or not new.members[1].min then return "" end
  local lowest, example = old.meaning.samples(old)
  -- Signs show only in a negative value.
  if old.parts[1].sign_magnitude ~= new.parts[1].sign_magnitude then example = lowest end
  local carried = {}
  for _, part in ipairs(new.members) do
    local before, value = old.by_name[part.name], example[part.name]
    if not before or before.coding.is_float ~= part.coding.is_float then return "" end
    if not part.coding.is_float then value = math.floor(value * (part.divisor / before.divisor) + 0.5) end
    if value < part.min or value > part.max then return "" end
    carried[part.name] = value
  end
  local was, now = text.hex(encoder.encode(old, example)), text.hex(encoder.encode(new, carried))
  return was == now and ""
    or ("; %s was %s, is now %s"):format(describe.with_unit(old.meaning.text(old, example), old), was, now)
end

---What decides a field's bytes. A number that is never negative is the same signed or unsigned.
---@param command Command
---@param part Part
---@param signs_matter boolean
---@return string
local function coding(command, part, signs_matter)
  local words = part.coding.describe(part):gsub(" with 00 or FF on top", "")
  if not signs_matter then words = words:gsub("^two's complement", "unsigned") end
  local is_packed = command.type_entry ~= nil
  return ("%s %s%s%s"):format(
    text.count(part.size, "byte"),
    command.meaning.roles and part.name and "for '" .. part.name .. "', " or "",
    words,
    is_packed and part.divisor > 1 and ", in 1/" .. part.divisor or ""
  )
end

---@param old Command
---@param new Command
---@return string[] differences
local function compare_codings(old, new)
  if #old.parts ~= #new.parts or old.meaning.roles ~= new.meaning.roles then
    return {
      ("type %s (%s) becomes %s (%s)"):format(
        old.entry.type,
        text.count(old.size, "byte"),
        new.entry.type,
        text.count(new.size, "byte")
      ),
    }
  end
  return lists.filter_map(old.parts, function(before, index)
    local after = new.parts[index]
    local signs_matter = (before.min or 0) < 0 or (after.min or 0) < 0
    if coding(old, before, signs_matter) == coding(new, after, signs_matter) then return nil end
    return ("%s becomes %s"):format(coding(old, before, true), coding(new, after, true))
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
  if old.meaning.is_struct == new.meaning.is_struct and old.unit == new.unit then
    compare_ranges(changes, old, new)
  end
end

---@param changes Changes
---@param old Command
---@param new Command
local function compare_api(changes, old, new)
  changes:compare("api", "C type", old.c_type, new.c_type)
  changes:compare("api", "form", old.meaning.name, new.meaning.name)
  if old.type_entry and old.c_type == new.c_type then
    local function members(command)
      return lists.join(command.members, ", ", function(part) return part.c_type .. " " .. part.member end)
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
    changes:add("api", "renamed from %s; %s_* becomes %s_*, and its column changes too", old.mnemonic, old.c, new.c)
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
      about:add("wire", "removed; a host that sends %02Xh loses it, and %s_* is gone", before.code, before.c)
    elseif not earlier then
      about:add("compatible", "added as %02Xh: %s, %s", after.code, after.name, describe.limits(after))
    end
    if earlier and earlier ~= before then
      about:add("wire", "reuses code %02Xh, so an old host takes its bytes for %s", after.code, earlier.mnemonic)
    end
  end
  return mnemonics
end
