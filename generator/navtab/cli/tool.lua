local destination = require "navtab.cli.destination"
local emit = require "navtab.emit"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local spec = require "navtab.cli.spec"
local text = require "navtab.util.text"

---@param parser table
local function declare(parser)
  local command = parser:command(
    "tool",
    "Build the navtab command for a spec, with $CC, $CPPFLAGS, $CFLAGS and $LDFLAGS.",
    "Example:\n   navtab-gen tool --spec my-spec --out my-navtab"
  )
  spec.add_option(command)
  command:option("--out", "The program to write."):argname("FILE"):count(1)
end

local OPTIONS = "-std=c99 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64"

---@param name string
---@param default string
---@return string words for the shell to split, as make would have it
local function setting(name, default)
  local value = os.getenv(name)
  return value and value:find("%S") and value or default
end

---@return { path: string } folder which is removed when it goes out of scope
local function temporary_folder()
  local pipe <close> = assert(io.popen('mktemp -d "${TMPDIR:-/tmp}/navtab-XXXXXX"'))
  local path = pipe:read("l") or failure.stop("cannot make a temporary folder; TMPDIR chooses its place")
  return setmetatable({ path = path }, { __close = function() os.execute("rm -rf " .. text.shell(path)) end })
end

---@param parent string
---@return string[] paths
local function folders_in(parent)
  local folders =
    lists.filter(lists.map(files.list(parent), function(name) return parent .. "/" .. name end), files.is_folder)
  return #folders > 0 and folders or failure.stop("%s is missing; reinstall navtab", parent)
end

---@param folders string[] whose sources and headers make the program
---@param program string
local function compile(folders, program)
  local words = {}
  for _, folder in ipairs(folders) do
    table.insert(words, "-I" .. folder)
    for _, name in ipairs(files.list(folder)) do
      table.insert(words, name:find("%.c$") and folder .. "/" .. name or nil)
    end
  end
  local compiler = setting("CC", "cc")
  local is_built, how = os.execute(table.concat({
    compiler,
    OPTIONS,
    setting("CPPFLAGS", ""),
    setting("CFLAGS", "-O2"),
    lists.join(words, " ", text.shell),
    setting("LDFLAGS", ""),
    "-o " .. text.shell(program),
  }, " "))
  if how == "signal" then error("interrupted!") end
  if not is_built or not files.read(program, 1) then
    failure.stop("%s did not build the program; CC names the C compiler", compiler)
  end
end

---@param options { spec: string?, out: string }
local function run(options)
  local out = options.out
  destination.check_file(out, "my-navtab")
  local source = spec.locate(options.spec)
  local outputs = emit.all(spec.open(source))
  local work <close> = temporary_folder()
  local generated = {}
  for path, content in pairs(outputs) do
    generated[work.path .. "/" .. path] = path:find("^[^/]*%.[ch]$") and content or nil
  end
  files.replace(generated)
  local program = work.path .. "/navtab"
  compile(
    lists.flatten { { work.path }, folders_in(files.home .. "/runtime"), folders_in(files.home .. "/tools/navtab") },
    program
  )
  files.replace { [out] = assert(files.read(program)) }
  if not os.execute("chmod -- +x " .. text.shell(out)) then failure.stop("cannot make %s executable", out) end
  io.stderr:write(("%s: built from %s\n"):format(out, source.name))
end

---@type Action
return { declare = declare, run = run }
