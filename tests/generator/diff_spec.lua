local specs = require "tests.support.specs"

local compare = require "navtab.diff"
local lists = require "navtab.util.lists"

local TABLE, NMEA = "commands.yaml", "receivers/nmea.yaml"
local frozen = specs.version(specs.edited())

-- The inputs that changes show are left out. tests/review/ runs those through the C.
local function summarise(old, new)
  local lines = {}
  for index, change in ipairs(compare(old and specs.version(old) or frozen, specs.version(new))) do
    lines[index] = ("%s %s: %s\n"):format(change.class, change.subject, change.text)
  end
  return table.concat(lines)
end

describe("a change to one command", function()
  local IAS =
    "code: 3, mnemonic: IAS, name: Air speed, bytes: 2, type: u16, unit: kt, divisor: 10, range: [0, 3000]"

  local function table_of(entry) return { [TABLE] = specs.table_of("  - {" .. entry .. "}\n") } end

  for _, case in ipairs {
    {
      "divisor: 10",
      "divisor: 20",
      "wire IAS: step 0.1 kt becomes 0.05 kt; 123.4 kt was 04D2, is now 09A4\n",
    },
    {
      "code: 3",
      "code: 5",
      "wire IAS: code 03h becomes 05h; add 0x03 to 'reserved', so that no later command takes it\n",
    },
    { "divisor: 10", "scale: 0.1", "" },
    { "unit: kt", "unit: mph", "wire IAS: unit kt becomes mph\n" },
    {
      "3000",
      "2000",
      "wire IAS: range 0 to 3000 kt shrinks to 0 to 2000 kt; values that an old end sends can now be refused\n",
    },
    {
      "3000",
      "4000",
      "compatible IAS: range 0 to 3000 kt grows to 0 to 4000 kt; "
        .. "old values stay valid, but an old host refuses the new ones\n",
    },
    {
      "kt, divisor: 10, range: %[0, 3000%]",
      "mph, divisor: 100, range: [0, 200]",
      "wire IAS: unit kt becomes mph\n"
        .. "wire IAS: raw range 0 to 30000 shrinks to 0 to 20000; values that an old end sends can now be refused\n"
        .. "wire IAS: step 0.1 kt becomes 0.01 mph\n",
    },
    { "u16", "i16", "api IAS: C type uint16_t becomes int16_t\n" },
    {
      "2, type: u16",
      "4, type: u32",
      "api IAS: C type uint16_t becomes uint32_t\n"
        .. "wire IAS: 2 bytes unsigned, high byte first becomes 4 bytes unsigned, high byte first; "
        .. "123.4 kt was 04D2, is now 000004D2\n",
    },
    {
      "IAS",
      "KIAS",
      "api KIAS: renamed from IAS; navtab_ias_* becomes navtab_kias_*, and its column changes too\n",
    },
    {
      "IAS, name: Air",
      "VMO, name: Top",
      "wire IAS: removed; a host that sends 03h loses it, and navtab_ias_* is gone\n"
        .. "wire VMO: reuses code 03h, so an old host takes its bytes for IAS\n",
    },
    { "Air speed", "Airspeed", 'wording IAS: name "Air speed" becomes "Airspeed"\n' },
    {
      "3000]",
      "3000]}\n  - {code: 4, mnemonic: N, name: New, bytes: 1, type: u8",
      "compatible N: added as 04h: New, 0 to 255\n",
    },
    { "divisor: 10", "divisor: [10, 100]", "compatible IAS: second divisor 100 is added\n" },
  } do
    it(
      case[2] .. ": " .. case[3],
      function() assert.equal(case[3], summarise(table_of(IAS), table_of((IAS:gsub(case[1], case[2], 1))))) end
    )
  end
end)

