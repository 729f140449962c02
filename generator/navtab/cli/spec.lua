-- Opens a spec for an action, and shows what is wrong with it.
local build_model = require "navtab.model"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local source = require "navtab.load.source"
local text = require "navtab.util.text"

local spec = {}

---@param from Source
---@param strict boolean? warnings fail too
---@return Model
function spec.open(from, strict)
  local model, problems = build_model(from)
  io.stderr:write(problems:format())
  local count = #problems:sorted()
  if not model or strict and count > 0 then failure.stop("%s in %s", text.count(count, "problem"), from.name) end
  return model
end

---The spec in the folder given, or else ./spec, or else the one that came with navtab.
---@param folder string?
---@return Source
function spec.locate(folder)
  return source.folder(folder or files.read("spec/commands.yaml", 1) and "spec" or files.home .. "/spec")
end

return spec
