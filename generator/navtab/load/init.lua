-- The first stage: a spec's files become trees, and then entries of the right shape.
local Problems = require "navtab.load.problems"
local encoding = require "navtab.load.encoding"
local lists = require "navtab.util.lists"
local remedies = require "navtab.load.remedies"
local shape = require "navtab.load.shape"
local text = require "navtab.util.text"
local version = require "navtab.util.version"
local warn_of_misplaced = require "navtab.load.misplaced"
local yaml = require "navtab.load.yaml"

local LARGEST_FILE = 1 << 20
local MOST_FILES = 64

---@class Spec
---@field commands TableEntry?
---@field receivers table<string, ReceiverEntry|false> by file name; false if it could not be read
---@field shared table<string, SharedEntry|false>

---@param source Source
---@param path string
---@return Place
local function start_of(source, path) return { file = source.name .. "/" .. path, line = 1, column = 1 } end

---A file of a later format would give only misleading errors about its keys.
---@param root Node
---@param problems Problems
---@return boolean
local function is_too_new(root, problems)
  local pair = lists.find(root.pairs or {}, function(pair) return pair.key.text == "format" end)
  if not pair then return false end
  local format = (pair.value.text or ""):match("^[1-9]%d*$")
  if not format or tonumber(format) <= version.format then return false end
  local err = "format %s is newer than this navtab-gen, which reads format %d; upgrade navtab"
  problems:add(pair.value.place, err, format, version.format)
  return true
end

---@param file string
---@param content string
---@param file_shape Shape
---@param problems Problems
---@return Entry?
local function read(file, content, file_shape, problems)
  local root = yaml.parse(file, content, problems)
  if not root or is_too_new(root, problems) then return nil end
  return shape.read(file_shape, root, "the file", problems)
end

---A character that only looks like ASCII is welcome in a name or a note. It is the mistake if the file
---has an error that goes away once it is replaced.
---@param file string
---@param content string
---@param file_shape Shape
---@param problems Problems
---@return boolean
local function reports_lookalike(file, content, file_shape, problems)
  local in_ascii = remedies.in_ascii(content)
  if in_ascii == content then return false end
  local errors = lists.map({ content, in_ascii }, function(each)
    local found = Problems.new()
    found:collect(function() read(file, each, file_shape, found) end)
    return found:sorted()
  end)
  local remaining = lists.index(errors[2], "line")
  local cured = lists.find(errors[1], function(problem) return not remaining[problem.line] end)
  if not cured then return false end
  local place, message = remedies.for_lookalike(text.lines(content), cured)
  problems:add(place, "%s", message)
  return true
end

---@param source Source
---@param path string
---@param file_shape Shape
---@param problems Problems
---@return Entry?
local function load_file(source, path, file_shape, problems)
  local start = start_of(source, path)
  local bytes, reason = source.read(path, LARGEST_FILE + 1)
  if not bytes then return problems:add(start, "cannot be read: %s; check the path", reason) end
  if #bytes > LARGEST_FILE then
    return problems:add(start, "the file is larger than 1 MiB; check that it is a spec")
  end
  local content = encoding.decode(start.file, bytes, problems)
  if not content or reports_lookalike(start.file, content, file_shape, problems) then return nil end
  return read(start.file, content, file_shape, problems)
end

---@param source Source
---@param folder string
---@param file_shape Shape
---@param problems Problems
---@return table<string, Entry|false>
local function load_folder(source, folder, file_shape, problems)
  local entries = {}
  local names = lists.filter(source.list(folder), function(name) return name:lower():find("^[^.].*%.ya?ml$") end)
  for index, file in ipairs(names) do
    local path = folder .. "/" .. file
    local name = file:match("^(%l[%l%d_-]*)%.yaml$")
    if index > MOST_FILES then
      problems:add(start_of(source, path), "more than %d files in %s/; remove some", MOST_FILES, folder)
      break
    elseif name then
      entries[name] = load_file(source, path, file_shape, problems) or false
    else
      problems:add(
        start_of(source, path),
        "the file's name is not usable; write a small letter, more of them or digits, - and _, then .yaml"
      )
    end
  end
  return entries
end

---@param source Source
---@param language { commands: Shape, receiver: Shape, shared: Shape }
---@param problems Problems
---@return Spec
return function(source, language, problems)
  warn_of_misplaced(source, problems)
  return {
    commands = load_file(source, "commands.yaml", language.commands, problems),
    receivers = load_folder(source, "receivers", language.receiver, problems),
    shared = load_folder(source, "shared", language.shared, problems),
  }
end
