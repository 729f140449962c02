-- A receiver's bundle, built for the Cortex-M0 and, to check that by, for this machine.
local Image = require "tests.bench.cycles.image"
local shell = require "tests.support.shell"

local HERE = "tests/bench/cycles/"
local LONGEST_LOG = 1 << 22 -- what read_log.h holds

---@class Receiver
---@field image Image
---@field native string the program for this machine
---@field entry string the library's function that is fed
local Receiver = { WRAPPER = "^feed$" }
Receiver.__index = Receiver

---@param name string
---@param bundle string its folder
---@param piece integer bytes in a call
---@param level string such as -Os
---@return Receiver
function Receiver.build(name, bundle, piece, level)
  local sources = { bundle .. "/navtab.c", HERE .. "feed_wrapper.c", HERE .. "feed_driver.c" }
  local options = ("-I%s -DRECEIVER=navtab_receiver_%s -DPIECE=%d"):format(bundle, name, piece)
  local native = shell.scratch() .. "/native"
  shell.must("gcc %s %s %snative_main.c -o %s", options, table.concat(sources, " "), HERE, native)

  -- The native program keeps to navtab_feed(), so that it checks the other entry too.
  local entry, byte_entry = "navtab_feed", ("navtab_%s_feed_byte"):format(name)
  if piece == 1 and shell.read(bundle .. "/navtab.h"):find(byte_entry .. "(", 1, true) then
    entry, options = byte_entry, options .. " -DFEED_BYTE=" .. byte_entry
  end
  local image = Image.build(level .. " " .. options, sources, "drive")
  return setmetatable({ image = image, native = native, entry = entry }, Receiver)
end

---@param log string
---@return integer digest 0 if no message is applied
function Receiver:native_digest(log)
  assert(#shell.read(log) <= LONGEST_LOG, log .. " is over 4 MiB; measure a part of it")
  return tonumber((shell.must("%s %s", self.native, shell.quote(log))))
end

---@param log string
---@return boolean
function Receiver:reads(log) return self:native_digest(log) ~= 0 end

-- Fails unless the image stores the same values as the native program, all through the log.
---@param log string
---@return Run
function Receiver:run(log)
  local expected = self:native_digest(log)
  local run = self.image:run(Receiver.WRAPPER, log)
  assert(run.result == expected, log .. ": the emulated image and this machine stored different values")
  return run
end

return Receiver
