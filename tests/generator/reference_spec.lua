-- The reference reader gives no answer for data that would not reach a message as it is. The generated
-- cases hold its answers against the C.
local specs = require "tests.support.specs"

local Reader = require "navtab.model.receiver.reference.reader"
local lists = require "navtab.util.lists"
local sample_builder = require "navtab.model.receiver.reference.sample_builder"
local text = require "navtab.util.text"

local function receiver_of(framing, messages, encoding)
  return specs.model({
    ["commands.yaml"] = specs.table_of(
      ("  - {code: 1, mnemonic: A, name: A, %s}\n"):format(encoding or "bytes: 1, type: u8")
    ),
    ["receivers/r.yaml"] = ("{format: 1, name: R, line: {baud: 4800}, extras: [A], %s, messages: [%s]}"):format(
      framing,
      (messages:gsub("{id", "{name: M, evidence: code, id"))
    ),
  }).receivers[1]
end

local function value(receiver, index, data)
  local effect = Reader.new(receiver, receiver.messages[index]):read(data)
  return effect and select(2, next(effect.values))
end

describe("the reference reader", function()
  local NUMBER = "fields: [{name: a, type: number, layout: n, feeds: [A]}, {name: b, type: text}]"

  it("knows that an earlier id takes a line, and that a mark would split it", function()
    local receiver = receiver_of("framing: sentences", ("{id: --ABC, %s}, {id: GNABC, %s}"):format(NUMBER, NUMBER))
    assert.equal("13", value(receiver, 1, "12.5,x"))
    assert.is_nil(value(receiver, 1, "12.5,*"))
    assert.is_nil(value(receiver, 2, "12.5,x"))
  end)

  it("knows the bytes of an id that lie in the payload", function()
    local BYTE = "sizes: [1], fields: [{name: a, type: u8, at: 0, feeds: [A]}]"
    local receiver =
      receiver_of("framing: packets, byte_order: big", ("{id: 8F, %s}, {id: 8F-20, %s}"):format(BYTE, BYTE))
    assert.equal("7", value(receiver, 1, "\7"))
    assert.is_nil(value(receiver, 1, "\x20"))
    assert.equal("32", value(receiver, 2, "\7"))
    assert.equal("\x10\x8F\x20\x10\x03", sample_builder.build_frame(receiver, receiver.messages[2], "\7"))
  end)

  describe("counts errors as the C does, for", function()
    local function errors(fields, data)
      local receiver = specs.model({
        ["commands.yaml"] = [[
          {format: 1, settings: {byte_order: big},
           types: [{name: pair, form: record, fields: [{name: x, type: u8}, {name: y, type: u8}]}],
           commands: [{code: 1, mnemonic: A, name: A, type: u8}, {code: 2, mnemonic: B, name: B, type: u8},
                      {code: 3, mnemonic: P, name: P, type: pair}]}]],
        ["receivers/r.yaml"] = ([[
          {format: 1, name: R, line: {baud: 4800}, framing: lines, start: $,
           messages: [{id: M, name: M, evidence: code, fields: [%s]}]}]]):format(
          (fields:gsub("feeds", "type: number, layout: u, feeds"))
        ),
      }).receivers[1]
      return Reader.new(receiver, receiver.messages[1]):read(data).errors
    end

    it(
      "two fields of one name",
      function() assert.equal(2, errors("{name: a, feeds: [A]}, {name: a, feeds: [B]}", "300,300")) end
    )

    it(
      "a record with one member out of range, and one that may be cut",
      function()
        assert.equal(1, errors("{name: a, feeds: [P.x]}, {name: b, feeds: [P.y], may_end_line: true}", "300,3"))
      end
    )
  end)

  it("refuses a message whose position is impossible, though it is not known to the last bit", function()
    local files = specs.edited { "receivers/tsip.yaml", "scale: 1/2147483648", "scale: 0.0005" }
    local receiver = lists.index(specs.model(files).receivers, "name").tsip
    local message = lists.index(receiver.messages, "label")["8F-20"]
    local function read(latitude)
      local data = text.overwrite(sample_builder.ordinary(message), 12, (">i4"):pack(latitude))
      return Reader.new(receiver, message):read_own(data)
    end
    assert.is_falsy(read(777).is_refused)
    assert.is_true(read(-0x7FFFFFFF).is_refused)
  end)

  describe("reads a field that is not selected, as the C does, for", function()
    local function receiver_with(field, encoding)
      local message = "{id: 41, sizes: [3], fields: [{name: kind, type: u8, at: 0}, "
        .. "{name: other, type: u8, at: 1, when: {field: kind, is: 1}}, {name: a, %s, feeds: [A]}]}"
      return receiver_of("framing: packets, byte_order: big", message:format(field), encoding)
    end

    it("a field that it selects", function()
      local receiver = receiver_with("type: u8, at: 2, when: {field: other, is: 2}")
      assert.equal("7", value(receiver, 1, "\0\2\7"))
      assert.is_nil(value(receiver, 1, "\0\3\7"))
    end)

    it("a field whose scale it switches", function()
      local receiver = receiver_with("type: u8, at: 2, other_scale: 2, other_scale_when: other")
      assert.equal("14", value(receiver, 1, "\0\1\7"))
      assert.equal("7", value(receiver, 1, "\0\0\7"))
    end)

    it("a moment that it is part of", function()
      local receiver = receiver_with(
        "type: moment, from: {hour: other, minute: kind, second: kind}",
        "bytes: 4, type: binary_time"
      )
      assert.equal("12:05:05.00", value(receiver, 1, "\5\12\0"))
    end)
  end)
end)
