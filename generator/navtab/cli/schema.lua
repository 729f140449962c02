local destination = require "navtab.cli.destination"
local files = require "navtab.util.files"
local json = require "navtab.util.json"
local language = require "navtab.language"
local lists = require "navtab.util.lists"

---@param parser table
local function declare(parser)
  parser
    :command("schema", "Write the JSON Schemas for editors.")
    :option("--out", "The folder to write to.", "spec/schemas")
    :argname("DIR")
end

---@param options { out: string }
local function run(options)
  destination.check_folder(options.out)
  local changed = {}
  for name, file_shape in pairs(language) do
    local path = ("%s/%s.json"):format(options.out, name)
    local content = json(lists.with(file_shape.schema, {
      ["$schema"] = "http://json-schema.org/draft-07/schema#",
      ["$comment"] = "Written by navtab-gen schema. Do not edit; run `make generate`.",
      title = "navtab " .. name .. " file",
    }))
    if files.read(path) ~= content then changed[path] = content end
  end
  files.replace(changed)
end

---@type Action
return { declare = declare, run = run }
