-- The findings of a review, each with the worst thing that it does.
local feeds = require "navtab.model.receiver.feeds"
local lists = require "navtab.util.lists"

---@alias Class "wire"|"api"|"risk"|"compatible"|"wording"

---@class Change
---@field class Class
---@field subject string
---@field text string
---@field witness Witness? an input that shows it

---@class Changes
---@field list Change[]
---@field subject string
---@field renamed_units table<string, string> new symbols by old
---@field renamed_commands table<string, string> new mnemonics by old
---@field broken table<string, true> the mnemonics whose bytes or values have changed
local Changes = {}
Changes.__index = Changes

---@param renamed_units table<string, string>
---@return Changes
function Changes.new(renamed_units)
  return setmetatable(
    { list = {}, subject = "", renamed_units = renamed_units, renamed_commands = {}, broken = {} },
    Changes
  )
end

---@param change Change
---@return boolean
function Changes.breaks(change) return change.class ~= "compatible" and change.class ~= "wording" end

---@param change Change
---@return boolean whether it alters a value, or may
function Changes.alters_values(change) return change.class == "wire" or change.class == "risk" end

---@param count integer how many changes there were
---@param test fun(change: Change): any
---@return Change[] those found since then that pass the test
function Changes:since(count, test) return lists.filter(table.move(self.list, count + 1, #self.list, 1, {}), test) end

---@param subject string
---@return Changes view one that adds to the same list under this subject
function Changes:about(subject) return setmetatable(lists.with(self, { subject = subject }), Changes) end

---@param name string
---@return Changes view one about this part of the subject
function Changes:within(name) return self:about(self.subject .. ", " .. name) end

---@return Changes draft one with a list of its own, for changes that may not count
function Changes:draft() return setmetatable(lists.with(self, { list = {} }), Changes) end

---@param command Command|Exchange of either spec
---@return string mnemonic as the new spec has it
function Changes:mnemonic(command) return self.renamed_commands[command.mnemonic] or command.mnemonic end

---@param commands Command[]
---@return string[]
function Changes:mnemonics(commands)
  return lists.map(commands, function(command) return self:mnemonic(command) end)
end

---@param messages Message[]
---@return string[] mnemonics
function Changes:fed_by(messages) return self:mnemonics((feeds.of(messages))) end

---@param class Class
---@param format string
---@param ... any
function Changes:add(class, format, ...)
  table.insert(self.list, { class = class, subject = self.subject, text = format:format(...) })
end

---@param what string
---@param old any
---@param new any
---@return string
function Changes.in_words(what, old, new)
  if old ~= nil and new ~= nil then return ("%s %s becomes %s"):format(what, old, new) end
  local value, verb = tostring(old or new), old and "removed" or "added"
  if value == "true" then return ("%s is %s"):format(what, verb) end
  return ("%s %s is %s"):format(what, value, verb)
end

---@param class Class
---@param what string
---@param old any
---@param new any
function Changes:compare(class, what, old, new)
  if old ~= new then self:add(class, "%s", Changes.in_words(what, old, new)) end
end

---@param what string
---@param old string?
---@param new string?
function Changes:reword(what, old, new)
  self:compare("wording", what, old and '"' .. old .. '"', new and '"' .. new .. '"')
end

---@param class Class
---@param what string
---@param old string[]
---@param new string[]
function Changes:compare_lists(class, what, old, new)
  self:compare(class, what, "[" .. table.concat(old, ", ") .. "]", "[" .. table.concat(new, ", ") .. "]")
end

---Compares lists whose order does not matter.
---@param what string
---@param old string[]
---@param new string[]
---@param gained Class
---@param lost Class
function Changes:compare_sets(what, old, new, gained, lost)
  local added, removed = lists.distinct(lists.without(new, old)), lists.distinct(lists.without(old, new))
  local was, now = removed[1] and table.concat(removed, ", "), added[1] and table.concat(added, ", ")
  self:compare(was and lost or gained, what, was, now)
end

---Programs read a log's columns by their places, so only those after the last are harmless.
---@param program string
---@param old string[]
---@param new string[]
---@param remedy string a format for the new columns that push the old ones on
function Changes:compare_columns(program, old, new, remedy)
  local place = lists.places(new)
  local moved = lists.find(old, function(name, index) return (place[name] or index) ~= index end)
  if not moved then return end
  local early = lists.without(table.move(new, 1, #old, 1, {}), old)
  self:add(
    "api",
    "the columns of `%s` move, such as %s from %d to %d%s",
    program,
    moved,
    lists.places(old)[moved],
    place[moved],
    #early > 0 and "; " .. remedy:format(table.concat(early, ", ")) or ""
  )
end

---Pairs the items of two lists that have the same key, trying each kind of key in turn.
---@generic T
---@param old T[]
---@param new T[]
---@param ... string|fun(item: T, index: integer): string|integer a member's name, or what works a key out
---@return table<T, T> partner the new item of each old one that has one
---@return T[] added the new items that are left
function Changes.pair(old, new, ...)
  local partner, is_taken = {}, {}
  for _, key in ipairs { ... } do
    local key_of = type(key) == "function" and key or function(item) return item[key] end
    local waiting = {}
    for index = #new, 1, -1 do
      local value = key_of(new[index], index)
      waiting[value] = waiting[value] or {}
      if not is_taken[new[index]] then table.insert(waiting[value], new[index]) end
    end
    for index, item in ipairs(old) do
      partner[item] = partner[item] or table.remove(waiting[key_of(item, index)] or {})
      if partner[item] then is_taken[partner[item]] = true end
    end
  end
  return partner, lists.filter(new, function(item) return not is_taken[item] end)
end

return Changes
