-- An opaque record, written as hex digits.
local text = require "navtab.util.text"

local bytes = { name = "bytes", is_struct = true, keys = {} }

---@param values Values
---@return string
function bytes.text(_, values) return text.hex(values.value) end

---@param command Command
---@return string
function bytes.limits(command) return ("any %d hex digits"):format(command.size * 2) end

---@param command Command
---@return Values, Values, Values
function bytes.samples(command)
  local counting = {}
  for index = 1, command.size do
    counting[index] = string.char(index)
  end
  return { value = ("\0"):rep(command.size) }, { value = table.concat(counting) }, {
    value = ("\xFF"):rep(command.size),
  }
end

---@param command Command
---@return integer
function bytes.text_size(command) return command.size * 2 end

---@return string
function bytes.print() return "return navtab_print_hex(out, value->bytes, sizeof value->bytes);" end

---@param command Command
---@return string
function bytes.parse(command)
  return text.fill(
    [[
${c_type} parsed;
if (!navtab_read_hex(text, size, parsed.bytes, sizeof parsed.bytes)) {
    return NAVTAB_MALFORMED;
}
*value = parsed;
return NAVTAB_OK;]],
    command
  )
end

return bytes
