local lists = {}

---@generic T, U
---@param list T[]
---@param transform fun(item: T, index: integer): U
---@return U[]
function lists.map(list, transform)
  local result = {}
  for index, item in ipairs(list) do
    result[index] = transform(item, index) or error("an item was mapped to nothing")
  end
  return result
end

---Leaves out the items for which `transform` returns nil or false.
---@generic T, U
---@param list T[]
---@param transform fun(item: T, index: integer): U|false|nil
---@return U[]
function lists.filter_map(list, transform)
  local result = {}
  for index, item in ipairs(list) do
    result[#result + 1] = transform(item, index) or nil
  end
  return result
end

---@generic T
---@param list T[]
---@param separator string
---@param write fun(item: T, index: integer): string|false|nil nil or false leaves the item out
---@return string
function lists.join(list, separator, write) return table.concat(lists.filter_map(list, write), separator) end

---@generic T
---@param list T[]
---@param write fun(item: T): string|false|nil nil or false leaves the item out
---@return string blocks with an empty line between them
function lists.blocks(list, write) return lists.join(list, "\n\n", write) end

---@generic T
---@param list T[]
---@param test fun(item: T): any
---@return T[]
function lists.filter(list, test)
  local result = {}
  for _, item in ipairs(list) do
    result[#result + 1] = test(item) and item or nil
  end
  return result
end

---@generic T
---@param list T[]
---@param test fun(item: T, index: integer): any
---@return T?
function lists.find(list, test)
  for index, item in ipairs(list) do
    if test(item, index) then return item end
  end
end

---@param list table[]
---@param key string|integer
---@return any[] values but for those that are nil or false
function lists.pluck(list, key)
  local result = {}
  for _, item in ipairs(list) do
    result[#result + 1] = item[key] or nil
  end
  return result
end

---@generic T
---@param list T[]
---@param more T[]
---@return T[] list
function lists.extend(list, more) return table.move(more, 1, #more, #list + 1, list) end

---@generic T, U
---@param list T[]
---@param transform fun(item: T): U[]
---@return U[]
function lists.flat_map(list, transform)
  local result = {}
  for _, item in ipairs(list) do
    lists.extend(result, transform(item))
  end
  return result
end

---@generic T
---@param groups T[][]
---@return T[]
function lists.flatten(groups)
  return lists.flat_map(groups, function(group) return group end)
end

---@generic T
---@param list T[]
---@return table<T, true>
function lists.set(list)
  local result = {}
  for _, item in ipairs(list) do
    result[item] = true
  end
  return result
end

---@generic T
---@param list T[]
---@param key string|integer
---@return table<any, T>
function lists.index(list, key)
  local result = {}
  for _, item in ipairs(list) do
    result[item[key]] = item
  end
  return result
end

---@generic K
---@param map table<K, any>
---@return K[] sorted
function lists.keys(map)
  local result = {}
  for key in pairs(map) do
    result[#result + 1] = key
  end
  table.sort(result)
  return result
end

---@generic V
---@param map table<any, V>
---@return V[] in the order of their keys
function lists.values(map)
  return lists.map(lists.keys(map), function(key) return map[key] end)
end

---@generic T
---@param list T[]
---@return T[] sorted without repeats
function lists.distinct(list) return lists.keys(lists.set(list)) end

---@generic T
---@param list T[]
---@return T[] unique the first of each, in their order
function lists.unique(list)
  local seen = {}
  return lists.filter(list, function(item)
    local is_first = not seen[item]
    seen[item] = true
    return is_first
  end)
end

---@generic T
---@param list T[]
---@param unwanted T[]
---@return T[]
function lists.without(list, unwanted)
  local is_unwanted = lists.set(unwanted)
  return lists.filter(list, function(item) return not is_unwanted[item] end)
end

---@generic T
---@param list T[]
---@return table<T, integer> indices
function lists.places(list)
  local result = {}
  for index, item in ipairs(list) do
    result[item] = index
  end
  return result
end

---A copy, in order of the items' `key`, which must be distinct.
---@generic T
---@param list T[]
---@param key string
---@return T[]
function lists.sorted_by(list, key)
  local result = lists.extend({}, list)
  table.sort(result, function(a, b) return a[key] < b[key] end)
  return result
end

---@generic T
---@param list T[]
---@param measure fun(item: T, index: integer): integer
---@return integer
function lists.sum(list, measure)
  local total = 0
  for index, item in ipairs(list) do
    total = total + measure(item, index)
  end
  return total
end

---@generic T
---@param list T[]
---@param measure fun(item: T): integer?
---@return integer largest at least 1
function lists.largest(list, measure) return math.max(1, table.unpack(lists.filter_map(list, measure))) end

---A shallow copy with some keys replaced.
---@generic T: table
---@param original T
---@param changes table
---@return T
function lists.with(original, changes)
  local result = {}
  for key, value in pairs(original) do
    result[key] = value
  end
  for key, value in pairs(changes) do
    result[key] = value
  end
  return result
end

return lists
