-- Every back end knows every encoding, kind of value and form, and each spelling of a number means the same.
local shell = require "tests.support.shell"
local specs = require "tests.support.specs"

local encoder = require "navtab.model.command.encoder"
local encodings = require "navtab.types.encoding"
local forms = require "navtab.types.form"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

-- Without this, a table that uses such an encoding would only be refused for its unknown type.
for constant in shell.read("tests/support/oracle.h"):gmatch("case WIRE_([%w_]+):") do
  local message = "the oracle knows an encoding that has no file; write generator/navtab/types/encoding/%s.lua"
  assert(encodings.all[constant:lower()], message:format(constant:lower()))
end

local function every_kind() return specs.model(specs.made_up("every-kind")) end

-- The tables on which the C, the oracle, the Python and the dissector are compared.
local models = { every_kind(), specs.model(specs.made_up("air-data")), (specs.model(specs.edited())) }
local commands = lists.flat_map(models, function(model) return model.commands end)
local parts = lists.flat_map(
  commands,
  function(command) return lists.flatten { command.parts, command.members } end
)

local BACK_ENDS = { "c.codecs", "tests.codecs", "docs.commands", "python", "wireshark" }

-- Returns the message with which it stops, if it does.
local function emit(back_end, model)
  local is_done, outputs = pcall(require("navtab.emit." .. back_end), model, true)
  if not is_done then return outputs.message or error(outputs) end
  return nil, outputs
end

describe("the tables of the tests", function()
  for what, all in pairs { encoding = encodings.all, kind = kinds.all, form = forms.all } do
    it("use every " .. what, function()
      local used = lists.set(lists.pluck(what == "form" and commands or parts, what))
      for name in pairs(all) do
        assert(
          used[name],
          ("no table has the %s %s; use it in tests/specs/every-kind/commands.yaml"):format(what, name)
        )
      end
    end)
  end
end)

describe("every back end", function()
  for _, back_end in ipairs(BACK_ENDS) do
    it("knows them all: " .. back_end, function()
      for _, model in ipairs(models) do
        local message = emit(back_end, model)
        assert(not message, message)
      end
    end)

    it("stops at one that it does not know, and names it: " .. back_end, function()
      for _, what in ipairs { "encoding", "kind", "form" } do
        local model = every_kind()
        local battery = model.commands[1]
        local owner = what == "form" and battery or battery.parts[1]
        owner[what] = "novel"
        assert.matches(what .. " novel", emit(back_end, model))
      end
    end)
  end
end)

