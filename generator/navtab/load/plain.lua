---A copy of what was read, without its places, for the model to keep.
---@param value any
---@return any
local function plain(value)
  if type(value) ~= "table" then return value end
  local copy = {}
  for key, inner in pairs(value) do
    if key ~= "_place" and key ~= "_where" and key ~= "_broken" then copy[key] = plain(inner) end
  end
  return copy
end

return plain
