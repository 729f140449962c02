-- Prints a comparison as text, Markdown or JSON.
local json = require "navtab.util.json"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"

---@class Comparison
---@field changes Change[]
---@field breaking boolean
---@field old_fingerprint string
---@field new_fingerprint string

local CLASSES = {
  { "wire", "Breaks the wire" },
  { "api", "Breaks C callers" },
  { "compatible", "Compatible" },
  { "wording", "Wording only" },
}

---@param comparison Comparison
---@param heading string a format for each class's title
---@param line fun(change: Change): string
---@return string
local function grouped(comparison, heading, line)
  if #comparison.changes == 0 then return "No changes.\n" end
  local sections = lists.filter_map(CLASSES, function(class)
    local lines = lists.filter_map(
      comparison.changes,
      function(change) return change.class == class[1] and line(change) end
    )
    return #lines > 0 and heading:format(class[2]) .. table.concat(lines, "\n") .. "\n"
  end)
  local old, new = comparison.old_fingerprint, comparison.new_fingerprint
  table.insert(
    sections,
    old == new and ("The fingerprint stays %s.\n"):format(old)
      or ("The fingerprint %s becomes %s.\n"):format(old, new)
  )
  return table.concat(sections, "\n")
end

---@type table<string, fun(comparison: Comparison): string>
return {
  json = json,
  text = function(comparison)
    return grouped(
      comparison,
      "%s:\n",
      function(change) return ("  %s: %s"):format(change.subject, change.text) end
    )
  end,
  markdown = function(comparison)
    return grouped(
      comparison,
      "### %s\n\n",
      function(change) return ("- **%s**: %s"):format(markdown.text(change.subject), markdown.text(change.text)) end
    )
  end,
}
