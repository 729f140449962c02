local dkjson = require "dkjson"
local lists = require "navtab.util.lists"

---@param value any
---@param keys table<string, true>
local function gather_keys(value, keys)
  if type(value) ~= "table" then return end
  for key, inner in pairs(value) do
    if type(key) == "string" then keys[key] = true end
    gather_keys(inner, keys)
  end
end

---Indented JSON with sorted keys, so that the same value always gives the same bytes.
---@param value table
---@return string
return function(value)
  local keys = {}
  gather_keys(value, keys)
  return dkjson.encode(value, { indent = true, keyorder = lists.keys(keys) }) .. "\n"
end