describe("a change to a record", function()
  local RECORD = [[
format: 1
settings: {byte_order: big}
types:
  - name: trim
    form: record
    fields:
      - {name: volts, type: u8}
      - {type: u8, bit_fields: [{name: low, at_bits: [0, 3]}, {name: top, at_bits: 7}]}
commands: [{code: 1, mnemonic: TRIM, name: Trim, bytes: 2, type: trim}]
]]
  for _, case in ipairs {
    { "7}", "7}, {name: hot, at_bits: 5}", "wire TRIM: field 'hot' (bit 5) is added at byte 1\n" },
    {
      ", {name: top, at_bits: 7}",
      "",
      "wire TRIM: field 'top' (bit 7) is removed from byte 1; 123,12,1 was 7B8C, is now 7B0C\n",
    },
    {
      "u8}(.-)3%]",
      "u8, unit: V}%13], range: [0, 9]",
      "wire TRIM, volts: unit V is added\n"
        .. "wire TRIM, low: range 0 to 15 shrinks to 0 to 9; values that an old end sends can now be refused\n",
    },
    { "volts", "voltage", "api TRIM, voltage: the field's name volts becomes voltage\n" },
    { "top", "high", "api TRIM, high: the field's name top becomes high\n" },
    {
      "%[({name: low.-}), (.-})%]",
      "[%2, %1]",
      "api TRIM: the order of fields [volts, low, top] becomes [volts, top, low]\n",
    },
  } do
    it(
      case[3],
      function() assert.equal(case[3], summarise({ [TABLE] = RECORD }, { [TABLE] = RECORD:gsub(case[1], case[2]) })) end
    )
  end
end)

describe("a swap of 'type' and 'reply'", function()
  local SPEED, U8 = "type: u16, unit: kt, divisor: 10, range: [0, 3000]", "{name: %s, type: u8, range: [0, %d]}"
  local CLOCK = ("[%s, %s, %s]"):format(U8:format("hour", 23), U8:format("minute", 59), U8:format("second", 59))
  local TO_REPLY = "api X: 'reply' takes the place of 'type', so the store no longer keeps it\n"
  local TO_TYPE = "api X: 'type' takes the place of 'reply', so its C has other functions and types\n"

  local function table_of(keys)
    local template = [[
format: 1
settings: {byte_order: big}
types: [{name: clock, form: time, fields: %s}, {name: three, form: record, fields: %s}]
commands:
  - {code: 1, mnemonic: X, name: X, read_only: true, %s}
  - {code: 2, mnemonic: Y, name: Y, reply: none}
]]
    return { [TABLE] = template:format(CLOCK, CLOCK, keys) }
  end

  local function one_field(keys) return ("reply: [{name: speed, %s}]"):format(keys) end

  for _, case in ipairs {
    { SPEED, one_field(SPEED) },
    { "type: i8, count: 3", one_field "type: i8, count: 3" },
    { "type: bytes, bytes: 3", one_field "type: bytes, count: 3" },
    { "type: three", "reply: " .. CLOCK },
  } do
    it("breaks only the source for " .. case[1], function()
      assert.equal(TO_REPLY, summarise(table_of(case[1]), table_of(case[2])))
      assert.equal(TO_TYPE, summarise(table_of(case[2]), table_of(case[1])))
    end)
  end

  it("breaks the wire if the bytes differ", function()
    assert.equal(
      TO_REPLY .. "wire X: speed: step 0.1 kt becomes 0.05 kt\n",
      summarise(table_of(SPEED), table_of(one_field(SPEED:gsub("10", "20"))))
    )
    assert.equal(
      TO_REPLY .. "wire X: the sentinel for no value FFFF is removed\n",
      summarise(table_of(SPEED .. ", absent_when: 0xFFFF"), table_of(one_field(SPEED)))
    )
  end)

  it("breaks the wire for a host that uses the second divisors", function()
    local stored = table_of((SPEED:gsub("10", "[10, 20]")))
    stored[TABLE] = stored[TABLE]:gsub("big", "big, ambiguous_divisor: 10")
    assert.matches(
      "\nwire X: for a host that uses the second divisors, speed: step 0.05 kt becomes 0.1 kt\n$",
      summarise(stored, table_of(one_field(SPEED)))
    )
  end)

  it(
    "breaks the wire if a part of a time becomes text",
    function()
      assert.matches(
        "\nwire X: hour: one number becomes printable ASCII, up to 2 characters",
        summarise(
          table_of "type: clock",
          table_of "reply: [{name: n, type: u8}, {name: hour, type: text, count: n, most: 2}]"
        )
      )
    end
  )

  it("may break where fields become a form with rules of its own", function()
    assert.equal(TO_REPLY, summarise(table_of "type: clock", table_of("reply: " .. CLOCK)))
    assert.equal(
      TO_TYPE .. "risk X: its fields must now make a valid time together\n",
      summarise(table_of("reply: " .. CLOCK), table_of "type: clock")
    )
  end)
end)

