-- The faults that are planted. Each takes one line of a codec and returns its faulty versions.
local function replacing(line, pattern, change)
  local versions = {}
  for from, found, to in line:gmatch("()(" .. pattern .. ")()") do
    for _, replacement in ipairs { change(found) } do
      versions[#versions + 1] = line:sub(1, from - 1) .. replacement .. line:sub(to)
    end
  end
  return versions
end

local function both_neighbours(found)
  local operator, limit = found:match("^(.- )(%S+)$")
  return ("%s(%s + 1LL)"):format(operator, limit), ("%s(%s - 1LL)"):format(operator, limit)
end

local function joined(...)
  local all = {}
  for _, versions in ipairs { ... } do table.move(versions, 1, #versions, #all + 1, all) end
  return all
end

local FAULTS = {}

FAULTS["a limit off by one"] = function(line)
  if line:find("steps") then return {} end
  return joined(replacing(line, " [<>=!]=? %-?[%u%d][%w_]*%f[^%w_.]", function(found)
    if not found:find("_MAX$") or found:find("NAVTAB") then
      if not found:find("NAVTAB_OK") then return both_neighbours(found) end
    end
  end), replacing(line, "<= navtab_month_length", function() return "<= 1 + navtab_month_length", "< navtab_month_length" end))
end

FAULTS["swapped bytes"] = function(line)
  return joined(replacing(line, "_[bl]e%d+%(", function(found) return (found:gsub("^_(.)", { b = "_l", l = "_b" })) end),
    replacing(line, "^ *bytes%[%d+%] = value", function(found)
      return (found:gsub("%d+", function(index) return math.tointeger(index) ~ 1 end))
    end))
end

FAULTS["a lost sign"] = function(line)
  return joined(replacing(line, "navtab_signed16%(", function() return "(0x7FFF & " end),
    replacing(line, "navtab_signed32%(", function() return "(0x7FFFFFFF & " end),
    replacing(line, "value%->negative %?", function() return "false ?" end),
    replacing(line, "{amount < 0", function() return "{false" end))
end

FAULTS["a wrong divisor"] = function(line)
  return joined(replacing(line, "_DIVISOR %d+$", function(found) return not found:find(" 1$") and found .. " * 10" or nil end),
    replacing(line, "[*/] %d%d+%.?0?%f[^%w.]", function(found) return ("%s (%s + 1)"):format(found:match("(.) (.*)")) end))
end

FAULTS["a dropped check"] = function(line)
  return joined(replacing(line, "^    if %(size ", function() return "    if (false && size " end),
    replacing(line, "^    if %(!", function() return "    if (false && !" end),
    replacing(line, "navtab_are_digits%b()", function() return "true" end),
    replacing(line, "value%->%w+ [<>=]= %d+", function() return "true" end))
end

return FAULTS
