-- Coding types: how one field of a command is coded. Each knows its size, its C and its bytes.
local lists = require "navtab.util.lists"

local digits = require "navtab.types.coding.digits"
local fixed = require "navtab.types.coding.shared.fixed"
local float = require "navtab.types.coding.float"
local integer = require "navtab.types.coding.integer"

---One field of a command.
---@class Part
---@field name string? "value" in a command that is not packed; nil for fixed bytes
---@field member string? its name in C
---@field type string
---@field coding Coding
---@field at integer
---@field size integer
---@field order "be"|"le"
---@field c_type string?
---@field lowest number? the least that its C type holds
---@field highest number?
---@field min number? the least that is valid, in steps
---@field max number?
---@field divisor integer
---@field bytes string? of a fixed or sign field
---@field sign_magnitude boolean?

---@class Coding
---@field keys string[] what a field of this type may have besides `type`
---@field is_integer boolean?
---@field is_float boolean?
---@field resolve fun(part: Part, entry: Entry, context: Context): string? returns a complaint
---@field describe fun(part: Part): string
---@field pack fun(part: Part, value: any): string the reference encoder, which shares no C
---@field write fun(part: Part, value: string): string C statements
---@field read? fun(part: Part, bytes: string): string a C expression
---@field well_formed? fun(part: Part): string? a C condition on the bytes
---@field in_range? fun(part: Part, value: string, min: string?, max: string?): string[]
---@field oracle fun(part: Part): string[] its wire kinds and extras, for the tests' oracle

local numbers = {
  u8 = integer.plain(1, false),
  u16 = integer.plain(2, false),
  u32 = integer.plain(4, false),
  i8 = integer.plain(1, true),
  i16 = integer.plain(2, true),
  i32 = integer.plain(4, true),
  f32 = float(4),
  f64 = float(8),
}

return {
  numbers = numbers,
  of_commands = lists.with(numbers, { s24 = integer.s24, bytes = require "navtab.types.coding.bytes" }),
  of_fields = lists.with(numbers, {
    s24 = integer.s24,
    digits = digits,
    sign = require "navtab.types.coding.sign",
    literal = fixed.literal,
    pad = fixed.pad,
    zero = fixed.zero,
  }),
}
