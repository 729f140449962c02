-- reference/commands.md: a section for each command, with a byte diagram and a worked example.
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local exchanges = require "navtab.emit.docs.exchanges"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local steps = require "navtab.types.kind.shared.steps"
local text = require "navtab.util.text"

local PAGE = [[
# Commands

${link}
${matrix}

This is version ${version} of the table.
${reserved}

${index}

${sections}]]

local VALUE = [[
${facts}

```text
${diagram}
```

${bytes}

Example: ${example}.]]

---@param command Command
---@return string[] lines
local function diagram(command)
  local _, bytes = encoder.example(command)
  local rows = { "", "", "" }
  for _, part in ipairs(command.parts) do
    local cells = {
      describe.offsets(part),
      part.name or table.concat(lists.pluck(part.bit_fields or {}, "name"), ", "),
      text.hex(bytes:sub(part.at + 1, part.at + part.size * (part.count or 1)), " "),
    }
    local width = lists.largest(cells, string.len)
    for index, cell in ipairs(cells) do
      rows[index] = rows[index] .. "| " .. cell .. (" "):rep(width - #cell + 1)
    end
  end
  local border = "        " .. rows[1]:gsub("[^|]", "-"):gsub("|", "+") .. "+"
  return { border, "byte    " .. rows[1] .. "|", "field   " .. rows[2] .. "|", "example " .. rows[3] .. "|", border }
end

---@param command Command
---@return string
local function worked_example(command)
  local written, bytes = encoder.example(command)
  local _, example = forms.of(command).samples(command)
  local step, part, working = describe.step(command), command.parts[1], ""
  if step and command.is_scalar and (part.divisor > 1 or not steps.has_divisor_only(part)) then
    working = (" is %d steps of %s, and"):format(example.value, step)
  end
  return markdown.text(describe.with_unit(written, command) .. working)
    .. (" is sent as `%s`"):format(text.hex(bytes, " "))
end

---@param command Command
---@return string
local function value_section(command)
  local example, second = worked_example(command), command.second_divisor
  if second then
    local limits = markdown.text(describe.limits(second))
    example = ("%s. At the second divisor, %d, the range is %s, and %s"):format(
      example,
      second.divisor,
      limits,
      worked_example(second)
    )
  end
  local sources = #command.sources > 0 and markdown.text(table.concat(command.sources, ", ")) or nil
  return text.fill(VALUE, {
    facts = markdown.table({ "Code", "Bytes", "C type", "Unit", "Step", "Range", sources and "Sources" }, {
      {
        ("%02Xh"):format(command.code),
        tostring(command.size),
        markdown.code(names.of(command).type),
        markdown.text(command.unit_name or ""),
        markdown.text(describe.step(command) or ""),
        markdown.text(describe.limits(command)),
        sources,
      },
    }),
    diagram = diagram(command),
    bytes = lists.map(describe.bytes(command), function(line) return "- " .. markdown.text(line) end),
    example = example,
  })
end

---@param exchange Exchange
---@param link Link
---@return string
local function section(exchange, link)
  local command = exchange.command
  local note = (command or exchange).note
  local paragraphs = {
    "## " .. markdown.text(exchange.mnemonic),
    markdown.text(exchange.name) .. "." .. (note and " " .. markdown.text(note) or ""),
    command and value_section(command),
  }
  -- A one-byte read on the raw link has no more to it than its value.
  if not (exchange.is_one_byte_read and link.is_raw) then
    table.insert(paragraphs, exchanges.frames(exchange, link))
  end
  return table.concat(paragraphs, "\n\n")
end

---@param exchange Exchange
---@return string[] cells
local function index_row(exchange)
  local anchor = ("[%s](#%s)"):format(markdown.text(exchange.mnemonic), exchange.mnemonic:lower())
  return { ("%02Xh"):format(exchange.code), anchor, markdown.text(exchange.name) }
end

---@param model Model
---@return Output[]
return function(model)
  local link, has_matrix =
    "The host sends a command's code and gets its bytes.", #model.receivers + #model.sources > 0
  if not (model.is_one_byte_reads and model.link.is_raw) then link = exchanges.link(model.link) .. "\n" end
  local reserved = text.series(lists.map(model.reserved, function(code) return ("%02Xh"):format(code) end), "and")
  local body = text.fill(PAGE, {
    link = link,
    matrix = has_matrix and "[Receivers](README.md) shows which receiver supplies what." or "",
    version = model.version,
    reserved = reserved ~= "" and ("These codes are reserved: %s."):format(reserved) or "",
    index = markdown.table({ "Code", "Mnemonic", "Name" }, lists.map(model.exchanges, index_row)),
    sections = lists.blocks(model.exchanges, function(exchange) return section(exchange, model.link) end),
  })
  return { { path = "reference/commands.md", body = body } }
end
