-- Writing C: literals, comments and line breaks. Users' text always stays text.
local ieee = require "navtab.util.ieee"
local int64 = require "navtab.util.int64"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local c = {}

local WIDTH = 100

local RESERVED = lists.set(text.words([[
  alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char char8_t
  char16_t char32_t class co_await co_return co_yield compl complex concept const const_cast
  consteval constexpr constinit continue decltype default delete do double dynamic_cast else enum
  errno explicit export extern false float for friend goto i386 if inline int linux long mutable
  namespace new noexcept not not_eq nullptr operator or or_eq powerpc private protected public
  register reinterpret_cast requires restrict return short signed sizeof static static_assert
  static_cast stderr stdin stdout struct switch template this thread_local throw true try typedef
  typeid typename typeof union unix unsigned using virtual void volatile wchar_t while xor xor_eq
]]))

---A struct member's name, kept clear of C, C++, and common macros and types.
---@param name string
---@return string
function c.member(name) return (RESERVED[name] or name:find("_t$") or name:find("^navtab")) and name .. "_" or name end

---@param words string
---@return string
function c.identifier(words) return (words:lower():gsub("[^%w]+", "_"):gsub("^_", ""):gsub("_$", "")) end

---@param stem string
---@param is_free fun(name: string): boolean
---@return string name the stem, with a number if it needs one
function c.unique(stem, is_free)
  local name, count = stem, 1
  while not is_free(name) do
    count = count + 1
    name = stem .. "_" .. count
  end
  return name
end

local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\", ["?"] = "\\?", ["\r"] = "\\r", ["\n"] = "\\n" }
for byte = 0, 255 do
  local char = string.char(byte)
  if char:find("[^ -~]") then ESCAPES[char] = ESCAPES[char] or ("\\%03o"):format(byte) end
end

---@param bytes string
---@return string
function c.string(bytes) return '"' .. bytes:gsub(".", ESCAPES) .. '"' end

---@param byte integer
---@return string
function c.char(byte)
  local char = string.char(byte)
  return char:find("^[^%c'\"\\\128-\255]$") and "'" .. char .. "'" or c.byte(byte)
end

---@param byte integer
---@return string
function c.byte(byte) return ("0x%02X"):format(byte) end

---@param byte integer
---@return string constant that may be compared with a uint8_t
function c.unsigned_byte(byte) return c.byte(byte) .. "U" end

---@param bytes string
---@return string? initializer nil if there are none
function c.bytes(bytes) return #bytes > 0 and "{" .. lists.join({ bytes:byte(1, -1) }, ", ", c.byte) .. "}" or nil end

local EXTREMES = {
  [-0x80000000] = "INT32_MIN",
  [math.mininteger] = "INT64_MIN",
  [math.maxinteger] = "INT64_MAX",
  [int64.HIGHEST_UNSIGNED] = "UINT64_MAX",
}

---@param number number whole
---@return string
function c.integer(number)
  if EXTREMES[number] then return EXTREMES[number] end
  return number > math.maxinteger and ("0x%XU"):format(int64.bits(number)) or tostring(number)
end

---@param number number whole
---@return string
function c.macro_integer(number) return (c.integer(number):gsub("^%-.*", "(%0)")) end

---@param value number
---@param size integer
---@return string constant what navtab_fNN_rank() gives for it
function c.float_rank(value, size)
  return ("%s0x%0" .. size * 2 .. "X"):format(value < 0 and "-" or "", ieee.magnitude_bits(value, size))
end

---Parts the marks that would end a comment, begin one, make a trigraph or join two lines.
---The pairs of question marks are parted twice, since they can overlap.
---@param words string
---@return string
local function harmless(words)
  return (
    words
      :gsub("%*/", "* /")
      :gsub("/%*", "/ *")
      :gsub("%?/", "? /")
      :gsub("%?%?", "? ?")
      :gsub("%?%?", "? ?")
      :gsub("\\%f[%s\0]", "\\.")
  )
end

---@param paragraphs string|string[] each begins a new line
---@param indent integer?
---@return string
function c.comment(paragraphs, indent)
  if type(paragraphs) == "string" then paragraphs = { paragraphs } end
  local lines = lists.flat_map(
    paragraphs,
    function(paragraph) return text.wrap(harmless(paragraph), WIDTH - 6 - (indent or 0)) end
  )
  return "/* " .. table.concat(lines, "\n * ") .. " */"
end

---@param base string
---@param offset integer
---@return string
function c.offset(base, offset) return offset == 0 and base or base .. " + " .. offset end

---@param condition string|false|nil
---@param statements string|string[]
---@return string block empty if there is no condition
function c.when(condition, statements)
  if not condition or condition == "" then return "" end
  return text.fill("if (${condition}) {\n    ${statements}\n}", { condition = condition, statements = statements })
end

---A value alone, or two with a relation between them.
---@alias CTest { [1]: string, [2]: string?, [3]: string|integer|nil }

local OPPOSITES = { ["=="] = "!=", ["!="] = "==", ["<"] = ">=", [">="] = "<", [">"] = "<=", ["<="] = ">" }

