-- Opens a spec for an action, and shows what is wrong with it.
local Problems = require "navtab.load.problems"
local build_model = require "navtab.model"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local language = require "navtab.language"
local lists = require "navtab.util.lists"
local load = require "navtab.load"
local source = require "navtab.load.source"
local text = require "navtab.util.text"

local spec = {}

---@param command table an argparse subcommand
function spec.add_option(command)
  command
    :option("--spec", "The spec's folder. Default: ./spec, or else the one that came with navtab.")
    :argname("DIR")
end

---Runs the stages from files to a model.
---@param from Source
---@return Model? model nil if the spec has an error
---@return Problems
function spec.read(from)
  local problems = Problems.new()
  return build_model(load(from, language, problems), problems), problems
end

---@param from Source
---@param strict boolean? warnings fail too
---@return Model
function spec.open(from, strict)
  local model, problems = spec.read(from)
  io.stderr:write(problems:format())
  local count = #problems:sorted()
  if not model or strict and count > 0 then failure.stop("%s in %s", text.count(count, "problem"), from.name) end
  return model
end

spec.STOCK = files.home .. "/spec"

---A ./spec with any sign of being navtab's is the user's, so that a misnamed table is an error.
---One with none is another tool's, such as a folder of tests.
---@return string? folder
function spec.own_folder()
  local sign = lists.find(
    files.list("spec"),
    function(name)
      return name:lower():find("%.ya?ml%f[^%w]") or name:lower():find("^commands?%.") or name == "receivers"
    end
  )
  return sign and "spec"
end

---The spec in the folder given, or else ./spec, or else the one that came with navtab.
---@param folder string?
---@return Source
function spec.locate(folder)
  folder = folder or spec.own_folder()
  if not folder then io.stderr:write("there is no spec in ./spec, so this uses the one that came with navtab\n") end
  return source.folder(folder or spec.STOCK)
end

return spec
