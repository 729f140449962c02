local argparse = require "argparse"
local banner = require "navtab.bundle.banner"
local bundle = require "navtab.bundle"
local choices = require "navtab.bundle.choices"
local destination = require "navtab.cli.destination"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local places = require "navtab.bundle.places"
local read_notice = require "navtab.bundle.notice"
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
  command
    :option("--out", "The folder to write to. Any path may begin with :/ for the top of the git repository.")
    :argname("DIR")
    :count(1)
  spec.add_option(command)
  command:flag("--stock-spec", "Use the spec that came with navtab, even if there is a ./spec.")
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
  command:option("--notice", "A licence or copyright text to put atop each file."):argname("FILE"):overwrite(false)
  command:flag("--float", "Add the helpers in engineering units.")
  command:flag("--text", "Add names, units, and conversion to and from text.")
  command:flag("--both-divisors", "Keep the choice of divisor open until run time.")
  command:flag("--with-tests", "Add the generated tests for this selection.")
  command:flag("--check", "Write nothing; tell whether the copy in DIR is stale or was edited.")
end

---@param content string?
---@return table? options those in its banner, with the arguments that name places as `places`
local function remembered_by(content)
  local arguments = content and banner.arguments(content)
  if not arguments then return nil end
  local parser = argparse()
  declare(parser)
  local parsed, options = parser:pparse(places.split("bundle " .. arguments))
  if not parsed then return nil end
  -- A banner has the places, a space, and then the choices.
  return lists.with(options, { places = arguments:sub(1, #arguments - #choices.arguments(options) - 1) })
end

---@param options table
---@param out string
---@return table<string, string> files by name
---@return string spec_name
local function make(options, out)
  local folder = options.spec and places.resolve(options.spec, out)
    or not options.stock_spec and spec.own_folder()
    or nil
  local notice = options.notice and places.resolve(options.notice, out)
  local source = spec.locate(folder or spec.STOCK)
  local model = spec.open(source)
  local made = bundle.make(model, options)
  local origin = {
    notice = notice and read_notice(notice) or "",
    fingerprint = model.fingerprint,
    places = options.places or places.arguments(out, folder, notice),
    choices = choices.arguments(options),
  }
  for name, body in pairs(made) do
    made[name] = banner.add(body, origin)
  end
  return made, source.name
end

---What to check: each bundle as its banner has it, but for what the command line says otherwise.
---Its places stay as they are written, so that a copy elsewhere is not stale for that.
---@param options table
---@param out string
---@return table[]
local function bundles_to_check(options, out)
  local has_choices = choices.arguments(options) ~= choices.arguments { prefix = options.prefix }
  local prefix, found = options.prefix or has_choices and "navtab", {}
  for _, name in ipairs(files.list(out)) do
    local old = name:find("%.[ch]$") and remembered_by(files.read(out .. "/" .. name))
    if old and (prefix or old.prefix) == old.prefix then
      local spec_from = (options.spec or options.stock_spec) and options or old
      local merged = lists.with(has_choices and options or old, { places = old.places })
      merged.spec, merged.stock_spec, merged.notice =
        spec_from.spec, spec_from.stock_spec, options.notice or old.notice
      found[old.places .. choices.arguments(merged)] = merged
    end
  end
  if next(found) then return lists.values(found) end
  return has_choices and { options } or failure.stop("there is no bundle in %s; check --out and --prefix", out)
end

---@param content string? of a file
---@return string? content with the line ends that a bundle is made with
local function with_line_feeds(content) return content and (content:gsub("\r\n", "\n")) end

---@param content string?
---@param fresh string
---@return string verdict
local function judge(content, fresh)
  if not content then return "missing" end
  local own = banner.own_comments(content)
  if not own then return "edited since it was made" end
  return content == own .. fresh and "up to date"
    or "stale: the spec, the choices, the notice or navtab have changed"
end

---@param options table
---@param out string
---@return integer status
local function check(options, out)
  local verdicts, status = {}, 0
  for _, wanted in ipairs(bundles_to_check(options, out)) do
    local made, spec_name = make(wanted, out)
    io.stderr:write(("checking against %s; --spec names another\n"):format(spec_name))
    for name, fresh in pairs(made) do
      local verdict = judge(with_line_feeds(files.read(out .. "/" .. name)), fresh)
      verdicts[("%s/%s: %s\n"):format(out, name, verdict)] = true
      status = verdict == "up to date" and status or 1
    end
  end
  files.print(table.concat(lists.keys(verdicts)))
  return status
end

---@param options table
---@param out string
local function write(options, out)
  local made, spec_name = make(options, out)
  local changed = {}
  for _, name in ipairs(lists.keys(made)) do
    local path = out .. "/" .. name
    local present = files.read(path)
    if present and not banner.arguments(present) then
      failure.stop("%s is there already and is no bundle; choose another --prefix or --out", path)
    end
    local content = (present and banner.own_comments(with_line_feeds(present)) or "") .. made[name]
    changed[path] = present ~= content and content or nil
  end
  files.replace(changed)
  local tests = (options.prefix or "navtab") .. "_tests.c"
  local old_tests = not made[tests] and files.read(out .. "/" .. tests)
  if old_tests and banner.arguments(old_tests) then os.remove(out .. "/" .. tests) end
  io.stderr:write(("%s: %s, from %s\n"):format(out, text.series(lists.keys(made), "and"), spec_name))
end

---@param options table
---@return integer?
local function run(options)
  destination.check_folder(options.out)
  if options.spec and options.stock_spec then failure.usage("give --spec or --stock-spec, not both") end
  return (options.check and check or write)(options, places.resolve(options.out, "."))
end

---@type Action
return { declare = declare, run = run }
