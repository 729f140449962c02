-- Forms: what a command's fields mean together. Each knows its rules, its text and its test values.
local record = require "navtab.types.meaning.record"

---A command's value in Lua: steps or floats, by the name of each field.
---@alias Values table<string, any>

---@class Meaning
---@field take_member? fun(part: Part): string, string, string if receivers feed it field by field
---@field name string
---@field is_number boolean? its text is a plain decimal
---@field is_struct boolean? C passes it by pointer
---@field keys string[] what a command of this form may have besides the common keys
---@field roles? string[] the fields that a type must have, in the order of its struct; "?" if optional
---@field check_type? fun(members: table<string, Part>): string? returns a complaint
---@field resolve? fun(command: Command, entry: Entry, context: Context)
---@field limits fun(command: Command): string
---@field samples fun(command: Command): Values, Values, Values the lowest, an example, the highest
---@field beyond? fun(command: Command): string[] texts just outside the range
---@field text fun(command: Command, values: Values): string
---@field text_size fun(command: Command): integer
---@field in_range? fun(command: Command): string[] C conditions, if not just those of the fields
---@field make? fun(command: Command): string, string the parameter and body of navtab_NAME_make()
---@field make_type? fun(command: Command): string C that the makers of one type share
---@field print fun(command: Command): string
---@field parse fun(command: Command): string
---@field units? fun(command: Command): Units

---The C of the helpers in engineering units.
---@class Units
---@field encode string statements that check `amount` and declare `value`
---@field decode string an expression of `value`
---@field needs_double boolean 32 bits would be too coarse

return {
  number = require "navtab.types.meaning.number",
  flags = require "navtab.types.meaning.flags",
  float = require "navtab.types.meaning.float",
  bytes = require "navtab.types.meaning.bytes",
  packed = {
    position = require "navtab.types.meaning.position",
    time = require "navtab.types.meaning.time",
    date = require "navtab.types.meaning.date",
    record = record.plain,
    gps_time = record.gps_time,
  },
}
