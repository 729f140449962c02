-- What the generated tests of commands say.
local specs = require "tests.support.specs"

local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local oracle = require "navtab.emit.tests.oracle"

local COMMAND = "  - {code: 3, mnemonic: IAS, name: Speed, type: u16, divisor: 10, range: [0, 3000]}"
local IAS = { ["commands.yaml"] = specs.table_of(COMMAND) }

describe("a command's generated test", function()
  it("shows its layout, its range, and values with their bytes", function()
    local test = specs.outputs(IAS)["tests/codec_ias.c"]
    assert.matches(
      ".encoding = WIRE_UNSIGNED, .at = 0, .size = 2, .min = 0, .max = 3000, .step = 1.0 / 10",
      test,
      1,
      true
    )
    assert.matches('{"123.4", "04D2"},', test, 1, true)
    assert.matches('{"3000.1", OUT_OF_RANGE},', test, 1, true)
  end)

  it("is not written for an encoding that the oracle lacks", function()
    local part = lists.with(specs.model(IAS).commands[1].parts[1], { encoding = "made_up" })
    encodings.all.made_up = encodings.all.unsigned
    finally(function() encodings.all.made_up = nil end)
    local is_written, failure = pcall(oracle.fields, part, tostring)
    assert.is_false(is_written)
    assert.matches("in tests/support/oracle.h, add WIRE_MADE_UP to wire_encoding", failure.message, 1, true)
  end)
end)
