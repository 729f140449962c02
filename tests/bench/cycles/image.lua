-- A program for the Cortex-M0: its size, and its cycles under the emulator.
local shell = require "tests.support.shell"

local CC = "arm-none-eabi-gcc -mcpu=cortex-m0 -mthumb -g -ffunction-sections -fdata-sections"
local LINK = CC .. " --specs=nano.specs -nostartfiles -Wl,--gc-sections"
local CODE_START = 0x8000
local MEMORY_MAP = ("-Wl,-Ttext=%x,-Tdata=100000,-Tbss=180000"):format(CODE_START) -- as in emulator.c
local EMULATOR = os.getenv("EMULATOR") or "build/cycles-emulator"

---@class Run
---@field result integer what the image's entry returned
---@field calls integer of the counted functions
---@field total integer cycles in them all
---@field most integer cycles in the costliest
---@field costliest_call integer counted from 1
---@field at table<string, integer> cycles by address, in hex

---@class Image
---@field folder string
---@field entry string
---@field functions table<string, string> the addresses of the global ones, in hex
local Image = {}
Image.__index = Image

---@param options string for the compiler
---@param sources string[] relative to the repository, unless absolute
---@param entry string
---@return Image
function Image.build(options, sources, entry)
  local folder = shell.scratch()
  for index, source in ipairs(sources) do
    shell.must("%s %s -c %s -o %s/%d.o", CC, options, source, folder, index)
  end
  shell.must("cd %s && %s %s -Wl,-e,%s *.o -o image.elf", folder, LINK, MEMORY_MAP, entry)
  shell.must("cd %s && arm-none-eabi-objcopy -O binary image.elf sections.bin", folder)
  shell.write(folder .. "/image.bin", ("\0"):rep(CODE_START) .. shell.read(folder .. "/sections.bin"))

  local functions = {}
  for address, name in shell.must("arm-none-eabi-nm %s/image.elf", folder):gmatch("(%x+) T (%S+)") do
    functions[name] = address
  end
  return setmetatable({ folder = folder, entry = entry, functions = functions }, Image)
end

---@param pattern string
---@return string[] names
function Image:functions_like(pattern)
  local names = {}
  for name in pairs(self.functions) do
    names[#names + 1] = name:find(pattern) and name or nil
  end
  assert(#names > 0, "the image has no function like " .. pattern)
  table.sort(names)
  return names
end

-- Links the same objects again, keeping only what some functions need, and so not the driver.
---@param pattern string
---@return integer flash
---@return integer ram
function Image:size(pattern)
  local roots = self:functions_like(pattern)
  shell.must(
    "cd %s && %s -Wl,-e,%s,-u,%s *.o -o sized.elf",
    self.folder,
    LINK,
    roots[1],
    table.concat(roots, ",-u,")
  )
  local text, data, bss =
    shell.must("arm-none-eabi-size %s/sized.elf", self.folder):match("\n%s*(%d+)%s+(%d+)%s+(%d+)")
  return text + data, data + bss
end

---@param pattern string the functions to count
---@param input? string a file for the entry
---@param only_call? integer
---@return Run
function Image:run(pattern, input, only_call)
  local addresses = {}
  for index, name in ipairs(self:functions_like(pattern)) do
    addresses[index] = self.functions[name]
  end
  local printed = shell.must(
    "%s %s/image.bin %s %s %d %s",
    EMULATOR,
    self.folder,
    self.functions[self.entry],
    shell.quote(input or "/dev/null"),
    only_call or 0,
    table.concat(addresses, " ")
  )
  local run = { at = {} }
  for name, figure in printed:gmatch("([%a_]+)=(%d+)") do
    run[name] = tonumber(figure)
  end
  for address, cycles in printed:gmatch("\n(%x+) (%d+)") do
    run.at[address] = tonumber(cycles)
  end
  assert(run.total > 0, "nothing was counted in " .. pattern)
  return run
end

-- The costliest first. Inlined code counts for the function that it was written in.
---@param run Run
---@return { name: string, cycles: integer }[]
function Image:by_function(run)
  local addresses = {}
  for address in pairs(run.at) do
    addresses[#addresses + 1] = address
  end
  local list = shell.write(self.folder .. "/addresses", table.concat(addresses, "\n") .. "\n")
  local places = shell.lines(shell.must("arm-none-eabi-addr2line -f -e %s/image.elf <%s", self.folder, list))

  local shares, named = {}, {}
  for index, address in ipairs(addresses) do
    local name = places[2 * index - 1] -- each is followed by its file and line
    if not named[name] then
      named[name] = { name = name, cycles = 0 }
      shares[#shares + 1] = named[name]
    end
    named[name].cycles = named[name].cycles + run.at[address]
  end
  table.sort(shares, function(a, b) return a.cycles > b.cycles or a.cycles == b.cycles and a.name < b.name end)
  return shares
end

return Image
