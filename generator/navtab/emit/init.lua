-- The last stage: each emitter turns the model into outputs.
local for_installed = require "navtab.emit.c.installed"
local lists = require "navtab.util.lists"
local name_clashes = require "navtab.model.name_clashes"
local render = require "navtab.emit.render"
local text = require "navtab.util.text"

local emit = {}

local CODE = {
  "c.codecs",
  "c.units",
  "c.values",
  "c.access",
  "c.days",
  "c.makers",
  "c.link",
  "c.table",
  "c.parser",
  "c.catalog",
  "tests.codecs",
  "tests.exchanges",
  "tests.examples",
}
local LIBRARY_ONLY = {
  "c.track",
  "c.descriptions",
  "c.link.exchange_table",
  "tests.messages",
  "docs.commands",
  "docs.receivers",
  "docs.matrix",
  "python",
  "wireshark",
}

local PUBLIC_HEADERS = {
  "navtab_access.h",
  "navtab_catalog.h",
  "navtab_codecs.h",
  "navtab_command.h",
  "navtab_compat.h",
  "navtab_days.h",
  "navtab_device.h",
  "navtab_feeds.h",
  "navtab_framed_host.h",
  "navtab_framed_interface.h",
  "navtab_host.h",
  "navtab_parser.h",
  "navtab_queue.h",
  "navtab_raw.h",
  "navtab_track.h",
  "navtab_units.h",
}

local ALIASES = [[
/* The spec and navtab both have one of these names, and the spec keeps it. */
#ifndef NAVTAB_NO_ALIASES
${defines}
#endif]]

---@param model Model
---@return string
local function aliases(model)
  local by_name = name_clashes.aliases(model)
  local defines = lists.map(
    lists.keys(by_name),
    function(name) return ("#undef %s\n#define %s %s"):format(name, name, by_name[name]) end
  )
  return #defines > 0 and text.fill(ALIASES, { defines = defines }) or ""
end

---@param emitters string[]
---@param model Model
---@param has_units boolean?
---@param ends TestedEnds?
---@return Output[]
local function run(emitters, model, has_units, ends)
  return lists.flat_map(emitters, function(name) return require("navtab.emit." .. name)(model, has_units, ends) end)
end

---What a bundle can be made of.
---@param model Model
---@param has_units boolean whether the tests may use the helpers in engineering units
---@param ends TestedEnds
---@return Output[]
function emit.code(model, has_units, ends) return run(CODE, model, has_units, ends) end

---@param model Model
---@param is_library_alone boolean? leaves out the tests, the reference and the scripts
---@return table<string, string> files by their paths in generated/
function emit.all(model, is_library_alone)
  local emitters = lists.filter(
    lists.flatten { CODE, LIBRARY_ONLY },
    function(name) return not is_library_alone or name:find("^c%.") end
  )
  local outputs = run(emitters, model, true, { device = true, host = true })
  table.insert(outputs, {
    path = "navtab.h",
    summary = "All of navtab that needs no operating system.",
    includes = PUBLIC_HEADERS,
    body = aliases(model),
  })
  outputs = for_installed(outputs, model)
  local files = {}
  for _, output in ipairs(outputs) do
    files[output.path] = render.file(output)
  end
  return files
end

return emit
