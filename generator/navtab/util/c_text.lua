-- Tells C's code from its comments and literals.
local text = require "navtab.util.text"

local c_text = {}

---@param code string
---@param from integer just after an opening quote
---@param quote string
---@return integer after its closing one
local function literal_end(code, from, quote)
  local at = assert(code:find("[\\" .. quote .. "]", from), "a literal has no end")
  if code:sub(at, at) == quote then return at + 1 end
  return literal_end(code, at + 2, quote)
end

---@alias TokenKind "code"|"comment"|"literal"

---@param source string
---@param change fun(token: string, kind: TokenKind): string
---@return string
function c_text.map(source, change)
  local tokens, at = {}, 1
  while at <= #source do
    local mark, kind, after = source:sub(at, at), "code", source:find("[\"'/]", at + 1) or #source + 1
    if mark == '"' or mark == "'" then
      kind, after = "literal", literal_end(source, at + 1, mark)
    elseif source:sub(at, at + 1) == "/*" then
      kind, after = "comment", source:find("*/", at + 2, true) + 2
    elseif source:sub(at, at + 1) == "//" then
      kind, after = "comment", source:find("\n", at, true) or #source + 1
    end
    tokens[#tokens + 1], at = change(source:sub(at, after - 1), kind), after
  end
  return table.concat(tokens)
end

---@param source string
---@return string code on the same lines, with no comments and with 0 for each literal
function c_text.bare(source)
  return c_text.map(source, function(token, kind)
    if kind == "comment" then return (token:gsub("[^\n]+", " ")) end
    return kind == "literal" and " 0 " or token
  end)
end

---@param code string bare
---@return string[] names all its identifiers but those of members
function c_text.names(code)
  local without_members = code:gsub("%->[%a_][%w_]*", " "):gsub("%.[%a_][%w_]*", " ")
  return text.matches(without_members, "%f[%w_][%a_][%w_]*")
end

return c_text
