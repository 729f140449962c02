-- navtab_units.h: the helpers in engineering units.
local c = require "navtab.util.c"
local file = require "navtab.emit.file"
local text = require "navtab.util.text"
local encoder = require "navtab.model.command.encoder"

local SUMMARY = {
  "Helpers in engineering units, as doubles. They round to nearest, ties away from zero, and refuse NaN, "
    .. "infinity and overflow before any conversion.",
  "Where double has only 32 bits, the helpers that would lose steps are left out.",
}

local HELPERS = [[
${comment}
static inline double ${c}_to_units(${parameter}) {
    return ${units.decode};
}

static inline navtab_status ${c}_encode_units(double amount, uint8_t *bytes, size_t size) {
    ${units.encode}
    return ${c}_encode(${address}value, bytes, size);
}

static inline navtab_status ${c}_decode_units(const uint8_t *bytes, size_t size, double *amount) {
    ${type} value;
    const navtab_status status = ${c}_decode(bytes, size, &value);
    if (status == NAVTAB_OK) {
        *amount = ${c}_to_units(${address}value);
    }
    return status;
}]]

---@param command Command
---@return string?
local function helpers(command)
  if not command.meaning.units then return nil end
  local units = command.meaning.units(command)
  local code = text.fill(HELPERS, {
    c = command.c,
    type = command.c_type,
    units = units,
    address = command.address,
    parameter = command.parameter,
    comment = c.comment(command.mnemonic .. (command.unit_name and ", in " .. command.unit_name or "") .. "."),
  })
  return units.needs_double and "#if NAVTAB_HAS_DOUBLE\n" .. code .. "\n#endif" or code
end

---@param model Model
---@return table<string, string>
return function(model)
  return {
    ["navtab_units.h"] = file.header(
      "navtab_units.h",
      SUMMARY,
      { "navtab_codecs.h", "navtab_real.h" },
      file.blocks(encoder.with_alternates(model.commands), helpers)
    ),
  }
end