---@param tests CTest[]
---@return string? condition nil if there are no tests
function c.any_of(tests)
  return #tests > 0 and lists.join(tests, " || ", function(test) return table.concat(test, " ") end) or nil
end

---@param tests CTest[]
---@return string? condition nil if there are no tests
function c.none_of(tests)
  return c.all_of(
    lists.map(
      tests,
      function(test) return test[2] and ("%s %s %s"):format(test[1], OPPOSITES[test[2]], test[3]) or "!" .. test[1] end
    )
  )
end

---@param condition string
---@return string
function c.negate(condition)
  if condition:find("^[%w_]*%b()$") then return "!" .. condition end
  return "!(" .. condition .. ")"
end

---@param condition string|false|nil
---@param statements string
---@return string block empty if there is no condition
function c.unless(condition, statements) return c.when(condition and c.negate(condition), statements) end

---@param conditions string[]
---@return string? condition nil if there are none
function c.all_of(conditions) return #conditions > 0 and table.concat(conditions, " && ") or nil end

---@param parameters string[]
---@return string statements that tell the compiler that they are unused on purpose
function c.unused(parameters)
  return lists.join(parameters, "\n", function(name) return "(void)" .. name .. ";" end)
end

---@alias CMember { [1]: string, [2]: string|integer|boolean|nil }

---@param members CMember[] in the order of their struct, as C++ wants them
---@param separator string?
---@return string initializers of those that are not zero
function c.initializers(members, separator)
  return lists.join(members, separator or ", ", function(member)
    local name, value = member[1], member[2]
    return value and value ~= 0 and (".%s = %s"):format(name, value)
  end)
end

---@param members CMember[]
---@return string initializer
function c.struct(members) return "{" .. c.initializers(members) .. "}" end

-- Where a long line may break, best first.
local BREAKS = {
  { mark = ", " },
  { mark = " || " },
  { mark = " && " },
  { mark = " ? ", begins_line = true },
  { mark = " : ", begins_line = true },
  { mark = " = " },
  { mark = " + " },
  { mark = " | " },
}

local SHORTEST_LINE = 24

---@param line string
---@return string line of the same length, with no mark or bracket left in its literals
local function mask_literals(line)
  -- Only a quote that is escaped could be taken for the end of a literal.
  if line:find('\\"', 1, true) or line:find("\\'", 1, true) then line = line:gsub("\\.", "__") end
  line = line:gsub('"[^"]*"', function(literal) return ("_"):rep(#literal) end)
  return line:find("'", 1, true) and line:gsub("'.'", "___") or line
end

---@param code string
---@return integer brackets that it opens, less those that it closes
local function depth_of(code)
  local brackets = code:gsub("[^(){}]+", "")
  return #brackets:gsub("[)}]", "") * 2 - #brackets
end

---@param head string the start of a line, with its literals masked
---@return integer? at the best place to break: the shallowest in brackets, then the latest
local function find_break(head)
  local best, best_cost
  for rank, place in ipairs(BREAKS) do
    local depth, from = 0, 1
    local first, last = head:find(place.mark, 1, true)
    while first do
      local at = place.begins_line and first or last + 1
      depth, from = depth + depth_of(head:sub(from, at - 1)), at
      local cost = depth * 10 + rank
      if at > SHORTEST_LINE and (not best or cost <= best_cost) then
        best, best_cost = at, cost
      end
      first, last = head:find(place.mark, last + 1, true)
    end
  end
  return best
end

---@param line string
---@return string
local function break_macro(line)
  local name, value = line:match("^(#define %S+) (.*)$")
  return table.concat(lists.extend({ name }, text.wrap(value, WIDTH - 6)), " \\\n    ")
end

---@param line string that is too long
---@return string lines
local function break_line(line)
  if line:find('^#define [%w_]+ [^"]*$') and not line:find("' '", 1, true) then return break_macro(line) end
  if line:find("^%s*/?[#*]") or line:find("/*", 1, true) then return line end
  local masked, lines, indent, from = mask_literals(line), {}, "", 1
  while #indent + #line - from >= WIDTH do
    local at = find_break(indent .. masked:sub(from, from + WIDTH - #indent))
    -- A function's first parameter may be too long to follow its name.
    at = at or from == 1 and line:match("^static [%w_ *]+%(()") or nil
    if not at then break end
    local rest = from + at - #indent - 1
    lines[#lines + 1] = (indent .. line:sub(from, rest - 1)):match("^.*[^ ]") or ""
    indent, from = line:match("^ *") .. (" "):rep(8), line:find("[^ ]", rest) or #line + 1
  end
  return table.concat(lists.extend(lines, { indent .. line:sub(from) }), "\n")
end

---Breaks the lines of code that are too long, and drops repeated empty ones.
---@param code string
---@return string
function c.tidy(code)
  local lines = text.lines(text.single_spaced(code))
  for index, line in ipairs(lines) do
    if #line > WIDTH then lines[index] = break_line(line) end
  end
  return table.concat(lines, "\n")
end

return c
