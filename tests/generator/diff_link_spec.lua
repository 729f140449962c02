-- The review of requests, replies and a spec's own link.
local specs = require "tests.support.specs"

local compare = require "navtab.diff"
local lists = require "navtab.util.lists"

local DEVICE = [[
format: 1
settings: {byte_order: big}
link:
  line: {baud: 9600}
  gap: 4
  default_address: 1
  broadcast_address: 0
  request: &frame
    address: {at: 0}
    id: {at: 1, mask: 0x7F}
    length: {at: 2}
    checksum: {type: sum}
  reply: {<<: *frame, status: {at: 1, mask: 0x80}}
  errors:
    - {name: busy, status: 0x80, reply: [6]}
    - {name: unknown, status: 0x80, reply: [1], sent_for: unknown_code}
commands:
  - code: 4
    mnemonic: READ
    name: Read
    read_only: true
    request: [0, 10]
    reply: [{name: volts, type: u16, unit: V, divisor: 10}, {name: amps, type: u16}, {ignore: 1}]
  - code: 6
    mnemonic: SET
    name: Set
    request: [1, {name: power, type: u16, unit: W, range: [0, 2300]}, {name: mode, type: u8, values: {0: idle}}]
    reply: []
  - code: 8
    mnemonic: LOG
    name: Log
    request: [{name: lines, count: rest, most: 4, fields: [{name: level, type: u8}]}]
    reply: none
examples:
  - {command: READ, request: 01 04 02 00 0A 11}
]]

local function review(old, new)
  local from, to = DEVICE:find(old, 1, true)
  local edited = DEVICE:sub(1, assert(from, old) - 1) .. new .. DEVICE:sub(to + 1)
  local changes =
    compare(specs.version { ["commands.yaml"] = DEVICE }, specs.version { ["commands.yaml"] = edited })
  return lists.join(changes, "\n", function(change)
    -- An example that the edit makes wrong drops out of the model.
    local is_of_example = change.text:find("^example") and not old:find("command: READ")
    return not is_of_example and ("%s %s: %s"):format(change.class, change.subject, change.text)
  end)
end