describe("a reserved code", function()
  local function table_of(reserved, ...)
    local commands = lists.join(
      { ... },
      ", ",
      function(code) return ("{code: %d, mnemonic: M%d, name: N, bytes: 1, type: u8}"):format(code, code) end
    )
    return { [TABLE] = ("format: 1\nreserved: [%s]\ncommands: [%s]"):format(reserved, commands) }
  end

  it("is suggested for one that is given up, until it is there", function()
    assert.matches("is gone; add 0x02 to 'reserved', so", summarise(table_of("", 1, 2), table_of("", 1)))
    assert.matches("is gone\ncompatible reserved: 02h is added\n$", summarise(table_of("", 1, 2), table_of("2", 1)))
  end)

  it("is a risk to remove", function()
    assert.equal(
      "risk reserved: 02h is removed; a command may now take it, though an old host may still send it\n",
      summarise(table_of("0, 2", 1), table_of("0", 1))
    )
    assert.matches(
      "\nrisk reserved: 02h is removed; a command has taken it",
      summarise(table_of("2", 1), table_of("", 1, 2))
    )
  end)

  it("cannot be a command's", function()
    local _, problems = specs.build(table_of("0x02", 1, 2))
    assert.matches(
      "^spec/commands.yaml:3:%d+: error: code 0x02 is reserved, at line 2; choose another\n$",
      problems:format()
    )
  end)

  it("is in the reference, as is the version, and neither is in the fingerprint", function()
    local files = table_of("5, 0", 1)
    files[TABLE] = files[TABLE] .. "\nversion: 3"
    assert.matches("version 3 of the table.*reserved.*00h and 05h", specs.outputs(files)["reference/commands.md"])
    assert.equal(specs.model(table_of("", 1)).fingerprint, specs.model(files).fingerprint)
  end)
end)

describe("a change to the whole spec", function()
  local function changes(...) return summarise(nil, specs.edited(...)) end

  local function subjects(summary)
    return (summary:gsub("^%l+ settings:[^\n]*\n", ""):gsub("%l+ (%w+):[^\n]*\n", "%1 "))
  end

  it("follows a setting to every command that it touches, and no other", function()
    assert.equal(
      "MGV ROC DROC VEFP VAEFP ",
      subjects(changes { TABLE, "s24: twos-complement", "s24: sign-magnitude" })
    )
    assert.equal(
      "GSP ALT MALT ",
      subjects(changes { TABLE, "ambiguous_divisor: 10", "ambiguous_divisor: 100" }):gsub("GSP GSP", "GSP") .. ""
    )
    assert.equal("STIM SDAT ETIM ", subjects(changes { TABLE, "string_pad: 0x00", "string_pad: 0x20" }))
    assert.equal(
      "LON ELON ",
      subjects(changes { TABLE, "longitude_signs: [0x00, 0xFF]", "longitude_signs: [1, 2]" })
    )
    local swapped = changes { TABLE, "byte_order: big", "byte_order: little" }
    assert.matches("wire IAS: [^\n]*123.4 kt was 04D2, is now D204", swapped)
    assert.matches("^wire settings: byte_order big becomes little\n", swapped)
    assert.is_nil(swapped:find(" LAT:") or swapped:find(" STIM:") or swapped:find(" R07:"))
  end)

  it("follows a shared type and a shared item", function()
    assert.equal(
      "LAT LON ",
      subjects(changes { TABLE, "type: u8\n        divisor: 100", "type: u8\n        divisor: 10" })
    )
    assert.equal(
      "wire arnav P, position error: layout dff becomes ddf\nwire trimble P, position error: layout dff becomes ddf\n",
      (changes({ "shared/panel.yaml", "layout: dff", "layout: ddf" }):gsub("; EPE was [^\n]*", ""))
    )
  end)

  it(
    "follows a unit to the fields that convert by it",
    function()
      assert.matches(
        "^wire nmea: the unit nm has another size; EPE was 233.1, is now 233.0\n",
        changes { TABLE, "equals: 1852\n", "equals: 1853\n" }
      )
    end
  )

  it("judges a field by what it gives, not by how that is written", function()
    assert.equal("", changes { NMEA, "feeds: [HDT]", "scale: 1\n        feeds: [HDT]" })
    assert.is_nil(
      changes(
        { "receivers/applanix.yaml", "unit: m\n        scale: 0.01", "unit: ft\n        scale: 100/3048" },
        { "receivers/applanix.yaml", "id: PAST2", "id: PAST" },
        { NMEA, "name: station", "name: age of  corrections" },
        { NMEA, "name: age of corrections", "name: station" }
      ):find("wire")
    )
    assert.equal(
      "api track: time [ETIM, TIME, STIM] becomes [ETIM]\n",
      changes { TABLE, "[ETIM, TIME, STIM]", "[ETIM]" }
    )
  end)

  it("says that text with no list of letters may hold any", function()
    local limited, free = specs.edited(), specs.edited { NMEA, "letters: fF", "" }
    assert.equal("compatible nmea PGRMZ, altitude unit: letters fF is removed\n", summarise(limited, free))
    assert.matches("^wire nmea PGRMZ, altitude unit: letters fF is added; PALT was", summarise(free, limited))
  end)

  it("classes the changes of a receiver", function()
    assert.equal("wire nmea: baud 4800 becomes 9600\n", changes { NMEA, "4800", "9600" })
    assert.equal(
      "compatible nmea PGRMZ, altitude unit: letters fF becomes Ffm\n",
      changes { NMEA, "letters: fF", "letters: Ffm" }
    )
    assert.matches(
      "^wire nmea %-%-GGA, satellites used: feeds STC is removed; STC was %d+, and now has none\napi nmea: the columns",
      changes { NMEA, "        feeds: [STC]\n", "" }
    )
    assert.equal(
      'wording nmea --GGA, base: name "station" becomes "base"\n',
      changes { NMEA, "name: station", "name: base" }
    )
    assert.equal("", changes({ NMEA, "[LAT, ELAT]", "[ELAT, LAT]" }, { NMEA, "[V, empty]", "[empty, V]" }))
    local fewer = specs.edited()
    fewer["receivers/king.yaml"] = nil
    assert.equal("api king: receiver removed; navtab_receiver_king is gone\n", summarise(nil, fewer))
    fewer = specs.edited()
    fewer["receivers/tsip.yaml"] = nil
    assert.matches("^compatible tsip: receiver added", summarise(fewer, specs.edited()))
  end)
end)

