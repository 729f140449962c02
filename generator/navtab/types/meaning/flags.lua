-- An unsigned number whose bits have meanings of their own, written in hex.
local number = require "navtab.types.meaning.number"
local text = require "navtab.util.text"

local flags = { name = "flags", keys = { "flags", "range" }, samples = number.samples, make = number.make }

---@param command Command
---@param values Values
---@return string
function flags.text(command, values) return ("0x%0" .. command.size * 2 .. "X"):format(values.value) end

---@param command Command
---@return string
function flags.limits(command)
  local lowest, _, highest = number.samples(command)
  return flags.text(command, lowest) .. " to " .. flags.text(command, highest)
end

---@param command Command
---@return string[]
function flags.beyond(command) return { flags.text(command, { value = command.parts[1].max + 1 }) } end

---@param command Command
---@return integer
function flags.text_size(command) return 2 + command.size * 2 end

---@param command Command
---@return string
function flags.print(command) return ("return navtab_print_flags(out, *value, %d);"):format(command.size) end

---@param command Command
---@return string
function flags.parse(command)
  return text.fill(
    [[
int64_t flags = 0;
if (!navtab_read_flags(text, size, &flags)) {
    return NAVTAB_MALFORMED;
}
return ${c}_make(${flags}, value) ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE;]],
    { c = command.c, flags = number.fit(command.parts[1], "flags") }
  )
end

return flags
