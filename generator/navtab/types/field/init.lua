-- The types of a receiver's fields. Each is one file of this folder, and knows its keys, what it can feed,
-- and its C.
local binary = require "navtab.types.field.binary"

---What a feed has to produce.
---@class Target
---@field command Command
---@field member Part? if it feeds one member of a record
---@field takes string "integer", "f32", "f64", or the name of a form that is fed whole
---@field part Part? if it takes one number
---@field unit string? that of `step`
---@field step Ratio the size of one of its steps
---@field zero Ratio the step at which its value is zero
---@field is_cut boolean? a number is rounded down to its steps
---@field factor Ratio? from the field's unit to the command's, if there is one

---Where a field of text lies. Its type gives the widths, and its locator the rest.
---@class Span
---@field min_width integer
---@field max_width integer
---@field varies boolean? in width
---@field may_be_cut boolean? what is left of it could pass for another value
---@field tokens integer? between separators
---@field may_end_line boolean?
---@field identifies boolean?
---@field column integer?
---@field from_end boolean? the column counts back from the message's end
---@field takes_rest boolean? its width is what the others leave

---Where a binary field lies.
---@class Binary
---@field extent integer the bytes of the payload that reading it takes
---@field byte_order "big"|"little"|nil if it is not its receiver's
---@field when { field: PartField, is: Condition[] }? it has its meaning only then

---How a field becomes a target's value.
---@class Conversion
---@field target Target
---@field linear LinearConversion? if it is scaled
---@field fraction LinearConversion? of a moment's fraction
---@field whole_seconds LinearConversion? of that too, if it can hold a whole minute
---@field is_guarded boolean? a field that it is made from is

---A value that a field is tested for.
---@class Condition
---@field test "equal"|"letter"|"negative"|"nonzero"|"empty"
---@field written string as in the spec
---@field number Ratio? that it equals
---@field places integer? to this many decimals; nil where the field holds whole numbers or is binary

---@class FieldType
---@field keys Key[]
---@field is_binary boolean?
---@field resolve fun(field: Field, written: FieldEntry, context: MessageContext): string? an error message
---@field condition? fun(field: Field, written: string): Condition? nil if it can never have that value
---@field convert fun(field: Field, target: Target): Conversion?, string? or an error message
---@field body fun(field: Field, reader: Reader): string C, for a field that is used or checked

---@type table<string, FieldType>
local field_types = {
  number = require "navtab.types.field.number",
  angle = require "navtab.types.field.angle",
  text = require "navtab.types.field.text",
  time = require "navtab.types.field.time",
  seconds_of_day = require "navtab.types.field.seconds_of_day",
  date = require "navtab.types.field.date",
  iso8601 = require "navtab.types.field.iso8601",
  moment = require "navtab.types.field.moment",
}
for _, name in ipairs(binary.TYPES) do
  field_types[name] = binary
end

return field_types
