-- Instruction counts, by callgrind. docs/performance.md has the method.
local bundles = require "tests.bench.bundles"
local shell = require "tests.support.shell"

local log, library = arg[1], arg[2]
local scratch = shell.scratch()
local WHOLE = shell.INCLUDES .. " -Itests/support"

local function build(name, sources)
  shell.must("gcc -O2 -Wl,-z,now %s -o %s/%s", sources, scratch, name)
  return scratch .. "/" .. name
end

-- Returns the total, the most in any one dump, and the number that the program printed.
local function count(inside, command)
  local printed = shell.must(
    "valgrind --tool=callgrind --combine-dumps=yes --callgrind-out-file=%s/out --toggle-collect='%s' %s",
    scratch,
    inside,
    command
  )
  local total, most = 0, 0
  for counted in shell.read(scratch .. "/out"):gmatch("\nsummary: (%d+)") do
    total, most = total + counted, math.max(most, tonumber(counted))
  end
  assert(total > 0, "nothing was counted in " .. inside)
  return total, most, tonumber(printed)
end

local function show(name, figure)
  print(("%-62s %7s"):format(name, math.type(figure) == "float" and ("%.1f"):format(figure) or figure))
end

local function show_per_byte(name, inside, command)
  local total, _, bytes = count(inside, command)
  show(name, total / bytes)
end

show("Instructions, x86-64, gcc -O2", "")
local codecs = build("codecs", WHOLE .. " tests/bench/codec_driver.c tests/bench/codec_wrappers.c")
for _, kind in ipairs { "integer", "double" } do
  for _, way in ipairs { "encode", "decode" } do
    show(("Codecs, %ss: %s, per call"):format(kind, way), count(("%s_%s_*"):format(way, kind), codecs) / 10)
  end
end

local bundle = shell.bundle(bundles.gga_rmc)
local small = build("gga_rmc", ("-I%s %s/navtab.c tests/bench/nmea_driver.c"):format(bundle, bundle))
local whole = build("nmea", WHOLE .. " tests/bench/nmea_driver.c " .. library)
show_per_byte("NMEA, GGA and RMC bundle: per byte", "navtab_feed", small .. " " .. shell.quote(log) .. " 4096")
show_per_byte(
  "NMEA, all that the library reads: per byte",
  "navtab_feed",
  whole .. " " .. shell.quote(log) .. " 4096"
)
show_per_byte(
  "NMEA, GGA and RMC bundle, one byte a call: per byte",
  "navtab_feed",
  small .. " " .. shell.quote(log) .. " 1"
)

local link = build("link", WHOLE .. " tests/bench/link_driver.c " .. library)
show_per_byte("Framed link, receiving frames: per byte", "receive_frames", link)
show_per_byte("Framed link, the host's whole exchange: per byte of reply", "navtab_framed_step", link)

local singly = build("singly", WHOLE .. " tests/bench/byte_driver.c generated/tests/examples.c " .. library)
for name in shell.must("%s list --receivers", shell.NAVTAB):gmatch("([^ \n]+)[^\n]*") do
  local logs = name == "nmea" and " tests/bench/longest-fields.nmea" or ""
  show("Costliest single byte: " .. name, (select(2, count("navtab_feed", singly .. " " .. name .. logs))))
end
