-- The spec's own link and its exchanges, as the tables that runtime/wireshark/spec.lua describes.
local c = require "navtab.util.c"
local command = require "navtab.emit.wireshark.command"
local lists = require "navtab.util.lists"
local script = require "navtab.emit.script.link"
local syntax = require "navtab.emit.wireshark.syntax"

local braces, hex, pair = syntax.braces, syntax.hex, syntax.pair

local link = {}

---@param field NamedItem
---@return Group value one element of an array, or else all of it
local function value_of(field)
  local part = field.part
  return braces {
    pair("name", field.name),
    pair("unit", part and part.unit),
    pair("limits", script.limits(field)),
    pair("form", part and "scalar" or field.type),
    pair("members", braces { part and command.member(part, false) }),
    pair("pad", field.pad),
  }
end

local payload_of

---@param part PayloadPart
---@return Group
local function part_of(part)
  if part.type == "fixed" then
    return braces {
      pair("at", part.at),
      pair("size", #part.content),
      pair("content", part.content),
      pair("mask", part.mask),
    }
  elseif part.type == "counter" then
    local number, spare = part.number, part.spare
    local counter = braces {
      pair("name", number.name),
      pair("members", braces { command.member(lists.with(number, { at = 0 }), false) }),
      pair("fixed", spare and braces { command.fixed(lists.with(spare, { at = 0 })) }),
    }
    return braces { pair("at", number.at), pair("size", number.size), pair("counter", counter) }
  end
  local field, count = part.field, part.field.count or {}
  return braces {
    pair("at", part.at),
    pair("size", field.size),
    pair("least", field.varies and count.least),
    pair("most", count.most),
    pair("counted_by", count.part and count.part.name),
    pair("is_string", field.type == "text" or field.type == "bytes"),
    pair("name", field.record and field.name),
    pair("record", field.record and payload_of(field.record)),
    pair("value", not field.record and value_of(field)),
  }
end

---@param payload Payload
---@return Group
function payload_of(payload)
  local parts, size = script.parts(payload)
  return braces {
    pair("size", size),
    pair("is_open", payload.is_open),
    pair("parts", braces(lists.map(parts, part_of))),
  }
end

---@param exchange Exchange
---@return Group
function link.exchange(exchange)
  return braces {
    hex("code", exchange.code),
    pair("mnemonic", exchange.mnemonic),
    pair("request", payload_of(exchange.request)),
    pair("is_stored", exchange.command ~= nil),
    pair("reply", not exchange.command and exchange.reply and payload_of(exchange.reply)),
  }
end

---@param field HeaderField?
---@return Group?
local function header_field(field)
  local order = field and pair("order", field.is_little_endian and "little")
  return field and braces { pair("at", field.at), pair("size", field.size), hex("mask", field.mask), order }
end

---@param member ChecksumMember
---@return Literal|false
local function checksum_member(member) return (member.is_hex and hex or pair)(member.key, member.value) end

---@param frame FrameLayout
---@return Group
local function escape_of(frame)
  local codes = syntax.list_of(
    script.escape_codes(frame),
    function(code) return ("[%s] = %s"):format(c.byte(code[2]), c.byte(code[1])) end
  )
  return braces { hex("byte", frame.escape.byte), pair("codes", codes), pair("xor", frame.escape.xor) }
end

---@param frame FrameLayout
---@param ends_at_gap boolean
---@return Group
local function format_of(frame, ends_at_gap)
  local length = frame.length
  return braces {
    pair("sync", frame.sync),
    pair("trailer", frame.trailer),
    pair("header_size", frame.header_size),
    pair("tail_size", frame.tail_size),
    pair("address", header_field(frame.address)),
    pair("id", header_field(frame.id)),
    pair("status", header_field(frame.status)),
    pair("length", header_field(length)),
    pair("surplus", length and length.surplus),
    pair("longest", length and length.longest),
    pair("checksum", frame.checksum and braces(lists.map(script.checksum(frame.checksum), checksum_member))),
    pair("escape", frame.escape and escape_of(frame)),
    pair("shares_line", frame.shares_line),
    pair("ends_at_gap", ends_at_gap),
  }
end

---@param listed LinkError
---@return Group
local function error_of(listed)
  return braces { pair("name", listed.name), hex("status", listed.status), pair("payload", listed.payload) }
end

---@param own Link
---@return Group
function link.construct(own)
  local is_bare = own.request.sync == "" and not own.request.checksum
  return braces {
    pair("request", format_of(own.request, own.ends_at_gap)),
    pair("reply", format_of(own.reply, false)),
    hex("ok_status", own.reply.status and own.reply.status.ok or 0),
    pair("errors", braces(lists.map(own.errors, error_of))),
    pair("broadcast_address", own.broadcast_address),
    pair("device_gap", own.device_gap),
    pair("unknown_size", own.unknown_size),
    pair("skips_malformed", is_bare and not own.ends_at_gap and not own.refusals.unknown_request),
  }
end

return link
