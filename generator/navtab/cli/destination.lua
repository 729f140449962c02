-- Checks what --out names.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"

local destination = {}

---An empty name, as from a variable that is not set, would put the files at the root.
---@param path string
function destination.check_folder(path)
  if path == "" then failure.usage("--out needs a folder; . is this one") end
end

---@param path string
---@param example string
function destination.check_file(path, example)
  if path == "" or path:find("/$") or files.is_special(path) then
    failure.stop("--out must name a plain file, such as %s; '%s' is none", example, path)
  end
end

return destination
