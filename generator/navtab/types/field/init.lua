-- The types of a receiver message's fields. Each knows its checks, its conversions and its C.
local binary = require "navtab.types.field.binary"
local clock = require "navtab.types.field.time"
local codings = require "navtab.types.coding"

---@class Field
---@field name string
---@field type string
---@field kind FieldType
---@field entry Entry
---@field layouts Layout[]?
---@field min_width integer? of text, in characters
---@field max_width integer?
---@field part Part? of a binary field
---@field feeds Feed[]
---@field in_sentence boolean
---@field guarded boolean?
---@field tests table<string, string> C conditions, by absent_when, invalid_when and valid_when
---@field flags_empty boolean? an empty field flags the message as invalid

---@class Feed
---@field command Command
---@field member Part? if it feeds one field of a record
---@field factor Ratio? from the field's unit to the command's
---@field argument string C, for the command's report function
---@field alternate_argument string? the same at the command's other divisor

---What a feed has to produce.
---@class Target
---@field takes string "integer", "f32", "f64", or the name of a packed form
---@field part Part? if it takes one number
---@field per_unit Ratio? the command's steps in one of the field's units
---@field unit_complaint string? why there is no such ratio

---@class FieldType
---@field keys string[]
---@field is_binary boolean?
---@field resolve fun(field: Field, context: MessageContext): string? returns a complaint
---@field test? fun(field: Field, value: string): string? the C condition that it has this value
---@field convert fun(field: Field, target: Target): string?, string? an argument, or a complaint
---@field body fun(field: Field): string? C; nil if there is nothing to do

local fields = {
  number = require "navtab.types.field.number",
  angle = require "navtab.types.field.angle",
  text = require "navtab.types.field.text",
  time = clock.time,
  seconds_of_day = clock.seconds_of_day,
  date = clock.date,
}
for name in pairs(codings.numbers) do
  fields[name] = binary
end

return fields
