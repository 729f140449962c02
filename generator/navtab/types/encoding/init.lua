-- Encodings: how the bytes of one part spell a value. Each file of this folder is one, under the file's name.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"

---@class Encoding
---@field kind "integer"|"float"|"sign"|"bytes"|"text"|nil of the value that it spells; nil if it is no value itself
---@field types table<string, BuiltInType> by the names that a spec gives them
---@field fingerprint string the word that is hashed for it. Once it is released, it must never change
---@field describe fun(part: Part): string
---@field pack fun(part: Part, values: Values): string the part's bytes, worked out apart from the C
---@field unpack fun(part: Part, bytes: string): Values? the reverse; nil if the bytes are malformed
---@field write fun(part: Part, bytes: string, value_of: fun(member: Part): string): string C statements
---@field read? fun(part: Part, bytes: string): string a C initializer, if it holds a number or a sign
---@field well_formed? fun(part: Part, bytes: string): string? a C condition on the bytes
---@field in_range? fun(part: Part, value: string, min: string?, max: string?): string[] C conditions

---@class BuiltInType
---@field keys string[] the keys of the spec that say more of its bytes
---@field resolve fun(part: Part, request: PartRequest): string? completes the part, or returns an error message

---What the spec says of a part's bytes, besides its type.
---@class PartRequest
---@field byte_order "big"|"little"
---@field word_order "big"|"little"|nil
---@field bits_per_byte integer?
---@field bytes integer?
---@field text string?
---@field axis "latitude"|"longitude"|nil
---@field setting? fun(key: string): any nil for a receiver's field, whose types need none

local encodings = {}

local FOLDER = "generator/navtab/types/encoding"

local REQUIRED = { "types", "fingerprint", "describe", "pack", "unpack", "write" }
local REQUIRED_OF_NUMBERS = { "read", "in_range" }

---@type table<string, Encoding>
encodings.all = {}

---@type table<string, string> the encoding that brings each built-in type
local home_of = {}

---@param name string
local function add(name)
  local encoding = require("navtab.types.encoding." .. name)
  local is_number = encoding.kind == "integer" or encoding.kind == "float"
  for _, member in ipairs(lists.flatten { REQUIRED, is_number and REQUIRED_OF_NUMBERS or {} }) do
    if not encoding[member] then
      failure.stop("the encoding %s has no '%s'; add it to %s/%s.lua", name, member, FOLDER, name)
    end
  end
  encodings.all[name] = encoding
  for type in pairs(encoding.types) do
    home_of[type] = name
  end
end

for _, file in ipairs(files.list(files.home .. "/" .. FOLDER)) do
  local name = file:match("^([%w_]+)%.lua$")
  if name and name ~= "init" then add(name) end
end

---@param part Part
---@return Encoding
function encodings.of(part)
  return encodings.all[part.encoding]
    or failure.stop("there is no encoding %s; add %s/%s.lua", part.encoding, FOLDER, part.encoding)
end

---@param part Part
---@return boolean
function encodings.is_integer(part) return encodings.of(part).kind == "integer" end

---@param test fun(encoding: Encoding): boolean
---@return string[] names of the built-in types whose encodings pass
function encodings.type_names(test)
  return lists.filter(lists.keys(home_of), function(type) return test(encodings.all[home_of[type]]) end)
end

---The built-in types that a command may have, and those that a packed type's field may.
encodings.of_commands = encodings.type_names(function(each) return each.kind ~= nil and each.kind ~= "sign" end)
encodings.of_fields = encodings.type_names(function(each) return each.kind ~= "bytes" and each.kind ~= "text" end)

---@param name string
---@return BuiltInType
function encodings.type(name) return encodings.all[home_of[name]].types[name] end

---A type may choose another encoding than the one that brings it, by a setting or a key.
---@param type string
---@param at integer
---@param request PartRequest
---@return Part part
---@return string? err
function encodings.new_part(type, at, request)
  ---@type any a Part, once the type has given the rest
  local part = { type = type, encoding = home_of[type], at = at, multiplier = 1, addend = 0, divisor = 1 }
  local err = encodings.type(type).resolve(part, request)
  part.kind = encodings.of(part).kind
  return part, err
end

---@param part Part
---@param bytes string
---@return string? condition in C, that its bytes spell a value; nil if any do
function encodings.well_formed(part, bytes)
  local condition = encodings.of(part).well_formed
  return condition and condition(part, bytes)
end

return encodings
