-- Framings from YAML alone: the made-up receivers of framings/, whose examples another program framed.
-- `make test-framings` builds and runs them.
local specs = require "tests.support.specs"

local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local sums = require "navtab.types.framing.shared.sums"

local FOLDER = "tests/generator/framings"

-- Its files, with `old` replaced by `new` in one receiver's.
local function files_with(name, old, new)
  local files = specs.in_folder(FOLDER)
  if name then
    local path = ("receivers/%s.yaml"):format(name)
    local from, to = files[path]:find(old, 1, true)
    files[path] = files[path]:sub(1, assert(from, old) - 1) .. new .. files[path]:sub(to + 1)
  end
  return files
end

local function report_of(files) return select(2, specs.build(files)):format() end

describe("made-up framings", function()
  it("have no mistake, and use every key of lines and frames", function()
    assert.equal("", report_of(files_with()))
    local written = {}
    local function note(options, path)
      for key, value in pairs(options) do
        written[path .. key] = true
        if type(value) == "table" and #value == 0 then note(value, key .. ".") end
      end
    end
    for _, content in pairs(files_with()) do
      note(require("lyaml").load(content), "")
    end
    for _, key in ipairs(lists.flatten { framings.lines.receiver_keys, framings.frames.receiver_keys }) do
      assert.is_true(written[key[1]], key[1])
      for inner in pairs(key[2].schema.properties or {}) do
        assert.is_true(written[key[1] .. "." .. inner], key[1] .. "." .. inner)
      end
    end
  end)

  it("build frames that their own check passes, and that it fails once changed", function()
    for _, receiver in ipairs(specs.model(files_with()).receivers) do
      local framing, message = framings[receiver.framing], receiver.messages[1]
      local built = framing.build_frame(receiver, message.ids[1], ("7"):rep(message.max_size))
      local function first_err(input) return lists.pluck(framing.split(receiver, input), "err")[1] end
      assert.is_nil(first_err(built), receiver.name)
      local err = first_err((built:gsub("77", "76", 1)))
      assert.equal(receiver.frame.checksum ~= nil, err ~= nil, receiver.name)
    end
  end)
end)

describe("a preset", function()
  for name, case in pairs {
    nmea = { "framing: sentences", 'framing: lines\nstart: $\nchecksum: {type: xor, mark: "*"}' },
    tsip = {
      "framing: packets",
      "framing: frames\nsync: [0x10]\nid: {at: 1, size: 1}\ntrailer: [0x10, 3]\nescape: {byte: 0x10, doubled: true}",
    },
    applanix = {
      "framing: blocks\nheader:",
      "framing: frames\nchecksum: {type: sum, bits: 16, never_zero: true}\nsync:",
    },
  } do
    it("gives the same model as its keys spelt out, for " .. name, function()
      local spelt = specs.edited { ("receivers/%s.yaml"):format(name), case[1], case[2] }
      local function receiver(files) return lists.index(specs.model(files).receivers, "name")[name] end
      assert.same(receiver(specs.edited()), receiver(spelt))
    end)
  end

  it("takes the other keys of its framing, but none that it sets", function()
    local function with(key) return specs.edited { "receivers/tsip.yaml", "framing:", key .. "\nframing:" } end
    assert.is_true(lists.index(specs.model(with("shares_line: true")).receivers, "name").tsip.frame.shares_line)
    assert.matches("framing packets sets 'sync' itself; remove it, or use frames", report_of(with("sync: [1]")))
    assert.matches("'header' does not apply to this framing", report_of(with("header: [1, 2]")))
  end)
end)

describe("a CRC", function()
  -- Parameters and check values from Greg Cook's catalogue of CRCs.
  for name, crc in pairs {
    ["8/MAXIM-DOW"] = { 0xA1, bits = 8, polynomial = 0x31, reflect_in = true, reflect_out = true },
    ["12/UMTS"] = { 0xDAF, bits = 12, polynomial = 0x80F, reflect_out = true },
    ["16/IBM-3740"] = { 0x29B1, bits = 16, polynomial = 0x1021, initial = 0xFFFF },
    ["16/RIELLO"] = {
      0x63D0,
      bits = 16,
      polynomial = 0x1021,
      initial = 0xB2AA,
      reflect_in = true,
      reflect_out = true,
    },
    ["24/LTE-A"] = { 0xCDE703, bits = 24, polynomial = 0x864CFB },
    ["32/BZIP2"] = { 0xFC891918, bits = 32, polynomial = 0x04C11DB7, initial = 0xFFFFFFFF, final_xor = 0xFFFFFFFF },
  } do
    it(
      "has the catalogue's check value for CRC-" .. name,
      function() assert.equal(crc[1], sums.of(sums.new(lists.with(crc, { type = "crc" })), "123456789")) end
    )
  end
end)

