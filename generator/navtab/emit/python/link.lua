-- The spec's own link as an object of runtime/python/.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local literal = require "navtab.emit.script.literal"
local script = require "navtab.emit.script.link"
local sizes = require "navtab.model.link.sizes"
local syntax = require "navtab.emit.python.syntax"

local call, named = syntax.call, literal.named

---@param field HeaderField?
---@return Group?
local function header_field(field)
  return field
    and call("HeaderField", {
      "at=" .. field.at,
      "size=" .. field.size,
      "mask=" .. c.byte(field.mask),
      field.is_little_endian and 'order="little"',
    })
end

---@param member ChecksumMember
---@return string
local function checksum_member(member)
  local value = member.value
  if type(value) == "string" then return member.key .. "=" .. syntax.string(value) end
  if value == true then return member.key .. "=True" end
  return member.key .. "=" .. (member.is_hex and c.byte(value) or value)
end

---@param frame FrameLayout
---@return Group
local function escape_of(frame)
  local codes = lists.map(script.escape_codes(frame), function(pair) return lists.join(pair, ": ", c.byte) end)
  return call("Escape", {
    c.byte(frame.escape.byte),
    named("codes=", #codes > 0 and literal.list("{", codes, "}")),
    named("xor=", frame.escape.xor and c.byte(frame.escape.xor)),
  })
end

---@param model Model
---@param side Side
---@return Group
local function format_of(model, side)
  local frame = model.link[side]
  local length, checksum = frame.length, frame.checksum
  return call("FrameFormat", {
    "room=" .. sizes.room(model, side),
    "header_size=" .. frame.header_size,
    named("sync=", #frame.sync > 0 and syntax.bytes(frame.sync)),
    named("trailer=", #frame.trailer > 0 and syntax.bytes(frame.trailer)),
    named("address=", header_field(frame.address)),
    named("id=", header_field(frame.id)),
    named("status=", header_field(frame.status)),
    named("length=", header_field(length)),
    named("surplus=", length and length.surplus),
    named("longest=", length and length.longest),
    named("checksum=", checksum and call("Checksum", lists.map(script.checksum(checksum), checksum_member))),
    named("escape=", frame.escape and escape_of(frame)),
    named("shares_line=", frame.shares_line and "True"),
  })
end

---@param listed LinkError
---@return Group
local function error_of(listed)
  local payload = #listed.payload > 0 and syntax.bytes(listed.payload)
  return call("ListedError", { syntax.string(listed.name), c.byte(listed.status), payload })
end

---@param model Model
---@return Group
return function(model)
  local link = model.link
  return call("Link", {
    named("request=", format_of(model, "request")),
    named("reply=", format_of(model, "reply")),
    named("ok_status=", link.reply.status and c.byte(link.reply.status.ok)),
    named("errors=", #link.errors > 0 and literal.list("[", lists.map(link.errors, error_of), "]")),
    named("gap=", link.gap),
    named("default_address=", link.request.address and link.default_address),
    named("broadcast_address=", link.broadcast_address),
    named("baud=", link.baud),
    named("parity=", link.baud and syntax.string(link.parity)),
  })
end
