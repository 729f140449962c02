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
    "Build the navtab command for a spec, with $CC, $CPPFLAGS, $CFLAGS and $LDFLAGS, in $JOBS processes.",
    "Example:\n   navtab-gen tool --spec my-spec --out my-navtab"
  )
  spec.add_option(command)
  command:option("--out", "The program to write."):argname("FILE"):count(1)
end

local OPTIONS = "-std=c99 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -DNAVTAB_NO_ALIASES"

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
  if #folders == 0 then failure.stop("%s is missing; reinstall navtab", parent) end
  return folders
end

---@return integer
local function job_count()
  local pipe <close> = assert(io.popen("echo ${JOBS:-$(getconf _NPROCESSORS_ONLN 2>/dev/null)}"))
  return math.max(1, math.tointeger(tonumber(pipe:read("l"))) or 1)
end

---Runs the shell's commands side by side.
---@param commands string[]
---@return boolean whether all succeeded
local function run_all(commands)
  local has_succeeded, is_interrupted = true, false
  for _, pipe in ipairs(lists.map(commands, function(command) return io.popen(command, "w") end)) do
    local is_done, how = pipe:close()
    has_succeeded, is_interrupted = has_succeeded and is_done or false, is_interrupted or how == "signal"
  end
  if is_interrupted then error("interrupted!") end
  return has_succeeded
end

---@param folders string[] whose sources and headers make the program
---@param program string beside which the objects are put
local function compile(folders, program)
  local compiler, flags = setting("CC", "cc"), setting("CFLAGS", "-O2")
  local includes = lists.join(folders, " ", function(folder) return text.shell("-I" .. folder) end)
  local define = ('compile() { %s %s %s %s %s -c "$1" -o "$2"; }'):format(
    compiler,
    OPTIONS,
    setting("CPPFLAGS", ""),
    flags,
    includes
  )
  local jobs, objects, count = {}, {}, job_count()
  for _, folder in ipairs(folders) do
    for _, name in ipairs(lists.filter(files.list(folder), function(each) return each:find("%.c$") end)) do
      local job, object = #objects % count + 1, text.shell(("%s-%d.o"):format(program, #objects))
      jobs[job] = ("%s && compile %s %s"):format(jobs[job] or define, text.shell(folder .. "/" .. name), object)
      table.insert(objects, object)
    end
  end
  local link = { compiler, flags, table.concat(objects, " "), setting("LDFLAGS", ""), "-o " .. text.shell(program) }
  local is_built = run_all(jobs) and run_all { table.concat(link, " ") }
  if not is_built or not files.read(program, 1) then
    failure.stop("%s did not build the program; CC names the C compiler", compiler)
  end
end

---@param options { spec: string?, out: string }
local function run(options)
  local out = options.out
  destination.check_file(out, "my-navtab")
  local source = spec.locate(options.spec)
  local outputs = emit.all(spec.open(source), true)
  local work <close> = temporary_folder()
  local generated = {}
  for path, content in pairs(outputs) do
    generated[work.path .. "/" .. path] = content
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
