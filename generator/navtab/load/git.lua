-- A git repository, read through the git command. A failure keeps git's own reason.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local text = require "navtab.util.text"

---@class Repository
---@field folder string where git runs
---@field prefix string that folder from the top: empty, or ending in a slash
---@field trees table<string, string> the hashes found so far, by revision
local Repository = {}
Repository.__index = Repository

---@param folder string
---@param arguments string
---@param request string? a line for its standard input
---@return string? output nil if git failed
---@return string reason
local function run(folder, arguments, request)
  local errors = os.tmpname()
  local command = ("LC_ALL=C exec git -C %s %s 2>%s"):format(text.shell(folder), arguments, text.shell(errors))
  if request then command = ("printf '%%s\\n' %s | %s"):format(text.shell(request), command) end
  local pipe = assert(io.popen(command))
  local output = pipe:read("a")
  local succeeded, _, status = pipe:close()
  local reason = (files.read(errors) or ""):gsub("%s+$", "")
  os.remove(errors)
  if succeeded then return output, reason end
  return nil, status == 127 and "git is not installed, or not on PATH" or reason
end

---@param folder string
---@return Repository? nil if the folder is in none. Any other failure stops
---@return string? reason
function Repository.around(folder)
  local prefix, reason = run(folder, "rev-parse --show-prefix")
  if prefix then return (setmetatable({ folder = folder, prefix = prefix:sub(1, -2), trees = {} }, Repository)) end
  if reason:find("not a git repository") then return nil, reason end
  failure.usage("cannot read git revisions: %s", reason)
end

---@param arguments string
---@param request string?
---@return string
function Repository:must(arguments, request)
  local output, reason = run(self.folder, arguments, request)
  return output or failure.usage("git %s failed: %s", arguments, reason)
end

---@return string clause
function Repository:shallow_hint()
  if self:must("rev-parse --is-shallow-repository") ~= "true\n" then return "" end
  return "; this clone is shallow, so fetch the branch with `git fetch --unshallow`"
end

---@param revision string
---@return string hash of its tree
function Repository:tree(revision)
  local hash = self.trees[revision]
    or run(self.folder, "rev-parse --verify --end-of-options " .. text.shell(revision .. "^{tree}"))
  if not hash then
    -- This command gives a better reason than that one.
    local _, reason = run(self.folder, "cat-file -t --end-of-options " .. text.shell(revision))
    failure.usage(
      "%s is neither a folder that holds commands.yaml nor a git revision: %s%s",
      text.quote(revision),
      reason ~= "" and reason or "it has no tree",
      self:shallow_hint()
    )
  end
  self.trees[revision] = hash:match("%x+")
  return self.trees[revision]
end

---@param a string
---@param b string
---@return string revision the last commit that both come from
function Repository:merge_base(a, b)
  local commit, reason =
    run(self.folder, ("merge-base --end-of-options %s %s"):format(text.shell(a), text.shell(b)))
  if not commit then
    self:tree(a)
    self:tree(b)
    failure.usage(
      "%s and %s have no merge base%s%s",
      text.quote(a),
      text.quote(b),
      reason ~= "" and ": " .. reason or "",
      self:shallow_hint()
    )
  end
  return commit:sub(1, 12)
end

local LINK_FAULTS = {
  symlink = "A symbolic link leads out of the repository",
  dangling = "A symbolic link leads nowhere",
  loop = "Symbolic links form a loop",
}

---@class GitObject
---@field hash string
---@field kind "blob"|"tree"
---@field content string

---Follows symbolic links, as a checkout would.
---@param tree string
---@param path string
---@return GitObject? object
---@return string? link_fault nil if there is simply no such path
function Repository:object(tree, path)
  local head, content = self:must("cat-file --batch --follow-symlinks", tree .. ":" .. path):match("^(.-)\n(.*)")
  local hash, kind, size = head:match("^(%x+) (%l+) (%d+)$")
  if not hash then return nil, LINK_FAULTS[head:match("^%l+")] end
  return { hash = hash, kind = kind, content = content:sub(1, tonumber(size)) }
end

---@param arguments string of a command that ends each path with a NUL
---@return string[]
function Repository:paths(arguments) return text.matches(self:must(arguments), "[^\0]+") end

return Repository
