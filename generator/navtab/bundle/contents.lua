-- Which files each feature of a bundle brings in. The headers that those include follow by themselves.
local lists = require "navtab.util.lists"

local contents = {}

local STORE = {
  "navtab_access.h",
  "navtab_queue.h",
  "navtab_values.c",
  "navtab_store.c",
  "navtab_access.c",
  "navtab_days.h",
  "navtab_days.c",
  "navtab_calendar.c",
}
local SCANNER = { "navtab_scan.c", "navtab_field.c" }
local ENVELOPE = { "navtab_envelope.c", "navtab_crc.c" }
local PARSER = { "navtab_parser.h", "navtab_parser.c" }
local TEXT = { "navtab_command.h", "navtab_command.c", "navtab_table.c", "navtab_text.c" }

contents.LINKS = {
  ["raw-interface"] = { STORE },
  ["raw-host"] = { { "navtab_raw.h", "navtab_queue.h", "navtab_raw.c", "navtab_values.c" } },
  ["framed-interface"] = { STORE, ENVELOPE, { "navtab_framed_interface.h", "navtab_framed_interface.c" } },
  ["framed-host"] = { ENVELOPE, { "navtab_framed_host.h", "navtab_queue.h", "navtab_framed_host.c" } },
}

---@param groups string[][]
---@return string[]
local function flatten(groups)
  return lists.flat_map(groups, function(group) return group end)
end

---@param model Model
---@return string[]
local function text_files(model)
  local has_floats = lists.find(model.commands, function(command)
    return lists.find(command.parts, function(part) return part.coding.is_float end)
  end)
  return flatten { TEXT, SCANNER, { has_floats and "navtab_text_float.c" or nil } }
end

---@param model Model
---@param links string[]
---@param options { float: boolean?, text: boolean? }
---@param generated table<string, string>
---@return string[] names the public headers and the sources
function contents.library(model, links, options, generated)
  local names = { "navtab_codecs.h", options.float and "navtab_units.h" or nil }
  for _, link in ipairs(links) do
    lists.extend(names, flatten(contents.LINKS[link]))
  end
  for _, receiver in ipairs(model.receivers) do
    local source = receiver.c .. ".c"
    lists.extend(
      names,
      flatten {
        STORE,
        SCANNER,
        PARSER,
        { "navtab_frame_" .. receiver.framing_name .. ".c", source },
        { generated[source]:find('#include "navtab_ratio.h"', 1, true) and "navtab_ratio.c" or nil },
      }
    )
  end
  if options.text then
    lists.extend(
      names,
      flatten { text_files(model), #model.receivers > 0 and { "navtab_catalog.h", "navtab_catalog.c" } or {} }
    )
  end
  return names
end

---The examples need the store and the text forms, even where the library goes without.
---@param model Model
---@return string[]
function contents.examples(model)
  return flatten { STORE, PARSER, text_files(model), { "check_examples.c", "examples.c" } }
end

---@param generated table<string, string>
---@return string[]
function contents.codec_tests(generated)
  local tests = lists.filter(lists.keys(generated), function(name) return name:find("^codec") end)
  return flatten { { "battery.c" }, tests, { "generated_main.c" } }
end

return contents
