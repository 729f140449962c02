-- Requests, replies and links: their mistakes, their examples, and what is generated for them.
local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

-- One of examples/devices/, with each `old` replaced by its `new`.
local function device(name, ...)
  local content, edits = shell.read("examples/devices/" .. name .. "/commands.yaml"), { ... }
  for index = 1, #edits, 2 do
    local from, to = content:find(edits[index], 1, true)
    assert(from, edits[index])
    content = content:sub(1, from - 1) .. edits[index + 1] .. content:sub(to + 1)
  end
  return content
end

local function meter(...) return device("pzem-004t", ...) end
local function dust(...) return device("sps30", ...) end

local function table_of(link, ...)
  local commands = ""
  for index, keys in ipairs { ... } do
    commands = commands .. ("  - {mnemonic: C%d, name: A command, %s}\n"):format(index, keys)
  end
  return "format: 1\nsettings: {byte_order: big}\n"
    .. (link and "link: {" .. link .. "}\n" or "")
    .. "commands:\n"
    .. commands
end

local function with_fields(fields)
  return table_of("request: {id: {at: 0}, length: {at: 1}}", "code: 1, reply: none, request: [" .. fields .. "]")
end

-- The spec has a ^ where the first problem is. Returns its model.
local function assert_problem(marked, severity, words)
  local before = marked:match("^(.-)%^")
  local model, problems = specs.build { ["commands.yaml"] = (marked:gsub("%^", "", 1)) }
  local first = assert(problems:sorted()[1], "no problem was found")
  assert.matches(words, first.message, 1, true)
  assert.matches("; ", first.message)
  assert.same(
    { select(2, before:gsub("\n", "")) + 1, #before:match("[^\n]*$") + 1, severity },
    { first.line, first.column, first.severity }
  )
  return model
end

local STATUS = "request: {id: {at: 0}}, reply: {status: {at: 0}}"

describe("check refuses", function()
  for words, marked in pairs {
    ["nothing tells the requests of SET_THRESHOLD and SET_ADDRESS apart"] = meter(
      "code: 0x06\n    mnemonic: SET_ADDRESS",
      "code: ^0x06\n    mnemonic: SET_ADDRESS",
      "[0, 2, {",
      "[0, 1, {"
    ),
    ["C1 and C2 apart; choose another, or give them constants that differ"] = table_of(
      nil,
      "code: 1, reply: none",
      "code: ^1, reply: none, request: [2]"
    ),
    ["has no 'id' to carry the code"] = table_of(
      "request: {sync: [1]}",
      "code: 1, reply: none",
      "code: ^2, reply: none"
    ),
    ["the code 0x84 does not fit the request's id"] = meter("code: 0x04", "code: ^0x84"),
    ["the status overlaps the id; correct 'at', or give each a 'mask'"] = meter("{at: 1, mask: 0x80,", "^{at: 1,"),
    ["the address is not between the sync and the payload"] = dust("address: {at: 1}", "address: ^{at: 0}"),
    ["'ok' has bits that the status does not"] = meter("{at: 1, mask: 0x80, ok: 0}", "^{at: 1, mask: 0x80, ok: 1}"),
    ["the id has several bytes; add 'byte_order'"] = table_of(
      "request: {id: ^{at: 0, size: 2}}",
      "code: 1, reply: none"
    ):gsub("settings.-\n", ""),
    ["no device answers at the default address, 0"] = meter(
      "  default_address: 1\n",
      "",
      "address: 0\n",
      "address: ^0\n"
    ),
    ["an address goes up to 255"] = meter("default_address: 1", "default_address: ^256"),
    ["a request has no address"] = table_of("default_address: ^1", "code: 1, reply: none"),
    ["one byte takes 9.2 ms at 1200 baud"] = meter("9600", "1200", "gap: 4", "gap: ^4"),
    ["cannot tell where a request with an unknown code ends"] = meter(
      "  gap: 4\n",
      "",
      "for: unknown_code",
      "for: ^unknown_code"
    ),
    ["nothing in a reply says that it is an error"] = table_of(
      "errors: ^[{name: a, status: 1}]",
      "code: 1, reply: none"
    ),
    ["this is the status of a reply that is no error"] = table_of(
      STATUS .. ", errors: [{name: a, status: ^0}]",
      "code: 1, reply: []"
    ),
    ["illegal_function has the same bytes"] = meter("status: 0x80, reply: [2]", "status: ^0x80, reply: [1]"),
    ["this must be as long as illegal_function"] = meter("reply: [2]", "reply: ^[2, 0]"),
    ["illegal_function is already sent for unknown_code"] = meter("for: unknown_request", "for: ^unknown_code"),
    ["nothing says where this reply ends"] = meter("reply: [0x37, 0x21]", "reply: ^[{ignore: rest}]"),
    ["this reply would have no bytes; add a field, or write 'reply: none'"] = table_of(nil, "code: 1, reply: ^[]"),
    ["this reply would be two flags in a row"] = table_of(
      "reply: {sync: [0x7E], trailer: [0x7E], escape: {byte: 0x7D, xor: 0x20}}",
      "code: 1, reply: ^[]"
    ),
    ["which the request's length cannot say"] = with_fields("{ignore: 256}"):gsub("request: %[", "request: ^["),
    ["could begin like a doubled escape"] = table_of(
      "request: {sync: [0x10], trailer: [0x10, 3], escape: {byte: 0x10, doubled: true}, id: {at: 1}}",
      "code: 3, reply: none, request: ^[]"
    ),
    ["the command has no reply; add a 'type', or a 'reply'"] = table_of(nil, "code: 1"):gsub("{mnem", "^{mnem"),
    ["'type' takes the place of 'reply'"] = table_of(nil, "code: 1, type: u8, reply: ^[1]"),
    ["a command with a 'type' only reads"] = table_of(nil, "code: 1, type: u8, read_only: ^false"),
    ["a command with a 'type' takes no argument"] = table_of(
      nil,
      "code: 1, type: u8, request: ^[{name: a, type: u8}]"
    ),
    ["'unit' does not apply to a command with a 'reply'"] = table_of(nil, "code: 1, reply: [1], unit: ^V"),
    ["an item of request '256' does not fit"] = with_fields("^256"),
    ["the field has no type"] = with_fields("^{name: a}"),
    ["two fields need the name 'a'"] = with_fields("{name: a, type: u8}, ^{name: a, type: u8}"),
    ["two fields need the name 'a_count'"] = with_fields(
      "{name: a_count, type: u8}, ^{name: a, type: u8, count: rest, most: 2}"
    ),
    ["firmware needs a limit to this count"] = with_fields("{name: a, type: u8, count: ^rest}"),
    ["the count is fixed; remove 'most'"] = with_fields("{name: a, type: u8, count: 2, most: ^2}"),
    ["'most' does not apply"] = with_fields("{name: a, type: u8, most: ^2}"),
    ["no earlier field is named 'n'"] = with_fields("{name: a, type: u8, count: ^n, most: 2}, {name: n, type: u8}"),
    ["'n' cannot count"] = with_fields("{name: n, type: i8}, {name: a, type: u8, count: ^n, most: 2}"),
    ["'n' counts from 0 to 3"] = with_fields(
      "{name: n, type: u8, range: [0, 3]}, {name: a, type: u8, count: n, most: ^4}"
    ),
    ["'a' takes the rest of the frame"] = with_fields("{name: a, type: u8, count: rest, most: 2}, ^{ignore: rest}"),
    ["nothing can follow 'ignore: rest'"] = with_fields("{ignore: rest}, ^1"),
    ["the field has no count"] = with_fields("^{name: a, type: text}"),
    ["'unit' does not apply to a field of type text"] = with_fields("{name: a, type: text, count: 2, unit: ^V}"),
    ["the record has no named field"] = with_fields("{name: a, count: 2, fields: ^[1]}"),
    ["can take 1025 bytes; keep them to 1024"] = with_fields("{ignore: 1024}, 1"):gsub(
      "request: %[",
      "request: ^["
    ),
    ["so 'at' is at least 2"] = table_of("request: {sync: [1, 2], id: ^{at: 1}}", "code: 1, reply: none"),
    ["which begins at offset 1; correct 'at' or 'header_size'"] = table_of(
      "request: {header_size: 1, id: ^{at: 1}}",
      "code: 1, reply: none"
    ),
    ["or remove that id if a reply does not repeat the whole code"] = table_of(
      "request: {id: {at: 0, size: 2}}, reply: {id: {at: 0}}",
      "code: ^0xA503, reply: []"
    ),
    ["make it a list of bytes, such as [0xAA, 0x55]"] = dust("sync: [0x7E]", "sync: ^7E"),
    ["make it a mapping, such as {at: 2}"] = dust("id: {at: 2}", "id: ^2"),
    ["make it a mapping, such as {type: xor}"] = dust("{type: sum, final_xor: 0xFF}", "^sum"),
    ["make it a list of fields, such as [0x01, {"] = meter("request: [0, 0, 0, 10]", "request: ^00 00 00 0A"),
    ["unknown key 'header'; use 'sync'"] = table_of("request: {^header: [1]}", "code: 1, reply: none"),
    ["unknown key 'footer'; use 'trailer'"] = table_of("request: {^footer: [1]}", "code: 1, reply: none"),
    ["unknown key 'command'; use 'id'"] = table_of("request: {^command: {at: 0}}", "code: 1, reply: none"),
    ["unknown key 'response'; use 'reply'"] = table_of(nil, "code: 1, type: u8, ^response: []"),
    ["unknown key 'pad'; use 'ignore'"] = with_fields("{name: a, type: u8, ^pad: 5}"),
    ["an item of values '9600' is not usable"] = with_fields("{name: a, type: u8, values: {1: ^9600}}"),
    ["is not bytes in hex"] = meter("request: 01 42 80 11", "request: ^1 42 80 11"),
  } do
    it(words, function() assert.is_nil(assert_problem(marked, "error", words)) end)
  end
end)

local function with_example(spec, example) return spec .. "  - {" .. example .. "}\n" end

describe("an example that differs from the spec fails only check:", function()
  for words, marked in pairs {
    -- The three misprints of the SPS30's datasheet.
    ["so the spec gives 7E 00 D0 00 09 30 30 30 38 30 30 30 30 00 9E 7E"] = with_example(
      dust(),
      "command: PRODUCT, reply: ^7E 00 D0 00 09 30 30 30 38 30 30 30 30 00 9B 7E"
    ),
    ["so the spec gives 7E 00 D1 01 07 02 01 00 06 00 02 00 1B 7E"] = with_example(
      dust(),
      "command: VERSIONS, reply: ^7E 00 D1 01 07 02 01 00 06 00 02 00 1C 7E"
    ),
    ["is 7E 00 11 00 EE 7E, but its escapes are not the link's, so the spec gives 7E 00 7D 31 00 EE 7E"] = with_example(
      dust(),
      "command: WAKE, request: ^7E 00 11 00 EE 7E"
    ),
    [shell.read("docs/devices.md"):match("```text\n(the request is.-)\n```")] = meter(
      "request: 01 06 00 01 08 FC DF 8B",
      "request: ^01 06 00 01 08 FC DF 8C"
    ),
    ["its power is '2300' where the example says '2301', so the spec gives 01 06 00 01 08 FD 1E 4B"] = meter(
      "{power: 2300}, request: ",
      "{power: 2301}, request: ^"
    ),
    ["its current is '7077.888' where the example says '0.108'"] = meter(
      "word_order: little, unit: A",
      "unit: A",
      "reply: 01 04 14",
      "reply: ^01 04 14"
    ),
    ["its length does not fit its payload"] = with_example(dust(), "command: STOP, request: ^7E 00 01 01 FD 7E"),
    ["it does not end with the trailer 7E"] = with_example(dust(), "command: STOP, request: ^7E 00 01 00 FE"),
    ["after a header of 2 bytes, its payload has 0 bytes"] = meter(
      "reply: []}",
      "request: [0], reply: []}",
      "request: 01 42",
      "request: ^01 42"
    ),
    ["even an empty frame has 4 bytes"] = with_example(meter(), "command: RESET_ENERGY, request: ^01 42"),
    ["its id is 0x42 and the code of MEASURE is 0x04, so the spec gives 01 04 00 00 00 0A 70 0D"] = with_example(
      meter(),
      "command: MEASURE, request: ^01 42 80 11"
    ),
    ["write 'address: 248' in the example"] = meter("address: 0xF8, request: ", "request: ^"),
    ["byte 1 of its payload is 02, and the spec has 01"] = with_example(
      meter(),
      "command: SET_THRESHOLD, address: 0xF8, reply: ^F8 06 00 02 00 01 FD A3"
    ),
    ["its power, 08 FC, is out of range"] = meter(
      "23000]",
      "2000]",
      "arguments: {power: 2300}, request: ",
      "request: ^"
    ),
    ["illegal_address where the example says illegal_value, so the spec gives 01 84 03 03 01"] = meter(
      "reply: 01 84 02 C2 C1, error: illegal_address",
      "reply: ^01 84 02 C2 C1, error: illegal_value"
    ),
    ["the error illegal_address where the example says none"] = meter(
      "01 84 02 C2 C1, error: illegal_address",
      "^01 84 02 C2 C1"
    ),
    ["power cannot be '23001'; it takes 0 to 23000"] = with_example(
      meter(),
      "command: SET_THRESHOLD, arguments: {^power: 23001}"
    ),
    ["the reply has no field 'volts'"] = meter("{voltage: 225.7", "{^volts: 225.7"),
    ["there is no command 'MESURE'; did you mean 'MEASURE'?"] = with_example(meter(), "command: ^MESURE"),
    ["there is no error 'illegal'"] = with_example(meter(), "command: MEASURE, error: ^illegal"),
    ["GO_HOME has no reply"] = with_example(device("maestro"), "command: GO_HOME, reply: ^A2"),
  } do
    it(words, function() assert.is_table(assert_problem(marked, "warning", words)) end)
  end

  it("a request has bits in its header that a host would send as zeros", function()
    local function refuses(link, code, request, words)
      local spec = table_of("request: {" .. link .. "}", "reply: none, code: " .. code) .. "examples:\n"
      assert_problem(with_example(spec, "command: C1, request: ^" .. request), "warning", words)
    end
    refuses("sync: [0xDD], id: {at: 2}", 3, "DD A5 03", "gives the A5 at offset 1, so the spec gives DD 00 03;")
    refuses("id: {at: 0}, header_size: 2", 3, "03 01", "gives the 01 at offset 1, so the spec gives 03 00;")
    refuses("id: {at: 0, mask: 0x0F}", 3, "83", "gives the 83 at offset 0, so the spec gives 03;")
  end)

  it("a change of the checksum is named if it fits every frame", function()
    local function hint(spec)
      local first = select(2, specs.build { ["commands.yaml"] = spec }):sorted()[1]
      assert.matches("its checksum does not fit", first.message)
      return first.message:match("would fit a checksum with (.*), so check both")
    end
    local sum = "{type: sum, negate: true, from: 1}"
    assert.equal("'from: 1'", hint(device("mh-z19", sum, "{type: sum, negate: true}")))
    assert.equal("'negate: true'", hint(device("mh-z19", sum, "{type: sum, from: 1}")))
    assert.equal("'from: 0' and 'byte_order: little'", hint(meter("byte_order: little}", "from: 1}")))
    assert.equal("'final_xor: 0xFF'", hint(dust(", final_xor: 0xFF", "")))
    assert.equal("'byte_order: little'", hint(meter(", byte_order: little}", "}")))
    assert.is_nil(hint(meter("01 42 80 11", "01 42 11 80")))
  end)

  it("but a float may be rounded as its datasheet prints it", function()
    local function problems(first)
      local reply = "reply: 7E 00 03 00 04 40 A7 83 20 6E 7E"
      local spec = with_example(dust(), ("command: VALUES, %s, values: {values: [%s]}"):format(reply, first))
      return #select(2, specs.build { ["commands.yaml"] = spec }):sorted()
    end
    assert.same({ 0, 0, 1 }, { problems("5.2"), problems("5.235"), problems("5.3") })
  end)
end)

describe("another byte in a header is sent as the manual says", function()
  for way, case in pairs {
    ["in a wider id"] = {
      "request: {sync: [0xDD], id: {at: 1, size: 2}}",
      "code: 0x5AE1, reply: none",
      request = "DD 5A E1",
    },
    ["in a wider status"] = {
      "reply: {id: {at: 0}, status: {at: 1, size: 2, ok: 0x0100}}",
      "code: 0xA1, reply: []",
      reply = "A1 01 00",
    },
    ["as the id, before the real code"] = {
      "request: {sync: [0xEF], id: {at: 1}, length: {at: 2}}",
      "code: 1, request: [0x35], reply: none",
      request = "EF 01 01 35",
    },
  } do
    it(way, function()
      local key = case.request and "request" or "reply"
      local spec =
        with_example(table_of(case[1], case[2]) .. "examples:\n", "command: C1, " .. key .. ": " .. case[key])
      local frame = specs.model({ ["commands.yaml"] = spec }).exchanges[1].examples[1][key]
      assert.equal(frame.bytes, frame.rebuilt)
    end)
  end
end)

describe("the fingerprint", function()
  local function of(spec) return specs.model({ ["commands.yaml"] = spec }).fingerprint end

  it(
    "leaves out names and spellings",
    function()
      assert.equal(
        of(meter()),
        of(meter("name: factor", "name: cosine", "address: {at: 0}", "address: {at: 0, size: 1}"))
      )
    end
  )

  it("covers frames, constants, fields and errors", function()
    for _, edit in ipairs {
      { "initial: 0xFFFF", "initial: 0" },
      { "[0, 0, 0, 10]", "[0, 0, 0, 9]" },
      { "word_order: little, unit: A", "unit: A" },
      { "23000]", "22000]" },
      { "reply: [3]", "reply: [4]" },
      { "reply: []", "reply: none" },
    } do
      assert.are_not.equal(of(meter()), of(meter(table.unpack(edit))), edit[2])
    end
  end)
end)

describe("a spec of an earlier release", function()
  it("keeps a name that a request or a reply would now take", function()
    local spec = [[
format: 1
types: [{name: status_reply, form: record, fields: [{name: level, type: u8}]}]
commands:
  - {code: 1, mnemonic: STATUS, name: Status, bytes: 1, type: status_reply}
  - {code: 2, mnemonic: FRAMED, name: Framed, bytes: 1, type: u8}
]]
    local folder = specs.save(specs.outputs { ["commands.yaml"] = spec })
    shell.must("cc -Werror -fsyntax-only %s -I%s %s/navtab.h", shell.RUNTIME_INCLUDES, folder, folder)
    assert.matches("navtab_status_reply_(", shell.read(folder .. "/navtab_device.h"), 1, true)
  end)
end)

describe("a bundle", function()
  local function bundle(spec, options)
    local folder = specs.save { ["commands.yaml"] = spec }
    local result = shell.run("%s bundle --spec %s --out %s/v %s", shell.GEN, folder, folder, options)
    return result, result.status == 0 and shell.must("cat %s/v/navtab.[ch]", folder) or nil
  end
  local mixed = table_of(nil, "code: 1, type: u8", "code: 2, request: [{name: a, type: u8}], reply: none")

  it("has no line for what its link and its end do not use", function()
    local _, code = bundle(meter(), "--link device --commands MEASURE")
    for _, word in ipairs {
      "navtab_escape_frame",
      "navtab_read_flagged",
      "navtab_host_step",
      "navtab_store",
      "threshold",
    } do
      assert.not_matches(word, code)
    end
    assert.matches("navtab_read_flagged", select(2, bundle(dust(), "--link host")))
  end)

  it("has the framed link only for one-byte reads", function()
    local result = bundle(mixed, "--link framed-host")
    assert.equal(2, result.status)
    assert.matches("every command is a one-byte read; use device or host", result.err, 1, true)
  end)

  it("keeps a raw end for a table that has gained a write, and says what that lacks", function()
    local result, code = bundle(mixed, "--link raw-interface")
    assert.matches("warning: the raw ends carry only one-byte reads, and so not C2", result.err, 1, true)
    assert.not_matches("navtab_c2", code)
    assert.equal(2, bundle(mixed, "--link raw-interface --commands C1,C2").status)
  end)
end)

describe("the reference", function()
  it("shows a request and its reply byte by byte", function()
    local page = specs.outputs({ ["commands.yaml"] = meter() })["reference/commands.md"]
    for _, row in ipairs {
      "| 1 | id, status | 04h, in the bits 7Fh; 00h, unless it is an error, in the bits 80h | `04` |",
      "| 2-5 |  | always 00 00 00 0A | `00 00 00 0A` |",
      "| 3-4 | voltage | unsigned, high byte first, 0 to 6553.5 V in steps of 0.1 V | `08 D1` |",
      "| illegal\\_value | 80h | `03` | an argument out of range |",
      "The spec's example is sent as `01 06 00 01 08 FC DF 8B`, with power 2300 W.",
    } do
      assert.matches(row, page, 1, true)
    end
  end)

  it("gives the offset of a field that has no scale", function()
    local page = specs.outputs({ ["commands.yaml"] = device("mh-z19") })["reference/commands.md"]
    assert.matches("unsigned, -40 to 215 degC in steps of 1 degC from -40 degC", page, 1, true)
  end)
end)

describe("the link's C", function()
  it("marks a parameter as unused even if a command has its name", function()
    local spec = table_of("request: {sync: [0xAA]}", "code: 1, reply: none, request: [{name: a, type: u8}]")
    local header = specs.outputs({ ["commands.yaml"] = spec:gsub("C1", "CODE") })["navtab_link_private.h"]
    assert.matches("(void)code;\n    *command = NAVTAB_COMMAND_CODE;", header, 1, true)
  end)
end)
