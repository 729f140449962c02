-- The command line of navtab-gen. Each action is a file of this folder.
local argparse = require "argparse"
local version = require "navtab.util.version"

---@class Action
---@field declare fun(parser: table) adds its subcommand to an argparse parser
---@field run fun(options: table): integer? returns the exit status, or nothing for 0

local ACTIONS = { "init", "generate", "check", "diff", "bundle", "tool", "python", "wireshark", "schema" }

---@param name string
---@return Action
local function action(name) return (require("navtab.cli." .. (name == "init" and "start" or name))) end

---@return table parser
local function new_parser()
  local parser = argparse(
      "navtab-gen",
      "Generates navtab's C from its YAML spec.",
      "Exit status: 0 done, 1 a mistake or a failed check, 2 wrong usage."
    )
    :command_target("action")
    :help_max_width(100)
  parser:flag("--version", "Show the version."):action(function()
    print("navtab-gen " .. version.text)
    os.exit(0)
  end)
  for _, name in ipairs(ACTIONS) do
    action(name).declare(parser)
  end
  return parser
end

---Failures are the user's to mend. Anything else is a fault of the generator, and keeps its traceback.
---@param problem Failure|string
---@return Failure
local function as_failure(problem)
  if type(problem) ~= "string" then return problem end
  if problem:find("interrupted!$") then return { message = "interrupted", status = 130 } end
  return { message = "internal error: " .. debug.traceback(problem, 2), status = 70 }
end

local cli = {}

---@param arguments string[]
---@return integer status
function cli.main(arguments)
  local parsed, options = new_parser():pparse(arguments)
  if not parsed then
    io.stderr:write(("navtab-gen: %s\nTry 'navtab-gen --help'.\n"):format(options))
    return 2
  end
  local done, result = xpcall(action(options.action).run, as_failure, options)
  if done then return result or 0 end
  local failure = result --[[@as Failure]]
  io.stderr:write("navtab-gen: ", failure.message, "\n")
  return failure.status
end

return cli
