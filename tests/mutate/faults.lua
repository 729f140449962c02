-- The faults that are planted. Each takes one line of a codec and returns its faulty versions.
-- In a pattern, a newline matches either end of the line.
local function replacing(line, pattern, change)
  local versions = {}
  line = "\n" .. line .. "\n"
  for from, found, to in line:gmatch("()(" .. pattern .. ")()") do
    for _, replacement in ipairs { change(found) } do
      versions[#versions + 1] = (line:sub(1, from - 1) .. replacement .. line:sub(to)):gsub("\n", "")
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
  for _, versions in ipairs { ... } do
    table.move(versions, 1, #versions, #all + 1, all)
  end
  return all
end

local FAULTS = {}

FAULTS["a limit off by one"] = function(line)
  -- The guards on doubles are wider than the range, or so large that adding one changes nothing.
  if line:find("steps") or line:find("amount") then return {} end
  return joined(
    replacing(line, " [<>=!]=? %-?[%u%d][%w_]*%f[^%w_.]", function(found)
      if not found:find("NAVTAB_OK") then return both_neighbours(found) end
    end),
    replacing(
      line,
      "<= navtab_month_length",
      function() return "<= 1 + navtab_month_length", "< navtab_month_length" end
    )
  )
end

FAULTS["swapped bytes"] = function(line)
  return joined(
    replacing(line, "_[bl]e%d+%(", function(found) return (found:gsub("^_(.)", { b = "_l", l = "_b" })) end),
    replacing(line, "\n *bytes%[%d+%] = value", function(found)
      return (found:gsub("%d+", function(index) return math.tointeger(index) ~ 1 end))
    end)
  )
end

FAULTS["a lost sign"] = function(line)
  return joined(
    replacing(line, "navtab_signed16%(", function() return "(0x7FFF & " end),
    replacing(line, "navtab_signed32%(", function() return "(0x7FFFFFFF & " end),
    replacing(line, "value%->negative %?", function() return "false ?" end),
    replacing(line, "{amount < 0", function() return "{false" end)
  )
end

FAULTS["a wrong divisor"] = function(line)
  return joined(
    replacing(
      line,
      "_DIVISOR %d+\n",
      function(found) return tonumber(found:match("%d+")) > 1 and "_DIVISOR " .. found:match("%d+") + 1 or nil end
    ),
    replacing(
      line,
      "[*/] %d%d+%.?0?%f[^%w.]",
      function(found) return ("%s (%s + 1)"):format(found:match("(.) (.*)")) end
    )
  )
end

FAULTS["a dropped check"] = function(line)
  return joined(
    replacing(line, "\n    if %(size ", function() return "    if (false && size " end),
    replacing(line, "\n    if %(!", function() return "    if (false && !" end),
    replacing(line, "navtab_are_digits%b()", function() return "true" end),
    replacing(line, "value%->%w+ [<>=]= %d+", function() return "true" end)
  )
end

return FAULTS
