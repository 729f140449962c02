-- Each mistake is reported at its place, with its cause and a fix.
local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

local TABLE, NMEA, TSIP = "commands.yaml", "receivers/nmea.yaml", "receivers/tsip.yaml"
local TAIP, PANEL, GARMIN = "receivers/taip.yaml", "shared/panel.yaml", "receivers/garmin.yaml"
local IAS = "code: 0x03\n    mnemonic: IAS\n    name: Indicated air speed\n    sources: [SH]\n    bytes: 2\n"
  .. "    type: u16\n    unit: kt\n    divisor: 10\n    range: [0, 3000]"

local function in_ias(old, new, words)
  local from, to = IAS:find(old, 1, true)
  return { TABLE, IAS, IAS:sub(1, from - 1) .. new .. IAS:sub(to + 1), words }
end

local function added(lines, words)
  return {
    TABLE,
    "commands:\n",
    "commands:\n  - code: 0x60\n    name: New\n    " .. lines:gsub("; ", "\n    ") .. "\n",
    words,
  }
end

-- { file, old text, new text with ^ where the mistake is, words of the message }
local MISTAKES = {
  in_ias("divisor", "^divsor", "unknown key 'divsor'; did you mean 'divisor'?"),
  in_ias("unit: kt", "unit: kt\n    ^unit: kt", "the key 'unit' is repeated from line"),
  in_ias("code: 0x03\n    mnemonic: IAS", "^code: 0x03", "lacks the key 'mnemonic'"),
  in_ias("0x03", "^0x02", "code 0x02 is already taken by the command at line"),
  in_ias("0x03", "^0", "the store has no code 0"),
  in_ias("0x03", "^0x100", "the store knows codes up to 0xFF"),
  in_ias("0x03", "^010", "is ambiguous, since some YAML readers take it for octal; write 10 or 0x010"),
  in_ias("3000]", "^3e3]", "is not a number"),
  in_ias("bytes: 2", "bytes: ^4", "type u16 takes 2 bytes, not 4; write 'bytes: 2'"),
  in_ias("bytes: 2", "bytes: ^[2]", "bytes is a list; make it a whole number"),
  in_ias("u16", "^u61", "there is no type 'u61'"),
  in_ias("3000]", "^7000]", "type u16 with divisor 10 holds 0 to 6553.5, not 7000"),
  in_ias("[0,", "[^-1,", "holds 0 to 6553.5, not -1"),
  in_ias("3000]", "^0.25]", "0.25 is not a whole number of steps of 0.1"),
  in_ias("[0, 3000]", "[^9, 1]", "the range runs backwards"),
  in_ias("[SH]", "[^SX]", "there is no source 'SX'; use AN, AP, APP"),
  in_ias("unit: kt", "unit: kt\n    axis: ^latitude", "'axis' does not apply to type u16"),
  in_ias("name: Indicated air speed", "name: ^~", "name has no value"),
  in_ias("name: Indicated air speed", 'name: ^"a\\0b"', "text cannot hold a NUL"),
  in_ias("name: Indicated air speed", "name: speed^: indicated", "put quotes around text"),
  in_ias("    unit", "^\tunit", "indent with spaces, not tabs"),
  in_ias("unit: kt", "unit: ^*knots", "no anchor &knots"),
  in_ias("unit: kt", "unit: ^!x kt", "the tag '!x' means nothing here"),
  in_ias("air speed", "air ^\xE9", "not valid UTF-8; save the file as UTF-8"),
  in_ias("air speed", "\xC3\xA9 ^\1", "control character U+0001"),
  in_ias("range: [0, 3000]", "^min: 0", "unknown key 'min'; use 'range' (its lowest and highest value"),
  in_ias("range: [0, 3000]", "^max: 9", "unknown key 'max'; use 'range'"),
  in_ias("unit: kt", "^description: Fast", "unknown key 'description'; use 'note'"),
  in_ias("unit: kt", "unit: ^%", 'begins with %; put it in quotes, as "%"'),
  in_ias("unit: kt", "unit: ^%RH # humidity", 'put it in quotes, as "%RH"'),
  in_ias("unit: kt", "unit:^\u{A0}kt", "this is a no-break space, U+00A0; type an ordinary space"),
  in_ias("    unit: kt", "  ^\u{A0}\u{A0}unit: kt", "this is a no-break space"),
  in_ias("u16", "u16^\u{200B}", "this is a zero-width space, U+200B; remove it"),
  in_ias("u16", "^\u{FF55}16", "this is a full-width character, U+FF55; type u"),
  { TABLE, "format: 1", "^```yaml\nformat: 1", "Markdown's fence around the YAML; remove it" },
  in_ias("[0,", "[^\u{2212}1,", "this is a minus sign, U+2212; type -"),
  in_ias("divisor: 10", "divisor: ^[1, 2]", "the setting ambiguous_divisor picks 10"),
  added("mnemonic: ^TEXT; bytes: 1; type: u8", "needs the C name NAVTAB_TEXT_SIZE, which navtab itself has"),
  added("mnemonic: ^TEXT; type: u8; values: {0: cells_h}", "needs the C name NAVTAB_TEXT_SIZE"),
  added(
    "mnemonic: X; bytes: 2; type: u16; divisor: [10, 100]; range: [^850, 1100]",
    "with divisor 100 holds 0 to 655.35, not 850"
  ),
  added("mnemonic: ^2X; bytes: 1; type: u8", "a letter, then letters, digits and _"),
  added("mnemonic: X; bytes: 2; type: i16; flags: ^true", "flags have no sign"),
  added("mnemonic: X; bytes: 2; type: u16; counts: ^errors", "a counter wraps at 32 bits"),
  { TABLE, "mnemonic: LON", "mnemonic: ^lat", "mnemonic LAT is already taken" },
  {
    TABLE,
    "mnemonic: R07",
    "mnemonic: ^GSP_BY100",
    "needs the C name navtab_gsp_by100_in_range, which the command GSP has",
  },
  { TABLE, "format: 1", "format: ^2", "format 2 is newer than this navtab-gen" },
  { TABLE, "range: [-90, 90]", "range: ^[0, 90]", "alike on both sides" },
  { TABLE, "[0x00, 0xFF]", "^[7, 7]", "both hemispheres have the same byte" },
  { TABLE, "divisor: 100000000", "divisor: ^60", "60 is not a power of ten" },
  { TABLE, "of: m\n", "of: ^yd\n", "no unit 'yd' is listed above" },
  { TABLE, "altitude: [DALT", "altitude: [^IAS", "IAS cannot give a track's altitude" },
  {
    TABLE,
    "      - name: negative",
    "      ^- name: south",
    "a position has the fields negative, degrees",
  },
  { NMEA, "[STC]", "[^STX]", "there is no command 'STX'" },
  { NMEA, "feeds: [DOP]", "feeds: [^SDAT]", "a number gives a date only if it counts from a day" },
  { NMEA, "m\n        feeds: [ALT", "kt\n        feeds: [^ALT", "nothing converts kt to ft" },
  { NMEA, "layout: hhmmss.*", "layout: ^hhmmssq", "cannot be read at character 7" },
  { NMEA, "layout: ddmmyy", "layout: ^ddmm", "does not suit type date" },
  { NMEA, "[V, empty]", "[^X, empty]", "the field can never be 'X'" },
  { NMEA, "id: --HDM", "id: ^--HDT", "nmea already has this id" },
  { NMEA, "id: --HDM", "id: ^H$M", "is no id for this framing" },
  { NMEA, "extras: [SOG, ", "extras: ^[", "nmea feeds SOG, whose 'sources' do not list it" },
  { NMEA, "extras: [", "extras: [^IAS, ", "IAS is fed by no field here" },
  { NMEA, "      STC: 9", "      ^STX: 9", "there is no command 'STX'" },
  { TSIP, "[RTIM.week]", "[^RTIM]", "RTIM is fed field by field" },
  {
    TSIP,
    '"41"\n    name: GPS time\n    evidence: capture\n    sizes: [10]',
    '^"41"\n    name: GPS time\n    evidence: capture\n    sizes: [9]',
    "lies beyond the payload's 9 bytes",
  },
  {
    TSIP,
    "framing: packets\nbyte_order: big",
    "framing: ^packets",
    "framing packets needs 'byte_order'",
  },
  { TAIP, "[HDM]", "[HDM, ^HDT]", "HDT is fed by this receiver" },
  { PANEL, "type: angle", "type: ^angel", "did you mean 'angle'?" },
  { GARMIN, "[z, A,", "[z, ^Y,", "shared/panel.yaml has no message 'Y'" },
}

