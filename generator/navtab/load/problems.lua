-- Collects every mistake of a run, each with its place.
local lists = require "navtab.util.lists"

---@class Place
---@field file string
---@field line integer
---@field column integer

---@class Problem: Place
---@field severity "error"|"warning"
---@field message string the cause, a semicolon, and the likely fix

---@class Problems
---@field found table<string, Problem>
---@field errors integer how often one was reported, repeats included
---@field room integer? for more errors, before collect() gives up
local Problems = {}
Problems.__index = Problems

local MOST_SHOWN = 100

---@return Problems
function Problems.new() return setmetatable({ found = {}, errors = 0 }, Problems) end

---@param severity "error"|"warning"
---@param place Place
---@param message string
function Problems:record(severity, place, message)
  -- The key sorts by place, and folds the repeats that come from an alias or a shared file.
  local key = ("%s\0%09d%09d%s"):format(place.file, place.line, place.column, message)
  if self.room and severity == "error" and not self.found[key] then
    self.room = self.room - 1
    if self.room < 0 then error(self) end
  end
  self.found[key] = lists.with(place, { severity = severity, message = message }) --[[@as Problem]]
end

---@param err any
---@return any err with where it was raised, if it is a fault of the generator
local function with_traceback(err)
  if type(err) ~= "string" or err:find("interrupted!$") then return err end
  return debug.traceback(err, 2)
end

---Runs work that reports problems, and gives it up once there are more errors than anyone would read.
---@param work fun()
function Problems:collect(work)
  self.room = MOST_SHOWN
  local ok, raised = xpcall(work, with_traceback)
  if not ok and raised ~= self then error(raised, 0) end
end

---@return boolean
function Problems:gave_up() return (self.room or 0) < 0 end

---@param place Place
---@param format string
---@param ... any
---@return nil
function Problems:add(place, format, ...)
  self.errors = self.errors + 1
  self:record("error", place, format:format(...))
end

---Something that fails `check`, but from which code can be generated.
---@param place Place
---@param format string
---@param ... any
function Problems:warn(place, format, ...) self:record("warning", place, format:format(...)) end

---Reports at the value of a key or index, or at the whole entry if it has none.
---@param entry Entry
---@param key string|integer
---@param format string
---@param ... any
---@return nil
function Problems:at(entry, key, format, ...) self:add(entry._where[key] or entry._place, format, ...) end

---Reports the keys that the language knows but that mean nothing to this kind of entry.
---@param entry Entry
---@param allowed (string|Key)[][]
---@param owner string
function Problems:only_keys(entry, allowed, owner)
  local is_allowed = {}
  for _, key in ipairs(lists.flatten(allowed)) do
    is_allowed[type(key) == "table" and key[1] or key] = true
  end
  for key in pairs(entry._where) do
    if not is_allowed[key] then self:at(entry, key, "'%s' does not apply to %s; remove it", key, owner) end
  end
end

---@return Problem[]
function Problems:sorted() return lists.values(self.found) end

---@return string lines every error, and as many warnings as there is room for
function Problems:format()
  local warnings = 0
  local lines = lists.join(self:sorted(), "", function(problem)
    if problem.severity == "warning" then warnings = warnings + 1 end
    local place = ("%s:%d:%d"):format(problem.file, problem.line, problem.column)
    return (problem.severity == "error" or warnings <= MOST_SHOWN)
      and ("%s: %s: %s\n"):format(place, problem.severity, problem.message)
  end)
  if self:gave_up() then return lines .. ("stopped after %d errors; mend these first\n"):format(MOST_SHOWN) end
  if warnings <= MOST_SHOWN then return lines end
  return lines .. ("%d more warnings; mend these first\n"):format(warnings - MOST_SHOWN)
end

return Problems
