-- The C of one command's range check, encoder and decoder, before it is put into functions.
local c = require "navtab.util.c"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"
local packed = require "navtab.types.form.shared.packed"

---@param command Command
---@return CodecCode code that follows from its parts alone
local function code_of_parts(command)
  ---@param part Part
  ---@return string
  local function value_of(part) return command.is_scalar and "value" or "value->" .. names.part_member(part) end

  ---@param part Part
  ---@return string[] conditions
  local function in_range(part)
    if not kinds.all[part.kind] then return packed.member_in_range(part) end
    return kinds.of(part).in_range(part, value_of(part), names.member_macro(command, part))
  end

  local own = forms.of(command).in_range
  local conditions = c.all_of(own and own(command) or lists.flat_map(command.members, in_range))
  if conditions and conditions:find("^%b()$") then conditions = conditions:sub(2, -2) end
  local well_formed = lists.filter_map(
    command.parts,
    function(part) return encodings.well_formed(part, "bytes") end
  )
  local reads = lists.join(
    command.members,
    ", ",
    function(part) return encodings.of(part).read and encodings.of(part).read(part, "bytes") end
  )
  if not command.is_scalar then reads = "{" .. reads .. "}" end
  local writes = lists.map(
    command.parts,
    function(part) return encodings.of(part).write(part, "bytes", value_of) end
  )
  local is_final = command.is_scalar and not (conditions or command.absent_when)
  return {
    in_range = conditions and ("return %s;"):format(conditions),
    write = table.concat(writes, "\n"),
    refuse = c.unless(c.all_of(well_formed), "return NAVTAB_MALFORMED;"),
    read = (is_final and "*value = %s;" or "const " .. names.of(command).type .. " decoded = %s;"):format(reads),
    reads_in_place = is_final,
  }
end

---@param command Command
---@return CodecCode
return function(command)
  local own = forms.of(command).codec
  return lists.with(code_of_parts(command), own and own(command) or {})
end
