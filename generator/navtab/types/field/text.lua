-- Text that is no number: names, unit letters and flags. One letter may stand for a number.
local c = require "navtab.util.c"
local keys = require "navtab.types.field.shared.keys"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local setting = require "navtab.types.field.shared.setting"
local shape = require "navtab.load.shape"
local plain_text = require "navtab.util.text"

local text = {
  keys = {
    { "width", shape.one_or_list(shape.integer(0, 200), 2, 2), "Of text: exact, or least and most." },
    { "letters", shape.verbatim, "The characters that text may hold." },
    { "numbers", shape.list(shape.integer(0, 65535), 1), "The number that each letter stands for." },
    { "times", shape.prose, "The earlier field that says how often this text repeats." },
    { "most_times", shape.integer(1, 99), "How often it can repeat." },
    keys.KEEPS,
    keys.ESTIMATED_WHEN,
    keys.INVALID_WHEN,
    keys.VALID_WHEN,
  },
}

---@class Characters
---@field letters string?
---@field numbers integer[]?
---@field width integer[]? as the spec gives it
---@field checks_width boolean
---@field is_letter boolean
---@field counter ScannedField? the one that `times` names
---@field most_times integer?

---@param field CharacterField
---@param written FieldEntry
---@param context MessageContext
---@return string? err
local function repeat_text(field, written, context)
  local span, counter = field.span, context.earlier[written.times]
  local layouts = counter and counter.scanned and counter.scanned.layouts or {}
  local is_counted = #layouts == 1 and layouts[1].text:find("^dd?$") and written.most_times
  if not (is_counted and context.locator.is_by_width) or span.varies then
    return "repeated text needs columns, one width, 'most_times', and in 'times' the name of an "
      .. "earlier field with the layout d or dd; add what is missing"
  end
  ---@cast counter ScannedField
  field.characters.counter, field.characters.most_times = counter, written.most_times
  span.min_width, span.max_width, span.varies = 0, span.max_width * written.most_times, true
end

---@param field CharacterField
---@param written FieldEntry
---@param context MessageContext
---@return string?
function text.resolve(field, written, context)
  local width, letters, is_by_width = written.width, written.letters, context.locator.is_by_width
  if field.keeps and field.keeps ~= "fix_status" then return "text keeps only 'fix_status'; use a number" end
  if not width and is_by_width then return "text between columns needs its width; add 'width:'" end
  if letters and letters:find("[^ -~]") then return "the letters are not all ASCII; remove the others" end
  if written.numbers and #written.numbers ~= #(letters or "") then
    return "there must be one number for each letter; match 'numbers' to 'letters'"
  end
  local least, most = 0, letters and 1 or layout.WIDEST
  if width then
    least, most = width[1], width[#width]
  end
  if least > most or most == 0 then return "the width allows no text; write it as 5 or [1, 5]" end
  field.span =
    { min_width = least, max_width = most, varies = least < most, may_be_cut = least < most and most > 1 }
  field.characters = {
    letters = letters,
    numbers = written.numbers,
    width = width,
    checks_width = not is_by_width and (width or letters) ~= nil,
    is_letter = letters ~= nil and most == 1,
  }
  field.is_checked = field.characters.checks_width or letters ~= nil
  if written.times or written.most_times then return repeat_text(field, written, context) end
end

---@param field CharacterField
---@param written string
---@return Condition?
function text.condition(field, written)
  local letters = field.characters.letters
  if not letters or written == "" or #written > 1 and field.characters.is_letter then return nil end
  return plain_text.has_only(written, letters) and { test = "letter", written = written } or nil
end

---@param field CharacterField
---@param target Target
---@return Conversion?, string?
function text.convert(field, target)
  if target.takes ~= "integer" then return nil end
  if field.characters.is_letter and field.characters.numbers then return { target = target } end
  return nil, "text gives a number only as one letter; add 'letters' and 'numbers', with a width of 1"
end

---@param field CharacterField
---@param letter string where C has it
---@param has_value CTest?
---@param reader Reader
---@return string?
local function use(field, letter, has_value, reader)
  return setting.use(field, {
    has_value = has_value,
    test = function(condition)
      if field.characters.is_letter then return { letter, "==", c.char(condition.written:byte()) } end
      return { ("navtab_scan_letters(text, size, %s)"):format(c.string(condition.written)) }
    end,
    argument = function()
      local numbers, letters = assert(field.characters.numbers), assert(field.characters.letters)
      return lists.join(numbers, " : ", function(number, index)
        if index == #numbers then return tostring(number) end
        return ("%s == %s ? %d"):format(letter, c.char(letters:byte(index)), number)
      end)
    end,
  }, reader)
end

---@param field CharacterField
---@param reader Reader
---@return string? condition
local function is_malformed(field, reader)
  local faults = {}
  local span = field.span
  if field.characters.checks_width then
    faults[1] = "size > " .. span.max_width
    if span.min_width > 1 then faults[2] = ("(size > 0 && size < %d)"):format(span.min_width) end
  end
  if field.characters.letters then
    reader:uses("text")
    table.insert(faults, ("!navtab_scan_letters(text, size, %s)"):format(c.string(field.characters.letters)))
  end
  return #faults > 0 and table.concat(faults, " || ") or nil
end

---@param field CharacterField
---@param reader Reader
---@return string
function text.body(field, reader)
  reader:uses("parser")
  if reader.is_in_buffer and field.characters.is_letter then
    reader:needs("navtab_plain.h")
    local letters = ("static const NAVTAB_FLASH char letters[] = %s;\n"):format(c.string(field.characters.letters))
    local used = use(field, "letter", setting.tells_empty(field) and { "letter", "!=", "'\\0'" } or nil, reader)
    if not used then return letters .. "(void)navtab_scan_letter(parser, letters);" end
    return letters .. "const uint8_t letter = navtab_scan_letter(parser, letters);\n" .. used
  end
  reader:uses("size")
  local check = c.when(is_malformed(field, reader), "navtab_malformed(parser);")
  local used = use(field, "text[0]", { "size", "!=", 0 }, reader)
  if check ~= "" and used then return check .. " else " .. used end
  return used or check
end

return text
