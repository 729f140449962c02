-- Finds the two versions of a spec that a review compares, each a folder or a git revision.
local Repository = require "navtab.load.git"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lfs = require "lfs"
local lists = require "navtab.util.lists"
local source = require "navtab.load.source"
local text = require "navtab.util.text"

---@class VersionRequest
---@field old string
---@field new string
---@field merge_base boolean? `old` stands for the last commit that it shares with `new`
---@field spec string? where revisions keep the spec

---A folder counts only if it holds a spec, since a branch may have a folder's name.
---@param name string
---@return boolean
local function is_folder(name) return files.read(name .. "/commands.yaml", 1) ~= nil end

---@param path string from the top of a repository
---@return string folder without . and .., and empty or ending in a slash
local function tidy(path)
  local kept = {}
  for name in path:gmatch("[^/]+") do
    if name == ".." and #kept == 0 then failure.usage("%s is outside the repository", text.quote(path)) end
    if name == ".." then
      table.remove(kept)
    elseif name ~= "." then
      table.insert(kept, name .. "/")
    end
  end
  return table.concat(kept)
end

---A folder that is a symbolic link keeps its own name, since the link itself may be what changed.
---@param folder string
---@return Repository? around it
---@return string? place in that
local function place_of(folder)
  local parent, name = folder:match("^(.-)([^/]*)/*$")
  local repository = lfs.symlinkattributes(parent .. name, "mode") == "link" and Repository.around(parent .. ".")
  if repository then return repository, repository.prefix .. name .. "/" end
  repository = Repository.around(folder)
  return repository, repository and repository.prefix
end

---@param repository Repository
---@param revision string? nil for the working tree
---@return string[] places of all its specs
local function specs_in(repository, revision)
  local listing = "ls-files -z --cached --others --exclude-standard --full-name :/"
  if revision then listing = "ls-tree -rz --full-tree --name-only " .. repository:tree(revision) end
  local top = repository.folder .. "/" .. repository.prefix:gsub("[^/]+", "..")
  return lists.filter_map(repository:paths(listing), function(path)
    local place = path == "commands.yaml" and "" or path:match("^(.*/)commands%.yaml$")
    return place and (revision or is_folder(top .. place)) and place
  end)
end

---@param places string[]
---@return string
local function in_words(places)
  return text.series(lists.map(places, function(place) return place == "" and "./" or place end), "or")
end

---@param repository Repository
---@param revisions string[]
---@param written string? as --spec gives it
---@return string place
local function search(repository, revisions, written)
  local here = repository.prefix
  local likely = { here .. "spec/", here, "spec/" }
  if written and written:find("^%.%.?%f[/\0]") then
    likely = { tidy(here .. written) }
  elseif written then
    likely = { tidy(written), tidy(here .. written) }
  end
  for _, place in ipairs(likely) do
    if lists.find(revisions, function(revision) return source.revision(repository, revision, place) end) then
      return place
    end
  end
  local places = written and {} or specs_in(repository, revisions[#revisions])
  if #places == 1 then return places[1] end
  return failure.usage(
    "there is no commands.yaml in %s at %s; give its folder with --spec%s",
    in_words { likely[1] },
    text.series(lists.map(revisions, text.quote), "or"),
    #places > 0 and ", such as " .. in_words(places) or ""
  )
end

---A spec that has only moved must not pass for a new one, which could break nobody.
---@param repository Repository
---@param revision string which lacks the spec
---@param other string? the revision that has it, or nil for the working tree
---@return Source?
local function elsewhere(repository, revision, other)
  local in_other = lists.set(specs_in(repository, other))
  local places = lists.filter(specs_in(repository, revision), function(place) return not in_other[place] end)
  if #places > 1 then
    failure.usage("%s may keep the spec in %s; compare two folders instead", text.quote(revision), in_words(places))
  end
  return places[1] and source.revision(repository, revision, places[1])
end

---@param request VersionRequest
---@return Repository
---@return string place
local function locate(request)
  local names = { request.old, request.new }
  local revisions = lists.filter(names, function(name) return not is_folder(name) end)
  local written = request.spec
  local folder = lists.find(names, is_folder)
  if written then folder = written:match("^/.*") end
  if folder then
    local repository, place = place_of(folder)
    if repository and place then return repository, place end
  end
  local repository, reason = Repository.around(".")
  if not repository then
    failure.usage(
      "%s is neither a folder that holds commands.yaml nor a git revision: %s",
      text.quote(revisions[1]),
      reason
    )
  end
  return repository, search(repository, revisions, written)
end

---@param request VersionRequest
---@return Source? old nil if that revision has no spec
---@return Source? new likewise
return function(request)
  local old, new = request.old, request.new
  if request.merge_base and is_folder(old) then
    failure.usage("%s is a folder, and so has no merge base; give a revision", text.quote(old))
  end
  if is_folder(old) and is_folder(new) then return source.folder(old), source.folder(new) end
  local repository, place = locate(request)
  if request.merge_base then old = repository:merge_base(old, is_folder(new) and "HEAD" or new) end

  ---@param name string
  ---@param other string
  ---@return Source?
  local function open(name, other)
    if is_folder(name) then return source.folder(name) end
    return source.revision(repository, name, place)
      or elsewhere(repository, name, not is_folder(other) and other or nil)
  end

  local before, after = open(old, new), open(new, old)
  if not (before or after) then failure.usage("neither revision has a commands.yaml in %s", in_words { place }) end
  return before, after
end
