-- Running commands and handling scratch files, for the tests and the measurements.
local shell = {}

shell.ROOT = assert(io.popen("pwd")):read("l")
shell.GEN = shell.ROOT .. "/generator/navtab-gen"
shell.NAVTAB = os.getenv("NAVTAB") or "build/navtab"

-- The compiler's flags for the runtime's headers, and for those with the generated ones.
shell.RUNTIME_INCLUDES = assert(io.popen("find runtime -type d"))
  :read("a")
  :gsub("([^\n]+)\n", function(folder) return ("-I%s/%s "):format(shell.ROOT, folder) end)
shell.INCLUDES = shell.RUNTIME_INCLUDES .. "-Igenerated"

function shell.quote(word) return "'" .. word:gsub("'", [['\'']]) .. "'" end

function shell.read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

function shell.write(path, content)
  local file <close> = assert(io.open(path, "wb"))
  assert(file:write(content))
  return path
end

function shell.exists(path)
  local file <close> = io.open(path)
  return file ~= nil
end

-- Returns { out, err, status }.
function shell.run(format, ...)
  local errors = os.tmpname()
  local pipe =
    assert(io.popen(("(unset MAKEFLAGS MAKELEVEL; %s) 2>%s </dev/null"):format(format:format(...), errors)))
  local out = pipe:read("a")
  local _, how, status = pipe:close()
  local err = shell.read(errors)
  os.remove(errors)
  return { out = out, err = err, status = how == "exit" and status or 128 + status }
end

-- Returns the output of a command that has to succeed.
function shell.must(format, ...)
  local result = shell.run(format, ...)
  if result.status ~= 0 then
    error(
      ("%s\nended with status %d:\n%s%s"):format(
        format:format(...),
        result.status,
        result.out:sub(-2000),
        result.err:sub(-4000)
      ),
      2
    )
  end
  return result.out, result.err
end

local scratch_root, scratch_count = nil, 0

-- A new empty folder. All are removed when the last reference to this module goes.
function shell.scratch()
  if not scratch_root then
    scratch_root = shell.must("mktemp -d"):match("[^\n]+")
    shell.janitor = setmetatable({}, { __gc = function() os.execute("rm -rf " .. shell.quote(scratch_root)) end })
  end
  scratch_count = scratch_count + 1
  local folder = scratch_root .. "/" .. scratch_count
  shell.must("mkdir %s", folder)
  return folder
end

-- A scratch folder that holds a bundle.
function shell.bundle(arguments)
  local folder = shell.scratch()
  shell.must("%s bundle --out %s %s", shell.GEN, folder, arguments)
  return folder
end

function shell.lines(text)
  local lines = {}
  for line in text:gmatch("([^\n]*)\n") do
    lines[#lines + 1] = line
  end
  return lines
end

return shell
