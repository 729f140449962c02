-- navtab_units.h: the helpers in engineering units.
local c = require "navtab.util.c"
local encoder = require "navtab.model.command.encoder"
local link_names = require "navtab.model.link.c_names"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"
local text = require "navtab.util.text"

local SUMMARY = {
  "Helpers in engineering units, as doubles. They round to nearest, ties away from zero, and refuse NaN, "
    .. "infinity and overflow before any conversion.",
  "Where double has only 32 bits, the helpers that would lose steps are left out.",
}

local HELPERS = [[
${comment}
static inline double ${prefix}_to_units(${parameter}) {
    return ${units.decode};
}

static inline navtab_status ${prefix}_encode_units(double amount, uint8_t *bytes, size_t size) {
    ${units.encode}
    return ${prefix}_encode(${address_of}value, bytes, size);
}

static inline navtab_status ${prefix}_decode_units(const uint8_t *bytes, size_t size, double *amount) {
    ${type} value;
    const navtab_status status = ${prefix}_decode(bytes, size, &value);
    if (status == NAVTAB_OK) {
        *amount = ${prefix}_to_units(${address_of}value);
    }
    return status;
}]]

local MEMBER_HELPERS = [[
${comment}
static inline double ${name}_to_units(${type} value) {
    return ${units.decode};
}

static inline navtab_status ${name}_from_units(double amount, ${type} *result) {
    ${units.encode}
    ${refuse}
    *result = value;
    return NAVTAB_OK;
}]]

---@param code string
---@param units UnitHelpers
---@return string
local function guarded(code, units)
  return units.needs_double and "#if NAVTAB_HAS_DOUBLE\n" .. code .. "\n#endif" or code
end

---@param part Part an array's item, a record's member or a field of a request or reply
---@param name string the start of its functions
---@param macro string the start of its constants
---@param title string
---@param unit string?
---@return string
local function member_helpers(part, name, macro, title, unit)
  local kind = kinds.of(part)
  local units = kind.units(part, macro)
  -- The guard on the steps of a small integer is its whole range check.
  local in_range = (part.kind == "float" or part.width == 64) and kind.in_range(part, "value", macro) or {}
  return guarded(
    text.fill(MEMBER_HELPERS, {
      name = name,
      type = names.part_type(part),
      units = units,
      refuse = c.unless(c.all_of(in_range), "return NAVTAB_OUT_OF_RANGE;"),
      comment = c.comment(title .. (unit and ", in " .. unit or "") .. "."),
    }),
    units
  )
end

---@param exchange Exchange
---@return string
local function field_helpers(exchange)
  return lists.blocks(link_names.measured_fields(exchange), function(field)
    local title = exchange.mnemonic .. ", " .. field.part.name
    return member_helpers(field.part, field.stem, field.stem:upper(), title, field.part.unit)
  end)
end

---@param command Command
---@return string
local function helpers(command)
  local form = forms.of(command)
  if not form.units then
    return lists.blocks(kinds.measured_members(command), function(part)
      local name, macro = names.member_prefix(command, part), names.member_macro(command, part)
      local title = command.mnemonic .. ", " .. (part.count and "one item" or part.name)
      return member_helpers(part, name, macro, title, part.unit or command.unit_name)
    end)
  end
  local units = form.units(command)
  local comment = c.comment(command.mnemonic .. (command.unit_name and ", in " .. command.unit_name or "") .. ".")
  return guarded(names.fill(HELPERS, command, { units = units, comment = comment }), units)
end

---@param model Model
---@return Output[]
return function(model)
  return {
    {
      path = "navtab_units.h",
      summary = SUMMARY,
      includes = { "navtab_payloads.h", "navtab_real.h" },
      body = lists.blocks(encoder.with_second_divisors(model.commands), helpers)
        .. "\n\n"
        .. lists.blocks(model.exchanges, field_helpers),
    },
  }
end
