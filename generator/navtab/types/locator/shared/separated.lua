-- What the locators share whose fields stand between separators.
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"

local separated = {}

separated.SEPARATOR = { "separator", shape.choice { "spaces" }, "Its fields are words, not columns." }
separated.OPTIONAL = { "optional", shape.boolean, "The message may end before it." }

---Notes how many tokens each field has, since a layout may span a separator.
---@param fields TextField[]
---@param separator string a pattern
---@return string? err
function separated.count_tokens(fields, separator)
  for _, field in ipairs(fields) do
    local layouts = field.scanned and lists.pluck(field.scanned.layouts, "text") or { "" }
    local counts =
      lists.distinct(lists.map(layouts, function(layout) return 1 + select(2, layout:gsub(separator, "")) end))
    if #counts > 1 then
      return ("the layouts of '%s' differ in their separators; give each the same number"):format(field.name)
    end
    field.span.tokens = counts[1]
  end
end

return separated
