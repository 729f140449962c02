-- Plain-text helpers for messages and emitters.
local text = {}

---@param vars table
---@param path string
---@return string
local function look_up(vars, path)
  local value = vars[path]
  if value == nil then
    local name, key = path:match("^(.-)%.(.*)$")
    if not name then error("the template has no value for " .. path) end
    return look_up(vars[name], key)
  end
  return type(value) == "table" and table.concat(value, "\n") or tostring(value)
end

---@param lines string
---@param indent string
---@return string lines with that before each one that is not empty
function text.indent(lines, indent) return indent == "" and lines or (lines:gsub("[^\n]+", indent .. "%0")) end

---@class TemplateLine
---@field text string
---@field is_fixed boolean it has no placeholder
---@field path string? of a placeholder that is alone on it
---@field indent string before that

---@type table<string, TemplateLine[]> most templates are filled many times
local known_templates = {}

---@param template string
---@return TemplateLine[]
local function lines_of(template)
  local lines = {}
  for index, line in ipairs(text.lines(template:sub(-1) == "\n" and template:sub(1, -2) or template)) do
    local indent, path = line:match("^( *)%${([%w_.]+)}$")
    lines[index] = { text = line, indent = indent or "", path = path, is_fixed = not line:find("${", 1, true) }
  end
  known_templates[template] = lines
  return lines
end

---Fills each ${name} or ${name.key} once, so that no value is taken for a template. A placeholder
---that is alone on its line indents every line of its value, and vanishes if that is empty.
---@param template string
---@param vars table
---@return string
function text.fill(template, vars)
  local lines = {}
  ---@param path string
  ---@return string
  local function value_of(path) return look_up(vars, path) end

  for _, line in ipairs(known_templates[template] or lines_of(template)) do
    if line.path then
      local value = value_of(line.path)
      lines[#lines + 1] = value ~= "" and text.indent(value, line.indent) or nil
    else
      lines[#lines + 1] = line.is_fixed and line.text or line.text:gsub("%${([%w_.]+)}", value_of)
    end
  end
  return table.concat(lines, "\n")
end

---@param page string
---@return string page with no two empty lines together
function text.single_spaced(page) return page:find("\n\n\n", 1, true) and page:gsub("\n\n\n+", "\n\n") or page end

---@param words string
---@param pattern string
---@return string[]
function text.matches(words, pattern)
  local found = {}
  for match in words:gmatch(pattern) do
    found[#found + 1] = match
  end
  return found
end

---@param literal string
---@return string pattern that matches just that
function text.as_pattern(literal) return (literal:gsub("%p", "%%%0")) end

---@param words string
---@param allowed string characters, at least one
---@return boolean
function text.has_only(words, allowed) return not words:find("[^" .. text.as_pattern(allowed) .. "]") end

---@param bytes string
---@param at integer from 0
---@param new string
---@return string
function text.overwrite(bytes, at, new) return bytes:sub(1, at) .. new .. bytes:sub(at + #new + 1) end

---@param words string
---@param separator string one character
---@return string[] pieces one more than there are separators
function text.split(words, separator)
  local pieces, from = {}, 1
  repeat
    local at = words:find(separator, from, true)
    pieces[#pieces + 1], from = words:sub(from, (at or 0) - 1), (at or 0) + 1
  until not at
  return pieces
end

---@param page string
---@return string[] words between spaces and line ends
function text.words(page) return text.matches(page, "[^ \n]+") end

---@param page string
---@return string[] lines the last is empty if the page ends with a line end
function text.lines(page) return text.split(page, "\n") end

---@param words string
---@param width integer
---@return string[] lines
function text.wrap(words, width)
  local lines = {}
  for word in words:gmatch("[^ \n]+") do
    if #lines > 0 and #lines[#lines] + 1 + #word <= width then
      lines[#lines] = lines[#lines] .. " " .. word
    else
      lines[#lines + 1] = word
    end
  end
  return lines
end

---@param bytes string
---@param separator string?
---@return string
function text.hex(bytes, separator)
  local pairs_of_digits = {}
  for index = 1, #bytes do
    pairs_of_digits[index] = ("%02X"):format(bytes:byte(index))
  end
  return table.concat(pairs_of_digits, separator)
end

---@param digits string pairs of hex digits, with any spaces
---@return string bytes
function text.unhex(digits)
  return (digits:gsub(" ", ""):gsub("%x%x", function(pair) return string.char(tonumber(pair, 16)) end))
end

---@param items string[]
---@param last_word string
---@return string "a, b or c"
function text.series(items, last_word)
  if #items < 2 then return items[1] or "" end
  return ("%s %s %s"):format(table.concat(items, ", ", 1, #items - 1), last_word, items[#items])
end

---@param count integer
---@param noun string
---@return string
function text.count(count, noun) return ("%d %s%s"):format(count, noun, count == 1 and "" or "s") end

---A user's text, fit to show in a one-line message.
---@param value string
---@return string
function text.quote(value)
  local cut = utf8.len(value) and utf8.offset(value, 61)
  local shown = cut and cut <= #value and value:sub(1, cut - 1) .. "..." or value
  return "'" .. shown:gsub("%c", " ") .. "'"
end

---@param a string
---@param b string
---@return integer
local function edit_distance(a, b)
  local previous = {}
  for j = 0, #b do
    previous[j] = j
  end
  for i = 1, #a do
    local row = { [0] = i }
    for j = 1, #b do
      local change = a:byte(i) == b:byte(j) and 0 or 1
      row[j] = math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change)
    end
    previous = row
  end
  return previous[#b]
end

local NUMBER_KINDS =
  { u = "u", uint = "u", unsigned = "u", i = "i", int = "i", s = "i", f = "f", float = "f", double = "f" }

---The likely fix for a word that is not one of `choices`.
---@param word string
---@param choices string[]
---@return string
function text.suggest(word, choices)
  -- A near miss in a number's kind or width, or in a word of two letters, is another thing and no typo.
  local kind = NUMBER_KINDS[word:lower():match("^(%a+)%d*_?t?$")]
  local alike = {}
  for _, choice in ipairs(choices) do
    alike[#alike + 1] = kind and choice:match("^" .. kind .. "%d+$")
  end
  if #alike > 0 then
    table.sort(alike, function(a, b) return #a < #b or #a == #b and a < b end)
    return "use " .. text.series(alike, "or")
  end
  local best, best_distance = nil, #word <= 2 and 1 or math.min(3, #word // 2 + 1)
  for _, choice in ipairs(choices) do
    local distance = math.abs(#word - #choice) < 3 and edit_distance(word:lower(), choice:lower())
    if distance and distance < best_distance then
      best, best_distance = choice, distance
    end
  end
  if best then return ("did you mean '%s'?"):format(best) end
  if #choices == 0 then return "there is none to choose from" end
  if #choices > 24 then return ("use one such as %s"):format(table.concat(choices, ", ", 1, 4)) end
  return "use " .. text.series(choices, "or")
end

---FNV-1a, 32 bits. It tells versions apart; it is no defence against forgery.
---@param bytes string
---@return integer
function text.hash(bytes)
  local hash = 0x811C9DC5
  for index = 1, #bytes do
    hash = (hash ~ bytes:byte(index)) * 0x01000193 & 0xFFFFFFFF
  end
  return hash
end

---@param word string
---@return string quoted for a POSIX shell
function text.shell(word) return "'" .. word:gsub("'", [['\'']]) .. "'" end

return text