-- { old text, new text, the review }
local EDITS = {
  ["a request"] = {
    {
      "[0, 10]",
      "[0, 11]",
      "wire READ request: byte 1 was 0A, is now 0B; "
        .. "the same request was 01 04 02 00 0A 11, is now 01 04 02 00 0B 12",
    },
    {
      "[0, 10]",
      "[{ignore: 1}, 10]",
      "compatible READ request: byte 0 is still sent as 00, but is no longer checked",
    },
    {
      "[0, 10]",
      "[0, 10, {ignore: rest}]",
      "compatible READ request: more bytes after its fields are now ignored",
    },
    {
      "2300]",
      "2000]",
      "wire SET request, power: range 0 to 2300 W shrinks to 0 to 2000 W; "
        .. "values that an old end sends can now be refused",
    },
    {
      "2300]",
      "2400]",
      "compatible SET request, power: range 0 to 2300 W grows to 0 to 2400 W; "
        .. "old values stay valid, but an old device refuses the new ones",
    },
    {
      "0: idle}",
      "0: idle, 1: run}",
      "compatible SET request, mode: value run (1) is added; an old device refuses it",
    },
    {
      "W, range: [0, 2300]",
      "kW, range: [0, 2000]",
      "wire SET request, power: unit W becomes kW\n"
        .. "wire SET request, power: range 0 to 2300 W shrinks to 0 to 2000 kW; "
        .. "values that an old end sends can now be refused",
    },
    {
      "1, {name: power, type: u16,",
      "2, {name: power, type: u16, byte_order: little,",
      "wire SET request: power: 2 bytes unsigned, high byte first becomes 2 bytes unsigned, low byte first; "
        .. "byte 0 was 01, is now 02; the same request was 01 06 04 01 00 7B 00 87, is now 01 06 04 02 7B 00 00 88",
    },
    { "name: power", "name: watts", "api SET request, watts: the field's name power becomes watts" },
    {
      "{0: idle}}",
      "{0: idle}}, {name: delay, type: u8}",
      "wire SET request: field 'delay' is added at byte 4; "
        .. "the same request was 01 06 04 01 00 7B 00 87, is now 01 06 05 01 00 7B 00 00 88",
    },
    {
      "most: 4",
      "most: 8",
      "compatible LOG request, lines: may have 8 elements, not 4; an old device refuses more",
    },
    {
      "most: 4",
      "most: 2",
      "wire LOG request: lines: up to 4 elements, to fill the frame becomes up to 2 elements, to fill the frame",
    },
    {
      "level, type: u8",
      "level, type: u16",
      "api LOG request, lines, level: C type uint8_t becomes uint16_t\n"
        .. "compatible LOG request, lines, level: range 0 to 255 grows to 0 to 65535; "
        .. "old values stay valid, but an old device refuses the new ones\n"
        .. "wire LOG request: in lines, level: 1 byte unsigned becomes 2 bytes unsigned, high byte first; "
        .. "with lines=123,123, the request was 01 08 02 7B 7B 01, is now 01 08 04 00 7B 00 7B 03",
    },
  },
  ["a reply"] = {
    {
      "divisor: 10",
      "divisor: 20",
      "wire READ reply, volts: range 0 to 6553.5 V shrinks to 0 to 3276.75 V; "
        .. "values that an old end sends can now be refused\n"
        .. "wire READ reply: volts: step 0.1 V becomes 0.05 V; "
        .. "the same reply was 01 04 05 04 D2 00 7B 00 5B, is now 01 04 05 09 A4 00 7B 00 32",
    },
    { "divisor: 10", "scale: 0.1", "" },
    {
      "amps, type: u16",
      "amps, type: u16, unit: A, range: [0, 100]",
      "wire READ reply, amps: unit A is added\n"
        .. "wire READ reply, amps: range 0 to 65535 shrinks to 0 to 100 A; "
        .. "values that an old end sends can now be refused",
    },
    { "unit: V", "unit: mV", "wire READ reply, volts: unit V becomes mV" },
    {
      "amps, type: u16",
      "amps, type: u16, byte_order: little",
      "wire READ reply: amps: 2 bytes unsigned, high byte first becomes 2 bytes unsigned, low byte first; "
        .. "the same reply was 01 04 05 04 D2 00 7B 00 5B, is now 01 04 05 04 D2 7B 00 00 5B",
    },
    {
      "{name: amps, type: u16}, {ignore: 1}",
      "{ignore: 1}, {name: amps, type: u16}",
      "wire READ reply: 'amps' moves from byte 2 to byte 3; "
        .. "the same reply was 01 04 05 04 D2 00 7B 00 5B, is now 01 04 05 04 D2 00 00 7B 5B",
    },
    {
      "{ignore: 1}",
      "{name: heat, type: u8}",
      "compatible READ reply, heat: added at byte 4, which was ignored; an old device may send anything there",
    },
    {
      "{ignore: 1}",
      "{name: heat, type: u8, range: [12, 99]}",
      "wire READ reply: field 'heat' is added at byte 4; "
        .. "the same reply was 01 04 05 04 D2 00 7B 00 5B, is now 01 04 05 04 D2 00 7B 0C 67",
    },
    { "reply: none", "reply: []", "wire LOG: the device now answers, and a new host waits for that" },
    { "reply: []", "reply: none", "wire SET: the device no longer answers, so an old host waits in vain" },
  },
  ["a command"] = {
    {
      "code: 6",
      "code: 7",
      "wire SET: code 06h becomes 07h; "
        .. "the same request was 01 06 04 01 00 7B 00 87, is now 01 07 04 01 00 7B 00 88; "
        .. "add 0x06 to 'reserved', so that no later command takes it",
    },
    {
      "    read_only: true\n",
      "",
      "wire READ: is no longer read only, but an old host still polls it and sends it again after a timeout",
    },
    {
      "name: Set\n",
      "name: Set\n    read_only: true\n",
      "risk SET: is now read only, so a host may send it twice to an old device",
    },
    {
      "examples:",
      "  - {code: 6, mnemonic: NEW, name: New, request: [2], reply: []}\nexamples:",
      "compatible NEW: added as 06h: New; `navtab` now takes SET by its mnemonic alone",
    },
    {
      "examples:",
      "  - {code: 2, mnemonic: NEW, name: New, type: u8}\nexamples:",
      "compatible NEW: added as 02h: New, 0 to 255\n"
        .. "api commands: the columns of `poll` move, such as READ.volts from 1 to 2; "
        .. "they go by code, so put NEW after the others",
    },
    {
      "SET\n    name: Set",
      "PUT\n    name: Put",
      "wire SET: removed; a host that sends 06h loses it, and navtab_set_* is gone\n"
        .. "wire PUT: reuses code 06h, so an old device takes its bytes for SET",
    },
    {
      "command: READ, request: 01 04 02 00 0A 11",
      "command: READ, address: 2, request: 02 04 02 00 0A 12",
      "wording READ: example request 01 04 02 00 0A 11 is removed, or no longer agrees with the spec\n"
        .. "wording READ: example request 02 04 02 00 0A 12 is added",
    },
  },
  ["a link"] = {
    {
      "type: sum",
      "type: xor",
      "wire link request: checksum.type sum becomes xor; "
        .. "a request of LOG was 01 08 02 7B 7B 01, is now 01 08 02 7B 7B 0B\n"
        .. "wire link reply: checksum.type sum becomes xor; "
        .. "a reply of READ was 01 04 05 04 D2 00 7B 00 5B, is now 01 04 05 04 D2 00 7B 00 AD",
    },
    {
      "type: sum",
      "type: sum, from: 1",
      "wire link request: checksum.from 1 is added; a request of LOG was 01 08 02 7B 7B 01, is now 01 08 02 7B 7B 00\n"
        .. "wire link reply: checksum.from 1 is added; "
        .. "a reply of SET was 01 06 00 07, is now 01 06 00 06",
    },
    { "type: sum", "type: sum, bits: 8, initial: 0", "" },
    { "mask: 0x80}", "mask: 0x80, ok: 0}", "" },
    {
      "length: {at: 2}",
      "length: {at: 2, longest: 100}",
      "risk link request: length.longest 100 is added\n" .. "risk link reply: length.longest 100 is added",
    },
    {
      "default_address: 1",
      "default_address: 2",
      "wire link: default_address 1 becomes 2; a request of LOG was 01 08 02 7B 7B 01, is now 02 08 02 7B 7B 02",
    },
    { "broadcast_address: 0", "broadcast_address: 255", "wire link: broadcast_address 0 becomes 255" },
    { "gap: 4", "gap: 5", "risk link: gap 4 becomes 5" },
    {
      "baud: 9600",
      "baud: 19200, parity: even",
      "wire link: baud 9600 becomes 19200\n" .. "wire link: parity none becomes even",
    },
  },
  ["an error"] = {
    {
      "reply: [6]",
      "reply: [7]",
      "wire error busy: its bytes change; in answer to READ it was 01 84 01 06 8C, is now 01 84 01 07 8D",
    },
    { "name: busy", "name: later", "api error later: its name busy becomes later" },
    { "reply: [6]", "reply: [6], sent_for: out_of_range", "risk error busy: sent_for out_of_range is added" },
    { ", sent_for: unknown_code", "", "wire error unknown: sent_for unknown_code is removed" },
    {
      "  errors:\n",
      "  errors:\n    - {name: hot, status: 0x80, reply: [9]}\n",
      "compatible error hot: added; an old host reports it by its numbers",
    },
    {
      "    - {name: busy, status: 0x80, reply: [6]}\n",
      "",
      "api error busy: removed; a host no longer knows it by name",
    },
  },
}

for what, cases in pairs(EDITS) do
  describe("the review of " .. what, function()
    for _, case in ipairs(cases) do
      it(case[1] .. " to " .. case[2], function() assert.equal(case[3], review(case[1], case[2])) end)
    end
  end)
end
