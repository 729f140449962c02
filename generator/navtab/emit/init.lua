-- The last stage: files, by their paths in generated/.
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"

local emit = {}

local CODE = {
  "c.codecs",
  "c.units",
  "c.slots",
  "c.access",
  "c.midnight",
  "c.reports",
  "c.table",
  "c.parsers",
  "c.catalog",
  "tests.codecs",
  "tests.examples",
}
local LIBRARY_ONLY = { "c.track", "docs.commands", "docs.receivers", "docs.matrix" }

local PUBLIC_HEADERS = {
  "navtab_access.h",
  "navtab_catalog.h",
  "navtab_codecs.h",
  "navtab_command.h",
  "navtab_days.h",
  "navtab_framed_host.h",
  "navtab_framed_interface.h",
  "navtab_parser.h",
  "navtab_queue.h",
  "navtab_raw.h",
  "navtab_track.h",
  "navtab_units.h",
}

---@param emitters string[]
---@param model Model
---@param has_units boolean?
---@return table<string, string>
local function run(emitters, model, has_units)
  local outputs = {}
  for _, name in ipairs(emitters) do
    outputs = lists.with(outputs, require("navtab.emit." .. name)(model, has_units))
  end
  return outputs
end

---What a bundle can be made of.
---@param model Model
---@param has_units boolean whether the tests may use the helpers in engineering units
---@return table<string, string>
function emit.code(model, has_units) return run(CODE, model, has_units) end

---@param model Model
---@return table<string, string>
function emit.all(model)
  local outputs = lists.with(emit.code(model, true), run(LIBRARY_ONLY, model))
  outputs["navtab.h"] = file.header("navtab.h", "All of navtab that needs no operating system.", PUBLIC_HEADERS, "")
  return outputs
end

return emit
