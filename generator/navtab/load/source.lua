-- Where a spec's files come from: a folder, or a revision of a git repository.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"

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
  folder = files.without_end_slash(folder)
  return {
    name = folder,
    list = function(inner) return files.list(folder .. "/" .. inner) end,
    read = function(path, most) return files.read(folder .. "/" .. path, most) end,
  }
end

---@param repository Repository
---@param revision string
---@param folder string the spec's folder, from the top of the repository: empty, or ending in a slash
---@return Source? nil if the revision has no spec there
function source.revision(repository, revision, folder)
  local tree = repository:tree(revision)

  ---@param inner string
  ---@return string[]
  local function list(inner)
    local path = (folder .. inner):gsub("/$", "")
    local object, link_fault = repository:object(tree, path)
    if link_fault then failure.usage("cannot read %s:%s: %s", revision, path, link_fault) end
    if not object or object.kind ~= "tree" then return {} end
    return repository:paths("ls-tree -z --full-tree --name-only " .. object.hash)
  end

  ---@param path string
  ---@return string?, string?
  local function read(path)
    local object, link_fault = repository:object(tree, folder .. path)
    if not object then return nil, link_fault or "No such file in this revision" end
    if object.kind ~= "blob" then return nil, "Is a directory" end
    return object.content
  end

  -- Git takes a path that is missing behind a link for a link that leads nowhere.
  local has = lists.set(lists.extend({ "" }, list("")))
  if not has["commands.yaml"] then return nil end
  return {
    name = revision .. ":" .. (folder == "" and "." or folder:sub(1, -2)),
    list = function(inner) return has[inner:match("^[^/]*")] and list(inner) or {} end,
    read = read,
  }
end

return source
