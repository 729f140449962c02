-- Where a spec's files come from: a folder, or a revision of the git repository around it.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local text = require "navtab.util.text"

local source = {}

---@class Source
---@field name string how messages name its folder
---@field list fun(folder: string): string[]
---@field read fun(path: string, most: integer): string?, string?

---@param folder string
---@return Source
function source.folder(folder)
  if not files.is_folder(folder) then
    failure.stop("%s is not a folder; give the one that holds commands.yaml", folder)
  end
  folder = folder:gsub("(.)/+$", "%1")
  return {
    name = folder,
    list = function(inner) return files.list(folder .. "/" .. inner) end,
    read = function(path, most) return files.read(folder .. "/" .. path, most) end,
  }
end

---@param arguments string
---@return string? output nil if git failed
local function git(arguments)
  local pipe = assert(io.popen("git " .. arguments .. " 2>/dev/null"))
  local output = pipe:read("a")
  return pipe:close() and output or nil
end

---@param revision string
---@param folder string the spec's folder, from the top of the repository
---@return Source?
function source.revision(revision, folder)
  local tree = git("rev-parse --verify --end-of-options " .. text.shell(revision .. ":" .. folder))
  if not tree then return nil end
  tree = tree:match("%x+") .. ":"
  return {
    name = revision .. ":" .. folder,
    list = function(inner)
      local names = {}
      local listing = git("ls-tree -z --full-tree --name-only " .. text.shell(tree .. inner)) or ""
      for name in listing:gmatch("[^\0]+") do
        names[#names + 1] = name
      end
      return names
    end,
    read = function(path) return git("cat-file blob " .. text.shell(tree .. path)), "No such file in this revision" end,
  }
end

return source
