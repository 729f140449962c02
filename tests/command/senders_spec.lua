-- What real senders do: disown a value, run a clock with no fix, cut a frame or leave off a line end.
-- Every input is made up.
local logs = require "tests.command.logs"
local shell = require "tests.support.shell"

local convert, fault, gdl90, gga, packet = logs.convert, logs.fault, logs.gdl90, logs.gga, logs.packet
local sentences = logs.sentences

-- The rows below the header, and what was said.
local function rows(input, arguments)
  local result = convert(input, arguments)
  return { table.unpack(shell.lines(result.out), 2) }, result.err
end

local function times(input, arguments)
  local found, said = rows(input, "--format track " .. (arguments or "--date 2025-06-17"))
  for index, row in ipairs(found) do
    found[index] = row:match("^[^,.]*")
  end
  return found, said
end

local function own_aircraft(speed, climb)
  return gdl90((">BI4I3I3I2BI3Bc10"):pack(0x0A, 0, 0x210000, 0x050000, 0x0F09, 0xA9, speed << 12 | climb, 32, ""))
end

local function nav_pvt_with(offset, bytes)
  local payload = logs.nav_pvt(0):sub(7, -3)
  return logs.ubx(0x0107, payload:sub(1, offset) .. bytes .. payload:sub(offset + #bytes + 1))
end

local function supplementary_timing(mode, alarms)
  return packet(0x8F, ">BBc8I2c24dddc8", 0xAC, mode, "", alarms, "", 0.5, 0.25, 10, "")
end

local function fixed_point_fix(flags) return packet(0x8F, ">Bc19i4c3BBc27", 0x20, "", 10000, "", flags, 5, "") end

local RMC = "GPRMC,101500,A,4730.00,N,00815.00,E,120.5,271.3,150625,,,"

describe("a value that its sender disowns is left out:", function()
  -- The receiver, the input, some fields and their rows.
  for about, case in pairs {
    ["a saturated climb or speed"] = { "gdl90", fault("gdl90-saturated.bin"), "GSP,ROC,UVL", { ",,", "100.0,," } },
    ["a saturated descent"] = {
      "gdl90",
      own_aircraft(1, 0xE02) .. own_aircraft(1, 0x801),
      "GSP,ROC",
      { "1.0,", "1.0," },
    },
    ["but not the last true ones"] = {
      "gdl90",
      own_aircraft(1, 0x1FD) .. own_aircraft(1, 0xE03),
      "ROC",
      { "32576.0", "-32576.0" },
    },
    ["an invalid position"] = {
      "ubx",
      fault("ubx-invalid-llh.ubx"),
      "LON,STC",
      { "11.35000,11", ",11", "11.35000,11" },
    },
    ["a dilution of 99.99"] = { "ubx", fault("ubx-time-only-dop.ubx"), "DOP,STC", { ",11", ",11", ",11" } },
    ["the height of a 2-D fix"] = {
      "ubx",
      fault("ubx-2d-fix.ubx"),
      "DALT,UVL,LON",
      { "600,0,11.35000", ",,11.35000" },
    },
    ["a reserved kind of fix"] = { "ubx", nav_pvt_with(20, "\6"), "LAT,STC", { ",9" } },
    ["an alignment of 255"] = { "pos", fault("pos-align255.bin"), "LAT,ROLL", { "," } },
    ["an unsafe GNS"] = { "nmea", fault("nmea-gns-unsafe.nmea"), "LAT,STC", { ",14" } },
    ["an unsafe RMC"] = { "nmea", sentences(RMC .. "A,U"), "LAT,SDAT", { ",15-06-25" } },
    ["an RMC whose mode is unsafe"] = { "nmea", sentences(RMC .. "U"), "LAT,SDAT", { ",15-06-25" } },
    ["but not one that does not judge"] = { "nmea", sentences(RMC .. "A,V"), "LAT", { "47.50000" } },
    ["a GGA's dilution of 99.99"] = {
      "nmea",
      sentences((gga("101500"):gsub("1%.0", "99.99"))),
      "DOP,STC",
      { ",8" },
    },
    ["a time that was typed in"] = { "tsip", fault("tsip-test-mode.bin"), "RTIM", {} },
    ["a height that is held, or was typed in"] = {
      "tsip",
      fixed_point_fix(4) .. fixed_point_fix(12) .. fixed_point_fix(0),
      "DALT,STC",
      { ",5", ",5", "10,5" },
    },
    ["a timing receiver's 2-D height, test mode and doubtful position"] = {
      "tsip",
      supplementary_timing(3, 0) .. supplementary_timing(7, 0x100) .. supplementary_timing(7, 0x200),
      "DLAT,DALT",
      { "0.5," },
    },
  } do
    it(about, function()
      local found, said = rows(case[2], ("--receiver %s --fields %s"):format(case[1], case[3]))
      assert.same(case[4], found)
      assert.matches("0 refused", said)
      assert.not_matches("out of range", said)
    end)
  end

  for _, name in ipairs { "gdl90-fix-lost.bin", "gdl90-zero-report.bin" } do
    it("the position and the height after " .. name .. ", which ends the segment", function()
      local last = shell.lines(logs.navtab("inspect %s", logs.file(fault(name))).out)
      assert.matches("absent: LAT LON .*FALT.* DALT", last[#last])
      local gpx = convert(fault(name) .. fault(name):gsub("\x7E\0.-\x7E", "", 1), "--format gpx").out
      assert.equal(2, select(2, gpx:gsub("<trkseg>", "")))
    end)
  end
end)

describe("a clock with no fix", function()
  it(
    "does not use up --date",
    function() assert.same({ "2025-06-17T08:30:00" }, (times(fault("nmea-clock-without-fix.nmea")))) end
  )

  it("does not move the date", function()
    local expected = { "2025-06-17T08:30:00", "2025-06-17T08:30:50", "2025-06-17T08:30:51" }
    assert.same(expected, (times(fault("gdl90-clock-without-fix.bin"))))
    local log =
      sentences(logs.rmc("083000", "170625"), "GPRMC,083001,V,,,,,,,060180,,", gga("083050"), gga("083051"))
    assert.same(expected, (times(log, "")))
  end)

  it("carries the date through a long outage, if it runs on from the last fix", function()
    local lines = { logs.rmc("230000", "170625") }
    for minute = 23 * 60 + 1, 27 * 60 - 1 do
      lines[#lines + 1] = ("GPGGA,%02d%02d00,,,,,0,00,,,M,,M,,"):format(minute // 60 % 24, minute % 60)
    end
    lines[#lines + 1] = gga("030000")
    assert.same({ "2025-06-17T23:00:00", "2025-06-18T03:00:00" }, (times(sentences(table.unpack(lines)), "")))
  end)
end)

describe("a GDL 90 position", function()
  local function seconds(input) return (table.concat((times(input)), " "):gsub("2025%-06%-17T08:30:0", "")) end

  it("has the time of the heartbeat before it", function()
    assert.equal("0 1 2 2 4", seconds(fault("gdl90-repeated-stamp.bin")))
    assert.equal("0 0 0 0 0 1 1 1 1 1", seconds(fault("gdl90-fast-reports.bin")))
  end)

  it("has no time if that heartbeat had none", function()
    local log = fault("gdl90-attitude.bin") .. gdl90("\0\x81\0\0\0\0\0") .. own_aircraft(1, 0):rep(2)
    assert.same({ "2025-06-17T08:30:00", "", "" }, (times(log)))
  end)

  it("keeps its time and its height, however many attitudes come between", function()
    local attitudes = gdl90((">BBi2i2c6"):pack(0x65, 1, -123, 39, "")):rep(2)
    local log = gdl90("\0\x81\1\60\0\0\0") .. attitudes .. own_aircraft(1, 0) .. attitudes .. gdl90("\11\0\20\0\0")
    assert.equal("00:01:00,1.0,100,-12.3,3.9", rows(log, "--fields STIM,GSP,FALT,ROLL,PIT")[1])
  end)
end)

describe("a POS whose time is UTC", function()
  it("is timed by --date", function()
    local found, said = times(fault("pos-utc.bin"), "--date 2025-06-18")
    assert.same({ "2025-06-18T12:00:00" }, found)
    assert.not_matches("warning", said)
  end)

  it(
    "says if --date is another day of the week",
    function() assert.matches("another day of the week than %-%-date", select(2, times(fault("pos-utc.bin")))) end
  )
end)

describe("a cut frame of a kind that is not read", function()
  local function cut(size) return logs.ubx(0x0215, ("x"):rep(size)):sub(1, 20) end

  it("hides no frame behind it", function()
    local found, said = times(fault("ubx-cut-frame.ubx"))
    assert.equal(13, #found)
    assert.matches("13 applied, 0 skipped, 1 refused", said)
    assert.equal(14, #shell.lines(logs.navtab("inspect %s", logs.file(fault("ubx-cut-frame.ubx"))).out))
  end)

  it("even if it begins the log and reaches past its end", function()
    local found, said = times(cut(4000) .. logs.nav_pvt(0) .. cut(3000) .. logs.nav_pvt(1) .. "\xB5\x62\2", "")
    assert.same({ "2025-05-14T10:15:00", "2025-05-14T10:15:01" }, found)
    assert.matches("2 applied, 0 skipped, 3 refused", said)
  end)

  it("wherever the reads of the input fall", function()
    local _, said = times((cut(4096) .. logs.nav_pvt(0):rep(7)):rep(400), "")
    assert.matches("2800 applied, 0 skipped, 400 refused", said)
  end)
end)

describe("a file's last line, with no line end,", function()
  local line = fault("iwg1-datagram.txt")

  it("is read if it has all its fields", function()
    assert.same({ "2025-05-14T10:15:00" }, (times(line, "")))
    assert.same({ "1", "2" }, (rows("$HEHDT,1,T\n$HEHDT,2,T", "--fields HDT")))
  end)

  it("is refused if a cut may have taken a field, a flag or a checksum", function()
    for _, log in ipairs {
      line .. "\n" .. line:sub(1, -2),
      "$HEHDT,1,T\n$GPGLL,4630.00,N,00715.00,E,101500,",
      "$HEHDT,71.5,T*1C\n$HEHDT,2,T",
    } do
      assert.matches("1 applied, 0 skipped, 1 refused %(1 cut short%)", convert(log).err)
    end
  end)
end)

describe("the summary", function()
  for name, words in pairs {
    ["ubx-fix-not-ok.ubx"] = "5 reports had no valid fix",
    ["ubx-beside-gga.ubx"] = "since they have no date; --receiver ubx gives points that do",
    ["ubx-older-messages.ubx"] = 'turn on a message that ubx reads: 01-07 "Position, velocity and time (NAV-PVT)"',
    ["gdl90-height-sea-level.bin"] = "The sender chooses whether the height is above the ellipsoid or sea level",
  } do
    it(
      "of " .. name .. " says: " .. words,
      function() assert.matches(words, convert(fault(name), "--format track").err, 1, true) end
    )
  end

  it(
    "names the message to turn on even if the receiver was given",
    function() assert.matches("turn on .*NAV%-PVT", convert(fault("ubx-older-messages.ubx"), "--receiver ubx").err) end
  )

  it("says if a spreadsheet has changed the separators or added quotation marks", function()
    local iwg1, nmea = fault("iwg1-datagram.txt") .. "\n", sentences(gga("101500"))
    for _, log in ipairs {
      iwg1:gsub(",", ";"),
      iwg1:gsub(",", "\t"),
      iwg1:gsub("[^,\n]+", '"%0"'),
      (nmea:gsub(",", ";")),
    } do
      assert.matches("as a spreadsheet saves it; the fields must have ',' between", convert(log).err)
    end
  end)

  for kind, start in pairs {
    xz = "\xFD7zXZ\0",
    bzip2 = "BZh91AY&SY",
    zstd = "\x28\xB5\x2F\xFD",
    lz4 = "\4\x22\x4D\x18",
    ["7%-Zip"] = "7z\xBC\xAF\x27\x1C",
    RAR = "Rar!\x1A\7",
  } do
    it(
      "says to unpack " .. kind,
      function() assert.matches(kind .. " %a+; unpack it first", convert(start .. ("\x9C\xE1"):rep(50)).err) end
    )
  end
end)

it("a PASHR is passed on whatever its status, as the reference says", function()
  assert.same({ "123.5,-1.25" }, (rows(fault("nmea-pashr-unaligned.nmea"), "--fields HDG,ROLL")))
  assert.matches("so neither is read", shell.read("generated/reference/receivers/nmea.md"))
end)
