-- Prints a comparison as text, Markdown or JSON.
local json = require "navtab.util.json"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local text = require "navtab.util.text"

---@class Comparison
---@field valid boolean if not, it has only `errors`
---@field errors Problem[]?
---@field changes Change[]?
---@field breaking boolean?
---@field accepted boolean? it breaks, but the version has gone up to say that this is meant
---@field old_fingerprint string? nil where there is no spec
---@field new_fingerprint string?

local report = { json = json }

local CLASSES = {
  { "wire", "Breaks the wire" },
  { "api", "Breaks C callers" },
  { "risk", "May break" },
  { "compatible", "Compatible" },
  { "wording", "Wording only" },
}

---@param old string?
---@param new string?
---@return string
local function fingerprints(old, new)
  if not old then return ("The spec is new. Its fingerprint is %s.\n"):format(new) end
  if not new then return ("The spec is gone. Its fingerprint was %s.\n"):format(old) end
  if old == new then return ("The fingerprint stays %s.\n"):format(old) end
  return ("The fingerprint %s becomes %s.\n"):format(old, new)
end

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
  table.insert(sections, fingerprints(comparison.old_fingerprint, comparison.new_fingerprint))
  if comparison.accepted then table.insert(sections, "The version has gone up, so these breaks are accepted.\n") end
  return table.concat(sections, "\n")
end

---@param comparison Comparison
---@return string
function report.text(comparison)
  if not comparison.valid then
    return ("Not compared: the spec is invalid, with %s.\n"):format(text.count(#comparison.errors, "error"))
  end
  return grouped(comparison, "%s:\n", function(change)
    local input = change.witness and "\n    Input: " .. change.witness.input or ""
    return ("  %s: %s%s"):format(change.subject, change.text, input)
  end)
end

---@param subject string
---@param words string
---@return string
local function bullet(subject, words) return ("- **%s**: %s"):format(markdown.text(subject), markdown.text(words)) end

---@param comparison Comparison
---@return string
function report.markdown(comparison)
  if not comparison.valid then
    return ("### Not compared: the spec is invalid\n\n%s\n"):format(
      lists.join(
        comparison.errors,
        "\n",
        function(problem) return bullet(("%s:%d"):format(problem.file, problem.line), problem.message) end
      )
    )
  end
  return grouped(comparison, "### %s\n\n", function(change)
    local input = change.witness and "\n  - Input: " .. markdown.code(change.witness.input) or ""
    return bullet(change.subject, change.text) .. input
  end)
end

return report
