-- navtab convert --format track and gpx. Every input is made up.
local logs = require "tests.command.logs"
local shell = require "tests.support.shell"

local convert, gga, packet, rmc, sentences = logs.convert, logs.gga, logs.packet, logs.rmc, logs.sentences

-- The time of each point, with "" for none, and what was said on standard error.
local function times(input, arguments)
  local result = convert(input, "--format track " .. (arguments or ""))
  assert.equal(0, result.status, result.err)
  local found = {}
  for time in result.out:gmatch("\n([^,\n]*),") do
    found[#found + 1] = time:gsub("%.000Z$", "Z")
  end
  return found, result.err
end

local function segments(input)
  local sizes = {}
  for segment in convert(input, "--format gpx").out:gmatch("<trkseg>(.-)</trkseg>") do
    sizes[#sizes + 1] = select(2, segment:gsub("<trkpt", ""))
  end
  return sizes
end

local function gps_time(seconds, week, offset) return packet(0x41, ">fi2f", seconds, week, offset) end

local function fix(seconds) return packet(0x84, ">ddddf", math.pi / 4, -math.pi / 2, 12, 0, seconds) end

local THREE = { "2025-05-14T10:15:00Z", "2025-05-14T10:15:01Z", "2025-05-14T10:15:02Z" }
local PANEL = "\2AN 46 1234\r\nBE 007 0856\r\nz01000\r\nD142\r\n\3"

describe("a track", function()
  it("has UTC, degrees and metres whatever the receiver, and then the fields", function()
    assert.equal(
      "time,latitude,longitude,altitude,GSP,HDT\n2025-06-15T10:15:00.250Z,47.500000000,8.250000000,500.000,120.5,\n",
      convert(sentences(gga("101500.25"), rmc("101500.25", "150625")), "--format track --fields GSP,HDT").out
    )
    assert.equal(
      "time,latitude,longitude,altitude\n,46.205666667,7.142666667,304.800\n",
      convert(PANEL, "--format track --receiver garmin").out
    )
    assert.equal(
      "time,latitude,longitude,altitude\n2019-04-07T00:00:02.000Z,45.000000000,-90.000000000,12.000\n",
      convert(gps_time(604799, 2047, 18) .. fix(20), "--format track").out
    )
  end)

  it("in GPX has no second 60 and no longitude 180", function()
    local log = sentences(rmc("235959", "311299"), gga("235960"), gga("000000", "0030.00,S,18000.00,E"))
    assert.same({
      '<trkpt lat="47.500000000" lon="8.250000000"><time>1999-12-31T23:59:59.000Z</time></trkpt>',
      '<trkpt lat="47.500000000" lon="8.250000000"><ele>500.000</ele><time>1999-12-31T23:59:59.999Z</time></trkpt>',
      '<trkpt lat="-0.500000000" lon="-180.000000000"><ele>500.000</ele><time>2000-01-01T00:00:00.000Z</time></trkpt>',
    }, shell.lines(convert(log, "--format gpx").out:match("^<%?xml.-<trkseg>\n(.*)</trkseg></trk>\n</gpx>\n$")))
  end)

  it("names a field that never shares a row with a position", function()
    local _, said = times(packet(0x46, "BB", 0, 0) .. fix(1), "--fields STA")
    assert.matches("STA never came in one row with a position", said)
  end)
end)

describe("a point's time", function()
  it("takes a date that comes late", function()
    local found, said = times(logs.fault("date-comes-late.nmea"))
    assert.same({ THREE[1], THREE[2], THREE[3], "2025-05-14T10:15:03Z" }, found)
    assert.not_matches("warning", said)
  end)

  it("is on the right side of midnight, whichever side the date comes on", function()
    local expected = { "2024-02-28T23:59:59Z", "2024-02-29T00:00:00Z" }
    assert.same(expected, (times(sentences(gga("235959"), rmc("000000", "290224")))))
    assert.same(expected, (times(sentences(rmc("235959", "280224"), gga("000000")))))
    assert.same({ expected[2], expected[1] }, (times(sentences(rmc("000000", "290224"), gga("235959")))))
  end)

  it("is left out with a warning if no date comes, unless --date gives it", function()
    local found, said = times(logs.fault("gga-only.nmea"))
    assert.same({ "", "", "" }, found)
    assert.matches("no time on 3 of 3 points, since the date is not known; give it with --date", said, 1, true)
    assert.same(THREE, (times(logs.fault("gga-only.nmea"), "--date 2025-05-14")))
  end)

  it("runs forward from --date, and says when that is a guess", function()
    local found, said =
      times(sentences(gga("100000"), gga("180000"), gga("175000"), gga("090000")), "--date 2025-12-31")
    assert.same(
      { "2025-12-31T10:00:00Z", "2025-12-31T18:00:00Z", "2025-12-31T17:50:00Z", "2026-01-01T09:00:00Z" },
      found
    )
    assert.matches("goes back to 09:00, which is taken for the next day", said)
  end)

  it("has the log's own date in place of --date", function()
    local found, said = times(logs.fault("date-comes-late.nmea"), "--date 2020-01-01")
    assert.equal(THREE[1], found[1])
    assert.matches("--date is not the date that the log gives", said, 1, true)
  end)

  it("after a pause has the date that follows, or failing that the one before", function()
    local first = sentences(rmc("100000", "140525"), gga("103000"))
    assert.equal("2025-05-16T10:30:00Z", times(first .. sentences(rmc("103001", "160525")))[2])
    assert.equal("2025-05-14T10:30:00Z", times(first)[2])
  end)

  it(
    "takes no date across a jump of the clock",
    function()
      assert.same({ "", THREE[1], "" }, (times(sentences(gga("030000"), rmc("101500", "140525"), gga("090000")))))
    end
  )

  it("waits for its date through any number of points, in bounded memory", function()
    local lines = {}
    for i = 0, 59999 do
      lines[#lines + 1] = gga(("%02d%02d%02d"):format(i // 360 % 24, i // 6 % 60, i % 6 * 10))
    end
    local log = logs.file(sentences(table.concat(lines, "\r\n$"), rmc("224000", "070125")))
    -- The command is held up by its full pipe while its peak is read.
    local function peak(input)
      local out = shell.must(
        "sh -c 'echo $$; exec %s convert --format track --fields STC %s' | "
          .. "{ read pid; read header; grep VmHWM /proc/$pid/status; sed -n '1p;60000p'; }",
        shell.NAVTAB,
        input
      )
      return tonumber(out:match("(%d+) kB")), out
    end
    local kilobytes, out = peak(log)
    assert.matches("\n2025%-01%-01T00:00:00.000Z,47.5.*,8\n2025%-01%-07T22:39:50.000Z,47.5.*,8\n", out)
    assert.is_true(kilobytes < peak(logs.file(logs.SAMPLE:rep(500))) + 1000)

    local result = shell.run("TMPDIR=/nowhere %s convert --format track %s | wc -l", shell.NAVTAB, log)
    assert.equal(60002, tonumber(result.out))
    assert.matches("cannot make a temporary file in /nowhere.*no time on 60000 of 60001", result.err)
  end)
end)

describe("GPS time", function()
  it(
    "is not corrected if the receiver says that it is UTC",
    function() assert.same(THREE, (times(logs.fault("tsip-utc-fix-times.bin")))) end
  )

  it(
    "waits for the week, and for the offset from UTC",
    function()
      assert.same(
        { "2019-04-06T23:59:41Z", "2019-04-06T23:59:43Z" },
        (times(fix(604799) .. gps_time(0, 2048, 0) .. fix(1) .. gps_time(2, 2048, 18)))
      )
    end
  )

  it("is never written while either is unknown", function()
    local found, said = times(gps_time(0, 2048, 0) .. fix(1))
    assert.same({ "" }, found)
    assert.matches("not how far that is from UTC", said)
    found, said = times(fix(1))
    assert.same({ "" }, found)
    assert.matches("and not the week", said)
  end)

  it("of the day likewise", function()
    local position = ">RCP%05d+485123-122501212<"
    local function clock(is_known) return (">RTM1015010001405202518108%d00000<"):format(is_known) end
    assert.same({ THREE[1], THREE[3] }, (times(position:format(36918) .. clock(1) .. position:format(36920))))
    assert.same({ "", "" }, (times(position:format(36918) .. clock(0) .. position:format(36920))))
    assert.same({ "" }, (times(position:format(36918), "--date 2025-05-14")))
    assert.matches("not how far that is from UTC", select(2, times(position:format(36918))))
  end)

  it("is lent once to a position that has no time of its own", function()
    local timing = packet(0x8F, ">BBc34dddc8", 0xAC, 7, "", 0.5, 0.5, 10, "")
    local found, said = times(gps_time(18, 2048, 18) .. timing .. timing)
    assert.same({ "2019-04-07T00:00:00Z", "" }, found)
    assert.matches("1 of 2 points, since none came with the position", said)
  end)
end)

describe("a GPX segment", function()
  it("ends at a lost fix", function()
    assert.same({ 2, 2 }, segments(logs.fault("gap-one-segment.nmea")))
    assert.same({ 1, 1 }, segments(sentences(gga("101500"), "GPRMC,,V,,,,,,,,,", gga("101502"))))
  end)

  it(
    "goes on when a message with no position is flagged",
    function() assert.same({ 2 }, segments(sentences(gga("101500"), "INTHS,,V", "INTHS,,V", gga("101501")))) end
  )

  it("ends at a gap, but not at the steady pace of a slow logger", function()
    assert.same({ 1, 1 }, segments(sentences(rmc("101500", "140525"), rmc("101501", "160525"))))
    assert.same({ 3, 1 }, segments(sentences(gga("101500"), gga("101501"), gga("101530"), gga("102500"))))
    assert.same({ 3 }, segments(sentences(gga("235000"), gga("000000"), gga("001000"))))
  end)
end)

describe("the summary", function()
  for _, format in ipairs { "csv", "track", "gpx" } do
    it("of " .. format .. " says why there is no position", function()
      local no_fix = sentences("GPRMC,101500,V,,,,,,,,,", "GPRMC,101501,V,,,,,,,,,")
      assert.matches("no position .* no fix in any of 2 reports", convert(no_fix, "--format " .. format).err)
      assert.matches("no position .* of a kind that has one", convert("$HEHDT,1,T\n", "--format " .. format).err)
    end)
  end

  it("speaks of position and time only if there are columns for them", function()
    assert.matches("no time was written", convert("$HEHDT,1,T\n").err)
    assert.not_matches("warning", convert("$HEHDT,1,T\n", "--fields HDT").err)
  end)
end)
