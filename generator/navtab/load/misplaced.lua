-- Warns of files that were meant for the spec, but lie where it does not look.
local lists = require "navtab.util.lists"

local HEAD = 1 << 16

---@param source Source
---@param path string
---@return string? folder where such a file belongs, if it is a receiver or shared messages
local function home_of(source, path)
  local content = "\n" .. (source.read(path, HEAD) or ""):gsub("[%z\"']", "")
  if content:find("[\n{,] *framing *:") then return "receivers" end
  if content:find("[\n{,] *messages *:") and content:find("%f[%w]format *: *%d") then return "shared" end
end

---@param source Source
---@param folder string
---@return string[] paths but for the hidden ones
local function paths_in(source, folder)
  -- What cannot be listed is no part of the spec, and so no fault of it.
  local is_listed, names = pcall(source.list, folder)
  return lists.filter_map(
    is_listed and names or {},
    function(name) return not name:find("^%.") and (folder == "" and name or folder .. "/" .. name) end
  )
end

---@param source Source
---@param problems Problems
return function(source, problems)
  local paths = paths_in(source, "")
  local folders = lists.flatten { paths, paths_in(source, "receivers"), paths_in(source, "shared") }
  for _, folder in ipairs(folders) do
    local inner = paths_in(source, folder)
    -- A folder with a table of its own is another spec.
    if not lists.set(inner)[folder .. "/commands.yaml"] then lists.extend(paths, inner) end
  end
  for _, path in ipairs(paths) do
    local name, ending = path:lower():match("([^/]*)%.ya?ml(.*)$")
    local is_read = ending == "" and (path:find("^receivers/[^/]*$") or path:find("^shared/[^/]*$"))
    local home = (ending == "" or ending == ".txt")
      and not is_read
      and path ~= "commands.yaml"
      and home_of(source, path)
    if home then
      problems:warn(
        { file = source.name .. "/" .. path, line = 1, column = 1 },
        "this file is not read here; move it to %s/%s.yaml, or begin its name with a dot to set it aside",
        home,
        name
      )
    end
  end
end
