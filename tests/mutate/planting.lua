-- Making faulty versions of a line. In a pattern, a newline matches either end of the line.
local planting = {}

function planting.replacing(line, pattern, change)
  local versions = {}
  line = "\n" .. line .. "\n"
  for from, found, to in line:gmatch("()(" .. pattern .. ")()") do
    for _, replacement in ipairs { change(found) } do
      versions[#versions + 1] = (line:sub(1, from - 1) .. replacement .. line:sub(to)):gsub("\n", "")
    end
  end
  return versions
end

function planting.both_neighbours(found)
  local operator, limit = found:match("^(.- )(%S+)$")
  return ("%s(%s + 1LL)"):format(operator, limit), ("%s(%s - 1LL)"):format(operator, limit)
end

function planting.joined(...)
  local all = {}
  for _, versions in ipairs { ... } do
    table.move(versions, 1, #versions, #all + 1, all)
  end
  return all
end

return planting
