local banner = require "navtab.bundle.banner"
local bundle = require "navtab.bundle"
local choices = require "navtab.bundle.choices"
local copy = require "navtab.bundle.copy"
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
   navtab-gen bundle --out vendor --check
   navtab-gen bundle --out vendor --update]]
  )
  command
    :option("--out", "The folder to write to. Any path may begin with :/ for the top of the git repository.")
    :argname("DIR")
    :count(1)
  spec.add_option(command)
  command:flag("--stock-spec", "Use the spec that came with navtab, even if there is a ./spec.")
  for _, choice in ipairs(choices.OPTIONS) do
    if choice.takes then
      command:option(choices.option(choice.key), choice.help):argname(choice.takes):overwrite(false)
    else
      command:flag(choices.option(choice.key), choice.help)
    end
  end
  command:option("--prefix", "Replaces navtab in every name, and names the files."):argname("NAME")
  command:option("--notice", "A licence or copyright text to put atop each file."):argname("FILE"):overwrite(false)
  command:flag("--check", "Write nothing; tell whether the copy in DIR is stale, and why, or was edited.")
  command:flag("--update", "Remake the copy in DIR with the options in its banner, but for those given here.")
end

---@param options table
---@param out string
---@return table<string, string> files by path
---@return string spec_name
local function make(options, out)
  local folder
  if options.spec then
    folder = places.resolve(options.spec, out)
  elseif not options.stock_spec then
    folder = spec.own_folder()
  end
  local notice = options.notice and places.resolve(options.notice, out)
  local source = spec.locate(folder or spec.STOCK)
  local model = spec.open(source)
  local code, companions = bundle.make(model, options)
  local origin = {
    notice = notice and read_notice(notice) or "",
    fingerprint = model.fingerprint,
    places = options.places or places.arguments(out, folder, notice),
    choices = choices.arguments(options),
    companions = companions,
  }
  for path, body in pairs(code) do
    code[path] = banner.add(body, origin)
  end
  return lists.with(code, companions), source.name
end

local NO_CHOICES = lists.set { "out", "spec", "stock_spec", "notice", "prefix" }

---@param old Copy
---@param given table the options on the command line
---@return table options those of the banner, but for those that are given
local function remembered(old, given)
  local known = lists.index(choices.OPTIONS, "key")
  for _, key in ipairs(lists.keys(old.options)) do
    if not (known[key] or NO_CHOICES[key]) then
      failure.stop(
        "the bundle has %s, which this navtab lacks; it was made by %s",
        choices.option(key),
        old.banner.version
      )
    end
  end
  local options = lists.with(old.options, given)
  if given.stock_spec then options.spec = nil end
  return options
end

---@param out string
---@param prefix string?
---@return Copy[] copies the one with that prefix, or else all
local function copies_in(out, prefix)
  local copies = copy.find(out)
  return prefix and { copies[prefix] } or lists.values(copies)
end

---Choices on the command line replace all of the banner's. Its places stay as they are written, so that
---a copy elsewhere is not stale for that.
---@param given table
---@param out string
---@return integer status
local function check(given, out)
  local has_choices = choices.arguments(given) ~= choices.arguments { prefix = given.prefix }
  local prefix = given.prefix
  if has_choices then prefix = prefix or "navtab" end
  local copies = copies_in(out, prefix)
  if #copies == 0 and not has_choices then
    failure.stop("there is no bundle in %s; check --out and --prefix", out)
  end
  local lines, status = {}, 0
  for index = 1, math.max(#copies, 1) do
    local old, options = copies[index], given
    if old then
      options = remembered(old, given)
      options.places = old.banner.arguments:sub(1, -#choices.arguments(old.options) - 2)
    end
    for _, choice in ipairs(has_choices and choices.OPTIONS or {}) do
      options[choice.key] = given[choice.key]
    end
    local made, spec_name = make(options, out)
    io.stderr:write(("checking against %s; --spec names another\n"):format(spec_name))
    for _, path in ipairs(lists.keys(made)) do
      local verdict = copy.check(out, old, made, path)
      table.insert(lines, ("%s/%s: %s\n"):format(out, path, verdict))
      if verdict ~= "up to date" then status = 1 end
    end
  end
  files.print(table.concat(lines))
  return status
end

---@param options table
---@param out string
---@param old Copy?
local function write(options, out, old)
  local made, spec_name = make(options, out)
  local fresh = banner.of(made)
  -- A banner of release 0.1.0 does not name its spec.
  local guesses_spec = options.update and not (options.spec or options.stock_spec)
  if old and guesses_spec and fresh.fingerprint ~= old.banner.fingerprint then
    failure.stop("the bundle in %s came from another spec than %s; give --spec or --stock-spec", out, spec_name)
  end
  copy.replace(out, old, made)
  local gone = old and choices.dropped(old.options, choices.parse(fresh.arguments)) or {}
  if #gone > 0 then
    local advice = options.update and "" or "; --update keeps a bundle's options"
    failure.warn("the bundle in %s no longer has %s%s", out, table.concat(gone, " "), advice)
  end
  io.stderr:write(("%s: %s, from %s\n"):format(out, text.series(lists.keys(made), "and"), spec_name))
end

---@param given table
---@return integer?
local function run(given)
  destination.check_folder(given.out)
  if given.spec and given.stock_spec then failure.usage("give --spec or --stock-spec, not both") end
  if given.check and given.update then failure.usage("give --check or --update, not both") end
  local out = places.resolve(given.out, ".")
  if given.check then return check(given, out) end
  if not given.update then return write(given, out, copies_in(out, given.prefix or "navtab")[1]) end
  local copies = copies_in(out, given.prefix)
  if #copies == 0 then failure.stop("there is no bundle in %s; check --out and --prefix", out) end
  if #copies > 1 and choices.arguments(given) ~= choices.arguments {} then
    failure.usage("%s has %d bundles; say with --prefix which one gets these options", out, #copies)
  end
  for _, old in ipairs(copies) do
    write(remembered(old, given), out, old)
  end
end

---@type Action
return { declare = declare, run = run }
