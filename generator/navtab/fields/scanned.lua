-- What the field types that are read by a layout share.
local c = require "navtab.util.c"
local layout = require "navtab.fields.layout"
local lists = require "navtab.util.lists"
local reporting = require "navtab.fields.reporting"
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
      return ("the layout %s does not suit type %s; write one such as %s")
        :format(text.quote(source), field.type, example)
    end
    field.layouts[index] = parsed
    -- Some receivers drop the spaces when they dash a field.
    field.min_width = math.min(field.min_width, parsed.width - parsed.spaces)
    field.max_width = math.max(field.max_width, parsed.varies and layout.WIDEST or parsed.width)
    field.varies = field.varies or parsed.varies or parsed.width ~= field.layouts[1].width
  end
end

---@param field Field
---@param step string? C that reworks the scanned field before it is reported
---@return string
function scanned.body(field, step)
  local scans = lists.map(field.layouts, function(parsed)
    return ("navtab_scan(&field, text, size, %s)"):format(c.string(parsed.text))
  end)
  local reports = reporting.present(field)
  local flags = reporting.flags(field)
  local absent = lists.extend({ field.flags_empty and "update->invalid = true;" or nil }, reporting.absent(field))
  if #reports == 0 and #absent == 0 and flags == "" and not step then
    return "navtab_field field;\nreturn " .. table.concat(scans, " || ") .. ";"
  end
  return text.fill([[
navtab_field field;
if (!${scans}) {
    return false;
}
if (field.blank${stand_in}) {
    ${absent}
    return true;
}
${flags}
${step}
${reports}
return true;]], {
    scans = table.concat(scans, " && !"), absent = absent, flags = flags, step = step or "", reports = reports,
    stand_in = field.tests.absent_when and " || " .. field.tests.absent_when or "",
  })
end

---The `convert` of a type that feeds commands of one packed form.
---@param form string
---@return fun(field: Field, target: Target): string?
function scanned.feeds_form(form)
  return function(_, target) return target.takes == form and "&field" or nil end
end

return scanned
