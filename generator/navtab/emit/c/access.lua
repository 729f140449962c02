-- navtab_access.h and .c: typed access to the store, and the codecs by slot that the store calls.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local SUMMARY = "Typed access to the store. navtab_NAME_get() writes the value only if it is current. "
  .. "navtab_NAME_put() refuses one that is out of range."
local TWO_DIVISORS = "A command with two divisors counts the steps that the store's other_divisor picks."

local ACCESS = [[
static inline navtab_freshness ${prefix}_get(const navtab_store *store, uint32_t now, ${type} *value) {
    return navtab_slot_get(store, ${slot}, now, value);
}

static inline navtab_status ${prefix}_put(navtab_store *store, ${parameter}, uint32_t now) {
    return navtab_slot_put_if(${in_range}, store, ${slot}, ${to_pointer}value, now);
}]]

local SOURCE = [[
navtab_status navtab_slot_encode(const navtab_store *store, unsigned slot, uint8_t *bytes) {
    ${encode}
}

navtab_status navtab_slot_decode(const navtab_store *store, unsigned slot, const uint8_t *bytes,
        size_t size, navtab_value *value) {
    ${unused}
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
---@param call string what follows the command's prefix
---@return string
local function at_divisor(command, call)
  local usual = names.of(command).prefix .. call
  if not command.second_divisor then return usual end
  return ("store->other_divisor ? %s%s : %s"):format(names.of(command.second_divisor).prefix, call, usual)
end

---@param command Command
---@return string
local function access(command)
  local in_range = at_divisor(command, "_in_range(value)")
  return names.fill(ACCESS, command, { in_range = in_range, to_pointer = command.is_scalar and "&" or "" })
end

---@param command Command
---@param call string
---@return string
local function case(command, call)
  return ("case %s:\n    return %s;"):format(names.of(command).slot, at_divisor(command, call))
end

---@param cases string[]
---@param parameters string[] that they use
---@return string
local function switch(cases, parameters)
  return (#cases == 0 and c.unused(parameters) .. "\n" or "") .. text.fill(SWITCH, { cases = cases })
end

---@param model Model
---@return Output[]
return function(model)
  local held = lists.filter(model.commands, function(command) return not command.counts end)
  local encoders = lists.map(model.commands, function(command)
    local place = command.counts or ("values." .. names.of(command).member)
    return case(
      command,
      names.fill("_encode(${address_of}store->${place}, bytes, ${macro}_SIZE)", command, { place = place })
    )
  end)
  local decoders = lists.map(
    held,
    function(command) return case(command, ("_decode(bytes, size, &value->%s)"):format(names.union_member(command))) end
  )
  local has_second_divisors = lists.find(held, function(command) return command.second_divisor end)
  return {
    {
      path = "navtab_access.h",
      summary = { SUMMARY, has_second_divisors and TWO_DIVISORS },
      includes = { "navtab_store_private.h" },
      body = lists.blocks(held, access),
    },
    {
      path = "navtab_access.c",
      includes = { "navtab_access.h" },
      body = text.fill(SOURCE, {
        encode = switch(encoders, { "store", "bytes" }),
        decode = switch(decoders, { "bytes", "size", "value" }),
        unused = has_second_divisors and "" or c.unused { "store" },
      }),
    },
  }
end
