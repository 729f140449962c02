-- The copy of a bundle that is in a user's folder: what it is, how it differs from a fresh one, and its replacement.
local banner = require "navtab.bundle.banner"
local choices = require "navtab.bundle.choices"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local copy = {}

---@class Copy
---@field banner Banner
---@field options table those of that banner
---@field paths table<string, true> of its files, within the folder

---@param path string
---@return string? content with the line ends that a bundle is made with
local function read(path)
  local content = files.read(path)
  return content and (content:gsub("\r\n", "\n"))
end

---Only files with the names that a bundle gives are its own, so a user's backup is left alone.
---@param out string
---@return table<string, Copy> by prefix
function copy.find(out)
  local copies = {}
  for _, folder in ipairs { "", "src/", "extras/" } do
    for _, name in ipairs(files.list(out .. "/" .. folder)) do
      local stem = name:match("^(.*)%.[ch]$")
      local found = stem and banner.read(read(out .. "/" .. folder .. name) or "")
      local options = found and choices.parse(found.arguments) or {}
      local prefix = tostring(options.prefix)
      if found and (stem == prefix or stem == prefix .. "_tests") and (folder == "") == not options.arduino then
        local known = copies[prefix] or { paths = {} }
        if not known.banner or known.banner.is_edited then
          known.banner, known.options = found, options
        end
        known.paths =
          lists.with(known.paths, lists.set(lists.extend({ folder .. name }, lists.keys(found.companions))))
        copies[prefix] = known
      end
    end
  end
  return copies
end

---@param old Copy?
---@param path string within the folder
---@param content string
---@return boolean
local function is_edited(old, path, content)
  local found = banner.read(content)
  if found then return found.is_edited end
  return not old or old.banner.companions[path] ~= text.hash(content)
end

---navtab is known by its version alone, so code that differs under the same version and choices is the spec's doing.
---@param old Banner
---@param new Banner
---@return string[]
local function causes(old, new)
  local is_same_navtab = old.version == new.version
  local has_same_choices = choices.arguments(choices.parse(old.arguments))
    == choices.arguments(choices.parse(new.arguments))
  local has_same_spec = old.fingerprint == new.fingerprint
    and (old.body == new.body or not (is_same_navtab and has_same_choices))
  local found = {}
  table.insert(found, not has_same_spec and "the spec" or nil)
  table.insert(found, not has_same_choices and "the choices" or nil)
  table.insert(found, old.notice ~= new.notice and "the notice" or nil)
  table.insert(found, not is_same_navtab and ("navtab (from %s to %s)"):format(old.version, new.version) or nil)
  return found
end

---@param out string
---@param old Copy?
---@param made table<string, string> a fresh bundle's files, by path
---@param path string one of those
---@return string verdict
function copy.check(out, old, made, path)
  local content = read(out .. "/" .. path)
  if not content then return "missing" end
  if is_edited(old, path, content) then return "edited since it was made" end
  local found = banner.read(content)
  if content == (found and found.own_comments or "") .. made[path] then return "up to date" end
  local changed = causes(found or assert(old).banner, banner.read(made[path]) or banner.of(made))
  return ("stale: %s changed"):format(#changed > 0 and text.series(changed, "and") or "the spec")
end

---@param path string
---@return string path beside it that is not taken, and that no build takes for C
local function backup_path(path)
  local backup, number = path .. ".edited", 1
  while files.read(backup, 1) or files.is_special(backup) do
    number = number + 1
    backup = ("%s.edited-%d"):format(path, number)
  end
  return backup
end

---Writes a bundle over the old one, and removes the files that only the old one had. No edit is lost.
---@param out string
---@param old Copy?
---@param made table<string, string> by path
function copy.replace(out, old, made)
  local own = old and old.paths or {}
  local written, removed, backups = {}, {}, {}
  for _, name in ipairs(lists.keys(lists.with(own, made))) do
    local path = out .. "/" .. name
    local content = read(path)
    local found = content and banner.read(content)
    if content and not (found or own[name]) then
      failure.stop("%s is there already and is no bundle; choose another --prefix or --out", path)
    end
    if content and is_edited(old, name, content) then
      backups[path] = backup_path(path)
      written[backups[path]] = files.read(path)
    end
    local fresh = made[name] and (found and found.own_comments or "") .. made[name]
    if not fresh then
      table.insert(removed, path)
    elseif fresh ~= files.read(path) then
      written[path] = fresh
    end
  end
  files.replace(written)
  for _, path in ipairs(removed) do
    os.remove(path)
    -- The Arduino IDE would list a sketch's empty folder. One that holds anything is not removed.
    if path:find("%.ino$") then os.remove(path:match("^(.*)/")) end
  end
  for _, path in ipairs(lists.keys(backups)) do
    failure.warn("%s was edited; your version is kept as %s", path, backups[path])
  end
end

return copy
