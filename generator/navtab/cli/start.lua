-- `navtab-gen init`. This folder's init.lua is the command line itself.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local schema = require "navtab.cli.schema"
local text = require "navtab.util.text"

---@param parser table
local function declare(parser)
  parser
    :command("init", "Write a small commented spec to start from.", "Example:\n   navtab-gen init spec")
    :argument("folder", "The spec's folder, which is made if need be.")
    :argname("DIR")
end

---@param options { folder: string }
local function run(options)
  if options.folder == "" then failure.usage("init needs the name of a folder, such as spec") end
  local folder = files.without_end_slash(options.folder)
  local present = lists.find(files.list(folder), function(name) return name:lower():find("^commands%.ya?ml$") end)
  if present then failure.stop("%s/%s is there already; choose another folder", folder, present) end
  local starter, reason = files.read(files.home .. "/generator/navtab/cli/starter.yaml")
  if not starter then failure.stop("cannot read starter.yaml in %s: %s; reinstall navtab", files.home, reason) end
  files.replace { [folder .. "/commands.yaml"] = starter }
  schema.run { out = folder .. "/schemas" }
  io.stderr:write(
    ("%s/commands.yaml: written; edit it, then run navtab-gen check%s\n"):format(
      folder,
      folder == "spec" and "" or " --spec " .. text.shell(folder)
    )
  )
end

---@type Action
return { declare = declare, run = run }
