-- The findings of a comparison, each with the worst thing that it does.
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"

---@alias Class "wire"|"api"|"compatible"|"wording"

---@class Change
---@field class Class
---@field subject string
---@field text string

---@class Changes
---@field list Change[]
---@field subject string
---@field respelt table<string, string> the new symbols of units that are only spelt differently
local Changes = {}
Changes.__index = Changes

---@param respelt table<string, string>
---@return Changes
function Changes.new(respelt) return setmetatable({ list = {}, subject = "", respelt = respelt }, Changes) end

---@param subject string
---@return Changes view one that adds to the same list under this subject
function Changes:about(subject) return setmetatable(lists.with(self, { subject = subject }), Changes) end

---@param class Class
---@param format string
---@param ... any
function Changes:add(class, format, ...)
  table.insert(self.list, { class = class, subject = self.subject, text = format:format(...) })
end

---@param class Class
---@param what string
---@param old any
---@param new any
function Changes:compare(class, what, old, new)
  if old == new then return end
  if old == nil or new == nil then
    return self:add(class, "%s %s is %s", what, old == nil and new or old, old == nil and "added" or "removed")
  end
  self:add(class, "%s %s becomes %s", what, old, new)
end

---@param class Class
---@param what string
---@param old boolean?
---@param new boolean?
function Changes:compare_flags(class, what, old, new)
  self:compare(class, what, old and "flag" or nil, new and "flag" or nil)
end

---@param what string
---@param old string?
---@param new string?
function Changes:reword(what, old, new)
  self:compare("wording", what, old and '"' .. old .. '"', new and '"' .. new .. '"')
end

---@param old string?
---@param new string?
---@return boolean same whether they are one unit, however spelt
function Changes:compare_units(old, new)
  local is_same = old == new or new ~= nil and self.respelt[old] == new
  self:compare(is_same and "wording" or "wire", "unit", old, new)
  return is_same
end

---A value of the model, such that equal values give equal words.
---@param value any
---@return string?
function Changes.in_words(value)
  if type(value) ~= "table" then return value and tostring(value) or nil end
  if value.n and value.d then return ratio.text(value) end
  if #value > 0 then return "[" .. lists.join(value, ", ", Changes.in_words) .. "]" end
  return "{"
    .. lists.join(
      lists.keys(value),
      ", ",
      function(key) return ("%s: %s"):format(key, Changes.in_words(value[key])) end
    )
    .. "}"
end

---Compares the keys of a framing or a placement, any of which changes how bytes are read.
---@param old table<string, any>
---@param new table<string, any>
function Changes:compare_options(old, new)
  for _, key in ipairs(lists.keys(lists.with(old, new))) do
    self:compare("wire", key, Changes.in_words(old[key]), Changes.in_words(new[key]))
  end
end

---Compares lists whose order does not matter.
---@param what string
---@param old string[]?
---@param new string[]?
---@param gained Class
---@param lost Class
function Changes:compare_sets(what, old, new, gained, lost)
  local before, after = lists.set(old or {}), lists.set(new or {})
  local added = lists.filter(lists.keys(after), function(item) return not before[item] end)
  local removed = lists.filter(lists.keys(before), function(item) return not after[item] end)
  if #added + #removed == 0 then return end
  self:compare(
    #removed > 0 and lost or gained,
    what,
    #removed > 0 and table.concat(removed, ", ") or nil,
    #added > 0 and table.concat(added, ", ") or nil
  )
end

---Pairs the items of two lists by each test in turn. An item with no partner is paired with nil.
---@generic T
---@param old T[]
---@param new T[]
---@param ... fun(a: T, b: T): any
---@return { old: T?, new: T? }[]
function Changes.pair(old, new, ...)
  local partner, taken = {}, {}
  for _, matches in ipairs { ... } do
    for _, before in ipairs(old) do
      local found = not partner[before]
        and lists.find(new, function(after) return not taken[after] and matches(before, after) end)
      if found then
        partner[before], taken[found] = found, true
      end
    end
  end
  return lists.extend(
    lists.map(old, function(before) return { old = before, new = partner[before] } end),
    lists.filter_map(new, function(after) return not taken[after] and { new = after } end)
  )
end

return Changes
