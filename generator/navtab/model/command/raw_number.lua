-- The raw number that an example's text stands for, in a link's examples and in a receiver's.
local ieee = require "navtab.util.ieee"
local lists = require "navtab.util.lists"
local number = require "navtab.load.number"
local ratio = require "navtab.util.ratio"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

---@param part Part
---@param written string
---@return integer?
local function by_name(part, written)
  local named = lists.find(part.names or {}, function(each) return each.name:lower() == written:lower() end)
  return named and named.number
end

---@param written string
---@return integer?
local function whole(written)
  local value = number.parse(written)
  return value and value.d == 1 and value.n or nil
end

---@type table<string, fun(part: Part, written: string): number?>
local READERS = {
  choice = function(part, written) return by_name(part, written) or whole(written) end,
  float = function(part, written)
    local value = tonumber(written)
    return value and math.abs(value) <= ieee.LARGEST[part.size] and ieee.nearest(value, part.size) or nil
  end,
  flags = function(part, written)
    local bits = 0
    for _, word in ipairs(text.matches(written, "[^+ ]+")) do
      local more = by_name(part, word) and 1 << by_name(part, word) or whole(word)
      if not more then return nil end
      bits = bits | more
    end
    return bits
  end,
  number = function(part, written)
    local value = number.parse(written)
    local count = ratio.over(ratio.minus(value, steps.offset(part)), steps.size(part))
    if not (value and count) then return nil end
    local twice_rest = count.n % count.d * 2
    return count.n // count.d + ((twice_rest > count.d or twice_rest == count.d and value.n >= 0) and 1 or 0)
  end,
}

---@param part Part
---@param written string
---@return number? raw which may be out of range
return function(part, written) return assert(READERS[part.kind], part.kind)(part, written) end
