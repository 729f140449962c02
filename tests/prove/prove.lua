-- Runs Frama-C's Eva on bundles. A part is proved if Eva raises no alarm, and a planted fault has to raise one.
local shell = require "tests.support.shell"

local EVA = "frama-c -machdep gcc_x86_32 -eva -eva-no-print -eva-no-show-progress"
-- Follows each command apart. The store is filled with any bytes, which its `bool`s would not hold.
local BY_CODE = "-eva-slevel 30 -eva-split-return full -eva-split-limit 256"
  .. " -eva-auto-loop-unroll 1000 -no-warn-invalid-bool"

local PARTS = {
  {
    name = "Every codec, the store and the raw interface",
    harness = "raw_interface",
    bundle = "--commands all --link raw-interface",
    options = BY_CODE,
  },
  {
    name = "The same, for every kind of command",
    harness = "raw_interface",
    bundle = "--spec tests/specs/every-kind --commands all --link raw-interface",
    options = BY_CODE,
  },
  {
    name = "The raw host",
    harness = "raw_host",
    bundle = "--commands all --link raw-host",
    options = "-eva-precision 2",
    fault = { "host%->length >= host%->size", "host->length > host->size" },
  },
}

local function count_alarms(part, fault)
  local folder = shell.scratch()
  shell.must("%s bundle --out %s %s", shell.GEN, folder, part.bundle)
  if fault then
    local planted, count = shell.read(folder .. "/navtab.c"):gsub(fault[1], fault[2], 1)
    assert(count == 1, "the code no longer has " .. fault[1])
    shell.write(folder .. "/navtab.c", planted)
  end
  local printed = shell.must(
    "%s %s -cpp-extra-args='-I%s -DNAVTAB_SMALL=1' tests/prove/%s.c %s/navtab.c",
    EVA,
    part.options,
    folder,
    part.harness,
    folder
  )
  return assert(tonumber(printed:match("(%d+) alarms? generated")), printed), printed
end

local is_proved = true
print(("%-50s %6s %s"):format("Part", "Alarms", "With an off-by-one"))
for _, part in ipairs(PARTS) do
  local alarms, printed = count_alarms(part)
  local planted = part.fault and count_alarms(part, part.fault)
  print(("%-50s %6d %s"):format(part.name, alarms, planted or ""))
  if alarms > 0 then print(printed) end
  is_proved = is_proved and alarms == 0 and planted ~= 0
end
os.exit(is_proved, true)
