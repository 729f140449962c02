-- The owner's licence or copyright text, as a comment of C.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local LARGEST = 1 << 16

---Keeps the words and the layout, and parts only those marks that C would act on.
---@param line string
---@return string
local function harmless(line)
  return (line:gsub("%*/", "* /"):gsub("/%*", "/ *"):gsub("%?%?([=/'()!<>-])", "?? %1"):gsub("%s+$", ""))
end

---@param path string
---@return string comment with its line end
return function(path)
  local content, reason = files.read(path, LARGEST + 1)
  if not content then failure.stop("cannot read the notice %s: %s", path, reason) end
  if #content > LARGEST then failure.stop("the notice %s is larger than 64 KiB; check the path", path) end
  content = content:gsub("^\u{FEFF}", ""):gsub("\r\n?", "\n"):gsub("\f", "")
  if not utf8.len(content) or content:find("[^\t\n -~\128-\255]") then
    failure.stop("the notice %s is not plain text; save it as UTF-8", path)
  end
  -- Text that is one comment already does not get a second pair of marks.
  local inside = content:match("^%s*/%*+(.-)%*+/%s*$")
  if inside and not inside:find("*/", 1, true) then content = inside:gsub("^ ", ""):gsub("\n[ \t]*%* ?", "\n") end
  if not content:find("%S") then failure.stop("the notice %s is empty", path) end
  local lines = lists.map(text.lines((content:gsub("^%s*\n", ""):gsub("%s+$", ""))), harmless)
  -- The end is on a line of its own, since tools take all of an SPDX line for the licence's name.
  return "/* " .. table.concat(lines, "\n * "):gsub(" \n", "\n") .. "\n */\n"
end
