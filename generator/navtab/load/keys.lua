local lists = require "navtab.util.lists"

---Reports the keys that the language knows but that mean nothing to this kind of entry.
---@param entry Entry
---@param allowed string[][]
---@param owner string
---@param problems Problems
return function(entry, allowed, owner, problems)
  local is_allowed = lists.set(lists.flat_map(allowed, function(keys) return keys end))
  for key in pairs(entry._where) do
    if not is_allowed[key] then problems:at(entry, key, "'%s' does not apply to %s; remove it", key, owner) end
  end
end
