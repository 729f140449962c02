-- The keys that several types of field have.
local shape = require "navtab.load.shape"

local conditions = shape.list(shape.verbatim, 1, 16)

---@type table<string, Key>
return {
  LAYOUT = { "layout", shape.one_or_list(shape.verbatim, 1, 4), "Its characters, or several choices." },
  UNIT = { "unit", shape.prose, "Its unit, after `scale`." },
  SCALE = { "scale", shape.number, "What one count is worth." },
  KEEPS = { "keeps", shape.choice { "utc_offset", "times_are_utc" }, "Later messages use this value." },
  ABSENT_WHEN = { "absent_when", conditions, "Stand-ins for no value: numbers, or negative." },
  INVALID_WHEN = { "invalid_when", conditions, "Values that make the message's guarded fields absent." },
  VALID_WHEN = { "valid_when", conditions, "Values that overrule an earlier field's invalid_when." },
}
