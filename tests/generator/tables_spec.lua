-- A user's own table: its mistakes, its reviews and its pages.
local specs = require "tests.support.specs"

local compare = require "navtab.diff"
local lists = require "navtab.util.lists"

local AIR, EVERY = "air-data", "every-kind"

describe("a mistake in a table", function()
  -- { table, old text, new text with ^ where the mistake is, words of the message }
  for _, case in ipairs {
    { AIR, "0xFFFF", "^4", "the raw number 4 is -900, which is inside the range; narrow 'range'" },
    { AIR, "0xFFFF", "^0x10000", "type u16 has no raw number 65536; write one from 0 to 65535" },
    { EVERY, "absent_when: 127", "absent_when: ^0", "0 already has the name neutral" },
    { AIR, "9: failed", "^0x01: failed", "1 already has the name running; keep one name" },
    { AIR, "9: failed", "^9: Running", "Running already names 1" },
    { AIR, "9: failed", "^256: failed", "256 does not fit; write a whole number from 0 to 255" },
    { AIR, "9: failed", "^failed: nine", "is not a number" },
    { AIR, "9: failed", "9: ^self test", "a letter, then letters, digits and _" },
    { AIR, "9: low_supply", "^16: low_supply", "from 0 to 15" },
    { AIR, "type: u16\n    bits:\n      0", "type: i16\n    bits:\n      ^0", "flags have no sign" },
    { AIR, "scale: 0.5", "scale: ^0", "a scale must be above zero" },
    { AIR, "scale: 0.5", "divisor: 2\n    scale: ^0.5", "a scale takes the place of a divisor" },
    { AIR, "scale: 0.5", "scale: ^1/9999999999", "too many digits" },
    { AIR, "unit: us", "unit: us\n    scale: ^2", "would overflow; give it a narrower 'range'" },
    { AIR, "101350]", "^101351]", "not a whole number of steps of 25 from -1000" },
    { AIR, "bytes: 10", "bytes: ^2", "an array of 5 i16 takes 10 bytes, not 2" },
    { AIR, "count: 5", "count: 5\n    absent_when: ^-32768", "'absent_when' does not apply to an array" },
    {
      AIR,
      "type: u8\n    values",
      "type: u8\n    unit: ^m\n    values",
      "'unit' does not apply to a number with 'values'",
    },
    { AIR, "type: u64", "type: ^u128", "use u8, u16, u24, u32 or u64" },
    { AIR, "type: u64", "type: ^double", "use f32 or f64" },
    { AIR, "type: u24", "type: ^int24_t", "use i8, i16, i24, i32 or i64" },
    { EVERY, "[4, 13]", "^[1, 10]", "bit 1 already belongs to 'axis'; move one" },
    { EVERY, "bit: 0", "at_bits: 0, bit: ^0", "'bit' and 'at_bits' both say where it is" },
    { EVERY, "u32, bits_per_byte: 7", "i32, bits_per_byte: ^7", "'bits_per_byte' does not apply to type i32" },
    {
      EVERY,
      "u32, word_order: little, a",
      "u16, word_order: ^little, a",
      "'word_order' does not apply to type u16",
    },
    { AIR, "[-1000, 101350]", "[^-1025, 101350]", "not -1025; narrow the range, or use a signed type" },
    { EVERY, "false, divisor: 10", "false, range: [^-1, 1]", "not -1; narrow the range, or add 'signed: true'" },
    { EVERY, "0xFFFFFFFFFFFFFFFF", "^0x8000000000000000", "or a whole number from -2^63 to 2^63 - 1 or from" },
    { EVERY, "0xFFFFFFFFFFFFFFFF", "^18446744073709551616", "has too many digits" },
    { EVERY, "0xFFFFFFFFFFFFFFFF", "^0xFFFFFFFFFFFFFFFE", "the raw number 18446744073709551614 is" },
    { EVERY, "[0, 18446744073709551599]", "[^18446744073709551598, 0]", "is too many steps" },
    { EVERY, "1: busy", "^0xFFFFFFFFFFFFFFFF: busy", "from 0 to 9223372036854775807" },
    { AIR, "range: [-90, 90]", "range: [-90, ^0xFFFFFFFFFFFFFFFF]", "not 18446744073709551615; narrow" },
    { EVERY, "{6: top}", "{^7: top}", "7 does not fit; write a whole number from 0 to 6" },
    { EVERY, "bytes: 6, type: text", "type: ^text", "type text has no size of its own; add 'bytes:'" },
    {
      EVERY,
      "bytes: 8, type: f32, count: 2",
      "type: f32, count: ^17",
      "takes 68 bytes, and a command has 64 at most",
    },
    { EVERY, "absent_when: 127", "absent_when: ^[126, 127]", "absent_when has 2 items; give it 1" },
    {
      AIR,
      "divisor: 10000",
      "divisor: ^0.1",
      "write 'scale: 0.1' if that is the size of a step, or else 'scale: 10'",
    },
    { EVERY, "at_bits: 15", "at_bits: ^16", "type u16 has the bits 0 to 15" },
    { EVERY, "[-30, 30]", "[-30, ^64]", "this bit field with divisor 8 holds -64 to 63.875, not 64" },
    { EVERY, "- type: u16\n", "- type: ^f32\n", "bit fields lie in a plain binary integer" },
    {
      EVERY,
      "mnemonic: GEAR, name: Gear, bytes: 1, type: i8, values: {-1: reverse",
      "mnemonic: ^GEAR, name: Gear, bytes: 1, type: i8, values: {-1: size",
      "needs the C name NAVTAB_GEAR_SIZE, which it has already",
    },
  } do
    it("is reported as: " .. case[4], function()
      local before, after = specs.made_up(case[1], case[2], case[3])["commands.yaml"]:match("^(.-)%^(.*)$")
      local model, problems = specs.build { ["commands.yaml"] = before .. after }
      local place = ("%d:%d: error: "):format(select(2, before:gsub("\n", "")) + 1, #before:match("[^\n]*$") + 1)
      assert.is_nil(model)
      assert.matches(place .. "[^\n]*" .. case[4]:gsub("%p", "%%%0"), problems:format())
    end)
  end

  it("is a warning for a literal that is not ASCII, since such a spec once opened", function()
    local model, problems =
      specs.build(specs.made_up(EVERY, "fields:\n", 'fields:\n      - {type: literal, text: "\\x8E"}\n'))
    assert.is_nil(model) -- its size is now wrong too
    assert.matches(
      "15:31: warning: a literal is ASCII, and this one would be sent in UTF-8, as C2 8E;",
      problems:format(),
      1,
      true
    )
    assert.is_table(
      specs.build(
        specs.made_up(
          EVERY,
          "      - {name: current",
          '      - {type: literal, text: "é"}\n      - {name: current'
        )
      )
    )
  end)

  it("is not found in a missing setting until a command needs it", function()
    local ONE_BYTE = "format: 1\ncommands:\n  - {code: 1, mnemonic: A, name: A, bytes: 1, type: u8}\n"
    assert.is_table(specs.build { ["commands.yaml"] = ONE_BYTE })
    local _, problems = specs.build(specs.made_up(AIR, "settings:\n  byte_order: little"))
    assert.matches(
      "^[^\n]*FAULTS needs the setting byte_order; add 'byte_order: big' or [^\n]*\n$",
      problems:format()
    )
  end)

  it("is not found in a type that has the name of a built-in one", function()
    for _, name in ipairs { "text", "digits", "i8" } do
      local model = specs.model(
        specs.edited(
          { "commands.yaml", "name: binary_time", "name: " .. name },
          { "commands.yaml", "type: binary_time", "type: " .. name }
        )
      )
      assert.equal(0x950A4543, model.fingerprint)
    end
  end)
end)

describe("a change to a table", function()
  for _, case in ipairs {
    { AIR, "9: failed", "8: failed", "wire MODE: value failed was 9, is now 8" },
    { AIR, "9: failed", "9: broken", "api MODE: value 9 is renamed from failed to broken, in C and in text" },
    {
      AIR,
      "9: failed",
      "9: failed\n      3: off",
      "compatible MODE: value off (3) is added; an old host refuses it",
    },
    { AIR, "9: failed", "", "wire MODE: value failed (9) is removed; an old end can still send it" },
    { AIR, "9: low_supply", "8: low_supply", "wire FAULTS: bit low_supply was 9, is now 8" },
    { AIR, "9: low_supply", "", "api FAULTS: bit low_supply (9) is removed" },
    { AIR, "0xFFFF", "0xFFFE", "wire PALT: the sentinel for no value FFFF becomes FEFF" },
    {
      AIR,
      "1/64",
      "1/32",
      "wire STATIC: step 0.015625 Pa becomes 0.03125 Pa; 123.390625 Pa was D91E00, is now 6D0F00",
    },
    {
      AIR,
      "offset: -40",
      "offset: -50",
      "wire CASE: step 0.5 degC from -40 degC becomes 0.5 degC from -50 degC; 12.0 degC was 68, is now 7C",
    },
    {
      AIR,
      "10\n    type: i16\n    count: 5",
      "8\n    type: i16\n    count: 4",
      "wire PORTS: 5 elements becomes 4 elements",
    },
    {
      AIR,
      "byte_order: little",
      "byte_order: little\n  string_pad: 32",
      "padded with 20; AB-1 was 41422D3100000000, is now 41422D3120202020",
    },
    { EVERY, "u32, word_order: little, a", "u32, a", "wire ENERGY: 4 bytes unsigned, low 16-bit word first, each" },
    { EVERY, "unit: A,", "unit: mA,", "wire BATTERY, amps: unit A becomes mA" },
    { EVERY, "7: fault", "6: fault", "wire BATTERY, state: value fault was 7, is now 6" },
    {
      EVERY,
      "at_bits: 15",
      "at_bits: 14",
      "wire TRIM: moving: 2 bytes, high byte first, bit 15 becomes 2 bytes, high byte first, bit 14",
    },
    {
      EVERY,
      "other_signs: negative",
      "",
      "wire WHERE, negative: a sign byte that was read as negative can now be refused",
    },
  } do
    it("is reviewed as: " .. case[4], function()
      local old, new =
        specs.version(specs.made_up(case[1])), specs.version(specs.made_up(case[1], case[2], case[3]))
      local lines = lists.join(
        compare(old, new),
        "\n",
        function(change) return ("%s %s: %s"):format(change.class, change.subject, change.text) end
      )
      assert.matches(case[4], lines, 1, true)
      -- Names are not on the link.
      assert.equal(
        case[4]:find("^api") ~= nil or case[4]:find("FAULTS") ~= nil,
        old.model.fingerprint == new.model.fingerprint
      )
    end)
  end

  it("breaks the wire if two like fields of a record swap places", function()
    local function record(first, second)
      return specs.version {
        ["commands.yaml"] = (
          "format: 1\nsettings: {byte_order: big}\ntypes:\n- {name: t, form: record, "
          .. "fields: [{name: %s, type: u16}, {name: %s, type: u16}]}\n"
        ):format(first, second)
          .. "commands:\n- {code: 1, mnemonic: POWER, name: Power, bytes: 4, type: t}\n",
      }
    end
    local change = lists.index(compare(record("volts", "amps"), record("amps", "volts")), "class").wire
    assert.same({
      "wire",
      "'volts' moves from byte 0 to byte 2; 'amps' moves from byte 2 to byte 0; "
        .. "1234,1235 was 04D204D3, is now 04D304D2",
    }, { change.class, change.text })
    assert.equal("api", compare(record("volts", "amps"), record("volts", "current"))[1].class)
  end)
end)

describe("the pages and headers of a table", function()
  it("say nothing of what it does not have", function()
    for path, content in pairs(specs.outputs(specs.made_up(AIR))) do
      local is_read = path:find("%.h$") or path:find("%.md$")
      for _, word in ipairs(is_read and { "receiver", "position", "published" } or {}) do
        assert.is_nil((path .. content):lower():find(word), path .. " speaks of " .. word)
      end
    end
  end)

  it("show the note of a command, a type, a field, a bit field and a unit", function()
    local outputs = specs.outputs {
      ["commands.yaml"] = [[
format: 1
units: [{unit: V, name: volts, note: Of the unit.}]
types:
  - name: t
    form: record
    note: Of the type.
    fields:
      - {name: a, type: u8, unit: V, note: Of the field.}
      - {type: u8, note: Of the word., bit_fields: [{name: b, at_bits: 0, note: Of the bit.}]}
      - {type: zero, note: Of the padding.}
commands: [{code: 1, mnemonic: A, name: A, type: t, note: Of the command.}]
]],
    }
    for _, owner in ipairs { "unit", "type", "field", "word", "bit", "padding", "command" } do
      assert.matches("Of the " .. owner, outputs["reference/commands.md"])
    end
  end)

  it("give names to C, and show the bytes", function()
    local outputs = specs.outputs(specs.made_up(AIR))
    assert.matches("    NAVTAB_MODE_SELF_TEST = 2,\n", outputs["navtab_codecs.h"], 1, true)
    assert.matches("#define NAVTAB_FAULTS_LOW_SUPPLY 0x0200U\n", outputs["navtab_codecs.h"], 1, true)
    assert.matches("example | 41 42 2D 31 00 00 00 00 |", outputs["reference/commands.md"], 1, true)
    assert.matches("- FF FF stands for no value", outputs["reference/commands.md"], 1, true)
  end)
end)
