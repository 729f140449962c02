local destination = require "navtab.cli.destination"
local emit = require "navtab.emit"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local render = require "navtab.emit.render"
local spec = require "navtab.cli.spec"

---@param parser table
local function declare(parser)
  local command = parser:command(
    "generate",
    "Write the C, its tests and the reference.",
    "Example:\n   navtab-gen generate --spec my-spec --out my-generated"
  )
  spec.add_option(command)
  command:option("--out", "The folder to write to.", "generated"):argname("DIR")
  command:flag("--check", "Write nothing; fail if the folder is out of date.")
end

local FOLDERS = { "", "tests/", "reference/", "reference/receivers/" }

-- A second script in one of these is the user's, though it has the same first line.
local SCRIPT_FOLDERS = { "python/", "wireshark/" }

---@param out string
---@param folders string[]
---@return string[] paths within `out`
local function paths_in(out, folders)
  return lists.flat_map(folders, function(folder)
    return lists.map(files.list(out .. "/" .. folder), function(name) return folder .. name end)
  end)
end

---@param path string
---@return boolean
local function is_generated(path)
  return (files.read(path, 200) or ""):match("[^\n]*"):find(render.MARK, 1, true) ~= nil
end

---Files that an earlier run wrote and this one does not. Nobody else's are touched.
---@param out string
---@param outputs table<string, string>
---@return string[] paths
local function find_stale(out, outputs)
  local stale = lists.filter(
    paths_in(out, FOLDERS),
    function(path) return files.is_scratch(path) or not outputs[path] and is_generated(out .. "/" .. path) end
  )
  lists.extend(stale, lists.filter(paths_in(out, SCRIPT_FOLDERS), files.is_scratch))
  return lists.map(stale, function(path) return out .. "/" .. path end)
end

---@param options { spec: string?, out: string, check: boolean? }
local function run(options)
  destination.check_folder(options.out)
  local out = files.without_end_slash(options.out)
  local source = spec.locate(options.spec)
  local outputs = emit.all(spec.open(source))
  local changed = {}
  for path, content in pairs(outputs) do
    if files.read(out .. "/" .. path) ~= content then changed[out .. "/" .. path] = content end
  end
  local stale = find_stale(out, outputs)
  local differing = lists.extend(lists.keys(changed), stale)
  if options.check then
    if #differing == 0 then
      io.stderr:write(("%s: up to date with %s\n"):format(out, source.name))
      return
    end
    failure.stop(
      "these files are out of date with %s; run `make generate`:\n  %s",
      source.name,
      table.concat(differing, "\n  ")
    )
  end
  files.replace(changed)
  for _, path in ipairs(stale) do
    local removed, reason = os.remove(path)
    if not removed and files.read(path, 1) then failure.stop("cannot remove %s", reason) end
  end
  local written = #lists.keys(changed)
  io.stderr:write(
    ("%s: %d written, %d removed, %d unchanged, from %s\n"):format(
      out,
      written,
      #stale,
      #lists.keys(outputs) - written,
      source.name
    )
  )
end

---@type Action
return { declare = declare, run = run }
