-- Joins files into one, each header before its first use, and renames everything to a prefix.
local failure = require "navtab.util.failure"
local files = require "navtab.util.files"
local lists = require "navtab.util.lists"
local render = require "navtab.emit.render"

local amalgam = {}

---@param name string
---@return string
local function read_source(name)
  local folders = lists.map(files.list(files.home .. "/runtime"), function(folder) return "runtime/" .. folder end)
  for _, folder in ipairs(lists.extend(folders, { "tests/support" })) do
    local source = files.read(("%s/%s/%s"):format(files.home, folder, name))
    if source then return source end
  end
  return failure.stop("%s is missing from %s; reinstall navtab", name, files.home)
end

---@param name string
---@param generated table<string, Output>
---@return string body without its includes
---@return string[] includes
local function read(name, generated)
  if generated[name] then return render.section(generated[name]), generated[name].includes end
  local source = read_source(name)
  local includes = {}
  local body = ("\n" .. source):gsub('\n#include "([^"]+)"', function(included)
    table.insert(includes, included)
    return ""
  end)
  return body, includes
end

---@param names string[]
---@param generated table<string, Output>
---@param done table<string, true> what is already there; gains what this adds
---@return string
function amalgam.join(names, generated, done)
  local sections = {}

  ---@param name string
  local function add(name)
    if done[name] then return end
    done[name] = true
    local body, includes = read(name, generated)
    for _, included in ipairs(includes) do
      add(included)
    end
    body = body:gsub("^\n+", ""):gsub("\n\n\n+", "\n\n")
    table.insert(sections, ("/* ==== %s ==== */\n\n%s"):format(name, body))
  end

  for _, name in ipairs(names) do
    add(name)
  end
  return table.concat(sections, "\n")
end

---@param code string
---@param from integer just after an opening quote
---@param quote string
---@return integer after its closing one
local function literal_end(code, from, quote)
  local at = code:find("[\\" .. quote .. "]", from)
  return code:sub(at, at) == quote and at + 1 or literal_end(code, at + 2, quote)
end

---String literals keep their text, since they may be the user's.
---@param code string
---@param prefix string
---@return string
function amalgam.rename(code, prefix)
  local pieces, at = {}, 1
  while at <= #code do
    local stop = code:find("[\"'/]", at) or #code + 1
    local mark, resume = code:sub(stop, stop), stop + 1
    local is_literal = mark == '"' or mark == "'"
    if is_literal then
      resume = literal_end(code, stop + 1, mark)
    elseif code:sub(stop, stop + 1) == "/*" then
      resume = code:find("*/", stop + 2, true) + 2
    end
    local renamed = code:sub(at, (is_literal and stop or resume) - 1):gsub(
      "%f[%w_][nN][aA][vV][tT][aA][bB]_",
      { navtab_ = prefix .. "_", NAVTAB_ = prefix:upper() .. "_" }
    )
    pieces[#pieces + 1], at = renamed .. (is_literal and code:sub(stop, resume - 1) or ""), resume
  end
  return table.concat(pieces)
end

return amalgam
