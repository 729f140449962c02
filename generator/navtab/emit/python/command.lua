-- A command as an object of runtime/python/.
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local failure = require "navtab.util.failure"
local flags = require "navtab.types.kind.flags"
local layout = require "navtab.emit.script.layout"
local lists = require "navtab.util.lists"
local literal = require "navtab.emit.script.literal"
local packed = require "navtab.types.form.shared.packed"
local runtime = require "navtab.emit.script.runtime"
local steps = require "navtab.types.kind.shared.steps"
local syntax = require "navtab.emit.python.syntax"

local call, named = syntax.call, literal.named

---The class of an encoding has its name, and all take the same arguments.
---@param part Part
---@return Group
local function encoding_of(part)
  local class = ("_" .. part.encoding):gsub("_(%w)", string.upper)
  runtime.must_define("python/encodings.py", ("class %s("):format(class), "the encoding " .. part.encoding)
  return call(class, {
    "at=" .. part.at,
    "size=" .. part.size,
    part.order == "le" and 'order="little"',
    named("swaps_words=", part.swaps_words and "True"),
    part.low_bit ~= nil and ("low_bit=%d, bit_count=%d"):format(part.low_bit, part.bit_count),
    named("signs=", part.bytes and syntax.bytes(part.bytes)),
  })
end

---Each is given the class of the part's names, if it has any.
---@type table<string, fun(part: Part, enum: string?): Group>
local KINDS = {
  number = function(part)
    local lowest, highest = layout.limits(part)
    local is_scaled = part.kind == "number" and part.divisor > 1
    return call("Steps", {
      lowest,
      highest,
      part.multiplier ~= 1 and "multiplier=" .. part.multiplier,
      part.addend ~= 0 and "addend=" .. part.addend,
      is_scaled and ("divisor=%d, places=%d"):format(part.divisor, steps.places(part)),
    })
  end,
  flags = function(part, enum)
    local lowest, highest = layout.limits(part)
    return call("Flags", { lowest, highest, "digits=" .. flags.digit_count(part), named("names=", enum) })
  end,
  choice = function(part, enum)
    local spellings = lists.map(
      part.names,
      function(each) return each.number .. ": " .. syntax.string(each.name) end
    )
    return call("Choice", { enum, literal.list("{", spellings, "}") })
  end,
  float = function(part)
    local lowest, highest = layout.limits(part)
    return call("Float", { "size=" .. part.size, "lowest=" .. lowest, "highest=" .. highest })
  end,
}

---@generic T
---@param known table<string, T>
---@param what "kind"|"form"
---@param name string
---@return T
local function look_up(known, what, name)
  return known[name] or failure.stop("emit/python/command.lua does not know the %s %s; add it there", what, name)
end

---@param part Part
---@param enum string?
---@param name string|false|nil
---@return Group
local function member_of(part, enum, name)
  local kind = look_up(KINDS, "kind", layout.kind(part))(part, enum)
  return call("Member", { encoding_of(part), kind, name and syntax.string(name) })
end

---@param bits FixedBits
---@return Group
local function fixed_of(bits)
  local mask = bits.mask and syntax.bytes(bits.mask)
  return call("Fixed", { "at=" .. bits.at, "content=" .. syntax.bytes(bits.content), named("mask=", mask) })
end

---@param command Command
---@param classes PythonClasses
---@return Group
local function layout_of(command, classes)
  local members = lists.map(layout.members(command), function(part)
    local enum = classes:enum_of(classes.owner(command, part), part)
    return member_of(part, enum, command.is_packed and part.name)
  end)
  local fixed = lists.map(layout.fixed(command), fixed_of)
  return call("Layout", lists.flatten { { tostring(command.size) }, members, fixed })
end

---Each gives the type of the command's values, and the object that converts them.
---@type table<string, fun(command: Command, classes: PythonClasses): string, Group>
local FORMS = {
  scalar = function(command, classes)
    local type, sentinel = classes:type_of(command.mnemonic, command.members[1]), encoder.sentinel(command)
    return sentinel and ("Optional[%s]"):format(type) or type,
      call("Scalar", { layout_of(command, classes), named("sentinel=", sentinel and syntax.bytes(sentinel)) })
  end,
  array = function(command, classes)
    return ("tuple[%s, ...]"):format(classes:type_of(command.mnemonic, command.members[1])),
      call("Array", { layout_of(command, classes) })
  end,
  record = function(command, classes)
    return classes:record_of(command), call("Record", { layout_of(command, classes), classes:record_of(command) })
  end,
  position = function(command, classes)
    local places, limit = "places=" .. packed.places(command), "limit=" .. command.by_name.degrees.max
    return "Decimal", call("Position", { layout_of(command, classes), places, limit })
  end,
  time = function(command, classes)
    return "TimeOfDay", call("Time", { layout_of(command, classes), "places=" .. packed.places(command) })
  end,
  date = function(command, classes) return "datetime.date", call("Date", { layout_of(command, classes) }) end,
  text = function(command)
    return "str", call("PaddedText", { "size=" .. command.size, "pad=" .. syntax.bytes(command.parts[1].bytes) })
  end,
  bytes = function(command) return "bytes", call("Opaque", { "size=" .. command.size }) end,
}
FORMS.gps_time = FORMS.record

---@param command Command
---@param classes PythonClasses gains those that the command needs
---@return Group
---@return string type of its values
local function construct(command, classes)
  local type, form = look_up(FORMS, "form", layout.form(command))(command, classes)
  return call("Command", {
    ("code=0x%02X"):format(command.code),
    "mnemonic=" .. syntax.string(command.mnemonic),
    named("name=", syntax.prose(command.name)),
    "size=" .. command.size,
    named("unit=", command.unit and syntax.prose(command.unit)),
    named("limits=", syntax.prose(describe.limits(command))),
    named("meaning=", form),
    named("other_divisor=", command.second_divisor and (construct(command.second_divisor, classes))),
  }),
    type
end

return { construct = construct, encoding = encoding_of, member = member_of, fixed = fixed_of }
