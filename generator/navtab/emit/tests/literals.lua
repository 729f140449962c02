-- A command's literal test values, whose bytes come from the reference encoder.
local encoder = require "navtab.model.command.encoder"
local forms = require "navtab.types.form"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@class TestLiteral
---@field text string
---@field hex string? nil if the text is out of range

---@param command Command
---@return TestLiteral[] literals the lowest, an example, the highest, no value, and those just beyond the range
return function(command)
  local form = forms.of(command)
  local literals = lists.map(
    { form.samples(command) },
    function(sample) return { text = form.text(command, sample), hex = text.hex(encoder.encode(command, sample)) } end
  )
  local sentinel = encoder.sentinel(command)
  if sentinel then table.insert(literals, { text = "absent", hex = text.hex(sentinel) }) end
  for _, beyond in ipairs(form.beyond and form.beyond(command) or {}) do
    table.insert(literals, { text = beyond })
  end
  return literals
end
