-- The C of one command's range check, encoder and decoder, before it is put into functions.
local c = require "navtab.util.c"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"

---@param command Command
---@return CodecCode code that follows from its parts alone
local function code_of_parts(command)
  local form = forms.of(command)

  ---@param part Part
  ---@return string
  local function value_of(part) return command.is_scalar and "value" or "value->" .. names.part_member(part) end

  local conditions =
    c.all_of(form.in_range and form.in_range(command) or lists.flat_map(command.members, function(part)
      if kinds.all[part.kind] then
        return kinds.of(part).in_range(part, value_of(part), names.member_macro(command, part))
      end
      local in_range = encodings.of(part).in_range
      return in_range and in_range(part, value_of(part)) or {}
    end))
  if conditions and conditions:find("^%b()$") then conditions = conditions:sub(2, -2) end
  local well_formed = c.all_of(
    lists.filter_map(
      command.parts,
      function(part) return encodings.of(part).well_formed and encodings.of(part).well_formed(part, "bytes") end
    )
  )
  local reads = lists.join(
    command.members,
    ", ",
    function(part) return encodings.of(part).read and encodings.of(part).read(part, "bytes") end
  )
  return {
    in_range = conditions and ("return %s;"):format(conditions),
    write = lists.join(
      command.parts,
      "\n",
      function(part) return encodings.of(part).write(part, "bytes", value_of) end
    ),
    refuse = well_formed and c.when(c.negate(well_formed), "return NAVTAB_MALFORMED;"),
    read = ("const %s decoded = %s;"):format(
      names.of(command).type,
      command.is_scalar and reads or "{" .. reads .. "}"
    ),
  }
end

---@param command Command
---@return CodecCode
return function(command)
  local own = forms.of(command).codec
  return lists.with(code_of_parts(command), own and own(command) or {})
end
