-- The C names that navtab has whatever the spec says. They are read from the runtime and from the emitters'
-- templates, so that there is no list to keep.
local files = require "navtab.util.files"

---@param folder string
---@param visit fun(name: string, content: string)
local function walk(folder, visit)
  for _, name in ipairs(files.list(folder)) do
    local path = folder .. "/" .. name
    if files.is_folder(path) then
      walk(path, visit)
    elseif name:find("%.[ch]$") or name:find("%.lua$") then
      visit(name, files.read(path) or "")
    end
  end
end

---@type table<string, true>?
local found

---@param code string
local function take_names(code)
  for name in code:gsub("/%*.-%*/", ""):gsub('"[^"\n]*"', ""):gmatch("%f[%w_][Nn][Aa][Vv][Tt][Aa][Bb]_[%w_$]+") do
    found[name] = true
  end
end

---@return table<string, true>
return function()
  if found then return found end
  found = { NAVTAB_H = true }
  walk(files.home .. "/runtime", function(name, content)
    if name:find("%.[ch]$") then take_names(content) end
  end)
  walk(files.home .. "/generator/navtab/emit/c", function(_, content)
    for template in content:gmatch("= %[%[(.-)%]%]") do
      take_names(template)
    end
    for header in content:gmatch('path = "([%w_]+)%.h"') do
      found[header:upper() .. "_H"] = true
    end
  end)
  return found
end
