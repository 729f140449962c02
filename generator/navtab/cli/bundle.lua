local argparse = require "argparse"
local banner = require "navtab.bundle.banner"
local bundle = require "navtab.bundle"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local spec = require "navtab.cli.spec"
local text = require "navtab.util.text"

---@param parser table
local function declare(parser)
  local command = parser:command(
    "bundle",
    "Write one .c and one .h to vendor into firmware.",
    [[
Examples:
   navtab-gen bundle --out vendor --commands IAS,OAT
   navtab-gen bundle --out vendor --receivers nmea --link raw-interface --prefix gps
   navtab-gen bundle --out vendor --check]]
  )
  command:option("--out", "The folder to write to."):argname("DIR"):count(1)
  spec.add_option(command)
  command
    :option("--commands", "Mnemonics or codes, or all. Default: what the receivers supply, or else all.")
    :argname("A,B")
    :overwrite(false)
  command:option("--receivers", "Receivers to parse, or all. Default: none."):argname("A,B"):overwrite(false)
  command
    :option("--messages", "Read only these ids. Default: all that feed the commands.")
    :argname("A,B")
    :overwrite(false)
  command
    :option("--link", "raw-interface, raw-host, framed-interface, framed-host, or all. Default: none.")
    :argname("A,B")
    :overwrite(false)
  command:option("--prefix", "Replaces navtab in every name, and names the files."):argname("NAME")
  command:flag("--float", "Add the helpers in engineering units.")
  command:flag("--text", "Add names, units, and conversion to and from text.")
  command:flag("--both-divisors", "Keep the choice of divisor open until run time.")
  command:flag("--with-tests", "Add the generated tests for this selection.")
  command:flag("--check", "Write nothing; tell whether the copy in DIR is stale or was edited.")
end

---@param arguments string as a banner gives them
---@return table? options
local function parse_remembered(arguments)
  local parser = argparse()
  declare(parser)
  local parsed, options = parser:pparse(text.wrap("bundle --out . " .. arguments, 0))
  return parsed and options or nil
end

---The choices to check: those given, or else those that the folder's bundles remember.
---@param options table
---@return table[]
local function choices_to_check(options)
  if bundle.arguments(options) ~= bundle.arguments { prefix = options.prefix } then return { options } end
  local remembered = {}
  for _, name in ipairs(files.list(options.out)) do
    local arguments = name:find("%.[ch]$") and banner.arguments(files.read(options.out .. "/" .. name) or "")
    local parsed = arguments and parse_remembered(arguments)
    if parsed and (options.prefix or parsed.prefix) == parsed.prefix then remembered[arguments] = parsed end
  end
  if not next(remembered) then failure.stop("there is no bundle in %s; check --out and --prefix", options.out) end
  return lists.values(remembered)
end

---@param path string
---@param fresh string
---@return string verdict
local function judge(path, fresh)
  local content = files.read(path)
  content = content and content:gsub("\r\n", "\n")
  if content == fresh then return "up to date" end
  return not content and "missing"
    or not banner.is_intact(content) and "edited since it was made"
    or "stale: the spec, the choices or navtab have changed"
end

---@param model Model
---@param options table
---@return integer status
local function check(model, options)
  local verdicts, status = {}, 0
  for _, choices in ipairs(choices_to_check(options)) do
    for name, fresh in pairs(bundle.make(model, choices)) do
      local verdict = judge(options.out .. "/" .. name, fresh)
      verdicts[("%s/%s: %s\n"):format(options.out, name, verdict)] = true
      status = verdict == "up to date" and status or 1
    end
  end
  files.print(table.concat(lists.keys(verdicts)))
  return status
end

---@param options table
---@return integer?
local function run(options)
  local source = spec.locate(options.spec)
  local model = spec.open(source)
  if options.check then
    io.stderr:write(("checking against %s; --spec names another\n"):format(source.name))
    return check(model, options)
  end
  local made, changed = bundle.make(model, options), {}
  for _, name in ipairs(lists.keys(made)) do
    local path = options.out .. "/" .. name
    local present = files.read(path)
    if present and not banner.arguments(present) then
      failure.stop("%s is there already and is no bundle; choose another --prefix or --out", path)
    end
    changed[path] = present ~= made[name] and made[name] or nil
  end
  files.replace(changed)
  local tests = (options.prefix or "navtab") .. "_tests.c"
  local old_tests = not made[tests] and files.read(options.out .. "/" .. tests)
  if old_tests and banner.arguments(old_tests) then os.remove(options.out .. "/" .. tests) end
  io.stderr:write(("%s: %s\n"):format(options.out, text.series(lists.keys(made), "and")))
end

---@type Action
return { declare = declare, run = run }
