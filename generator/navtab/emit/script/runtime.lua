-- Reads the files of runtime/ that a generated script is joined from.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"

---@param path string within runtime/
---@return string
return function(path)
  local content, reason = files.read(("%s/runtime/%s"):format(files.home, path))
  if not content then failure.stop("cannot read %s/runtime/%s: %s", files.home, path, reason) end
  return (content:gsub("\r\n", "\n"))
end
