local failure = require "navtab.util.failure"
local lfs = require "lfs"
local lists = require "navtab.util.lists"

local files = {}

---@param path string
---@param most integer? read no more bytes than this
---@return string? content
---@return string? reason
function files.read(path, most)
  local file <close>, reason = io.open(path, "rb")
  if not file then return nil, tostring(reason):sub(#path + 3) end
  local content, read_error = file:read(most or "a")
  if read_error then return nil, read_error end
  return content or ""
end

---@param path string
---@return boolean
function files.is_folder(path) return lfs.attributes(path, "mode") == "directory" end

---@param path string
---@return boolean whether something is there that is no plain file: a folder, a device or a link
function files.is_special(path) return (lfs.symlinkattributes(path, "mode") or "file") ~= "file" end

---@param folder string
---@return string
function files.without_end_slash(folder) return (folder:gsub("(.)/+$", "%1")) end

---@param folder string
---@return string[] names sorted; none if there is no such folder
function files.list(folder)
  if not files.is_folder(folder) then return {} end
  local opened, next_name, state = pcall(lfs.dir, folder)
  if not opened then failure.stop("%s", next_name) end
  local names = {}
  for name in next_name, state do
    if name ~= "." and name ~= ".." then names[name] = true end
  end
  return lists.keys(names)
end

---@param folder string
local function make_folders(folder)
  if folder == "" or files.is_folder(folder) then return end
  make_folders(folder:match("^(.*)/[^/]*$") or "")
  local made, reason = lfs.mkdir(folder)
  if not made and not files.is_folder(folder) then failure.stop("cannot make the folder %s: %s", folder, reason) end
end

local SCRATCH_SUFFIX = ".navtab-new"

---@param path string
---@return boolean whether replace() would have left it, had it been killed
function files.is_scratch(path) return path:sub(-#SCRATCH_SUFFIX) == SCRATCH_SUFFIX end

---@param path string
---@param content string
local function write(path, content)
  make_folders(path:match("^(.*)/[^/]*$") or "")
  local file, reason = io.open(path, "wb")
  if not file then failure.stop("cannot write %s", reason) end
  local _, write_error = file:write(content)
  local _, close_error = file:close()
  if write_error or close_error then failure.stop("cannot write %s: %s", path, write_error or close_error) end
end

---Writes all the files beside their places before it moves any in, so that neither a full disk nor
---an interrupt leaves one half written.
---@param contents table<string, string> by path
function files.replace(contents)
  local paths = lists.keys(contents)
  local _ <close> = setmetatable({}, {
    __close = function()
      for _, path in ipairs(paths) do
        os.remove(path .. SCRATCH_SUFFIX)
      end
    end,
  })
  for _, path in ipairs(paths) do
    write(path .. SCRATCH_SUFFIX, contents[path])
  end
  for _, path in ipairs(paths) do
    local moved, reason = os.rename(path .. SCRATCH_SUFFIX, path)
    if not moved then failure.stop("cannot write %s: %s", path, reason) end
  end
end

---@param output string
function files.print(output)
  local _, write_error = io.stdout:write(output)
  local _, flush_error = io.stdout:flush()
  if write_error or flush_error then failure.stop("cannot write the output: %s", write_error or flush_error) end
end

-- The folder that holds generator/, runtime/ and spec/, in a checkout or an installation.
local generator = debug.getinfo(1, "S").source:match("^@(.*)/navtab/util/files%.lua$")
files.home = generator:match("^(.+)/generator$") or generator .. "/.."

return files
