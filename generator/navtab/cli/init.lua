-- The command line of navtab-gen.
local argparse = require "argparse"
local version = require "navtab.util.version"

local SPEC_HELP = "The spec's folder. Default: ./spec, or else the one that came with navtab."

---@param parser table
local function add_bundle(parser)
  local bundle = parser:command(
    "bundle",
    "Write one .c and one .h to vendor into firmware.",
    [[
Examples:
   navtab-gen bundle --out vendor --commands IAS,OAT
   navtab-gen bundle --out vendor --receivers nmea --link raw-interface --prefix gps
   navtab-gen bundle --out vendor --check]]
  )
  bundle:option("--out", "The folder to write to."):argname("DIR"):count(1)
  bundle:option("--spec", SPEC_HELP):argname("DIR")
  bundle
    :option("--commands", "Mnemonics or codes, or all. Default: what the receivers supply, or else all.")
    :argname("A,B")
    :overwrite(false)
  bundle:option("--receivers", "Receivers to parse, or all. Default: none."):argname("A,B"):overwrite(false)
  bundle
    :option("--messages", "Read only these ids. Default: all that feed the commands.")
    :argname("A,B")
    :overwrite(false)
  bundle
    :option("--link", "raw-interface, raw-host, framed-interface, framed-host, or all. Default: none.")
    :argname("A,B")
    :overwrite(false)
  bundle:option("--prefix", "Replaces navtab in every name, and names the files."):argname("NAME")
  bundle:flag("--float", "Add the helpers in engineering units.")
  bundle:flag("--text", "Add names, units, and conversion to and from text.")
  bundle:flag("--both-divisors", "Keep the choice of divisor open until run time.")
  bundle:flag("--with-tests", "Add the generated tests for this selection.")
  bundle:flag("--check", "Write nothing; tell whether the copy in DIR is stale or was edited.")
end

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

  local generate = parser:command(
    "generate",
    "Write the C, its tests and the reference.",
    "Example:\n   navtab-gen generate --spec my-spec --out my-generated"
  )
  generate:option("--spec", SPEC_HELP):argname("DIR")
  generate:option("--out", "The folder to write to.", "generated"):argname("DIR")
  generate:flag("--check", "Write nothing; fail if the folder is out of date.")

  parser:command("check", "Report every mistake and gap in a spec."):option("--spec", SPEC_HELP):argname("DIR")

  local diff = parser:command(
    "diff",
    "Say what a change of the spec means. Exits 1 if it breaks anyone.",
    "Examples:\n   navtab-gen diff main spec\n   navtab-gen diff --format markdown v1 HEAD"
  )
  diff:argument("old", "A spec's folder, or a git revision."):argname("OLD")
  diff:argument("new", "Likewise."):argname("NEW")
  diff:option("--format", "How to print it.", "text"):choices { "text", "markdown", "json" }
  diff:option("--spec", "Where revisions keep the spec, from the top of the repository.", "spec"):argname("DIR")

  add_bundle(parser)
  parser
    :command("schema", "Write the JSON Schemas for editors.")
    :option("--out", "The folder to write to.", "spec/schemas")
    :argname("DIR")
  return parser
end

local cli = {}

---@param arguments string[]
---@return table? options
---@return string? complaint
function cli.parse(arguments)
  local parsed, result = new_parser():pparse(arguments)
  if parsed then return result end
  return nil, result
end

---Failures are the user's to mend. Anything else is a fault of the generator, and keeps its traceback.
---@param problem Failure|string
---@return Failure
local function as_failure(problem)
  if type(problem) == "table" then return problem end
  if problem:find("interrupted!$") then return { message = "interrupted", status = 130 } end
  return { message = "internal error: " .. debug.traceback(problem, 2), status = 70 }
end

---@param arguments string[]
---@return integer status
function cli.main(arguments)
  local options, complaint = cli.parse(arguments)
  if not options then
    io.stderr:write(("navtab-gen: %s\nTry 'navtab-gen --help'.\n"):format(complaint))
    return 2
  end
  local done, result = xpcall(function() return require("navtab.cli." .. options.action)(options) end, as_failure)
  if done then return result or 0 end
  io.stderr:write("navtab-gen: ", result.message, "\n")
  return result.status
end

return cli
