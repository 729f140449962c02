-- Resolves each #if that only asks what the selection has, so that a bundle holds the branch that is compiled.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---An #if that is open.
---@class Branching
---@field is_taken boolean? of the branch that is being read; nil if it is left to the compiler

---@param condition string
---@param constants table<string, integer>
---@return boolean? holds nil unless it is `NAME`, `!NAME` or `NAME > 0` of a constant
local function evaluate(condition, constants)
  local negation, name = condition:gsub(" > 0$", ""):match("^(!?)([%w_]+)$")
  if not constants[name] then return nil end
  return (constants[name] > 0) == (negation == "")
end

---@param source string
---@param constants table<string, integer> macros that the selection fixes
---@return string
return function(source, constants)
  local kept, open = {}, {}
  for _, line in ipairs(text.lines(source)) do
    local word, condition = line:match("^#(%a+) ?(.*)$")
    if word and word:find("^if") then
      table.insert(open, {})
      if word == "if" then open[#open].is_taken = evaluate(condition, constants) end
    end
    local is_branch = word and word:find("^el")
    local innermost = open[#open]
    local is_resolved = word and (word == "if" or is_branch or word == "endif") and innermost.is_taken ~= nil
    if is_resolved and is_branch then
      assert(word == "else", "a bundle cannot resolve " .. line)
      innermost.is_taken = not innermost.is_taken
    end
    local is_dead = lists.find(open, function(branching) return branching.is_taken == false end)
    if not (is_resolved or is_dead) then table.insert(kept, line) end
    if word == "endif" then table.remove(open) end
  end
  return table.concat(kept, "\n")
end
