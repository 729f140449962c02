-- Whole commands, beside gpsdecode and gpsbabel. docs/performance.md has the method.
local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

local scratch, sample = shell.scratch(), shell.read(arg[1])

local function repeated(megabytes)
  local copies = math.ceil(megabytes * 1e6 / #sample)
  local path = shell.write(scratch .. "/log.nmea", sample:rep(copies))
  shell.must("sync %s", path) -- or the first runs compete with the disk
  return path, copies * #sample / 1e6
end

-- Returns the shortest time in seconds, and the peak memory in MB.
local function best_of(runs, command)
  local best = math.huge
  for _ = 1, runs do
    local from, to = shell
      .must("date +%%s.%%N; /usr/bin/time -o %s/memory -f %%M %s >/dev/null && date +%%s.%%N", scratch, command)
      :match("(%S+)\n(%S+)")
    best = math.min(best, to - from)
  end
  return best, shell.read(scratch .. "/memory") * 1024 / 1e6
end

local function show(name, megabytes, runs, command)
  local seconds, memory = best_of(runs, command)
  print(("%-40s %8.1f MB/s %7.1f MB"):format(name, megabytes / seconds, memory))
  return seconds
end

print(("%-40s %13s %10s"):format("Whole commands", "Speed", "Memory"))
local log, size = repeated(20)
local ours = show("navtab convert, 20 MB", size, 30, shell.NAVTAB .. " convert " .. log)
local theirs = show("gpsdecode, 20 MB", size, 3, "gpsdecode <" .. log)
show("gpsbabel, 20 MB", size, 1, "gpsbabel -t -i nmea -f " .. log .. " -o unicsv -F -")
log, size = repeated(200)
show("navtab convert, 200 MB", size, 5, shell.NAVTAB .. " convert " .. log)
print(("navtab convert is %.1f times as fast as gpsdecode"):format(theirs / ours))

-- A table with fewer commands shows how the time grows; without receivers, any can be dropped.
for _, commands in ipairs { 63, 126, 252 } do
  local entries = {}
  for code = 1, commands do
    entries[code] = ("  - {code: %d, mnemonic: V%d, name: Value, bytes: 2, type: u16, divisor: 10}\n"):format(
      code,
      code
    )
  end
  shell.write(scratch .. "/commands.yaml", specs.table_of(table.concat(entries)))
  print(
    ("navtab-gen generate, %3d plain commands: %.2f s"):format(
      commands,
      (best_of(3, ("%s generate --spec %s --out %s/out"):format(shell.GEN, scratch, scratch)))
    )
  )
end
print(
  ("navtab-gen generate, the whole spec:     %.2f s"):format(
    (best_of(3, ("%s generate --out %s/out"):format(shell.GEN, scratch)))
  )
)
