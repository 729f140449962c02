-- The three protocols, and the fields and marks that they share. These are named navtab_link.*, which
-- leaves all of navtab.* to the table's mnemonics.
local fields = require "fields"
local spec = require "spec"

local protocols = {
  framed = Proto("navtab", "navtab framed link"),
  raw = Proto("navtab_raw", "navtab raw link"),
  device = Proto("navtab_device", "navtab device link"),
}

local by_code, by_mnemonic, mnemonics = {}, {}, {}
for _, command in ipairs(spec.commands) do
  by_code[command.code], mnemonics[command.code] = command, command.mnemonic
  by_mnemonic[command.mnemonic] = command
end

protocols.TYPES = {
  [0x01] = "Ask for values",
  [0x81] = "Values",
  [0x02] = "Ask for the fingerprint",
  [0x82] = "Fingerprint",
}
protocols.STATUSES = { [0] = "current", [1] = "absent", [2] = "stale", [3] = "unknown" }

protocols.field = {
  type = ProtoField.uint8("navtab_link.type", "Type", base.HEX, protocols.TYPES),
  sequence = ProtoField.uint16("navtab_link.sequence", "Sequence number"),
  fingerprint = ProtoField.uint32("navtab_link.fingerprint", "Fingerprint", base.HEX),
  crc = ProtoField.uint32("navtab_link.crc", "CRC-32C", base.HEX),
  code = ProtoField.uint8("navtab_link.code", "Command", base.HEX, mnemonics),
  status = ProtoField.uint8("navtab_link.status", "Status", base.DEC, protocols.STATUSES),
  bytes = ProtoField.bytes("navtab_link.bytes", "Bytes"),
  request_in = ProtoField.framenum("navtab_link.request_in", "Request in", base.NONE, frametype.REQUEST),
  delay = ProtoField.double("navtab_link.delay", "Seconds since the request"),
  text = ProtoField.string("navtab_link.text", "Text form"),
  command = ProtoField.string("navtab_link.command", "Command"),
  error = ProtoField.string("navtab_link.error", "Error"),
  checksum = ProtoField.bytes("navtab_link.checksum", "Checksum"),
}

---The numbers in a header on the spec's own link.
protocols.header = {
  address = ProtoField.uint32("navtab_link.header.address", "Address"),
  id = ProtoField.uint16("navtab_link.header.id", "Id", base.HEX),
  status = ProtoField.uint16("navtab_link.header.status", "Status", base.HEX),
  length = ProtoField.uint32("navtab_link.header.length", "Length"),
}

local group, severity = expert.group, expert.severity

---@type table<string, { [1]: string, [2]: integer, [3]: integer }> words, group and severity
protocols.FAULTS = {
  bad_crc = { "bad CRC", group.CHECKSUM, severity.ERROR },
  bad_checksum = { "bad checksum", group.CHECKSUM, severity.ERROR },
  device_error = { "error", group.RESPONSE_CODE, severity.WARN },
  bad_frame = { "bad frame", group.MALFORMED, severity.ERROR },
  wrong_size = { "wrong size", group.MALFORMED, severity.ERROR },
  malformed = { "malformed", group.MALFORMED, severity.ERROR },
  out_of_range = { "out of range", group.PROTOCOL, severity.ERROR },
  other_table = { "another table", group.PROTOCOL, severity.WARN },
  unassigned = { "not in the table", group.UNDECODED, severity.NOTE },
  unanswered = { "unanswered", group.SEQUENCE, severity.WARN },
  not_captured = { "not captured", group.UNDECODED, severity.NOTE },
  unasked = { "not asked for", group.SEQUENCE, severity.WARN },
}

---@type table<string, ProtoExpert>
protocols.mark = {}

local all_fields, all_marks = { table.unpack(fields.all) }, {}
for _, some in ipairs { protocols.field, protocols.header } do
  for _, field in pairs(some) do
    table.insert(all_fields, field)
  end
end
for name, fault in pairs(protocols.FAULTS) do
  protocols.mark[name] = ProtoExpert.new("navtab_link." .. name, table.unpack(fault))
  table.insert(all_marks, protocols.mark[name])
end
protocols.framed.fields, protocols.framed.experts = all_fields, all_marks

protocols.framed.prefs.other_divisor =
  Pref.bool("Second divisor", false, "On every link, read a command that has two divisors at its second")

---@param command WireCommand?
---@return WireCommand?
local function at_divisor_in_use(command)
  if command and protocols.framed.prefs.other_divisor then return command.other_divisor or command end
  return command
end

---@param code integer
---@return WireCommand?
function protocols.command(code) return at_divisor_in_use(by_code[code]) end

---@param mnemonic string
---@return WireCommand?
function protocols.stored(mnemonic) return at_divisor_in_use(by_mnemonic[mnemonic]) end

---@return integer in_use
---@return integer other at the divisor that is not in use
function protocols.fingerprints()
  if protocols.framed.prefs.other_divisor then return spec.other_divisor_fingerprint, spec.fingerprint end
  return spec.fingerprint, spec.other_divisor_fingerprint
end

return protocols
