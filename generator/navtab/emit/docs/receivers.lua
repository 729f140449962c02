-- reference/receivers/NAME.md: a page for each receiver.
local listing = require "navtab.model.receiver.listing"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local ratio = require "navtab.util.ratio"
local feeds = require "navtab.model.receiver.feeds"
local text = require "navtab.util.text"

local PAGE = [[
# ${title}

${note}

${facts}

Evidence is explained with the [matrix](../README.md). An extra is a command that the published table
does not list for this receiver.

${cannot}

${messages}]]

local CONDITIONS =
  { absent_when = "Absent when", invalid_when = "Flags the message when", valid_when = "Clears the flag when" }

---@param field Field
---@return string
local function shape_of(field)
  local entry = field.entry
  if field.part then
    return ("%s at %d%s"):format(field.type, entry.at, entry.bit and ", bit " .. entry.bit or "")
  end
  local words = lists.map(entry.layout or {}, markdown.code)
  table.insert(words, entry.width and "width " .. table.concat(entry.width, " to "))
  table.insert(words, entry.times and "times " .. markdown.text(entry.times))
  table.insert(words, entry.letters and "letters " .. markdown.code(entry.letters))
  return table.concat(words, ", ")
end

---@param field Field
---@return string
local function remarks(field)
  local entry, sentences = field.entry, {}
  for _, key in ipairs(lists.keys(CONDITIONS)) do
    table.insert(sentences, entry[key] and ("%s %s."):format(CONDITIONS[key], table.concat(entry[key], " or ")))
  end
  table.insert(
    sentences,
    entry.other_scale
      and ("The scale is %s when %s is set."):format(ratio.text(entry.other_scale), entry.other_scale_when)
  )
  table.insert(sentences, entry.most and ("At most %s."):format(ratio.text(entry.most)))
  table.insert(sentences, field.guarded and "Absent if flagged." or nil)
  table.insert(sentences, entry.optional and "Optional." or nil)
  table.insert(sentences, entry.note)
  return markdown.text(table.concat(sentences, " "))
end

---@param receiver Receiver
---@param message Message
---@return string
local function message_section(receiver, message)
  local entry = message.entry
  local rows = lists.map(message.fields, function(field)
    local scale = field.entry.scale and ratio.text(field.entry.scale) .. " " or ""
    local fed = lists.map(
      field.feeds,
      function(feed) return feeds.name_of(feed) .. (listing.is_listed(receiver, feed.command) and "" or " (extra)") end
    )
    return {
      markdown.text(field.name),
      shape_of(field),
      markdown.text(scale .. (field.entry.unit or "")),
      markdown.text(table.concat(fed, ", ")),
      remarks(field),
    }
  end)
  local facts = { "Evidence: " .. message.evidence .. "." }
  table.insert(facts, message.sizes and ("Payload: %s bytes."):format(table.concat(message.sizes, " or ")))
  table.insert(facts, entry.binary and ("Binary: %d bytes, counted and not read."):format(entry.binary.size))
  table.insert(facts, entry.checksum and "The sum of the bytes before it, modulo 256, in three digits.")
  table.insert(facts, entry.paired and "A frame that has it needs the other paired item too." or nil)
  table.insert(facts, entry.extra and "An extra, sent by later receivers." or nil)
  table.insert(facts, entry.note and markdown.text(entry.note))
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
    note = markdown.text(receiver.entry.note or ""),
    facts = markdown.table({ "Name", "Table codes", "Line", "Framing" }, {
      {
        markdown.code(receiver.name),
        markdown.text(table.concat(receiver.sources, ", ")),
        ("%d baud, 8%s1"):format(receiver.baud, receiver.parity:sub(1, 1):upper()),
        receiver.framing.summary,
      },
    }),
    cannot = lists.filter_map(
      commands,
      function(command)
        return receiver.cannot[command]
          and markdown
            .text(("Not supplied: %s. %s"):format(command.mnemonic, receiver.cannot[command]))
            :gsub("^", "- ")
      end
    ),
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
