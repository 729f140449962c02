-- Guesses at what was meant by text that is no valid YAML, or no valid spec.
local lists = require "navtab.util.lists"

local remedies = {}

remedies.DASH = "this looks like an item of a list, without its dash; put '- ' before it"

---@param line string?
---@return integer? column of its dash, from 0
---@return string? opening its first key, or its brace
local function item_of(line)
  local indent, rest = (line or ""):match("^( *)%- +(.*)")
  if not indent then return nil end
  return #indent, rest:match("^{") or rest:match("^[%w_]+:")
end

---@param line string
---@param item string a line with a dash
---@return boolean whether the line would be the same kind of item, if it had a dash
local function is_like(line, item)
  local column, opening = item_of(item)
  local indent, rest = line:match("^( *)(.*)")
  return opening ~= nil and (#indent == column or #indent == column + 2) and rest:sub(1, #opening) == opening
end

---@param lines string[]
---@param from integer
---@param step integer 1 to look down, or -1 to look up
---@return boolean whether the next item that way is like this line, with only deeper lines between them
local function has_sibling(lines, from, step)
  local indent = #lines[from]:match("^ *")
  for index = from + step, step > 0 and #lines or 1, step do
    if (item_of(lines[index]) or math.huge) <= indent then return is_like(lines[from], lines[index]) end
    local other = lines[index]:match("^( *)[^ #]")
    if other and #other < indent then return false end
  end
  return false
end

---@param lines string[]
---@param at integer the line at which the YAML failed
---@return integer? line of an item that has lost its dash
local function find_lost_dash(lines, at)
  local column = item_of(lines[at])
  if not column then
    return lists.find(
      { at, at - 1 },
      function(index) return lines[index] and (has_sibling(lines, index, -1) or has_sibling(lines, index, 1)) end
    )
  end
  -- If the first item has none, its list is taken for a mapping until the second.
  for index = at - 1, 1, -1 do
    if is_like(lines[index], lines[at]) then return index end
    local indent = lines[index]:match("^( *)[^ #]")
    if indent and #indent <= column then return nil end
  end
end

---@param lines string[]
---@param place Place where the YAML failed
---@return Place? place of the likely cause, if one is found
---@return string? message
function remedies.for_syntax(lines, place)
  if (lines[place.line] or ""):find("^ *```") then
    return place, "this is Markdown's fence around the YAML; remove it"
  end
  local dashless = find_lost_dash(lines, place.line)
  if dashless then
    return lists.with(place, { line = dashless, column = #lines[dashless]:match("^ *") + 1 }), remedies.DASH
  end
  local line = lines[place.line] or ""
  local at = utf8.offset(line, math.min(place.column, utf8.len(line) + 1))
  local value = line:sub(1, at - 1):find("[:,%[-] *$") and line:match("^[%%@`][^,}%]#]*", at)
  if not value then return nil end
  value = value:gsub(" +$", "")
  return place,
    ('YAML takes no bare text that begins with %s; put it in quotes, as "%s"'):format(value:sub(1, 1), value)
end

-- What word processors, PDFs and web pages put in place of ASCII: the character, its name, and what was meant.
local LOOKALIKES = {
  ["\u{A0}"] = { "a no-break space", " " },
  ["\u{2007}"] = { "a figure space", " " },
  ["\u{2009}"] = { "a thin space", " " },
  ["\u{202F}"] = { "a narrow no-break space", " " },
  ["\u{3000}"] = { "an ideographic space", " " },
  ["\u{AD}"] = { "a soft hyphen", "" },
  ["\u{200B}"] = { "a zero-width space", "" },
  ["\u{FEFF}"] = { "a byte-order mark", "" },
  ["\u{2011}"] = { "a no-break hyphen", "-" },
  ["\u{2013}"] = { "an en dash", "-" },
  ["\u{2212}"] = { "a minus sign", "-" },
  ["\u{2018}"] = { "a curly quote", "'" },
  ["\u{2019}"] = { "a curly quote", "'" },
  ["\u{201C}"] = { "a curly quote", '"' },
  ["\u{201D}"] = { "a curly quote", '"' },
}
for byte = 0x21, 0x7E do
  LOOKALIKES[utf8.char(0xFEE0 + byte)] = { "a full-width character", string.char(byte) }
end

local BEYOND_ASCII = "[\xC2-\xF4][\x80-\xBF]*"

---@param source string
---@return string source with ASCII for each character that looks like it
function remedies.in_ascii(source)
  return (source:gsub(BEYOND_ASCII, function(char) return LOOKALIKES[char] and LOOKALIKES[char][2] end))
end

---@param lines string[]
---@param place Place of an error that goes away in ASCII
---@return Place place of the nearest character that looks like ASCII
---@return string message
function remedies.for_lookalike(lines, place)
  ---@type { line: integer, at: integer, char: string }, number
  local nearest, distance = nil, math.huge
  for index, line in ipairs(lines) do
    for at, char in line:gmatch("()(" .. BEYOND_ASCII .. ")") do
      local is_before = index == place.line and at < place.column
      local own = math.abs(index - place.line) + (is_before and 0.5 or 0)
      if LOOKALIKES[char] and own < distance then
        nearest, distance =
          {
            line = index,
            at = at --[[@as integer]],
            char = char,
          }, own
      end
    end
  end
  local name, meant = LOOKALIKES[nearest.char][1], LOOKALIKES[nearest.char][2]
  local remedy = ({ [""] = "remove it", [" "] = "type an ordinary space" })[meant] or ("type " .. meant)
  return lists.with(place, { line = nearest.line, column = utf8.len(lines[nearest.line], 1, nearest.at) }),
    ("this is %s, U+%04X; %s"):format(name, utf8.codepoint(nearest.char), remedy)
end

-- What other tools call the keys of this language.
local SYNONYMS = {
  range = { "min", "max", "minimum", "maximum", "limits" },
  note = { "description", "desc", "doc", "comment", "help" },
  scale = { "factor", "gain", "multiplier", "resolution", "step" },
  values = { "enum", "choices" },
  byte_order = { "endian", "endianness" },
  code = { "id", "opcode" },
  count = { "repeat" },
  reply = { "response", "answer" },
  ignore = { "pad", "padding", "reserved", "skip" },
  sync = { "header", "preamble", "start", "magic" },
  trailer = { "footer", "tail", "end" },
  id = { "code", "command", "cmd", "function" },
}

---@param written string an unknown key
---@param known table<string, Key>
---@return string? remedy
function remedies.for_key(written, known)
  for name, synonyms in pairs(SYNONYMS) do
    if known[name] and lists.set(synonyms)[written:lower()] then
      local description = known[name][3]:gsub("%.$", ""):gsub("^%u", string.lower)
      return ("use '%s' (%s)"):format(name, description)
    end
  end
end

return remedies
