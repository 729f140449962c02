-- Finds the definitions that some roots refer to, as a linker does, and writes only those.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@alias Kept table<Definition, true>

---@class Linker
---@field files CFile[] each header before its first use
---@field definitions Definition[]
---@field by_name table<string, Definition[]>
local Linker = {}
Linker.__index = Linker

---@param files CFile[]
---@return Linker
function Linker.new(files)
  local definitions, by_name = lists.flatten(lists.pluck(files, "definitions")), {}
  for _, definition in ipairs(definitions) do
    for _, name in ipairs(definition.names) do
      by_name[name] = by_name[name] or {}
      table.insert(by_name[name], definition)
    end
  end
  return setmetatable({ files = files, definitions = definitions, by_name = by_name }, Linker)
end

---@param roots Definition[]
---@param elsewhere Kept? what another object file holds. Its externals are called, and the rest is made again
---@return Kept
function Linker:keep(roots, elsewhere)
  local kept, waiting = {}, lists.extend({}, roots)
  while #waiting > 0 do
    local user = table.remove(waiting)
    if not kept[user] and not (elsewhere and elsewhere[user] and user.linkage == "external") then
      kept[user] = true
      for _, name in ipairs(user.uses) do
        for _, used in ipairs(self.by_name[name] or {}) do
          local is_visible = used.file.is_header or used.linkage == "external" or used.file == user.file
          if is_visible and not kept[used] then table.insert(waiting, used) end
        end
      end
    end
  end
  return kept
end

---@param file CFile
---@param definitions Definition[]
---@return string
local function lines_of(file, definitions)
  local wanted = lists.set(lists.flatten(lists.pluck(definitions, "lines")))
  local lines, is_after_blank = {}, false
  for number, line in ipairs(file.lines) do
    if wanted[number] then
      if is_after_blank and #lines > 0 then table.insert(lines, "") end
      table.insert(lines, line)
    end
    is_after_blank = not wanted[number] and (is_after_blank or line == "")
  end
  return text.single_spaced(table.concat(lines, "\n"))
end

---@param kept Kept
---@param written table<Definition|string, true> the definitions and includes that come before; gains these
---@return string includes the lines for the system's headers
---@return string code
function Linker:write(kept, written)
  local includes, sections = {}, {}
  for _, file in ipairs(self.files) do
    local is_first = not lists.find(file.definitions, function(definition) return written[definition] end)
    local own = lists.filter(
      file.definitions,
      function(definition) return kept[definition] and not written[definition] end
    )
    if #own > 0 then
      local summary = is_first and file.summary and file.summary .. "\n" or ""
      table.insert(sections, ("/* ==== %s ==== */\n%s\n%s"):format(file.name, summary, lines_of(file, own)))
    end
    lists.extend(includes, lists.filter(file.system_includes, function(line) return not written[line] end))
    for _, done in ipairs(lists.extend(own, file.system_includes)) do
      written[done] = true
    end
  end
  return table.concat(includes, "\n"), table.concat(sections, "\n\n")
end

return Linker
