local compare = require "navtab.diff"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local report = require "navtab.diff.report"
local source = require "navtab.load.source"
local spec = require "navtab.cli.spec"
local text = require "navtab.util.text"

---@param parser table
local function declare(parser)
  local command = parser:command(
    "diff",
    "Say what a change of the spec means. Exits 1 if it breaks anyone.",
    "Examples:\n   navtab-gen diff main spec\n   navtab-gen diff --format markdown v1 HEAD"
  )
  command:argument("old", "A spec's folder, or a git revision."):argname("OLD")
  command:argument("new", "Likewise."):argname("NEW")
  command:option("--format", "How to print it.", "text"):choices { "text", "markdown", "json" }
  command:option("--spec", "Where revisions keep the spec, from the top of the repository.", "spec"):argname("DIR")
end

---A folder counts only if it holds a spec, since a branch may have a folder's name.
---@param name string
---@param folder string
---@return Model
local function open(name, folder)
  return spec.open(
    files.read(name .. "/commands.yaml", 1) and source.folder(name)
      or source.revision(name, folder)
      or failure.usage(
        "%s is neither a folder that holds commands.yaml nor a git revision that has %s/",
        text.quote(name),
        folder
      )
  )
end

---@param options { old: string, new: string, format: string, spec: string }
---@return integer status
local function run(options)
  local old, new = open(options.old, options.spec), open(options.new, options.spec)
  local changes = compare(old, new)
  local breaking = lists.find(changes, function(change) return change.class == "wire" or change.class == "api" end)
    ~= nil
  files.print(report[options.format] {
    changes = changes,
    breaking = breaking,
    old_fingerprint = ("%08X"):format(old.fingerprint),
    new_fingerprint = ("%08X"):format(new.fingerprint),
  })
  return breaking and 1 or 0
end

---@type Action
return { declare = declare, run = run }
