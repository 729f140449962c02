-- What the field types that are read by a layout share.
local c = require "navtab.util.c"
local keys = require "navtab.types.field.shared.keys"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local setting = require "navtab.types.field.shared.setting"
local shapes = require "navtab.types.field.shared.shapes"
local text = require "navtab.util.text"

local scanned = {}

---@class Scanned
---@field layouts Layout[]
---@field most Ratio?
---@field clock "utc"|"gps"|nil

---@param field Field
---@param written FieldEntry
---@param fits fun(layout: Layout, first: Layout): any
---@param example string
---@return string? err
function scanned.resolve(field, written, fits, example)
  if not written.layout then return ("the field has no layout; add one such as %s"):format(example) end
  local layouts, span = {}, { min_width = layout.WIDEST, max_width = 0 }
  for index, source in ipairs(written.layout) do
    local parsed, err = layout.parse(source)
    if not parsed then return err end
    layouts[index] = parsed
    if not fits(parsed, layouts[1]) then
      err = "the layout %s does not suit type %s; write one such as %s"
      return err:format(text.quote(source), field.type, example)
    end
    -- Some receivers drop the spaces when they dash a field.
    span.min_width = math.min(span.min_width, parsed.width - parsed.spaces)
    span.max_width = math.max(span.max_width, parsed.varies and layout.WIDEST or parsed.width)
    span.varies = span.varies or parsed.varies or parsed.width ~= layouts[1].width
    span.may_be_cut = span.may_be_cut or span.varies and not source:find("[%]%u]$")
  end
  field.is_checked, field.span = true, span
  field.scanned = { layouts = layouts, most = written.most, clock = written.clock }
end

---@param field ScannedField
---@param reader Reader
---@return string[] calls each of which gives a navtab_fit, in the order in which they are tried
local function general_scans(field, reader)
  local calls = lists.map(field.scanned.layouts, function(parsed)
    if parsed.text == "e" then
      reader:needs("navtab_exponent.h")
      return "navtab_scan_exponent(parser, &field)"
    end
    reader:uses("text", "size")
    local scanner = parsed.runs.y == 4 and "navtab_scan_long_date" or "navtab_scan"
    return ("%s(&field, text, size, %s)"):format(scanner, c.string(parsed.text))
  end)
  for _, parsed in ipairs(reader.is_in_buffer and field.scanned.layouts or {}) do
    local shape, unsigned = shapes.lenient(parsed.text)
    if shape then
      table.insert(calls, ("navtab_scan_leniently(parser, &field, %s, %s)"):format(c.string(unsigned), shape))
    end
  end
  return calls
end

---@param field ScannedField
---@param reader Reader
---@return string? statements before the scan
---@return string condition that the field has a value
local function scan(field, reader)
  reader:uses("parser")
  local only = #field.scanned.layouts == 1 and field.scanned.layouts[1].text
  if only == "e" then
    reader:needs("navtab_exponent.h")
    return nil, "navtab_scan_printed(parser, &field)"
  end
  local shape = only and reader.is_in_buffer and shapes.fast(only)
  if only and shape then
    reader:needs("navtab_plain.h")
    local constant = reader.file:constant("layout " .. layout.in_words(only), shape, only)
    return nil, ("navtab_scan_fast(parser, &field, %s)"):format(constant)
  end
  local calls = general_scans(field, reader)
  if #calls == 1 then return nil, scanned.has_value(calls[1], reader) end
  local tries = { ("navtab_fit fit = %s;"):format(calls[1]) }
  for index = 2, #calls do
    tries[index] = c.when("fit == NAVTAB_MISFIT", ("fit = %s;"):format(calls[index]))
  end
  return table.concat(tries, "\n"), scanned.has_value("fit", reader)
end

---@param fit string a C navtab_fit
---@param reader Reader
---@return string condition that the field has a value
function scanned.has_value(fit, reader)
  if not reader.is_in_buffer then return ("navtab_has_value(parser, %s)"):format(fit) end
  reader:needs("navtab_tokens.h")
  return ("navtab_has_lenient_value(parser, %s)"):format(fit)
end

---@param field ScannedField
---@param reading Reading with the scanned value in `field`
---@param reader Reader
---@return string
function scanned.body(field, reading, reader)
  local tries, has_value = scan(field, reader)
  local steps = { reading.step }
  if field.fix_metadata == "precision" then
    table.insert(steps, 1, "parser->metadata.precision = (uint8_t)(navtab_decimal_count(&field) + 1);")
  elseif field.fix_metadata == "moment" then
    table.insert(steps, "navtab_note_moment(parser, &field);")
  end
  reading = lists.with(reading, { has_value = { has_value }, step = table.concat(steps, "\n") })
  local use = setting.use(field, reading, reader) or ("(void)" .. has_value .. ";")
  return text.fill("navtab_field field;\n${tries}\n${use}", { tries = tries or "", use = use })
end

---A type that feeds the commands of one form whole.
---@param form "time"|"date"
---@param fits fun(layout: Layout): any
---@param example string of a layout that does
---@param rework? fun(field: ScannedField): string C that makes the scanned field a value of that form
---@return FieldType
function scanned.whole_type(form, fits, example, rework)
  return {
    keys = { keys.LAYOUT },
    resolve = function(field, written) return scanned.resolve(field, written, fits, example) end,
    convert = function(_, target) return target.takes == form and { target = target } or nil end,
    body = function(field, reader)
      ---@cast field ScannedField
      local step = field.is_used and rework and rework(field) or nil
      return scanned.body(field, { argument = function() return "&field" end, step = step }, reader)
    end,
  }
end

return scanned
