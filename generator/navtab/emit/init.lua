-- The last stage: every file of generated/, by its path there.
local file = require "navtab.emit.file"

local EMITTERS = {
  "codecs",
  "units",
  "values",
  "access",
  "days",
  "makers",
  "table",
  "parsers",
  "catalog",
  "track",
  "codec_tests",
  "examples",
  "command_reference",
  "receiver_reference",
}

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

---@param model Model
---@return table<string, string>
return function(model)
  local outputs = {
    ["navtab.h"] = file.header("navtab.h", "All of navtab that needs no operating system.", PUBLIC_HEADERS, ""),
  }
  for _, name in ipairs(EMITTERS) do
    for path, content in pairs(require("navtab.emit." .. name)(model, true)) do
      outputs[path] = content
    end
  end
  return outputs
end
