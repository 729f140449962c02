-- The deepest stack of a linked Thumb program, from its call graph.
local shell = require "tests.support.shell"

local stack = {}

-- The compiler gives our own frames. Those of library helpers are read from their code.
local function read_functions(folder)
  local functions, current = {}, nil
  for _, line in ipairs(shell.lines(shell.must("arm-none-eabi-objdump -d %s/linked.elf", folder))) do
    local name = line:match("^%x+ <(.*)>:$")
    if name then
      current = { frame = 0, calls = {} }
      functions[name] = current
    elseif current then
      local pushed = line:match("\tpush\t{(.*)}")
      current.frame = current.frame
        + (pushed and 4 * select(2, pushed:gsub("%w+", "")) or line:match("\tsub\tsp, #(%d+)") or 0)
      current.calls[line:match("\tb[%w.]*\t%x+ <([^+>]*)>") or ""] = true
      current.is_indirect = current.is_indirect or line:find("\tblx\t")
    end
  end
  for name, frame in shell.must("cat %s/*.su", folder):gmatch(":([%w_.]+)\t(%d+)") do
    local found = functions[name] or functions[name .. ".0"]
    if found then found.frame = tonumber(frame) end
  end
  return functions
end

-- A call through a pointer goes from the parser to a framer, and from there to a receiver's readers.
local function may_point_to(caller, name, target)
  local is_framer = name:find("_framer")
  if caller == "navtab_feed" or is_framer then return caller == "navtab_feed" and is_framer end
  local reads_words = caller:find("^rx_") and not caller:find("_framer") or caller:find("^navtab_read_words")
  return (name:find("^rx_") or name == "navtab_join_next")
    and not (reads_words and (target.is_indirect or target.calls.navtab_read_words))
end

function stack.deepest(folder, roots)
  local functions, depths = read_functions(folder), {}
  local function depth(caller)
    if not depths[caller] then
      depths[caller] = 0
      local own, below = functions[caller], 0
      for name, target in pairs(functions) do
        if own.calls[name] or own.is_indirect and may_point_to(caller, name, target) then
          below = math.max(below, depth(name))
        end
      end
      depths[caller] = own.frame + below
    end
    return depths[caller]
  end
  local deepest = 0
  for _, root in ipairs(roots) do
    deepest = math.max(deepest, depth(root))
  end
  return deepest
end

return stack
