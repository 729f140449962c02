-- The keys of commands.yaml.
local codings = require "navtab.types.coding"
local common = require "navtab.language.common"
local lists = require "navtab.util.lists"
local meanings = require "navtab.types.meaning"
local shape = require "navtab.load.shape"

local boolean, choice, integer, list = shape.boolean, shape.choice, shape.integer, shape.list
local mapping, number, prose, verbatim = shape.mapping, shape.number, shape.prose, shape.verbatim
local mnemonic, mnemonics, NAME, NOTE = common.mnemonic, common.mnemonics, common.NAME, common.NOTE

local byte = integer(0, 255)
local size = integer(1, 64)
local order = choice { "big", "little" }
local range = list(number, 2, 2)
local identifier = shape.word("^[a-z][a-z0-9_]*$", "a small letter, then small letters, digits and _")

local settings = mapping {
  { "byte_order", order, "Which byte of a number comes first.", required = true },
  { "latitude_signs", list(byte, 2, 2), "The bytes for north and south.", required = true },
  { "longitude_signs", list(byte, 2, 2), "The bytes for east and west.", required = true },
  { "s24", choice { "twos-complement", "sign-magnitude" }, "How type s24 is coded.", required = true },
  { "minute_fraction_divisor", integer(10, 1000000000), "A power of ten.", required = true },
  { "string_pad", byte, "The byte that fills a pad field.", required = true },
  { "ambiguous_divisor", integer(1, 100000000), "The pick, where a command has two.", required = true },
}

---@class UnitEntry: Entry
---@field unit string
---@field name string
---@field equals Ratio?
---@field of string?

local unit = mapping {
  { "unit", prose, "Its symbol.", required = true },
  NAME,
  { "equals", number, "Its size, in the unit named by `of`." },
  { "of", prose, "A unit listed above." },
}

local source = mapping {
  { "code", mnemonic, "Its code in the published table.", required = true },
  NAME,
  { "unsupported", prose, "Why it has no receiver file." },
}

local track = mapping {
  { "latitude", mnemonics, "Angles, best first." },
  { "longitude", mnemonics, "Angles, best first." },
  { "altitude", mnemonics, "Lengths, best first." },
  { "time", mnemonics, "UTC times of day, best first." },
  { "date", mnemonics, "UTC dates, best first." },
  { "gps_time", mnemonics, "GPS weeks with their seconds, best first." },
  { "seconds_of_week", mnemonics, "GPS times of a fix, best first." },
}

---@class PartEntry: Entry
---@field name string?
---@field type string
---@field bytes integer?
---@field text string?
---@field divisor integer|string|nil
---@field range ListEntry<Ratio>?

local part = mapping {
  { "name", identifier, "Its name in the C struct." },
  { "type", choice(lists.keys(codings.of_parts)), "How it is coded.", required = true },
  { "bytes", size, "Its size, for digits, pad and zero." },
  { "text", verbatim, "The characters of a literal." },
  { "divisor", integer(10, 1000000000, "minute_fraction_divisor"), "For a fraction: a power of ten." },
  { "range", range, "Its lowest and highest value." },
}

---@class TypeEntry: Entry
---@field name string
---@field form string
---@field fields ListEntry<PartEntry>

local packed_type = mapping {
  { "name", identifier, "What commands call it.", required = true },
  { "form", choice(lists.keys(meanings.packed)), "What it means, and so its text.", required = true },
  { "fields", list(part, 1, 64), "In the order of their bytes.", required = true },
}

---@class CommandEntry: Entry
---@field code integer
---@field mnemonic string
---@field name string
---@field sources ListEntry<string>?
---@field bytes integer
---@field type string
---@field axis "latitude"|"longitude"|nil
---@field flags boolean?
---@field counts "applied"|"errors"|nil
---@field unit string?
---@field divisor ListEntry<integer>?
---@field range ListEntry<Ratio>?
---@field note string?

local command = mapping {
  { "code", integer(1, 255), "The byte that asks for it.", required = true },
  { "mnemonic", mnemonic, "Its short name.", required = true },
  NAME,
  { "sources", mnemonics, "The kinds of receiver that supply it." },
  { "bytes", size, "Its size, which is checked against the type.", required = true },
  {
    "type",
    identifier,
    table.concat(lists.keys(codings.of_commands), ", ") .. ", or one of `types`.",
    required = true,
  },
  { "axis", choice { "latitude", "longitude" }, "For a position: which sign bytes it takes." },
  { "flags", boolean, "Its bits have meanings of their own, so its text is hex." },
  { "counts", choice { "applied", "errors" }, "The store keeps this counter in it." },
  { "unit", prose, "Its unit." },
  { "divisor", shape.one_or_list(integer(1, 100000000), 2, 2), "Steps in one unit, or two choices." },
  { "range", range, "Its lowest and highest value, in its unit." },
  NOTE,
}

---@class TableEntry: Entry
---@field settings (Entry|Settings)?
---@field units ListEntry<UnitEntry>?
---@field sources ListEntry<Entry|Supplier>?
---@field track table<string, ListEntry<string>>?
---@field types ListEntry<TypeEntry>?
---@field commands ListEntry<CommandEntry>?

return mapping {
  common.FORMAT,
  { "settings", settings, "What is assumed where the table is silent.", required = true },
  { "units", list(unit), "Units, and the exact ratios between them." },
  { "sources", list(source), "The kinds of receiver that the table names." },
  { "track", track, "The commands that place a point on a map." },
  { "types", list(packed_type), "Packed values." },
  { "commands", list(command, 1, 255), "In order of code.", required = true },
}
