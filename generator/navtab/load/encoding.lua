-- Turns a file, as an editor saved it, into clean UTF-8 with LF line ends.
local encoding = {}

---@param bytes string
---@return string? unit a string.unpack format, if the text is UTF-16
local function utf16_unit(bytes)
  if bytes:find("^\xFF\xFE") or bytes:find("^[^\0]\0[^\0]\0") then return "<I2" end
  if bytes:find("^\xFE\xFF") or bytes:find("^\0[^\0]\0[^\0]") then return ">I2" end
end

---A broken surrogate or an odd last byte becomes invalid UTF-8, which is reported in its place.
---@param bytes string
---@param unit string
---@return string
local function from_utf16(bytes, unit)
  local chars, at = {}, 1
  while at < #bytes do
    local code = unit:unpack(bytes, at)
    local low = code & 0xFC00 == 0xD800 and at + 2 < #bytes and unit:unpack(bytes, at + 2)
    if low and low & 0xFC00 == 0xDC00 then
      code, at = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF), at + 2
    end
    chars[#chars + 1], at = utf8.char(code), at + 2
  end
  return table.concat(chars) .. (at == #bytes and "\xFF" or "")
end

---@param file string
---@param source string
---@param at integer
---@return Place
local function place_of(file, source, at)
  local before = source:sub(1, at - 1)
  local _, breaks = before:gsub("\n", "")
  local line_start = #before + 2 - (before:reverse():find("\n", 1, true) or #before + 1)
  return { file = file, line = breaks + 1, column = utf8.len(before, line_start) + 1 }
end

---@param file string
---@param bytes string
---@param problems Problems
---@return string?
function encoding.decode(file, bytes, problems)
  if bytes:find("^\xFF\xFE\0\0") or bytes:find("^\0\0\xFE\xFF") then
    return problems:add(place_of(file, "", 1), "the file is UTF-32; save it as UTF-8")
  end
  local unit = utf16_unit(bytes)
  local source = (unit and from_utf16(bytes, unit) or bytes):gsub("^\xEF\xBB\xBF", ""):gsub("\r\n?", "\n")
  local _, invalid = utf8.len(source)
  if invalid then
    return problems:add(
      place_of(file, source, invalid),
      "this character is not valid %s; save the file as UTF-8",
      unit and "UTF-16" or "UTF-8"
    )
  end
  local control = source:find("[\0-\8\11-\31\127]")
    or source:find("\xC2[\x80-\x9F]")
    or source:find("\xEF\xBF[\xBE\xBF]")
  if control then
    return problems:add(
      place_of(file, source, control),
      "control character U+%04X; remove it",
      utf8.codepoint(source, control)
    )
  end
  return source
end

return encoding
