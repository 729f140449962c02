-- How a banner names files and folders, so that its command does the same in any folder.
-- As in git, ":/spec" is counted from the top of the repository, and so holds in every clone.
local failure = require "navtab.util.failure"
local lfs = require "lfs"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local places = {}

---@param path string which need not exist
---@return string absolute with no links or dots in its folders; "" is the root
local function absolute(path)
  local here = lfs.currentdir() or failure.stop("the current folder is gone; change to another")
  if lfs.chdir(path) then
    local real = lfs.currentdir()
    assert(lfs.chdir(here))
    return (real:gsub("^/$", ""))
  end
  local folder, name = path:match("^(.-)([^/]*)/*$")
  if name == "" then return "" end
  local parent = absolute(folder == "" and "." or folder)
  if name == "." then return parent end
  if name == ".." then return (parent:gsub("/[^/]*$", "")) end
  return parent .. "/" .. name
end

---@param path string absolute
---@return string? top of the git repository around it
local function repository(path)
  if lfs.attributes(path .. "/.git") then return path end
  if path == "" then return nil end
  return repository(path:match("^(.*)/"))
end

---@param path string as given
---@param from string a folder in the repository that ":/" means
---@return string
function places.resolve(path, from)
  if not path:find("^:/") then return path end
  local here = absolute(from)
  local top = repository(here)
  if not top then failure.stop("%s is counted from the top of a git repository, and %s/ is in none", path, here) end
  return top .. path:sub(2)
end

---A word for the shell that can also stand in a comment of C.
---@param path string
---@return string
local function quote(path)
  if path:find("%c") then failure.usage("a banner cannot name %s; rename it", text.quote(path)) end
  if path:find("^[%w_./:+,@-]+$") then return path end
  return (text.shell(path):gsub("[*?]", "''%0''"))
end

---@param out string
---@param spec string? nil for the one that came with navtab
---@param notice string?
---@return string arguments
function places.arguments(out, spec, notice)
  local top = repository(absolute(out))

  ---@param option string
  ---@param path string
  ---@return string
  local function argument(option, path)
    local whole = absolute(path)
    local is_inside = top and (whole .. "/"):sub(1, #top + 1) == top .. "/"
    if is_inside then whole = ":/" .. whole:sub(#top + 2) end
    return option .. " " .. quote(whole == "" and "/" or whole)
  end

  local words = { argument("--out", out), spec and argument("--spec", spec) or "--stock-spec" }
  return table.concat(lists.extend(words, { notice and argument("--notice", notice) }), " ")
end

---@param line string arguments, as a banner has them
---@return string[] words as the shell reads them
function places.split(line)
  local spaces_hidden = line
    :gsub("'\\''", "\1")
    :gsub("'(.-)'", function(quoted) return (quoted:gsub(" ", "\2")) end)
  return lists.map(
    text.words(spaces_hidden),
    function(word) return (word:gsub("[\1\2]", { ["\1"] = "'", ["\2"] = " " })) end
  )
end

return places
