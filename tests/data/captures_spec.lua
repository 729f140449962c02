-- Real receivers' logs, read in place from the folder that CAPTURES names. docs/testing.md gives its
-- layout, and explains each way in which gpsd's reading may differ.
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
local function convert(receiver, path)
  unread[path] = nil
  local result = shell.run(
    "%s convert --receiver %s --divisor 100 --format jsonl %s",
    shell.NAVTAB,
    receiver,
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
    april6_2019 = 1,
    ["firefly-II"] = 23,
    ["gp-320fw-2019-04-07-coldboot"] = 13,
    ["saab-r4"] = 24, -- not yet read: its numbers lack their leading zeros
    tn200 = 19,
    ["ublox-8"] = 1,
  }
  local DIFFERENCES = {
    ac12_binary = { ["altMSL unlike"] = 4 },
    garmin48 = { ["altMSL only gpsd"] = 7, ["speed only gpsd"] = 7 },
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

  local function judge(ours, theirs, tolerance)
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
        local verdict = judge(values_of(ours[time], value[1], value[3]), values_of(reports, value[2], 1), value[4])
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

  it("has compared thousands of values", function()
    print(("\n%d NMEA values agree with gpsd's"):format(agreed))
    assert.is_true(agreed > 3000)
  end)
end)

describe("TSIP", function()
  local function same_place(row, report)
    return report.lat
      and math.abs(math.deg(row.DLAT) - report.lat) < 2e-7
      and math.abs(math.deg(row.DLON) - report.lon) < 2e-7
      and math.abs(row.DALT - (report.altHAE or row.DALT)) < 0.001
  end

  -- gpsd's speed mostly comes from successive positions, but its track is always the packet's.
  local function same_velocity(report, row)
    return row.EVL
      and math.abs(math.deg(math.atan(row.EVL, row.NVL)) % 360 - report.track) < 0.0001
      and math.abs(row.EVL - (report.velE or row.EVL))
          + math.abs(row.NVL - (report.velN or row.NVL))
          + math.abs(row.UVL + (report.velD or -row.UVL))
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
end)

describe("TAIP", function()
  it("gives one position, altitude and heading for the sentences of one fix", function()
    local rows, counts = convert("taip", "taip/traccar-standard.taip")
    assert.same({ 11, 0, 0 }, counts)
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

it("has read every file, but those of receivers that are not yet read", function()
  for path in pairs(unread) do
    assert.is_true(({ ubx = true, pos = true, iwg1 = true })[path:match("[^/]*")], path)
  end
end)
