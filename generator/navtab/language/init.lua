-- The keys of the spec language. The descriptions appear in editors, through the JSON Schemas.
local fields = require "navtab.types.field"
local meanings = require "navtab.types.meaning"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"
local version = require "navtab.util.version"
local codings = require "navtab.types.coding"

local boolean, choice, integer, list = shape.boolean, shape.choice, shape.integer, shape.list
local mapping, number, prose, verbatim = shape.mapping, shape.number, shape.prose, shape.verbatim

local byte = integer(0, 255)
local size = integer(1, 64)
local order = choice { "big", "little" }
local range = list(number, 2, 2)
local mnemonic = shape.word("^[A-Za-z][A-Za-z0-9_]*$", "a letter, then letters, digits and _")
local mnemonics = list(mnemonic)
local identifier = shape.word("^[a-z][a-z0-9_]*$", "a small letter, then small letters, digits and _")
local evidence = choice { "capture", "manual", "code", "inferred" }

local FORMAT = { "format", integer(1, version.format), "The version of this language.", required = true }
local NAME = { "name", prose, "Its name in words.", required = true }
local NOTE = { "note", prose, "A remark for the reference." }
local EVIDENCE = { "evidence", evidence, "How sure the layout is." }

local settings = mapping {
  { "byte_order", order, "Which byte of a number comes first.", required = true },
  { "latitude_signs", list(byte, 2, 2), "The bytes for north and south.", required = true },
  { "longitude_signs", list(byte, 2, 2), "The bytes for east and west.", required = true },
  { "s24", choice { "twos-complement", "sign-magnitude" }, "How type s24 is coded.", required = true },
  { "minute_fraction_divisor", integer(10, 1000000000), "A power of ten.", required = true },
  { "string_pad", byte, "The byte that fills a pad field.", required = true },
  { "ambiguous_divisor", integer(1, 100000000), "The pick, where a command has two.", required = true },
}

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

local part = mapping {
  { "name", identifier, "Its name in the C struct." },
  { "type", choice(lists.keys(codings.of_parts)), "How it is coded.", required = true },
  { "bytes", size, "Its size, for digits, pad and zero." },
  { "text", verbatim, "The characters of a literal." },
  { "divisor", integer(10, 1000000000, "minute_fraction_divisor"), "For a fraction: a power of ten." },
  { "range", range, "Its lowest and highest value." },
}

local packed_type = mapping {
  { "name", identifier, "What commands call it.", required = true },
  { "form", choice(lists.keys(meanings.packed)), "What it means, and so its text.", required = true },
  { "fields", list(part, 1, 64), "In the order of their bytes.", required = true },
}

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

local conditions = list(verbatim, 1, 16)

local field = mapping {
  NAME,
  { "type", choice(lists.keys(fields)), "What it holds.", required = true },
  { "layout", shape.one_or_list(verbatim, 1, 4), "Its characters, or several choices." },
  { "most", number, "For a number that feeds nothing: a higher one shows damage." },
  { "width", shape.one_or_list(integer(0, 200), 2, 2), "Of text: exact, or least and most." },
  { "letters", verbatim, "The characters that text may hold." },
  { "numbers", list(integer(0, 65535), 1), "The number that each letter stands for." },
  { "times", prose, "The earlier field that says how often this text repeats." },
  { "most_times", integer(1, 99), "How often it can repeat." },
  { "at", byte, "The offset of a binary field in the payload." },
  { "bit", integer(0, 31), "Read only this bit, 0 being the lowest." },
  { "unit", prose, "Its unit, after `scale`." },
  { "scale", number, "What one count is worth." },
  { "other_scale", number, "The scale when `other_scale_when` is not zero." },
  { "other_scale_when", prose, "An earlier binary field." },
  { "clock", choice { "utc", "gps" }, "GPS time has the kept UTC offset taken off." },
  { "keeps", choice { "utc_offset" }, "Later messages use this value." },
  { "optional", boolean, "A sentence may end before it." },
  { "absent_when", conditions, "Stand-ins for no value: numbers, or negative." },
  { "invalid_when", conditions, "Values that make the message's guarded fields absent." },
  { "valid_when", conditions, "Values that overrule an earlier field's invalid_when." },
  { "guarded", boolean, "It is absent when the message is flagged as invalid." },
  { "feeds", list(verbatim, 1, 16), "Mnemonics, or MNEMONIC.field for part of a record." },
  NOTE,
}

