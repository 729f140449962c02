-- Forms: what a command's parts say together. Each is one file of this folder, and knows its rules,
-- its text, its sample values and its C.
local failure = require "navtab.util.failure"
local lists = require "navtab.util.lists"
local scalar = require "navtab.types.form.scalar"

---A command's value in Lua: steps, floats or bytes, by the name of each member.
---@alias Values table<string, any>

---@class Form
---@field keys string[] what such a command may have besides the common keys
---@field roles? string[] the members that a packed type must have, in the order of its struct; "?" if optional
---@field check_type? fun(members: table<string, Part>): string? returns an error message
---@field resolve? fun(command: Command, entry: CommandEntry, problems: Problems)
---@field is_number? boolean its text is a plain decimal
---@field can_be_impossible? boolean a value beyond its range shows that a receiver's message is damaged
---@field limits fun(command: Command): string in words
---@field samples fun(command: Command): Values, Values, Values the lowest, an example, the highest
---@field beyond? fun(command: Command): string[] texts just outside the range
---@field text fun(command: Command, values: Values): string
---@field text_size fun(command: Command): integer
---@field has_kinds? boolean the members of its type may have units, scales and names
---@field includes? string[] the headers that its codec needs besides the usual
---@field codec? fun(command: Command): CodecCode what is not just the C of its parts
---@field in_range? fun(command: Command): string[] C conditions, if not just those of the members
---@field convert? fun(command: Command): Converter if receivers feed it whole
---@field as_number? fun(command: Command): string, Ratio a unit, and the steps of it in which a number feeds it
---@field convert_from_steps? fun(command: Command): Converter from such steps
---@field take_member? fun(command: Command, part: Part): MemberConverter if receivers feed it member by member
---@field print fun(command: Command): SharedFunction from `value` to text at `out`
---@field print_bit_names? fun(command: Command): SharedFunction? likewise
---@field parse fun(command: Command): SharedFunction from `text` to `value`
---@field to_e7? fun(command: Command): string the C of navtab_NAME_to_e7()
---@field units? fun(command: Command): UnitHelpers
---@field day? DayRule if it is a time of day or a date
---@field roll? fun(command: Command): string C that corrects a week rollover in `update`

---@class CodecCode
---@field in_range string? the body of the range check; nil if any value will do
---@field write string?
---@field refuse string? statements that refuse malformed bytes
---@field read string? statements that declare `decoded`
---@field reads_in_place boolean? or that fill `value`, since nothing is left to refuse

---The C of navtab_NAME_convert(), which checks what a parser or text gave.
---@class Converter
---@field input_type string up to the parameter's name
---@field input string that name
---@field body string
---@field helper string? a function that the converters of one type share

---How one member is checked and stored, given as `amount`.
---@class MemberConverter
---@field input_type string
---@field condition string
---@field stored string

---C that serves all the commands of one shape. It is written once for each name.
---@class SharedFunction
---@field name string
---@field body string
---@field parameters string? that tell those commands apart
---@field arguments string? this command's, for them
---@field tables table<string, string>? the definitions that it uses, by name

---The C of the helpers in engineering units.
---@class UnitHelpers
---@field encode string statements that check `amount` and declare `value`
---@field decode string an expression of `value`
---@field needs_double boolean 32 bits would be too coarse

---@class DayRule
---@field is_time boolean it repeats each day
---@field turns fun(command: Command): string the C condition that `value` may be of another day than `held`

local forms = {}

---@type table<string, Form>
forms.packed = {
  position = require "navtab.types.form.position",
  time = require "navtab.types.form.time",
  date = require "navtab.types.form.date",
  record = require "navtab.types.form.record",
  gps_time = require "navtab.types.form.gps_time",
}

---@type table<string, Form>
forms.all = lists.with(forms.packed, {
  number = scalar("number", { "absent_when", "counts" }),
  flags = scalar("flags", { "absent_when" }),
  choice = scalar("choice", { "absent_when" }),
  float = scalar("float", {}),
  array = require "navtab.types.form.array",
  text = require "navtab.types.form.text",
  bytes = require "navtab.types.form.bytes",
})

---@param command Command
---@return Form
function forms.of(command)
  return forms.all[command.form]
    or failure.stop("there is no form %s; list it in types/form/init.lua", command.form)
end

return forms