describe("a review", function()
  local function changes(...) return summarise(nil, specs.edited(...)) end

  local function new_sentence(id, field, extra)
    local entry = "messages:\n  - {id: %s, name: New, evidence: inferred, fields: [{name: a, %s}]}\n"
    return { NMEA, "messages:\n", entry:format(id, field) },
      extra and { NMEA, "extras: [", "extras: [" .. extra .. ", " }
  end

  local function number(unit, mnemonic)
    return ("type: number, layout: n, unit: %s, feeds: [%s]"):format(unit, mnemonic)
  end

  it("shows a date that is read in another order", function()
    assert.equal(
      "wire nmea --RMC, date: layout ddmmyy becomes [mmddyy, ddmmyy]; SDAT was 03-04-25, is now 04-03-25\n",
      changes { NMEA, "layout: ddmmyy", "layout: [mmddyy, ddmmyy]" }
    )
    assert.equal(
      "compatible nmea --RMC, date: layout ddmmyy becomes [ddmmyy, mmddyy]\n",
      changes { NMEA, "layout: ddmmyy", "layout: [ddmmyy, mmddyy]" }
    )
  end)

  it("shows a value that another message now overwrites", function()
    local overwritten = { NMEA, "feeds: [PALT]", "feeds: [PALT, ALT]" }
    assert.matches(
      "^wire nmea PGRMZ, altitude: feeds PALT becomes %[PALT, ALT%]; ALT was [%d.]+, is now [%d.]+\n$",
      changes(overwritten)
    )
    local shown = compare(frozen, specs.version(specs.edited(overwritten)))[1].witness
    assert.matches("^%$GPGGA,.*%$PGRMZ,", shown.input)
    assert.matches(
      "^wire nmea PNEW: added; it feeds GSP; GSP was [%d.]+, is now",
      changes(new_sentence("PNEW", number("kt", "GSP")))
    )
  end)

  it("calls a new message compatible only if it touches nothing that there was", function()
    assert.equal(
      "compatible nmea PNEW: added; it feeds IAS\n"
        .. "api nmea: the columns of `convert` move, such as SOG from 3 to 4; list IAS under 'later_columns'\n",
      changes(new_sentence("PNEW", number("kt", "IAS"), "IAS"))
    )
    assert.matches("^risk nmea GPGGA: added", changes(new_sentence("GPGGA", number("kt", "IAS"), "IAS")))
    assert.matches("^risk nmea PNEW: added", changes(new_sentence("PNEW", number("m", "DALT"), "DALT")))
    assert.matches(
      "^risk nmea PNEW: added",
      changes(new_sentence("PNEW", "type: number, layout: dd, keeps: utc_offset"))
    )
  end)

  it(
    "knows that a field that is now read can refuse its message",
    function()
      assert.matches(
        "\nwire nmea %-%-VTG: is read differently; COG was [%d.]+, and now it is refused\n",
        changes {
          NMEA,
          "magnetic track\n        type: text",
          "magnetic track\n        type: number\n        layout: n\n        unit: deg\n        feeds: [HDM]",
        }
      )
    end
  )

  it("warns of receivers that read the same bytes", function()
    local twins = specs.edited()
    twins["receivers/twin.yaml"] = [[
{format: 1, name: Twin, line: {baud: 4800}, framing: sentences, extras: [HDT], messages: [
  {id: GPHDT, name: Heading, evidence: inferred,
   fields: [{name: a, type: number, layout: n, unit: deg, feeds: [HDT]}]}]}
]]
    assert.matches(
      "^risk twin: receiver added.*same bytes as nmea, so `convert` may now need",
      summarise(nil, twins)
    )
    assert.matches(
      "^risk king [^\n]*: layout [^\n]*same bytes as apollo",
      changes({ "shared/panel.yaml", "layout: ddd\n", "layout: [ddd, ddf]\n" }):match("risk king.*")
    )
  end)

  it("says that a unit that is only spelt differently changes the fingerprint", function()
    local renamed = specs.edited()
    for path, content in pairs(renamed) do
      renamed[path] = content:gsub("(: )nm%f[%W]", "%1NM")
    end
    local summary = summarise(nil, renamed)
    assert.matches("compatible EPE: unit nm is now spelt NM; the fingerprint changes", summary)
    assert.equal("", (summary:gsub("compatible %w+: unit nm is now spelt [^\n]*\n", "")))
  end)

  it("names in its list of harmless additions only keys that the language has", function()
    local additions = require "navtab.diff.additions"
    local receiver = require("navtab.language").receiver.schema.properties
    local message = receiver.messages.items.properties
    local known = lists.flat_map({ receiver, message, message.fields.items.properties }, lists.keys)
    local named = lists.flatten {
      additions.WORDING,
      additions.KEYS_BESIDE_THE_FRAMING,
      additions.KEYS_OF_A_NEW_MESSAGE,
      lists.keys(additions.GAINS),
    }
    assert.same({}, lists.without(named, known))
  end)
end)

