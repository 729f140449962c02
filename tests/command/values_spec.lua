-- navtab list, encode and decode, and the command line in general.
local logs = require "tests.command.logs"
local shell = require "tests.support.shell"

local navtab = logs.navtab

describe("navtab", function()
  for arguments, output in pairs {
    ["encode TAS 123.4"] = "04D2\n",
    ["encode oat -0.05"] = "FFFF\n",
    ["encode 21h 0.3"] = "0003\n",
    ["encode 0x17 12:34:56"] = "31323A33343A35360000\n",
    ["encode --divisor 100 9 123.45"] = "3039\n",
    ["encode -- LAT -.5"] = "FF001E00\n",
    ["decode TAS 04d2"] = "123.4 kt\n",
    ["decode TAS 0x4, 0xD2"] = "123.4 kt\n",
    ["decode TAS 04:D2"] = "123.4 kt\n",
    ["decode TAS '00000000: 04d2   ..'"] = "123.4 kt\n",
    ["decode STA '0x00 2A'"] = "0x002A\n",
    ["decode GSP 3039 --divisor=100"] = "123.45 kt\n",
    ["decode RTIM 48DA41F1057E41600000"] = "446991.53,1406,14\n",
  } do
    it(arguments, function() assert.same({ out = output, err = "", status = 0 }, navtab(arguments)) end)
  end

  for arguments, failure in pairs {
    ["encode TAS 3000.1"] = { 1, "out of range for TAS, which takes 0 to 3000 kt" },
    ["encode STIM noon"] = { 1, "write it like 12:34:56" },
    ["decode TAS 04"] = { 1, "TAS has 2 bytes, not 1" },
    ["decode TAS " .. ("00"):rep(99)] = { 1, "not 99" },
    ["decode TAS 04D"] = { 1, "at character 3" },
    ["decode LAT 01000000"] = { 1, "a sign, digit or fixed byte is wrong" },
    ["list >/dev/full"] = { 1, "No space left" },
    [""] = { 2, "a subcommand is needed" },
    ["frobnicate"] = { 2, "no subcommand" },
    ["encode NOPE 1"] = { 2, "no command 'NOPE'" },
    ["encode 05h 1"] = { 2, "no command '05h'" },
    ["encode TAS"] = { 2, "something is missing\nUsage: navtab encode MNEMONIC VALUE\n" },
    ["encode TAS 1 2"] = { 2, "one word too many" },
    ["encode --divisor 7 GSP 1"] = { 2, "takes 10 or 100" },
    ["list --watch"] = { 2, "not an option here" },
    ["list --receiver"] = { 2, "needs a value" },
    ["list --receiver northstar"] = { 2, "No public layout" },
    ["convert --format xml -"] = { 2, "jsonl or gpx, not 'xml'" },
    ["convert --fields LAT,lat -"] = { 2, "names LAT twice" },
    ["convert --earliest-date 2023-02-29 -"] = { 2, "a real day" },
    ["convert --date 2025-05-14 -"] = { 2, "--date needs --format track or gpx" },
    ["convert --format track --date 14.5.25 -"] = { 2, "a real day" },
    ["inspect --link raw --receiver nmea -"] = { 2, "does not go with" },
    ["poll --connect x --rate 0"] = { 2, "--rate takes" },
    ["poll --connect x --count 3000000000"] = { 2, "--count takes a whole number from 1 to 2000000000" },
    ["serve --input -"] = { 2, "needs --input and --listen" },
    ["serve --listen pty --set IAS"] = { 2, "takes MNEMONIC=VALUE" },
    ["serve --listen pty --set IAS=-1"] = { 2, "out of range for IAS" },
    ["serve --listen pty --set IAS=absent"] = { 2, "not a value of IAS" },
    ["serve --listen pty --set IAS=1 --set 03h=2"] = { 2, "names IAS twice" },
    ["serve --listen pty --set COUNTER=1"] = { 2, "cannot be set" },
    ["serve --listen udp:0 --set IAS=1"] = { 2, "--listen takes a serial device" },
    ["poll --connect /dev/no-such-port"] = { 1, "no such device" },
  } do
    it("refuses: " .. arguments, function()
      local result = navtab(arguments)
      assert.same({ failure[1], "" }, { result.status, result.out })
      assert.matches(failure[2], result.err, 1, true)
    end)
  end

  it("lists every command, or those of a receiver by any of its names", function()
    assert.equal(
      select(2, shell.read("spec/commands.yaml"):gsub("mnemonic: ", "")),
      #shell.lines(navtab("list").out)
    )
    assert.matches("^01h  LAT .*03h  IAS ", navtab("list --receiver Shadin").out)
    assert.equal(navtab("list --receiver tsip").out, navtab("list --receiver tv").out)
  end)

  for name in ("list encode decode convert inspect serve poll"):gmatch("%l+") do
    it("has help with examples for " .. name, function()
      local result = navtab(name .. " --help")
      assert.equal(0, result.status)
      assert.matches("^Usage: navtab " .. name .. ".*Examples:\n  navtab " .. name, result.out)
    end)
  end
end)
