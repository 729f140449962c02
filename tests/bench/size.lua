-- Flash, RAM and worst-case stack on a Cortex-M0. docs/performance.md has the method.
local bundles = require "tests.bench.bundles"
local shell = require "tests.support.shell"
local stack = require "tests.bench.stack"

local CC = "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -Os -ffunction-sections -fdata-sections"

-- What a user of each part calls, and the contexts that they own.
local USES = {
  parser = { calls = "navtab_feed", owns = "navtab_parser parser;" },
  store = { owns = "navtab_store store;" },
  raw_interface = { calls = "navtab_store_read navtab_store_expire", owns = "uint8_t reply[NAVTAB_LARGEST_SIZE];" },
  framed_interface = {
    calls = "navtab_framed_answer navtab_store_expire",
    owns = "navtab_framed_interface link; uint8_t frame[NAVTAB_FRAMED_REPLY_SIZE];",
  },
  framed_host = {
    calls = "navtab_framed_ask navtab_framed_step navtab_framed_request navtab_framed_next_entry",
    owns = "navtab_framed_host host; uint8_t request[NAVTAB_FRAMED_REQUEST_SIZE];",
  },
}

local ROWS = {
  { "Ten integer codecs, 20 wrappers", bundles.codecs, wrappers = "integer" },
  { "The same with doubles", bundles.codecs, wrappers = "double" },
  { "NMEA GGA and RMC, nine commands", bundles.gga_rmc, "parser", "store" },
  {
    "The same, answering on the raw link",
    bundles.gga_rmc .. " --link raw-interface",
    "parser",
    "store",
    "raw_interface",
  },
  { "All of NMEA, raw link", "--receivers nmea --link raw-interface", "parser", "store", "raw_interface" },
  { "Garmin, raw link", "--receivers garmin --link raw-interface", "parser", "store", "raw_interface" },
  { "Framed interface, nine commands, less the store", bundles.framed_interface, "framed_interface" },
  { "Framed host, nine commands", bundles.framed_host, "framed_host" },
  { "Framed interface, every command, less the store", "--link framed-interface", "framed_interface" },
  { "Framed host, every command", "--link framed-host", "framed_host" },
  {
    "Every command and receiver, both interface ends",
    "--commands all --receivers all --link all",
    "parser",
    "store",
    "raw_interface",
    "framed_interface",
  },
}

local function measure(row)
  local folder = shell.bundle(row[2])
  local roots, contexts = {}, ""
  for index = 3, #row do
    for name in (USES[row[index]].calls or ""):gmatch("%S+") do
      roots[#roots + 1] = name
    end
    contexts = contexts .. USES[row[index]].owns
  end
  shell.write(folder .. "/contexts.c", '#include "navtab.h"\n' .. contexts .. "\n")
  shell.must(
    "cd %s && %s -I. -fstack-usage -c *.c %s",
    folder,
    CC,
    row.wrappers and shell.ROOT .. "/tests/bench/codec_wrappers.c" or ""
  )
  local symbols = shell.must("arm-none-eabi-nm %s/*.o", folder)
  for name in symbols:gmatch(" T (%a+_" .. (row.wrappers or "none") .. "_%w+)") do
    roots[#roots + 1] = name
  end
  local kept = table.concat(roots, ",-u,")
  for name in symbols:gmatch(" [BR] ([%w_]+)") do
    if contexts:find(" " .. name) or name:find("^navtab_receiver_") then kept = kept .. ",-u," .. name end
  end
  shell.must(
    "cd %s && %s --specs=nano.specs -nostartfiles -Wl,--gc-sections,-e,%s,-u,%s *.o -o linked.elf",
    folder,
    CC,
    roots[1],
    kept
  )
  local text, data, bss = shell.must("arm-none-eabi-size %s/linked.elf", folder):match("\n%s*(%d+)%s+(%d+)%s+(%d+)")
  local has_floats = shell.must("arm-none-eabi-nm %s/linked.elf", folder):find("__aeabi_[df]")
  return text + data, data + bss, stack.deepest(folder, roots), has_floats and "yes" or "no"
end

local FORMAT = "%-50s %7s %6s %6s  %s"
print(FORMAT:format("Cortex-M0, in bytes", "Flash", "RAM", "Stack", "Floating point"))
for _, row in ipairs(ROWS) do
  print(FORMAT:format(row[1], measure(row)))
end