describe("a receiver", function()
  local BOX = "receivers/box.yaml"
  local old = { [TABLE] = specs.edited()[TABLE], [NMEA] = specs.edited()[NMEA] }
  -- Its frames begin with $, as NMEA's lines do.
  old[BOX] = [[
format: 1
name: Box
line: {baud: 9600}
framing: frames
byte_order: big
sync: [0x24, 0x50, 0x00]
id: {at: 3, size: 1}
length: {at: 4, size: 1}
checksum: {type: fletcher}
extras: [IAS, TAS, PALT]
later_columns: []
messages:
  - id: "01"
    name: Air data
    evidence: inferred
    sizes: [8]
    fields:
      - {name: kind, type: u8, at: 0}
      - {name: cold, type: u8, at: 1, bit: 0, invalid_when: [1]}
      - {name: iced, type: u8, at: 1, bit: 1, invalid_when: [1]}
      - {name: forced, type: u8, at: 1, bit: 2, valid_when: [1]}
      - {name: indicated, type: u8, at: 2, unit: kt, guarded: true, feeds: [IAS]}
      - {name: true, type: u8, at: 3, unit: kt, when: {field: kind, is: 1}, feeds: [TAS]}
      - {name: height, type: u16, at: 4, unit: m, scale: 0.5, feeds: [PALT]}
]]

  local function changes(path, ...)
    local new = lists.with(old, {})
    for _, edit in ipairs { ... } do
      local count
      new[path], count = new[path]:gsub(edit[1], edit[2], 1)
      assert(count == 1, edit[1])
    end
    return summarise(old, new)
  end

  local function after_next(name) return { "( *%- {name: " .. name .. ",.-\n)(.-\n)", "%2%1" } end

  for name, case in pairs {
    ["a preset is spelt out"] = {
      NMEA,
      { "framing: sentences", 'framing: lines\nstart: "$"\nchecksum: {type: xor, mark: "*"}' },
    },
    ["a default is written"] = { BOX, { "type: fletcher", "%0, modulus: 256" } },
    ["a layout is listed twice"] = { NMEA, { "layout: n\n", "layout: [n, n]\n" } },
    ["binary fields change places"] = { BOX, after_next("indicated") },
    ["binary flags change places"] = { BOX, after_next("cold") },
    ["a scale is written in another unit"] = { BOX, { "unit: m, scale: 0.5", "unit: ft, scale: 5000/3048" } },
    ["a byte order moves to the field"] = {
      BOX,
      { "byte_order: big", "byte_order: little" },
      { "type: fletcher", "%0, byte_order: big" },
      { "at: 4, size: 1", "%0, byte_order: big" },
      { "type: u16", "%0, byte_order: big" },
    },
  } do
    it("has not changed if " .. name, function() assert.equal("", changes(table.unpack(case))) end)
  end

  for _, case in ipairs {
    {
      'wording box 01, sort: name "kind" becomes "sort"\n',
      { BOX, { "name: kind", "name: sort" }, { "field: kind", "field: sort" } },
    },
    { "compatible nmea --RMC, status: letters AV becomes AVX\n", { NMEA, { "letters: AV\n", "letters: AVX\n" } } },
    { "compatible box 01: sizes 8 becomes [8, 10]\n", { BOX, { "%[8%]", "[8, 10]" } } },
    {
      "compatible box 01, wind: added; it feeds WSP\n",
      {
        BOX,
        { "PALT%]\nlater_columns: %[", "PALT, WSP]\nlater_columns: [WSP" },
        { "fields:\n", "%0      - {name: wind, type: u8, at: 6, unit: kt, feeds: [WSP]}\n" },
      },
    },
    {
      "wire box 01: 'forced' now comes before 'iced'; IAS was 85.0, and now has none\n",
      { BOX, after_next("iced") },
    },
  } do
    it(case[1], function() assert.equal(case[1], changes(table.unpack(case[2]))) end)
  end

  it(
    "is not excused an edit by an addition beside it",
    function()
      assert.matches(
        "\nwire nmea %-%-RMC, status: invalid_when %[V, empty%] becomes empty; ",
        changes(NMEA, { "letters: AV\n( *invalid_when: )%[V, empty%]", "letters: AVX\n%1[empty]" })
      )
    end
  )

  it(
    "breaks if a field finds another of the name that it depends on",
    function()
      assert.matches(
        "^wording [^\n]*\nwire box 01: is read differently; TAS ",
        changes(BOX, { "name: cold", "name: kind" })
      )
    end
  )

  it("breaks if a new field or a new order gives a name to another field", function()
    local second_kind = "      - {name: kind, type: u8, at: 7}\n"
    assert.matches(
      "\nwire box 01, kind: added; TAS ",
      "\n" .. changes(BOX, { " *%- {name: true", second_kind .. "%0" })
    )
    local last = lists.with(old, { [BOX] = old[BOX] .. second_kind })
    local earlier = lists.with(old, { [BOX] = old[BOX]:gsub(" *%- {name: true", second_kind .. "%0") })
    assert.matches("^wire box 01: 'kind' now comes before 'true'; TAS ", summarise(last, earlier))
  end)

  it("has the result printed before the input that shows it", function()
    local new = lists.with(old, { [BOX] = old[BOX]:gsub("at: 2,", "at: 7,") })
    local comparison =
      { valid = true, changes = compare(specs.version(old), specs.version(new)), new_fingerprint = "" }
    local report = require "navtab.diff.report"
    assert.matches("is now [%d.]+\n    Input: {24 50 00 01 08 [%x ]+}\n", report.text(comparison))
    assert.matches("is now [%d.]+\n  %- Input: `{24 50 00 01 08 [%x ]+}`\n", report.markdown(comparison))
  end)

  it("is not changed by a new mnemonic for a command that it feeds", function()
    local renamed = {}
    for path, content in pairs(old) do
      renamed[path] = content:gsub("%f[%w]TAS%f[%W]", "KTAS")
    end
    assert.matches("^api KTAS: renamed from TAS[^\n]*\n$", summarise(old, renamed))
  end)

  it(
    "names only the edit that matters",
    function()
      assert.matches(
        "^wire box 01, indicated: at 2 becomes 7; IAS was [%d.]+, is now [%d.]+\n$",
        changes(BOX, { "type: fletcher", "%0, modulus: 256" }, { "at: 2,", "at: 7," })
      )
    end
  )

  it(
    "shows a frame that is now sent as other bytes",
    function()
      assert.matches(
        "^risk box: checksum.modulus 255 is added\nwire box: a valid 01 was {24 50 00 01 ",
        changes(BOX, { "type: fletcher", "%0, modulus: 255" })
      )
    end
  )
end)
