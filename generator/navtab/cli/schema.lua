local files = require "navtab.util.files"
local json = require "navtab.util.json"
local language = require "navtab.language"
local lists = require "navtab.util.lists"

---@param options { out: string }
return function(options)
  local changed = {}
  for name, file_shape in pairs(language) do
    local path = ("%s/%s.json"):format(options.out, name)
    local content = json(lists.with(file_shape.schema, {
      ["$schema"] = "http://json-schema.org/draft-07/schema#",
      ["$comment"] = "Written by navtab-gen schema. Do not edit; run `make generate`.",
      title = "navtab " .. name .. " file",
    }))
    changed[path] = files.read(path) ~= content and content or nil
  end
  files.replace(changed)
end
