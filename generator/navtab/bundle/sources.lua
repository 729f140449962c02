-- The files of C that a bundle is made from: the runtime's, the generated ones, and the tests.
local Linker = require "navtab.bundle.linker"
local c_text = require "navtab.util.c_text"
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local render = require "navtab.emit.render"
local resolve_conditionals = require "navtab.bundle.conditionals"
local split = require "navtab.bundle.definitions"
local text = require "navtab.util.text"

---@class CFile
---@field name string
---@field summary string? the comment at its top
---@field lines string[] without that, its guard and its includes
---@field includes string[] navtab's own headers
---@field system_includes string[] whole lines
---@field is_header boolean
---@field is_test boolean
---@field definitions Definition[]

---@class Sources
---@field generated table<string, Output> by bare name
---@field constants table<string, integer> the numbers that say what the selection has
---@field paths table<string, string> of the hand-written files, by bare name
---@field read table<string, CFile>
local Sources = {}
Sources.__index = Sources

---@param outputs Output[]
---@return Sources
function Sources.new(outputs)
  local generated = {}
  for _, output in ipairs(outputs) do
    generated[output.path:match("[^/]*$")] = output
  end
  local constants = {}
  local settings = generated["navtab_values.h"].body .. "\n" .. generated["navtab_link.h"].body .. "\n"
  for name, number in settings:gmatch("#define ([%w_]+) (%d+)%f[%s]") do
    constants[name] = tonumber(number)
  end
  local paths = {}
  local folders = lists.map(files.list(files.home .. "/runtime"), function(name) return "runtime/" .. name end)
  for _, folder in ipairs(lists.extend(folders, { "tests/support" })) do
    for _, name in ipairs(files.list(files.home .. "/" .. folder)) do
      paths[name] = folder .. "/" .. name
    end
  end
  return setmetatable({ generated = generated, constants = constants, paths = paths, read = {} }, Sources)
end

---@param name string
---@return string path in generated/ or in navtab's folder
function Sources:path(name)
  local path = self.generated[name] and self.generated[name].path or self.paths[name]
  return path or failure.stop("%s is missing from %s; reinstall navtab", name, files.home)
end

---@param name string
---@return boolean
function Sources:is_test(name) return self:path(name):find("^tests/") ~= nil end

---@param name string
---@return string
function Sources:text(name)
  if self.generated[name] then return render.file(self.generated[name]):match("^.-\n\n?(.*)$") end
  local content, reason = files.read(files.home .. "/" .. self:path(name))
  if not content then failure.stop("cannot read %s in %s: %s; reinstall navtab", name, files.home, reason) end
  return content
end

---Gives a line to each prototype of a list such as `framer a, b;`, so that each can be left out.
---@param type string
---@param names string
---@return string
local function one_a_line(type, names) return (names:gsub("%s*([%w_]+),?", "\n" .. type .. " %1;")) end

---A test is kept whole. Its macros hide what it defines, and nothing else needs to know.
---@param file CFile
---@return Definition
local function as_whole(file)
  local uses = c_text.names(c_text.bare(table.concat(file.lines, "\n")))
  return { file = file, names = {}, uses = uses, linkage = "local", lines = lists.keys(file.lines) }
end

---@param name string
---@return CFile
function Sources:load(name)
  if self.read[name] then return self.read[name] end
  local source, is_test = self:text(name), self:is_test(name)
  local file =
    { name = name, is_header = name:find("%.h$") ~= nil, is_test = is_test, includes = {}, system_includes = {} }
  file.summary = source:match("^(/%*.-%*/)")
  if file.summary and not source:find("^\n[\n#]", #file.summary + 1) then file.summary = nil end
  local body = "\n" .. source:sub(#(file.summary or "") + 1)
  body = "\n" .. (body:match("^%s*#ifndef [%w_]+_H\n#define [%w_]+_H\n(.*)#endif%s*$") or body)
  -- A bundle holds its own runtime, so their versions cannot differ.
  body = body:gsub("\n#if NAVTAB_RUNTIME_VERSION !=.-#endif", "")
  body = resolve_conditionals(body, self.constants)
  body = body:gsub('\n#include "([^"]+)"', function(included)
    table.insert(file.includes, included)
    return ""
  end)
  if not is_test then
    body = body:gsub("\n(#include <[^\n]*)", function(line)
      table.insert(file.system_includes, line)
      return ""
    end)
    body = body:gsub("\nNAVTAB_BEGIN_C\n", ""):gsub("\nNAVTAB_END_C\n", "")
    body = body:gsub("\n([%w_]+) ([%w_]+,[%w_,%s]+);", one_a_line)
  end
  file.lines = text.lines((body:gsub("^\n+", ""):gsub("\n+$", "")))
  file.definitions = is_test and { as_whole(file) } or split(file)
  self.read[name] = file
  return file
end

---@param names string[]
---@return CFile[] files those and all that they include, each header before its first use
function Sources:with_includes(names)
  local ordered, seen = {}, {}

  ---@param name string
  local function add(name)
    if seen[name] then return end
    seen[name] = true
    for _, included in ipairs(self:load(name).includes) do
      add(included)
    end
    table.insert(ordered, self.read[name])
  end

  for _, name in ipairs(names) do
    add(name)
  end
  return ordered
end

---Adds each .c that defines something which the roots need, as a linker takes members from an archive.
---@param names string[] the files to begin with
---@param roots Definition[]
---@param elsewhere Kept? what another object file holds
---@return Linker
---@return Kept
function Sources:link(names, roots, elsewhere)
  local archive = lists.filter(
    lists.keys(lists.with(self.paths, self.generated)),
    function(name) return name:find("%.c$") and not (self:is_test(name) or self:path(name):find("/posix/")) end
  )
  local kept = Linker.new(self:with_includes(lists.flatten { names, archive })):keep(roots, elsewhere)
  local needed = lists.filter(archive, function(name)
    return lists.find(self:load(name).definitions, function(definition) return kept[definition] end)
  end)
  local linker = Linker.new(self:with_includes(lists.flatten { names, needed }))
  return linker, linker:keep(roots, elsewhere)
end

return Sources
