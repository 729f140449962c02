-- Writing Markdown. Users' text always stays text.
local lists = require "navtab.util.lists"

local markdown = {}

---@param words string
---@return string
function markdown.text(words)
  return (words:gsub("[\\`*_%[%]<>|&~#$!@]", "\\%0"):gsub("^([-+=])", "\\%1"):gsub("^(%d+)([.)] )", "%1\\%2"))
end

---Code within a table's cell.
---@param code string
---@return string
function markdown.code(code)
  if code:find("[`|\\]") then return markdown.text(code) end
  return "`" .. code .. "`"
end

---@param header string[]
---@param rows string[][] cells, already in Markdown
---@return string
function markdown.table(header, rows)
  local all = lists.extend({ header, lists.map(header, function() return "---" end) }, rows)
  return lists.join(all, "\n", function(cells) return "| " .. table.concat(cells, " | ") .. " |" end)
end

return markdown