local binary_item = mapping {
  { "size", integer(1, 250), "Its bytes after the id.", required = true },
  { "short_size", integer(1, 250), "Those of its short form." },
  { "short_at", byte, "The offset of the byte that marks the short form." },
  { "short_if", byte, "That byte's value." },
}

local messages = list(
  mapping {
    { "id", shape.one_or_list(verbatim, 1, 8), "What marks it on the wire.", required = true },
    NAME,
    EVIDENCE,
    { "extra", boolean, "Only later receivers than the table's send it." },
    { "sizes", list(integer(0, 240), 1, 8), "The sizes that a binary payload may have." },
    { "separator", choice { "spaces" }, "Its fields are words, not columns." },
    { "binary", binary_item, "An item that is counted, not scanned." },
    { "paired", boolean, "One of the two items that must come in one frame." },
    { "checksum", choice { "frame", "section" }, "An item that sums the bytes before it." },
    { "fields", list(field, 1, 64), "In the order of the wire." },
    NOTE,
  },
  1,
  128
)

local example = mapping {
  NAME,
  { "input", shape.one_or_list(verbatim, 1, 64), "Text, with other bytes as {02 0D}.", required = true },
  { "values", shape.pairs(verbatim), "Mnemonics, with the text of their values afterwards." },
  { "absent", mnemonics, "Commands that have no value afterwards." },
  { "errors", byte, "How many errors it counts." },
}

local line = mapping {
  { "baud", integer(50, 4000000), "Bits a second.", required = true },
  { "parity", choice { "none", "odd", "even" }, "With 8 data bits and 1 stop bit." },
}

local gap = mapping {
  { "commands", list(mnemonic, 1), "Their mnemonics.", required = true },
  { "reason", prose, "Why not.", required = true },
}

local borrowing = mapping {
  { "file", verbatim, "Its name in shared/, without .yaml.", required = true },
  { "ids", list(verbatim, 1), "The messages to take.", required = true },
  lists.with(EVIDENCE, { required = true }),
}

return {
  commands = mapping {
    FORMAT,
    { "settings", settings, "What is assumed where the table is silent.", required = true },
    { "units", list(unit), "Units, and the exact ratios between them." },
    { "sources", list(source), "The kinds of receiver that the table names." },
    { "track", track, "The commands that place a point on a map." },
    { "types", list(packed_type), "Packed values." },
    { "commands", list(command, 1, 255), "In order of code.", required = true },
  },
  receiver = mapping {
    FORMAT,
    NAME,
    { "sources", mnemonics, "The table's codes for it, which also work as its aliases." },
    NOTE,
    { "line", line, "Its usual serial settings.", required = true },
    { "framing", choice(lists.keys(framings)), "How its messages are marked.", required = true },
    { "header", list(byte, 2, 2), "The bytes that begin a block." },
    { "byte_order", order, "Of its binary fields." },
    { "rows", choice { "per-message", "per-time-stamp" }, "What makes one row of a log." },
    { "extras", mnemonics, "Commands that it feeds though the table does not list it." },
    { "cannot", list(gap), "Commands that the table lists but it cannot feed." },
    { "shared", list(borrowing), "Messages that it has in common with others." },
    { "messages", messages, "Its own messages." },
    { "examples", list(example), "Each becomes a test." },
  },
  shared = mapping { FORMAT, { "messages", messages, "For receivers to take.", required = true } },
}
