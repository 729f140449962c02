-- Plants each fault of faults.lua, one at a time, in each command's generated code, and runs that
-- command's generated tests. With a number of jobs, it shares the commands out among processes.
local FAULTS = require "tests.mutate.faults"
local shell = require "tests.support.shell"

local jobs, share = tonumber(arg[1]), tonumber(arg[2])

local function collect()
  local workers, planted, survivors = {}, {}, 0
  for index = 1, jobs do
    workers[index] = io.popen(("lua5.4 %s %d %d"):format(arg[0], jobs, index - 1))
  end
  for _, worker in ipairs(workers) do
    for line in worker:read("a"):gmatch("[^\n]+") do
      local verdict, fault = line:match("^(%a+): ([^:]+)")
      planted[fault] = (planted[fault] or 0) + 1
      if verdict ~= "caught" then
        survivors = survivors + 1
        print(line)
      end
    end
    assert(worker:close(), "a worker failed")
  end
  local names, total = {}, 0
  for name in pairs(FAULTS) do
    names[#names + 1] = name
  end
  table.sort(names)
  for _, name in ipairs(names) do
    print(("%5d planted: %s"):format(assert(planted[name], "never planted: " .. name), name))
    total = total + planted[name]
  end
  print(("%d of %d faults were caught"):format(total - survivors, total))
  os.exit(survivors == 0)
end

if not share then collect() end

local folder = shell.scratch()
local CC = ("cc -w -I%s -Iruntime/core -Itests/support"):format(folder)
local CHECK = shell.must("pkg-config --libs check"):match("[^\n]*")
shell.must(
  "%s -O2 -c tests/support/battery.c -o %s/battery.o && %s -c tests/mutate/main.c -o %s/main.o",
  CC,
  folder,
  CC,
  folder
)

local codecs, units = shell.read("generated/navtab_codecs.h"), shell.read("generated/navtab_units.h")
local PRELUDE = '#include "navtab_bytes.h"\n#include "navtab_calendar.h"\n#include "navtab_real.h"\n'
  .. codecs:match("\n(typedef struct.-\n)/%*")

local function code_of(id)
  local macro = "#define NAVTAB_" .. id:upper() .. "_CODE"
  local codec = codecs:match("\n(" .. macro .. ".-navtab_" .. id .. "_decode%(.-\n}\n)")
  return codec
    .. (units:match("\n(static inline double navtab_" .. id .. "_to_units.-_decode_units%(.-\n}\n)") or "")
end

local function passes(id, lines)
  shell.write(folder .. "/navtab_units.h", PRELUDE .. table.concat(lines, "\n"))
  shell.must(
    "%s -D%s_entry=mutant_entry generated/tests/%s.c %s/battery.o %s/main.o -o %s/test %s -lm",
    CC,
    "codec_" .. id,
    "codec_" .. id,
    folder,
    folder,
    folder,
    CHECK
  )
  return shell.run("%s/test", folder).status == 0
end

local index = 0
for id in shell.read("generated/tests/codecs.c"):gmatch("&codec_([%w_]+)_entry") do
  index = index + 1
  if index % jobs == share then
    local lines = shell.lines(code_of(id))
    assert(passes(id, lines), id .. " fails with no fault planted")
    for at, line in ipairs(lines) do
      for name, plant in pairs(FAULTS) do
        for _, version in ipairs(plant(line)) do
          lines[at] = version
          print(("%s: %s: %s: %s"):format(passes(id, lines) and "SURVIVED" or "caught", name, id, version))
        end
      end
      lines[at] = line
    end
  end
end
