-- Real receivers' logs, read in place from the folder that CAPTURES names. docs/testing.md gives its
-- layout.
local json = require "dkjson"
local shell = require "tests.support.shell"

local root = os.getenv("CAPTURES") or ""
assert(root ~= "" and shell.exists(root .. "/nmea"), "name the folder of logs: make test-captures CAPTURES=DIR")

local unread = {}
for path in
  shell.must("cd %s && find . -type f ! -name '*.txt' ! -name '*.jsonl'", shell.quote(root)):gmatch("%./([^\n]+)")
do
  unread[path] = true
end

local function files_in(pattern)
  local paths = {}
  for path in pairs(unread) do
    paths[#paths + 1] = path:match(pattern)
  end
  table.sort(paths)
  return paths
end

local function decode_lines(text)
  local rows = {}
  for index, line in ipairs(shell.lines(text)) do
    rows[index] = assert(json.decode(line))
  end
  return rows
end

-- Returns the rows, and how many messages were applied, skipped and refused.
local function convert(receiver, path, arguments)
  unread[path] = nil
  local result = shell.run(
    "%s convert --receiver %s --divisor 100 --format jsonl %s %s",
    shell.NAVTAB,
    receiver,
    arguments or "",
    shell.quote(root .. "/" .. path)
  )
  local applied, skipped, refused = result.err:match("(%d+) applied, (%d+) skipped, (%d+) refused")
  assert.equal(applied == "0" and 1 or 0, result.status)
  return decode_lines(result.out), { tonumber(applied), tonumber(skipped), tonumber(refused) }
end

local function gpsd_reading(path)
  local reading = root .. "/" .. path:gsub("%.%w+$", ".tpv.jsonl")
  return shell.exists(reading) and decode_lines(shell.read(reading)) or {}
end

-- The points of a log whose receiver is detected, and what was said of it.
local function track(path, arguments)
  local out, said =
    shell.must("%s convert --format track %s %s", shell.NAVTAB, arguments or "", shell.quote(root .. "/" .. path))
  local points = {}
  for time, latitude, longitude, altitude in out:gmatch("\n([^,]*),([^,]*),([^,]*),([^,\n]*)") do
    points[#points + 1] =
      { time = time, lat = tonumber(latitude), lon = tonumber(longitude), alt = tonumber(altitude) }
  end
  return points, said
end

-- gpsd may have several reports for one time, from different messages; one must be our point. Returns how many
-- times agree, how many only gpsd has a position for, and then those that differ.
local function compare_track(points, reading, altitude_key)
  local by_time, agrees = {}, {}
  for _, point in ipairs(points) do
    assert.is_nil(by_time[point.time], "two points at " .. point.time)
    by_time[point.time] = point
  end
  for _, report in ipairs(reading) do
    local point, altitude = by_time[report.time], report[altitude_key]
    if report.time and report.lat and not agrees[report.time] then
      agrees[report.time] = point ~= nil
        and math.max(math.abs(report.lat - point.lat), math.abs(report.lon - point.lon)) <= 2e-7
        and (altitude and point.alt and math.abs(altitude - point.alt) <= 0.051 or altitude == point.alt)
    end
  end
  local same, only_gpsd, unlike = 0, 0, {}
  for time, is_same in pairs(agrees) do
    same, only_gpsd = same + (is_same and 1 or 0), only_gpsd + (by_time[time] and 0 or 1)
    unlike[#unlike + 1] = by_time[time] and not is_same and time or nil
  end
  return same, only_gpsd, table.unpack(unlike)
end

local KNOT = 1852 / 3600

describe("NMEA", function()
  -- Ours, gpsd's, the factor between them, and the two roundings together.
  local VALUES = {
    { "ELAT", "lat", 1, 1e-9 },
    { "ELON", "lon", 1, 1e-9 },
    { "MALT", "altMSL", 1, 0.00501 },
    { "SOG", "speed", KNOT, 0.0032 },
    { "COG", "track", 1, 0.00501 },
  }
  local REFUSED = {
    april6_2019 = 1, -- a year of -1
    ["firefly-II"] = 23, -- wrong checksums
    ["gp-320fw-2019-04-07-coldboot"] = 13, -- damaged
    tn200 = 19, -- a latitude of 36000.0000
    ["ublox-8"] = 1, -- the last line is cut
  }
  local DIFFERENCES = {
    -- gpsd takes RMC's four decimals of a minute, and navtab GGA's five.
    ac12 = { ["lat unlike"] = 6, ["lon unlike"] = 7 },
    -- Likewise. gpsd also takes the height from $PASHR,POS and applies its own geoid, where navtab reads GGA.
    ac12_binary = { ["altMSL unlike"] = 4, ["lat unlike"] = 3, ["lon unlike"] = 4 },
    -- The altitudes come from $PGRMZ, which navtab gives as PALT. gpsd works out speeds from positions, in
    -- seconds when no sentence has one.
    garmin48 = { ["altMSL only gpsd"] = 7, ["speed only gpsd"] = 7 },
    -- gpsd does not report the log's first VTG, and has a worked-out speed for that second, as for three more.
    ["humminbird-M37"] = { ["speed only gpsd"] = 3, ["speed unlike"] = 1, ["track only ours"] = 1 },
  }

  local function group(rows, time_of)
    local by_time = {}
    for _, row in ipairs(rows) do
      local time = time_of(row) or "none"
      by_time[time] = by_time[time] or {}
      table.insert(by_time[time], row)
    end
    by_time.none = nil
    return by_time
  end

  local function values_of(rows, key, factor)
    local values = {}
    for _, row in ipairs(rows) do
      values[#values + 1] = row[key] and row[key] * factor
    end
    return values
  end

  local function verdict_on(ours, theirs, tolerance)
    if #ours == 0 or #theirs == 0 then return #ours > 0 and "only ours" or #theirs > 0 and "only gpsd" or nil end
    for _, value in ipairs(theirs) do
      if math.abs(value - ours[#ours]) <= tolerance then return "same" end
    end
    return "unlike"
  end

  local function compare(rows, reading)
    local ours, counts = group(rows, function(row) return row.ETIM end), {}
    local function count(what) counts[what] = (counts[what] or 0) + 1 end
    for time, reports in pairs(group(reading, function(report) return report.time and report.time:sub(12, 23) end)) do
      count(ours[time] and "same" or "time only gpsd")
      for _, value in ipairs(ours[time] and VALUES or {}) do
        local verdict =
          verdict_on(values_of(ours[time], value[1], value[3]), values_of(reports, value[2], 1), value[4])
        if verdict then count(verdict == "same" and verdict or value[2] .. " " .. verdict) end
      end
    end
    return counts
  end

  local agreed = 0
  for _, path in ipairs(files_in("^nmea/.*")) do
    it(path .. " agrees with gpsd", function()
      local name = path:match("([^/]*)%.%w+$")
      local rows, counts = convert("nmea", path)
      local differences = compare(rows, gpsd_reading(path))
      agreed, differences.same = agreed + (differences.same or 0), nil
      assert.same(DIFFERENCES[name] or {}, differences)
      assert.equal(REFUSED[name] or 0, counts[3])
    end)
  end

  for name, fixes in pairs { ["telit-pls83-w"] = 10, ["saab-r4"] = 12 } do
    it(name .. " has one timed point for each fix, where gpsd has it", function()
      local path = "nmea/" .. name .. ".log"
      local points = track(path)
      assert.same({ fixes, fixes, 0 }, { #points, compare_track(points, gpsd_reading(path), "altMSL") })
    end)
  end

  it("has compared thousands of values", function()
    print(("\n%d NMEA values agree with gpsd's"):format(agreed))
    assert.is_true(agreed > 3000)
  end)
end)

describe("TSIP", function()
  -- gpsd passes on the height that a receiver holds in a 2-D fix.
  local function same_place(row, report)
    return report.lat
      and math.abs(math.deg(row.DLAT) - report.lat) < 2e-7
      and math.abs(math.deg(row.DLON) - report.lon) < 2e-7
      and (
        row.DALT and math.abs(row.DALT - (report.altHAE or row.DALT)) < 0.001 or not row.DALT and report.mode == 2
      )
  end

  -- gpsd's speed mostly comes from successive positions, but its track is always the packet's.
  local function same_velocity(report, row)
    return row.EVL
      and math.abs(math.deg(math.atan(row.EVL, row.NVL)) % 360 - report.track) < 0.0001
      and math.abs(row.EVL - (report.velE or row.EVL))
          + math.abs(row.NVL - (report.velN or row.NVL))
          + math.abs((row.UVL or 0) + (report.velD or -(row.UVL or 0)))
        < 0.002
  end

  -- How many of the items that have this key are not found among the others, in order.
  local function count_missing(items, key, others, same)
    local from, missing = 1, 0
    for _, item in ipairs(items) do
      local at = from
      while item[key] and others[at] and not same(item, others[at]) do
        at = at + 1
      end
      if others[at] then
        from = at
      else
        missing = missing + 1
      end
    end
    return missing
  end

  local POSITIONS = {
    ["lassen_iq-playacar"] = 40,
    lassen_iq = 30,
    ["lasseniq-bin2d"] = 30,
    ["smt-360"] = 59,
    ["smtx-dr"] = 38,
  }

  for _, path in ipairs(files_in("^tsip/.*")) do
    it(path .. " agrees with gpsd", function()
      local name, reading = path:match("trimble%-(.*)%.log"), gpsd_reading(path)
      local rows, counts = convert("tsip", path)
      local positions = 0
      for _, row in ipairs(rows) do
        positions = positions + (row.DLAT and 1 or 0)
      end
      assert.equal(POSITIONS[name], positions)
      assert.equal(0, count_missing(rows, "DLAT", reading, same_place))
      assert.equal(0, count_missing(reading, "track", rows, same_velocity))
      assert.is_true(counts[3] <= 1) -- a log may end inside a packet
    end)
  end

  for _, name in ipairs { "smt-360", "smtx-dr" } do
    it(name .. " has gpsd's time on every point", function()
      local path = "tsip/trimble-" .. name .. ".log"
      local points = track(path)
      assert.equal(POSITIONS[name], #points)
      assert.same({ #points, 0 }, { compare_track(points, gpsd_reading(path), "altHAE") })
    end)
  end
end)

describe("UBX", function()
  -- How many NAV-PVT each log has, and then what compare_track() gives. gpsd has no line for nine fixes, five of
  -- them a log's first. In neo-m8l it also reports HNR-PVT, which navtab does not read: for 171 more times, and in
  -- place of one fix.
  local FIXES = {
    ["neo-m8l"] = { 19, 17, 171, "2024-01-30T15:32:00.000Z" },
    ["neo-m8n"] = { 24, 22, 0 },
    ["zed-f9p-rtk"] = { 10, 9, 0 },
    ["zed-f9t-rtcm3"] = { 26, 22, 0 },
    ["zed-f9t-ubx_nmea_l5"] = { 9, 8, 0 },
  }

  for _, path in ipairs(files_in("^ubx/.*")) do
    it(path .. " agrees with gpsd", function()
      local name, reading = path:match("ublox%-(.*)%.log"), gpsd_reading(path)
      local rows, counts = convert("ubx", path)
      assert.is_true(counts[3] <= 1) -- a log may end inside a frame
      assert.same(FIXES[name], { #rows, compare_track(track(path, "--receiver ubx"), reading, "altMSL") })
      local said = select(2, track(path))
      assert.matches(
        name:find("nmea") and "the receiver nmea.*also has messages of ubx" or "the receiver ubx",
        said
      )
    end)
  end
end)

-- Each of `values` is a mnemonic, what it should be or nil, and half of its step.
local function assert_row(row, values, place)
  for _, value in ipairs(values) do
    local mnemonic, expected, ours = value[1], value[2], row[value[1]]
    local is_near = expected and ours and math.abs(ours - expected) <= value[3] * 1.001
    assert(is_near or ours == expected, ("%s: %s is %s, not %s"):format(place, mnemonic, ours, expected))
  end
end

describe("IWG1", function()
  local path = "iwg1/ACCLIPrf01-first-half-hour.iwg1"

  it("gives what every line says, through midnight", function()
    local rows, counts = convert("iwg1", path)
    local points, lines = track(path), shell.lines(shell.read(root .. "/" .. path))
    assert.same({ { 1800, 0, 0 }, 1800, 1800 }, { counts, #rows, #points })
    for index, line in ipairs(lines) do
      local fields = {}
      for field in (line .. ","):gmatch("([^,]*),") do
        fields[#fields + 1] = field
      end
      local function number(place, factor) return tonumber(fields[place]) and fields[place] * (factor or 1) end
      assert.equal(fields[2]:gsub("(....)(..)(..T..)(..)(..)", "%1-%2-%3:%4:%5.000Z"), points[index].time)
      assert_row(rows[index], {
        { "ELAT", number(3), 1e-9 },
        { "ELON", number(4), 1e-9 },
        { "LAT", number(3), 1 / 12000 + 5e-6 },
        { "DLON", number(4, math.pi / 180), 1e-15 },
        { "MALT", number(5), 0.005 },
        { "ALT", number(5, 1 / 0.3048), 0.005 },
        { "PALT", number(7), 0.05 },
        { "SOG", number(9, 1 / KNOT), 0.005 },
        { "TAS", number(10, 1 / KNOT), 0.05 },
        { "IAS", number(11), 0.05 },
        { "UVL", number(13), 1e-5 },
        { "ROC", number(13, 60 / 0.3048), 0.05 },
        { "HDG", number(14), 0.05 },
        { "COG", number(15), 0.005 },
        { "DRFA", number(16), 0.05 },
        { "PIT", number(17), 1e-5 },
        { "ROLL", number(18), 1e-5 },
        { "TAT", number(21), 0.05 },
        { "OAT", number(23), 0.05 },
        { "WSP", number(27, 1 / KNOT), 0.05 },
        { "WDR", number(28), 0.05 },
      }, "line " .. index)
    end
  end)
end)

describe("POS", function()
  local path = "pos/ground-vehicle.bin"

  it("gives what every group 1 says", function()
    local rows, counts = convert("pos", path)
    assert.same({ 82, 866, 0 }, counts)
    local bytes, at, index = shell.read(root .. "/" .. path), 1, 0
    while at <= #bytes do
      local start, group, size = ("<c4I2I2"):unpack(bytes, at)
      local function double(offset) return (("<d"):unpack(bytes, at + offset)) end
      local function single(offset) return (("<f"):unpack(bytes, at + offset)) end
      if start == "$GRP" and group == 1 then
        index = index + 1
        assert_row(rows[index], {
          { "ATOV", double(8), 0 },
          { "ALAT", double(34), 1 / 7200000 + 5e-9 },
          { "ALON", double(42), 1 / 7200000 + 5e-9 },
          { "ELAT", double(34), 1e-9 },
          { "ELON", double(42), 1e-9 },
          { "AALT", double(50), 0.005 },
          { "NVL", single(58), 1e-7 },
          { "EVL", single(62), 1e-7 },
          { "UVL", -single(66), 1e-7 },
          { "AROLL", double(70), 0.005 },
          { "APIT", double(78), 0.005 },
          { "AHDG", double(86), 0.005 },
          { "ATRK", single(102), 0.005 },
          { "ASPD", single(106), 0.005 },
          { "SOG", single(106) / KNOT, 0.005 },
          { "ALAC", single(122), 0.00025 },
          { "ATAC", single(126), 0.00025 },
          { "ADAC", single(130), 0.00025 },
        }, "group " .. index)
      end
      at = at + 8 + size
    end
    assert.same({ 82, 82, 82 }, { index, #rows, #track(path) })
  end)
end)

describe("TAIP", function()
  it("gives one position, altitude and heading for the sentences of one fix", function()
    local rows = {}
    for index, line in ipairs(shell.lines(shell.read(root .. "/taip/traccar-standard.taip"))) do
      rows[index] = json.decode(
        (shell.must("echo %s | %s convert --receiver taip --format jsonl -", shell.quote(line), shell.NAVTAB))
      )
    end
    assert.equal(11, #rows)
    local compared = 0
    for index, row in ipairs(rows) do
      for _, other in ipairs { table.unpack(rows, index + 1) } do
        for key, tolerance in
          pairs(row.STIM == other.STIM and { ELAT = 1e-4, ELON = 1e-4, FALT = 1 / 0.3048, HDT = 1, SOG = 1 } or {})
        do
          if row[key] and other[key] then
            compared = compared + 1
            assert.near(row[key], other[key], tolerance)
          end
        end
      end
    end
    assert.equal(12, compared)
    assert.same({ "01:04:34", 34.77708, -92.34531 }, { rows[4].STIM, rows[4].ELAT, rows[4].ELON })
  end)

  it("makes one row of a vehicle's four messages, with the finest position", function()
    local rows, counts = convert("taip", "taip/traccar-standard.taip", "--source 0017")
    assert.same({ { 11, 0, 0 }, 1, 34.7770828, 292 }, { counts, #rows, rows[1].ELAT, rows[1].HDT })
  end)

  it(
    "skips other makers' messages",
    function() assert.same({ 0, 9, 0 }, select(2, convert("taip", "taip/traccar-vendor-types.taip"))) end
  )
end)

describe("panel and air data", function()
  it("reads all 401 Garmin frames", function()
    local rows, counts = convert("garmin", "aviation/garmin-401-frames.dat")
    assert.same({ 401, 0, 0 }, counts)
    assert.same({
      LAT = 45.00833,
      LON = -122.98017,
      ALT = 4985,
      GSP = 186,
      GTK = 33,
      MGV = 14.6,
      WR2 = "0x0000",
    }, rows[1])
    assert.same({ 45.23767, -122.622, 4995 }, { rows[401].LAT, rows[401].LON, rows[401].ALT })
  end)

  it(
    "reads X-Plane's frame, with its short route record",
    function()
      assert.same(
        { { LAT = 0, LON = 0, ALT = 0, GSP = 0, GTK = 0, MGV = 0, WR2 = "0x0000" } },
        (convert("garmin", "aviation/xplane_aviation_frame.bin"))
      )
    end
  )

  it("reads the examples of Apollo's manuals", function()
    local expected = { LAT = 34.26167, LON = -118.73167, GSP = 210, GTK = 306, MGV = 14, WR2 = "0x0000" }
    assert.same({ expected }, (convert("apollo", "aviation/apollo_manual_example.bin")))
    expected.PALT = 80
    assert.same({ expected }, (convert("apollo", "aviation/apollo_cnx80_manual_example_extended.bin")))
  end)

  it("refuses the misprinted Shadin frame, and reads it once its checksum is right", function()
    assert.same({ 0, 0, 1 }, select(2, convert("shadin", "aviation/shadin_s_manual_example_as_printed.bin")))
    assert.same({
      {
        IAS = 223,
        TAS = 230,
        PALT = 32000,
        OAT = 5,
        TAT = -3,
        WDR = 10,
        WSP = 15,
        ROT = 3,
        ROC = -500,
        HDM = 359,
      },
    }, (convert("shadin", "aviation/shadin_s_manual_example_checksum_recomputed.bin")))
  end)
end)

describe("gpsbabel", function()
  for _, case in ipairs {
    { "nmea", "nmea/telit-he910.log", "ELAT", "ELON", "MALT", 1 },
    { "garmin", "aviation/garmin-401-frames.dat", "LAT", "LON", "ALT", 0.3048 },
  } do
    it("gives back the points of " .. case[2], function()
      local gpx = shell.must(
        "%s convert --receiver %s --divisor 100 --format gpx %s | gpsbabel -i gpx -f - -o gpx -F -",
        shell.NAVTAB,
        case[1],
        shell.quote(root .. "/" .. case[2])
      )
      local points = gpx:gmatch('<trkpt lat="(.-)" lon="(.-)">(.-)</trkpt>')
      for _, row in ipairs((convert(case[1], case[2]))) do
        if row[case[3]] then
          local latitude, longitude, inside = points()
          assert.near(row[case[3]], tonumber(latitude), 5e-6)
          assert.near(row[case[4]], tonumber(longitude), 5e-6)
          assert.near(row[case[5]] * case[6], tonumber(inside:match("<ele>(.*)</ele>")), 0.001)
          assert.equal(row.STIM, inside:match("T(%d%d:%d%d:%d%d)"))
        end
      end
      assert.is_nil(points())
      assert.is_true(select(2, gpx:gsub("<trkpt", "")) > 100)
    end)
  end
end)

it("has read every file", function() assert.same({}, unread) end)
