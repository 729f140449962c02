-- What the field types that are read by a layout share.
local c = require "navtab.util.c"
local layout = require "navtab.types.field.shared.layout"
local lists = require "navtab.util.lists"
local reporting = require "navtab.types.field.shared.reporting"
local text = require "navtab.util.text"

local scanned = {}

---@param field Field
---@param fits fun(layout: Layout): any
---@param example string
---@return string? complaint
function scanned.resolve(field, fits, example)
  if not field.entry.layout then return ("the field has no layout; add one such as %s"):format(example) end
  field.layouts, field.min_width, field.max_width = {}, layout.WIDEST, 0
  for index, source in ipairs(field.entry.layout) do
    local parsed, complaint = layout.parse(source)
    if not parsed then return complaint end
    if not fits(parsed) then
      return ("the layout %s does not suit type %s; write one such as %s"):format(
        text.quote(source),
        field.type,
        example
      )
    end
    field.layouts[index] = parsed
    -- Some receivers drop the spaces when they dash a field.
    field.min_width = math.min(field.min_width, parsed.width - parsed.spaces)
    field.max_width = math.max(field.max_width, parsed.varies and layout.WIDEST or parsed.width)
    field.varies = field.varies or parsed.varies or parsed.width ~= field.layouts[1].width
  end
end

local PLAIN_NUMBERS = { i = "0", u = "NAVTAB_PLAIN_DECIMALS", n = "NAVTAB_PLAIN_DECIMALS + NAVTAB_PLAIN_SIGNED" }

---@param source string
---@return string? shape for navtab_scan_plain(), if it can read this layout
local function plain_shape(source)
  local number, signs = source:match("^(.-),%[(..)%]$")
  number, signs =
    number or source,
    signs and (" + NAVTAB_PLAIN_SIGNS(%s, %s)"):format(c.char(signs:byte(1)), c.char(signs:byte(2))) or ""
  local digits = number:gsub("%.%*$", "")
  local lead = digits:match("^d+$")
    or digits:match("^(d+)mm$")
    or digits:match("^(hh)mmss$")
    or digits:match("^(dd)mmyy$")
  if not lead then return PLAIN_NUMBERS[number] and PLAIN_NUMBERS[number] .. signs end
  local pairs_of_digits = (" + NAVTAB_PLAIN_PAIR"):rep((#digits - #lead) // 2)
  return #digits .. pairs_of_digits .. (digits ~= number and " + NAVTAB_PLAIN_DECIMALS" or "") .. signs
end

---@param field Field
---@return string statements before the scan
---@return string condition that the field has a value
local function scan(field)
  local plain = field.in_sentence and #field.layouts == 1 and plain_shape(field.layouts[1].text)
  if plain then return "", ("navtab_scan_plain(parser, &field, %s)"):format(plain) end
  local scans = lists.map(
    field.layouts,
    function(parsed) return ("navtab_scan(&field, text, size, %s)"):format(c.string(parsed.text)) end
  )
  if #scans == 1 then return "", ("navtab_has_value(parser, %s)"):format(scans[1]) end
  local tries = lists.join(
    scans,
    "\n",
    function(call, index)
      return (index == 1 and "navtab_fit fit = %s;" or "fit = fit == NAVTAB_MISFIT ? %s : fit;"):format(call)
    end
  )
  return tries, "navtab_has_value(parser, fit)"
end

---@param field Field
---@param step string? C that reworks the scanned field before it is reported
---@return string
function scanned.body(field, step)
  local prelude, has_value = scan(field)
  local stand_in = field.tests.absent_when
  local use = reporting.choose(field, has_value .. (stand_in and " && !(" .. stand_in .. ")" or ""), step)
  return text
    .fill("navtab_field field; ${comment}\n${prelude}\n${use}", {
      comment = has_value:find("^navtab_scan_plain") and c.comment(field.layouts[1].text) or "",
      prelude = prelude,
      use = use or "(void)" .. has_value .. ";",
    })
    :gsub(" \n", "\n")
end

---The `convert` of a type that feeds commands of one packed form.
---@param form string
---@return fun(field: Field, target: Target): string?
function scanned.feeds_form(form)
  return function(_, target) return target.takes == form and "&field" or nil end
end

return scanned
