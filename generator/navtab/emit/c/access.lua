-- navtab_access.h and .c: typed access to the store, and the codecs by slot that the store calls.
local c = require "navtab.util.c"
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local SUMMARY = {
  "Typed access to the store. navtab_NAME_get() writes the value only if it is current. "
    .. "navtab_NAME_put() refuses one that is out of range.",
  "A command with two divisors counts the steps that the store's other_divisor picks.",
}

local ACCESS = [[
static inline navtab_freshness ${c}_get(const navtab_store *store, uint32_t now, ${type} *value) {
    return navtab_slot_get(store, ${slot}, now, value);
}

static inline navtab_status ${c}_put(navtab_store *store, ${parameter}, uint32_t now) {
    if (!${in_range}) {
        return NAVTAB_OUT_OF_RANGE;
    }
    navtab_slot_put(store, ${slot}, ${to_pointer}value, now);
    return NAVTAB_OK;
}]]

local SOURCE = [[
navtab_status navtab_slot_encode(const navtab_store *store, unsigned slot, uint8_t *bytes) {
    ${encode}
}

navtab_status navtab_slot_decode(const navtab_store *store, unsigned slot, const uint8_t *bytes,
        size_t size, navtab_value *value) {
    ${decode}
}]]

local SWITCH = [[
switch (slot) {
${cases}
default:
    return NAVTAB_UNKNOWN_COMMAND;
}]]

---A call of one of the command's functions, at the divisor that the store picks.
---@param command Command
---@param call string what follows the command's C name
---@return string
local function at_divisor(command, call)
  if not command.alternate then return command.c .. call end
  return ("store->other_divisor ? %s%s : %s%s"):format(command.alternate.c, call, command.c, call)
end

---@param command Command
---@return string
local function access(command)
  local in_range = at_divisor(command, "_in_range(value)")
  return text.fill(ACCESS, {
    c = command.c,
    type = command.c_type,
    slot = command.slot,
    to_pointer = command.meaning.is_struct and "" or "&",
    parameter = command.parameter,
    in_range = command.alternate and "(" .. in_range .. ")" or in_range,
  })
end

---@param command Command
---@param call string
---@return string
local function case(command, call)
  return ("case %s:\n    return %s;"):format(command.slot, at_divisor(command, call))
end

---@param model Model
---@return table<string, string>
return function(model)
  local held = lists.filter(model.commands, function(command) return not command.counts end)
  local encoders = lists.map(model.commands, function(command)
    local value = command.address .. "store->" .. (command.counts or "values." .. command.member)
    return case(command, ("_encode(%s, bytes, %s_SIZE)"):format(value, command.C))
  end)
  local decoders = lists.map(
    held,
    function(command) return case(command, ("_decode(bytes, size, (%s *)value)"):format(command.c_type)) end
  )
  return {
    ["navtab_access.h"] = file.header("navtab_access.h", SUMMARY, { "navtab_store.h" }, file.blocks(held, access)),
    ["navtab_access.c"] = file.source(
      { "navtab_access.h" },
      text.fill(SOURCE, {
        encode = text.fill(SWITCH, { cases = encoders }),
        decode = c.use_all(text.fill(SWITCH, { cases = decoders }), { "store" }),
      })
    ),
  }
end
