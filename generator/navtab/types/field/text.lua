-- Text that is no number: names, unit letters and flags. One letter may stand for a number.
local c = require "navtab.util.c"
local layout = require "navtab.types.field.shared.layout"
local reporting = require "navtab.types.field.shared.reporting"

local text = { keys = { "width", "letters", "numbers", "times", "most_times", "invalid_when", "valid_when" } }

---@param field Field
---@param context MessageContext
---@return string?
function text.resolve(field, context)
  local entry, width = field.entry, field.entry.width
  if not width and context.placement == "columns" then
    return "text between columns needs its width; add 'width:'"
  end
  if entry.letters and entry.letters:find("[^ -~]") then
    return "the letters are not all ASCII; remove the others"
  end
  if entry.numbers and #entry.numbers ~= #(entry.letters or "") then
    return "there must be one number for each letter; match 'numbers' to 'letters'"
  end
  field.min_width = width and width[1] or 0
  field.max_width = width and width[#width] or entry.letters and 1 or layout.WIDEST
  if field.min_width > field.max_width or field.max_width == 0 then
    return "the width allows no text; write it as 5 or [1, 5]"
  end
  field.varies = field.min_width ~= field.max_width
  field.checks_width = context.placement ~= "columns" and (width or entry.letters) and true
  field.is_letter = entry.letters and field.max_width == 1
  if entry.times or entry.most_times then
    field.count = context.earlier[entry.times]
    local counter = field.count and field.count.layouts
    if
      not (counter and #counter == 1 and counter[1].text:find("^dd?$") and entry.most_times)
      or field.varies
      or context.placement ~= "columns"
    then
      return "repeated text needs columns, one width, 'most_times', and in 'times' the name of an "
        .. "earlier field with the layout d or dd; add what is missing"
    end
    field.min_width, field.max_width, field.varies = 0, width[1] * entry.most_times, true
  end
end

---@param field Field
---@param byte integer
---@return string condition
local function is_letter(field, byte) return (field.in_sentence and "letter == " or "text[0] == ") .. c.char(byte) end

---@param field Field
---@param value string
---@return string?
function text.test(field, value)
  local known = field.is_letter and #value == 1 and field.entry.letters:find(value, 1, true)
  return known and is_letter(field, value:byte()) or nil
end

---@param field Field
---@param target Target
---@return string?, string?
function text.convert(field, target)
  local letters, numbers = field.entry.letters, field.entry.numbers
  if target.takes ~= "integer" then return nil end
  if not (field.is_letter and numbers) then
    return nil, "text gives a number only as one letter; add 'letters' and 'numbers', with a width of 1"
  end
  local choices = {}
  for index = 1, #numbers - 1 do
    choices[index] = ("%s ? %d : "):format(is_letter(field, letters:byte(index)), numbers[index])
  end
  return table.concat(choices) .. numbers[#numbers]
end

---@param field Field
---@return string[] conditions
local function soundness(field)
  local conditions = {}
  if field.checks_width then
    conditions[1] = "size <= " .. field.max_width
    conditions[2] = field.min_width > 1 and ("(size == 0 || size >= %d)"):format(field.min_width) or nil
  end
  if field.entry.letters then
    table.insert(conditions, ("navtab_scan_letters(text, size, %s)"):format(c.string(field.entry.letters)))
  end
  return conditions
end

---@param field Field
---@return string?
function text.body(field)
  if field.in_sentence and field.is_letter then
    local scan = ("navtab_scan_letter(parser, %s)"):format(c.string(field.entry.letters))
    local use = reporting.choose(field, "letter != '\\0'")
    return use and ("const uint8_t letter = %s;\n%s"):format(scan, use) or "(void)" .. scan .. ";"
  end
  local sound = table.concat(soundness(field), " && ")
  local check = c.when(sound ~= "" and "!(" .. sound .. ")" or nil, "navtab_malformed(parser);")
  local use = reporting.choose(field, "size > 0")
  if check == "" then return use end
  return use and check .. " else " .. use or check
end

return text