describe("a framing that could never match is a mistake:", function()
  for _, case in ipairs {
    { "words", "sync: [0xA0, 0xA2, 0x55]\n", "", "framing frames needs 'sync'" },
    { "words", "id: {at: 7", "id: {at: 2", "the id is not between the sync and the payload" },
    { "words", "id: {at: 7", "id: {at: 9", "the id is not between the sync and the payload" },
    { "words", "id: {at: 7", "id: {at: 5", "the length overlaps the id" },
    { "words", "longest: 64", "longest: 5", "the payload is longer than 'longest'" },
    { "words", "from: 0", "from: 11", "the length does not count the whole payload" },
    { "words", "from: 4", "from: 11", "the checksum does not cover the whole payload" },
    { "words", "trailer: [0xB0, 0xB3]\n", "", "the frame has no trailer" },
    { "words", "bits: 16", "bits: 8", "'mask' has more than the checksum's 8 bits" },
    { "words", "word: 2", "word: 4", "the words are wider than their sum" },
    { "words", "mask: 0x7FFF", "mask: 0", "the mask leaves no bit" },
    { "words", "negate: true", "polynomial: 7", "'polynomial' does not apply to this checksum of type sum" },
    { "words", "id: 01-02", "id: 01-02-03", "is no id for this framing; write 2 bytes of hex" },
    { "words", "field: kind, is: 2", "field: kind, is: 3", "DEPTH is fed twice" },
    { "words", "field: kind, is: 2", "field: kind, is: 4", "the field can never be '4'" },
    { "words", "field: kind, is: 2", "field: kin, is: 2", "did you mean 'kind'" },
    { "words", "[6, 7]", "[6, 8]", "type u8 has the bits 0 to 7" },
    { "words", "[6, 7]", "[7, 6]", "and a field takes 32 at most" },
    { "fixed", "sizes: [2]", "sizes: [2, 4]", "with no length and no escape, an id has one size" },
    { "slip", "0x04C11DB7", "0x04C11DB6", "a CRC needs an odd polynomial" },
    { "slip", "[[0xDC, 0xC0], ", "[", "no frame could hold the byte C0" },
    { "slip", "byte: 0xDB,", "byte: 0xDB, xor: 1,", "an escape works in one way" },
    { "slip", "trailer: [0xC0]\n", "", "escaped frames lie between flags" },
    { "slip", "bits: 32,", "bits: 32, from: 0,", "the checksum covers what is between the flags" },
    { "slip", ", epoch: 1970-01-01", "", "a number gives a date only if it counts from a day" },
    { "slip", "1970-01-01", "1970-02-29", "the epoch is no day from 1900 to 2079" },
    { "doubled", "[0x10, 0x03]", "[0x10, 0x02]", "with a doubled escape" },
    { "doubled", "modulus: 255", "bits: 8", "Fletcher's sum has 16 bits" },
    { "doubled", "round: 0.001", "round: 0.003", "rounded to a whole part of a second" },
    { "doubled", "day: day, ", "", "give year, month and day under 'from'" },
    { "doubled", "day: day", "day: rest", "is no earlier field of whole numbers" },
    { "hashed", 'separator: ";"', 'separator: "#"', "cannot mark a line's parts" },
    { "hashed", 'separator: ";"', 'separator: "."', "cannot mark a line's parts" },
    { "hashed", ' mark: "|",', "", "a line's checksum follows a mark" },
    { "hashed", "id: env,2", "id: env|2", "is no id for this framing; write up to 20" },
    { "hashed", "id: env,2", 'id: ["env,2", env]', "the id's first part is an id itself" },
    { "worded", "rows: per-time-stamp\n", "", "'one_source' tells sources apart" },
  } do
    it(case[4], function()
      local report = report_of(files_with(case[1], case[2], case[3]))
      local place = ("receivers/%s.yaml:%%d+:%%d+: error: [^\n]*"):format(case[1])
      assert.matches(place .. case[4]:gsub("%p", "%%%0"), report)
    end)
  end
end)

describe("an example that is wrong by mistake is told what to be:", function()
  local valid = files_with()
  local crc = valid["receivers/hashed.yaml"]:match("|(%x%x%x%x)")
  for _, case in ipairs {
    { "fixed", "41 00 F4 FF B5 FF", "41 00 F4 FF 00 00", "the frame's checksum is {00 00}; write {B5 FF}" },
    { "words", "55 14 00 00", "55 13 00 00", "the frame's length is 19; write 20" },
    { "slip", "21 DB DC 18", "21 DB DC 17", "the frame's length is 23; write 16 or 24" },
    { "hashed", "|" .. crc, "|0000", "is 0000; write " .. crc },
  } do
    it(case[4], function() assert.matches(case[4], report_of(files_with(case[1], case[2], case[3])), 1, true) end)
  end

  it("in the released framings too", function()
    for _, case in ipairs {
      { "receivers/nmea.yaml", "T*2A", "T*2B", "write 2A" },
      { "receivers/taip.yaml", "*7C<", "*7D<", "write 7C" },
      { "receivers/applanix.yaml", "F4 0B}", "F5 0B}", "write {F4 0B}" },
    } do
      assert.matches(case[4], report_of(specs.edited(case)), 1, true)
    end
    local id, sum = specs.edited()["receivers/shadin.yaml"]:match("(ZR)(%d%d%d)")
    assert.matches(
      "write " .. id .. sum,
      report_of(specs.edited { "receivers/shadin.yaml", id .. sum, id .. "999" })
    )
  end)
end)
