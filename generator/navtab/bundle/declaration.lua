-- What one top-level declaration or definition of C gives a name to.
local c_text = require "navtab.util.c_text"
local lists = require "navtab.util.lists"

local declaration = {}

local KEYWORDS = lists.set { "enum", "struct", "union" }

---@param code string
---@return string[] names of its tags and enumerators
local function inner_names(code)
  local names = {}
  for keyword, tag, body in code:gmatch("(%a+)%s+([%w_]*)%s*(%b{})") do
    if KEYWORDS[keyword] and tag ~= "" then table.insert(names, tag) end
    for constant in (keyword == "enum" and body:gsub("%b()", "") or ""):gmatch("[{,]%s*([%a_][%w_]*)") do
      table.insert(names, constant)
    end
  end
  return names
end

---Each name ends its declarator, once bodies, parameters, bounds and values are gone.
---@param code string
---@return string[]
local function declared_names(code)
  local declarators = code
    :gsub("__attribute__%s*%b()", " ")
    :gsub("%b{}", " ")
    :gsub("%(%*([%w_]+)%)", " %1 ")
    :gsub("%b()", " ")
    :gsub("%b[]", " ")
    :gsub("=[^,]*", " ")
  local names = {}
  for declarator in declarators:gmatch("[^,]+") do
    local name = table.remove(c_text.names(declarator))
    if name and not KEYWORDS[name] then table.insert(names, name) end
  end
  return names
end

---An external definition serves the declarations of every file. The rest is local to each file that sees it.
---@alias Linkage "declaration"|"external"|"local"

---@param code string bare
---@return string[] names
---@return Linkage
function declaration.read(code)
  local head = code:match("^[^{=]*")
  local words, is_function = lists.set(c_text.names(head:gsub("%b()", ""))), code:find("}%s*$") ~= nil
  local names = is_function and declared_names(head) or lists.extend(declared_names(code), inner_names(code))
  local is_object = code:gsub("%b{}", ""):gsub("%b[]", ""):find("=") ~= nil
  local is_type = words["typedef"] or head ~= code and not (is_function or is_object)
  local is_static = words["static"] or words["NAVTAB_FOLDED"] or words["NAVTAB_INLINE"]
  if is_static or is_type then return names, "local" end
  return names, head == code and "declaration" or "external"
end

return declaration
