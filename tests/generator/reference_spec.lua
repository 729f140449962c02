-- The reference reader gives no answer for data that would not reach a message as it is. The generated
-- trials hold its answers against the C.
local specs = require "tests.support.specs"

local Reader = require "navtab.model.receiver.reference.reader"
local maker = require "navtab.model.receiver.reference.maker"

local function receiver_of(framing, messages)
  return specs.model({
    ["commands.yaml"] = "{format: 1, commands: [{code: 1, mnemonic: A, name: A, bytes: 1, type: u8}]}",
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
    assert.equal("\x10\x8F\x20\x10\x03", maker.seal(receiver, receiver.messages[2], "\7"))
  end)
end)