describe("an encoding", function()
  it("calls only C that the runtime has", function()
    local runtime = shell.must("cat runtime/core/*.h")
    for _, part in ipairs(parts) do
      local encoding = encodings.of(part)
      local code = lists.join({ "well_formed", "read", "write" }, " ", function(member)
        local is_usable = encoding[member] and not (part.bit_count and member == "write")
        return is_usable and encoding[member](part, "bytes", function() return "value" end)
      end)
      for name in code:gmatch("navtab_[%w_]+%(") do
        local message = "the encoding %s calls %s); add that to runtime/core/navtab_bytes.h"
        assert(runtime:find(" " .. name, 1, true), message:format(part.encoding, name))
      end
    end
  end)

  it("is in the oracle's list, its reader and its writer", function()
    local header = shell.read("tests/support/oracle.h")
    local places = {
      ["wire_encoding"] = header:match("enum wire_encoding (%b{})"),
      ["oracle_read_number()"] = header:match(" oracle_read_number%b() (%b{})"),
      ["oracle_write_number()"] = header:match(" oracle_write_number%b() (%b{})"),
    }
    assert.equal(3, #lists.keys(places))
    for constant in header:gmatch("WIRE_[%w_]+") do
      for place, code in pairs(places) do
        local message = "the oracle lacks %s in %s; add it there, in tests/support/oracle.h"
        assert(code:find(constant .. "%f[^%w_]"), message:format(constant, place))
      end
    end
  end)

  it("has its types in the manual", function()
    local manual = shell.read("docs/spec.md")
    for _, type in ipairs(lists.flatten { encodings.of_commands, encodings.of_fields }) do
      assert(
        manual:find("`" .. type .. "`", 1, true),
        ("the manual lacks `%s`; add it to docs/spec.md"):format(type)
      )
    end
  end)

  it("unpacks what it packs", function()
    for _, command in ipairs(lists.filter(commands, function(each) return each.form ~= "array" end)) do
      for _, values in ipairs { forms.of(command).samples(command) } do
        local bytes, unpacked = encoder.encode(command, values), {}
        for _, part in ipairs(command.parts) do
          unpacked =
            lists.with(unpacked, encodings.of(part).unpack(part, bytes:sub(part.at + 1, part.at + part.size)))
        end
        assert.same(values, unpacked, command.mnemonic)
      end
    end
  end)

  it("unpacks nothing from malformed bytes", function()
    local MALFORMED = {
      bit_fields = "000C",
      digits = "303A35",
      fixed = "FF",
      padded_text = "41420A202020",
      seven_bit = "0080",
      sign_byte = "7F",
      sign_magnitude = "FF000000",
    }
    for name, hex in pairs(MALFORMED) do
      local part = lists.find(parts, function(each) return each.encoding == name and each.size == #hex // 2 end)
      assert.is_nil(encodings.of(part).unpack(part, text.unhex(hex)), name)
    end
  end)
end)

describe("a number's keys", function()
  local TABLE = "format: 1\nsettings: {byte_order: big}\ntypes: [{name: t, form: record, fields: [%s]}]\n"
    .. "commands: [{code: 1, mnemonic: A, name: A, %s}]\n"

  local function table_with(field, command)
    return specs.model { ["commands.yaml"] = TABLE:format(field or "{name: a, type: u8}", command or "type: t") }
  end

  for _, case in ipairs {
    { "{type: u8, bit_fields: [{name: a, at_bits: 3}]}", "{type: i8, bit_fields: [{name: a, bit: 3}]}" },
    {
      "{type: u8, bit_fields: [{name: a, at_bits: [0, 3], signed: true, scale: 0.1}]}",
      "{type: i8, bit_fields: [{name: a, at_bits: [0, 3], divisor: 10}]}",
    },
    { "{name: a, type: u32}", "{name: a, type: u32, byte_order: big, word_order: big, bits_per_byte: 8}" },
  } do
    it(
      "mean the same in a record: " .. case[2],
      function() assert.equal(table_with(case[1]).fingerprint, table_with(case[2]).fingerprint) end
    )
  end

  it(
    "mean the same on a command, whose size is worked out",
    function()
      assert.same(
        table_with(nil, "bytes: 2, type: u16, absent_when: 0"),
        table_with(nil, "type: u16, absent_when: [0]")
      )
    end
  )

  it("each change the fingerprint", function()
    local keys = { "", "byte_order: little", "word_order: little", "bits_per_byte: 7" }
    local fingerprints = lists.map(keys, function(key) return table_with(nil, "type: u32, " .. key).fingerprint end)
    assert.equal(#keys, #lists.distinct(fingerprints))
  end)

  local function parser_with(field)
    local model = specs.model {
      ["commands.yaml"] = TABLE:format("{name: a, type: u8}", "type: i16, divisor: 100"),
      ["receivers/r.yaml"] = (
        "format: 1\nname: R\nline: {baud: 9600}\nframing: packets\nbyte_order: big\nextras: [A]\nmessages:\n"
        .. "- {id: '01', name: M, evidence: inferred, sizes: [8], fields: [{name: a, at: 0, feeds: [A], %s}]}\n"
      ):format(field),
    }
    return select(2, emit("c.parser", model))
  end

  it("take both ends of 64 bits as a receiver's sentinels", function()
    local function code(field) return table.concat(lists.pluck(parser_with(field), "body")) end
    assert.matches("a != UINT64_MAX", code("type: u64, absent_when: 0xFFFFFFFFFFFFFFFF"))
    assert.matches("a != INT64_MIN", code("type: i64, absent_when: -9223372036854775808"))
  end)

  for _, case in ipairs {
    { "type: u16, at_bits: 3", "type: i16, bit: 3" },
    { "type: i16, at_bits: [4, 15]", "type: u16, at_bits: [4, 15], signed: true" },
    { "type: u16, at_bits: [4, 15]", "type: i16, at_bits: [4, 15], signed: false" },
    { "type: u16, scale: 0.1, absent_when: [7]", "type: u16, divisor: 10, absent_when: 7" },
  } do
    it("mean the same in a receiver: " .. case[2], function()
      assert.same(parser_with(case[1]), parser_with(case[2]))
      assert.are_not.same(parser_with(case[1]), parser_with("type: u16"))
    end)
  end
end)
