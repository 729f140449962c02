-- The findings of a comparison, each with the worst thing that it does.
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

---@alias Class "wire"|"api"|"risk"|"compatible"|"wording"

---@class Change
---@field class Class
---@field subject string
---@field text string
---@field witness Witness? an input that shows it

---@class Changes
---@field list Change[]
---@field subject string
---@field respelt table<string, string> the new symbols of units that are only spelt differently
---@field names table<table, string> of the commands, parts and fields of both models; partners have one name
---@field broken table<string, true> the mnemonics whose bytes or values have changed
---@field is_fresh? fun(mnemonic: string): boolean whether the receiver in hand can begin to feed it unnoticed
local Changes = {}
Changes.__index = Changes

---@param respelt table<string, string>
---@return Changes
function Changes.new(respelt)
  return setmetatable({ list = {}, subject = "", respelt = respelt, names = {}, broken = {} }, Changes)
end

---@param change Change
---@return boolean
function Changes.breaks(change) return change.class ~= "compatible" and change.class ~= "wording" end

---@param count integer how many changes there were
---@return Change[] those found since then that alter a value, or may
function Changes:alarms_since(count)
  return lists.filter(
    table.move(self.list, count + 1, #self.list, 1, {}),
    function(change) return change.class == "wire" or change.class == "risk" end
  )
end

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
    local value = tostring(old or new)
    return self:add(
      class,
      "%s is %s",
      value == "true" and what or what .. " " .. value,
      old and "removed" or "added"
    )
  end
  self:add(class, "%s %s becomes %s", what, old, new)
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

---A value of the model, such that only equal values give equal words.
---@param value any
---@param within table<table, true>? the tables that hold it
---@return string?
function Changes:in_words(value, within)
  if type(value) == "string" then return value:find("[^ -~]") and "{" .. text.hex(value, " ") .. "}" or value end
  if type(value) ~= "table" then return value and tostring(value) or nil end
  if self.names[value] or within and within[value] then return self.names[value] or "itself" end
  if next(value) == nil then return "[]" end
  if value.n and value.d then return ratio.text(value) end
  within = lists.with(within or {}, { [value] = true })
  local items = lists.join(lists.keys(value), ", ", function(key)
    local words = self:in_words(value[key], within)
    return words
      and (#value > 0 and "" or key .. ": ") .. (words:find("^[^[{].*,") and ("%q"):format(words) or words)
  end)
  return (#value > 0 and "[%s]" or "{%s}"):format(items)
end

---What is known about one key of a record of the model:
---  "wording": no code reads it;
---  "apart": the caller compares it;
---  "derived": it follows from the others, so it is mentioned only if they give no alarm;
---  or a function that judges it, and is called only if it differs.
---@alias Rule "wording"|"apart"|"derived"|fun(changes: Changes, old: any, new: any, key: string)

---Compares every key of two records. One that has no rule may break, so a key that the model gains
---can never pass unnoticed.
---@param old table<string, any>
---@param new table<string, any>
---@param rules table<string, Rule>
---@param since integer? how many changes there were before those that explain a derived key
function Changes:compare_keys(old, new, rules, since)
  local derived = {}
  since = since or #self.list
  local differing = {}
  for key in pairs(lists.with(old, new)) do
    differing[key] = rules[key] ~= "apart" and old[key] ~= new[key] or nil
  end
  for _, key in ipairs(lists.keys(differing)) do
    local rule, was, now = rules[key], self:in_words(old[key]), self:in_words(new[key])
    if was ~= now and type(rule) == "function" then
      rule(self, old, new, key)
    elseif was ~= now and rule == "wording" then
      self:reword(key, was, now)
    elseif was ~= now and rule == "derived" then
      table.insert(derived, ("%s, from %s to %s"):format(key, was or "none", now or "none"))
    else
      self:compare("risk", key, was, now)
    end
  end
  if #derived > 0 and #self:alarms_since(since) == 0 then
    self:add("risk", "the code that reads it changes in its %s", table.concat(derived, "; "))
  end
end

---@param rule Rule
---@param keys string between spaces
---@param more table<string, Rule>?
---@return table<string, Rule> rules that one for each key, and the others
function Changes.rules(rule, keys, more)
  local rules = {}
  for key in keys:gmatch("%S+") do
    rules[key] = rule
  end
  return lists.with(rules, more or {})
end

---@param record table<string, any>
---@param keys string between spaces
---@return boolean whether its other keys, if any, are false or empty
function Changes.has_only(record, keys)
  for key, value in pairs(record) do
    local is_set = value and not (type(value) == "table" and next(value) == nil)
    if is_set and not (" " .. keys .. " "):find(" " .. key .. " ", 1, true) then return false end
  end
  return true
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