local function problems_of(files)
  local model, problems = specs.build(files)
  return problems:format(), model
end

describe("a mistake", function()
  for _, case in ipairs(MISTAKES) do
    it("is reported as: " .. case[4], function()
      local files = specs.edited(case)
      local before, after = files[case[1]]:match("^(.-)%^(.*)$")
      files[case[1]] = before .. after
      local place = ("spec/%s:%d:%d: error: "):format(
        case[1],
        select(2, before:gsub("\n", "")) + 1,
        utf8.len(before:reverse():match("[^\n]*"):reverse()) + 1
      )
      local report, model = problems_of(files)
      assert.is_nil(model)
      assert.matches(place:gsub("%p", "%%%0") .. "[^\n]*" .. case[4]:gsub("%p", "%%%0"), report)
      for _, line in ipairs(shell.lines(report)) do
        assert.matches("; ", line)
      end
    end)
  end

  it("does not hide others, in its own file or the next", function()
    local report = problems_of(
      specs.edited(
        { TABLE, IAS, IAS:gsub("bytes: 2", "bytes: 3\n    colour: red") .. "" },
        { TABLE, "code: 0x04", "code: 04" },
        { NMEA, "baud: 4800", "baud: fast" },
        { TSIP, "[STA]", "[STAT]" }
      )
    )
    assert.equal(5, #shell.lines(report), report)
  end)
end)

describe("an item without its dash", function()
  local function block(code)
    return ("  - code: %d\n    mnemonic: M%d\n    name: N\n    type: u8\n    bytes: 1\n"):format(code, code)
  end
  local function flow(code)
    return ("  - {code: %d, mnemonic: M%d, name: N, type: u8, bytes: 1}\n"):format(code, code)
  end

  for style, item in pairs { block = block, flow = flow } do
    for _, left in ipairs { "  ", "" } do
      for lost = 1, 3 do
        it(("is one error that names it: item %d, %s style, leaving '%s'"):format(lost, style, left), function()
          local items = { item(1), item(2), item(3) }
          items[lost] = items[lost]:gsub("%- ", left, 1)
          local line = 3 + (lost - 1) * (style == "block" and 5 or 1)
          assert.matches(
            ("^spec/commands.yaml:%d:%d: error: [^\n]*without its dash; put '%%- ' before it\n$"):format(
              line,
              3 + #left
            ),
            (problems_of { [TABLE] = "format: 1\ncommands:\n" .. table.concat(items) })
          )
        end)
      end
    end
  end

  it("is named if it is the only one", function()
    local report = problems_of { [TABLE] = "format: 1\ncommands:\n" .. block(1):gsub("%-", " ") }
    assert.matches("^[^\n]*commands is a mapping; make it a list, with '%- ' before each item\n$", report)
  end)
end)

describe("a character that looks like ASCII", function()
  it("stays in a name, and is not blamed for another mistake", function()
    local name = { TABLE, "Indicated air speed", "Pilot\u{2019}s\u{A0}speed" }
    assert.equal("Pilot\u{2019}s\u{A0}speed", specs.model(specs.edited(name)).commands[3].name)
    assert.matches("^[^\n]*is ambiguous[^\n]*\n$", (problems_of(specs.edited(name, { TABLE, "0x03", "03" }))))
  end)
end)

describe("a receiver that lies in the wrong place", function()
  local function check(path, content)
    local folder =
      specs.save { [TABLE] = "format: 1\ncommands: [{code: 1, mnemonic: A, name: A, bytes: 1, type: u8}]" }
    shell.must("mkdir -p $(dirname %s/%s)", folder, path)
    shell.write(folder .. "/" .. path, content)
    return shell.run("%s check --spec %s", shell.GEN, folder), folder
  end

  local files = specs.edited()
  for _, path in ipairs {
    "p.yaml",
    "receiver/p.yaml",
    "Receivers/p.yml",
    "receivers/gps/p.yaml",
    "receivers/p.yaml.txt",
  } do
    it("is a warning: " .. path, function()
      local result, folder = check(path, files[NMEA])
      assert.matches(
        path .. ":1:1: warning: this file is not read here; move it to receivers/p.yaml",
        result.err,
        1,
        true
      )
      assert.equal(1, result.status)
      assert.equal(0, shell.run("%s python --spec %s --out %s/t.py", shell.GEN, folder, folder).status)
    end)
  end

  it("is told from shared messages, from one that is set aside, and from another tool's file", function()
    assert.matches("move it to shared/p.yaml", check("p.yaml", files[PANEL]).err)
    assert.equal(0, check(".drafts/p.yaml", files[NMEA]).status)
    assert.equal(0, check("mkdocs.yml", "site_name: Mine\n").status)
  end)
end)

describe("a spec with very many mistakes", function()
  it("is given up after a hundred", function()
    local keys = ("k: 1\n"):rep(5000):gsub("()k", "k%1")
    local result = shell.run("%s check --spec %s", shell.GEN, specs.save { [TABLE] = keys })
    assert.equal(102, #shell.lines(result.err))
    assert.matches(
      "\nstopped after 100 errors; mend these first\nnavtab%-gen: more than 100 problems in ",
      result.err
    )
  end)
end)

describe("a listed source that does not feed its command", function()
  local files = specs.edited(added("mnemonic: NEW; sources: [SH]; bytes: 1; type: u8"))

  it("is a warning to generate, and fails check", function()
    local folder = specs.save(files)
    local generated = shell.run("%s generate --spec %s --out %s/out", shell.GEN, folder, folder)
    assert.equal(0, generated.status)
    assert.matches("warning: NEW lists the receiver shadin, which does not feed it", generated.err)
    assert.equal(1, shell.run("%s check --spec %s", shell.GEN, folder).status)
  end)
end)

describe("a field's unit that holds more of a command's steps than a ratio can", function()
  it("is told so", function()
    local files = specs.edited({
      TABLE,
      "  - unit: kft",
      "  - {unit: vast, name: vast lengths, equals: 100000000000000000, of: m}\n  - unit: kft",
    }, { NMEA, "m\n        feeds: [ALT", "vast\n        feeds: [ALT" })
    assert.matches("cannot feed MALT: the ratio between them has too many digits", (problems_of(files)))
  end)
end)

describe("a receiver with no examples", function()
  it("is a warning, since it would get no test", function()
    local files = specs.edited()
    files[NMEA] = files[NMEA]:gsub("\nexamples:.*", "")
    local report, model = problems_of(files)
    assert.matches("^spec/receivers/nmea.yaml:1:1: warning: the receiver has no example[^\n]*\n$", report)
    assert.is_table(model)
  end)
end)

describe("a spec past the limits", function()
  local bomb = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
  for level = 1, 20 do
    bomb = bomb .. ("a%d: &a%d [%s x]\n"):format(level, level, ("*a" .. level - 1 .. ", "):rep(9))
  end
  for words, content in pairs {
    ["with aliases expanded"] = bomb,
    ["nested more than 16 deep"] = ("["):rep(500000),
    ["larger than 1 MiB"] = ("#"):rep(1 << 20) .. "\n",
    ["no anchor &loop"] = "a: &loop [*loop]",
    ["the file is empty"] = "# nothing\n",
    ["a second document"] = "a: 1\n---\nb: 2\n",
    ["the file is UTF%-32"] = "\xFF\xFE\0\0a\0\0\0",
  } do
    it(
      "is refused: " .. words,
      function()
        assert.matches("^spec/commands.yaml:%d+:%d+: error: [^\n]*" .. words, (problems_of { [TABLE] = content }))
      end
    )
  end
end)
