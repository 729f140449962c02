-- A command as the table that runtime/wireshark/spec.lua describes.
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local flags = require "navtab.types.kind.flags"
local layout = require "navtab.emit.script.layout"
local lists = require "navtab.util.lists"
local runtime = require "navtab.emit.script.runtime"
local steps = require "navtab.types.kind.shared.steps"
local syntax = require "navtab.emit.wireshark.syntax"

local braces, list_of, pair = syntax.braces, syntax.list_of, syntax.pair

---@param named Name
---@return Group
local function name_of(named) return braces { pair("number", tostring(named.number)), pair("name", named.name) } end

---@param bits FixedBits
---@return Group
local function fixed_of(bits)
  return braces { pair("at", bits.at), pair("content", bits.content), pair("mask", bits.mask) }
end

---@param file string
---@param what string
---@param name string the key under which that file of the runtime must list it
---@return string name
local function known_to(file, what, name)
  runtime.must_define("wireshark/" .. file, ("  %s = "):format(name), ("the %s %s"):format(what, name))
  return name
end

---@param part Part
---@param is_packed boolean
---@return Group
local function member_of(part, is_packed)
  local lowest, highest = layout.limits(part)
  local limit = part.kind == "float" and syntax.unquoted or pair
  local is_scaled = part.divisor > 1
  return braces {
    pair("name", is_packed and part.name),
    pair("encoding", known_to("encodings.lua", "encoding", part.encoding)),
    pair("at", part.at),
    pair("size", part.size),
    pair("is_little", part.order == "le"),
    pair("swaps_words", part.swaps_words),
    pair("low_bit", part.low_bit),
    pair("bit_count", part.bit_count),
    pair("signs", part.bytes),
    pair("kind", known_to("kinds.lua", "kind", layout.kind(part))),
    pair("unit", part.unit),
    limit("lowest", lowest),
    limit("highest", highest),
    pair("multiplier", part.multiplier ~= 1 and part.multiplier),
    pair("addend", part.addend ~= 0 and tostring(part.addend)),
    pair("divisor", is_scaled and part.divisor),
    pair("places", is_scaled and steps.places(part)),
    pair("digits", part.kind == "flags" and flags.digit_count(part)),
    pair("names", list_of(part.names, name_of)),
  }
end

---@param command Command
---@return Group
local function construct(command)
  local has_numbers = command.form ~= "text" and command.form ~= "bytes"
  local members = has_numbers and layout.members(command) or {}
  return braces {
    syntax.hex("code", command.code),
    pair("mnemonic", command.mnemonic),
    pair("name", command.name),
    pair("size", command.size),
    pair("unit", command.unit),
    pair("limits", describe.limits(command)),
    pair("form", known_to("fields.lua", "form", known_to("forms.lua", "form", layout.form(command)))),
    pair("members", braces(lists.map(members, function(part) return member_of(part, command.is_packed) end))),
    pair("fixed", list_of(layout.fixed(command), fixed_of)),
    pair("sentinel", encoder.sentinel(command)),
    pair("pad", command.form == "text" and command.parts[1].bytes),
    pair("other_divisor", command.second_divisor and construct(command.second_divisor)),
  }
end

return { construct = construct, member = member_of, fixed = fixed_of }
