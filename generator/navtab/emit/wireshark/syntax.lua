-- Writes values as Lua. The spec's text always stays inside its string.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local literal = require "navtab.emit.script.literal"

local syntax = {}

---@param bytes string
---@return string
local function quote(bytes)
  local escaped = bytes
    :gsub('["\\]', "\\%0")
    :gsub("[^ -~]", function(byte) return ("\\x%02X"):format(byte:byte()) end)
  return '"' .. escaped .. '"'
end

---@param key string
---@param value Group|string|integer|boolean|nil a string is quoted; false and nil are left out
---@return Literal|false
function syntax.pair(key, value)
  if type(value) == "string" then return literal.named(key .. " = ", literal.prose(value, quote, " ..")) end
  if type(value) == "table" then return literal.named(key .. " = ", value) end
  return literal.named(key .. " = ", value and tostring(value))
end

---@param key string
---@param value string
---@return string
function syntax.unquoted(key, value) return key .. " = " .. value end

---@param key string
---@param value integer
---@return string
function syntax.hex(key, value) return syntax.unquoted(key, c.byte(value)) end

---@param items (Literal|false)[]
---@return Group
function syntax.braces(items) return literal.list("{", items, "}") end

---@generic T
---@param items T[]?
---@param write fun(item: T): Literal
---@return Group? nil if there are none
function syntax.list_of(items, write) return items and #items > 0 and syntax.braces(lists.map(items, write)) or nil end

return syntax
