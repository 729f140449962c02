-- reference/receivers/NAME.md: a page for each receiver.
local encodings = require "navtab.types.encoding"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local coverage = require "navtab.model.receiver.coverage"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local PAGE = [[
# ${title}

${note}

${facts}

Evidence is explained with the [matrix](../README.md). An extra is a command whose `sources` do
not list this receiver.

${cannot}

${messages}]]

local CONDITIONS = {
  absent_when = "Absent when",
  invalid_when = "Flags the message when",
  valid_when = "Clears the flag when",
  estimated_when = "Dead reckoning when",
}

---@param field Field
---@return string
local function shape_of(field)
  local part, characters = field.part, field.characters
  if field.inputs then
    return markdown.text("from " .. text.series(lists.pluck(lists.values(field.inputs), "name"), "and"))
  elseif part then
    local order = field.binary.byte_order
    local words = { ("%s at %d"):format(field.type, part.at), order and order .. "-endian" }
    table.insert(words, part.bit_count and encodings.of(part).describe(part))
    return table.concat(words, ", ")
  elseif characters then
    local words = { characters.width and "width " .. table.concat(characters.width, " to ") }
    table.insert(words, characters.counter and "times " .. markdown.text(characters.counter.name))
    table.insert(words, characters.letters and "letters " .. markdown.code(characters.letters))
    return table.concat(words, ", ")
  elseif field.scanned then
    return lists.join(lists.pluck(field.scanned.layouts, "text"), ", ", markdown.code)
  end
  assert(field.type == "iso8601", "emit/docs/receivers.lua cannot describe a field of type " .. field.type)
  return "ISO 8601"
end

---@param conditions Condition[]
---@return string
local function any_of(conditions) return table.concat(lists.pluck(conditions, "written"), " or ") end

---@param field Field
---@return string
local function remarks(field)
  local number, when, most = field.number, field.binary and field.binary.when, field.scanned and field.scanned.most
  local sentences = lists.filter_map(lists.keys(CONDITIONS), function(key)
    local words = CONDITIONS[key]
    if key == "valid_when" and field.flags_unless_valid then words = "Flags the message unless" end
    return #field[key] > 0 and ("%s %s."):format(words, any_of(field[key]))
  end)
  ---@param sentence string|false|nil
  local function add(sentence) table.insert(sentences, sentence or nil) end
  local other, withdrawn = number.other, text.series(lists.pluck(field.withdraws, "mnemonic"), "and")
  add(other and ("The scale is %s when %s is set."):format(ratio.text(other.scale), other.switch.name))
  add(when and ("Only when %s is %s."):format(when.field.name, any_of(when.is)))
  add(withdrawn ~= "" and ("The flag takes away %s."):format(withdrawn))
  add(number.offset and ("%s is added."):format(ratio.text(number.offset)))
  add(number.epoch and ("Counts from %s."):format(number.epoch))
  add(number.round and ("Rounded to %s s."):format(ratio.text(number.round)))
  add(field.span and field.span.identifies and "If it does not fit, the line is of another kind.")
  add(field.prefer and "The highest of one fix counts.")
  add(most and ("At most %s."):format(ratio.text(most)))
  add(field.guarded and "Absent if flagged.")
  add(field.optional and "Optional.")
  add(field.note)
  return markdown.text(table.concat(sentences, " "))
end

---@param receiver Receiver
---@param message Message
---@return string
local function message_section(receiver, message)
  local rows = lists.map(message.fields, function(field)
    local scale = field.number.scale and ratio.text(field.number.scale) .. " " or ""
    local fed = lists.map(
      field.feeds,
      function(feed) return feeds.name_of(feed) .. (coverage.is_listed(receiver, feed.command) and "" or " (extra)") end
    )
    return {
      markdown.text(field.name),
      shape_of(field),
      markdown.text(scale .. (field.number.unit or "")),
      markdown.text(table.concat(fed, ", ")),
      remarks(field),
    }
  end)
  local facts = { "Evidence: " .. message.evidence .. "." }
  table.insert(facts, message.sizes and ("Payload: %s bytes."):format(table.concat(message.sizes, " or ")))
  local framing = framings[receiver.framing]
  lists.extend(facts, framing.describe and framing.describe(message) or {})
  table.insert(facts, message.extra and "An extra, sent by later receivers." or nil)
  table.insert(facts, message.note and markdown.text(message.note))
  return ("## %s: %s\n\n%s\n\n%s"):format(
    markdown.code(message.label),
    markdown.text(message.name),
    table.concat(facts, " "),
    #rows > 0 and markdown.table({ "Field", "Layout", "Unit", "Feeds", "Remarks" }, rows) or ""
  )
end

---@param receiver Receiver
---@param commands Command[]
---@return string
local function page(receiver, commands)
  return text.fill(PAGE, {
    title = markdown.text(receiver.title),
    note = markdown.text(receiver.note or ""),
    facts = markdown.table({ "Name", "Table codes", "Line", "Framing" }, {
      {
        markdown.code(receiver.name),
        markdown.text(table.concat(receiver.sources, ", ")),
        ("%d baud, 8%s1"):format(receiver.baud, receiver.parity:sub(1, 1):upper()),
        framings[receiver.framing].summary(receiver.frame),
      },
    }),
    cannot = lists.filter_map(commands, function(command)
      local reason = receiver.cannot[command.mnemonic]
      return reason and "- " .. markdown.text(("Not supplied: %s. %s"):format(command.mnemonic, reason))
    end),
    messages = lists.blocks(receiver.messages, function(message) return message_section(receiver, message) end),
  })
end

---@param model Model
---@return Output[]
return function(model)
  return lists.map(
    model.receivers,
    function(receiver)
      return { path = "reference/receivers/" .. receiver.name .. ".md", body = page(receiver, model.commands) }
    end
  )
end
