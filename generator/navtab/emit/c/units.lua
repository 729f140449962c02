-- navtab_units.h: the helpers in engineering units.
local c = require "navtab.util.c"
local encoder = require "navtab.model.command.encoder"
local lists = require "navtab.util.lists"
local meanings = require "navtab.types.meaning"
local names = require "navtab.types.c_names"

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

---@param command Command
---@return string?
local function helpers(command)
  if not meanings.of(command).units then return nil end
  local units = meanings.of(command).units(command)
  local code = names.fill(HELPERS, command, {
    units = units,
    comment = c.comment(command.mnemonic .. (command.unit_name and ", in " .. command.unit_name or "") .. "."),
  })
  return units.needs_double and "#if NAVTAB_HAS_DOUBLE\n" .. code .. "\n#endif" or code
end

---@param model Model
---@return Output[]
return function(model)
  return {
    {
      path = "navtab_units.h",
      summary = SUMMARY,
      includes = { "navtab_codecs.h", "navtab_real.h" },
      body = lists.blocks(encoder.with_alternates(model.commands), helpers),
    },
  }
end
