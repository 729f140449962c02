-- reference/receivers/NAME.md for each receiver, and the matrix in reference/README.md.
local coverage = require "navtab.model.coverage"
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local ratio = require "navtab.util.ratio"
local supply = require "navtab.model.supply"
local text = require "navtab.util.text"

local MATRIX = [[
# Receivers

Which receiver supplies each of the [commands](commands.md). A cell says how sure the layout is:

- **capture**: seen in a recording of a real receiver.
- **manual**: from a maker's manual.
- **code**: from another program's source code.
- **inferred**: a reasoned guess.

A `+` marks an extra, which the published table does not list for that receiver. A number in brackets is
the reason, below, why a listed command is not supplied. Which field feeds which command is always
inferred from their meanings.

${matrix}

${reasons}]]

local PAGE = [[
# ${title}

${note}

${facts}

Evidence is explained with the [matrix](../README.md). An extra is a command that the published table
does not list for this receiver.

${cannot}

${messages}]]

local SURENESS = { capture = 1, manual = 2, code = 3, inferred = 4 }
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
    local feeds = lists.map(
      field.feeds,
      function(feed)
        return feed.command.mnemonic
          .. (feed.member and "." .. feed.member.name or "")
          .. (coverage.is_listed(receiver, feed.command) and "" or " (extra)")
      end
    )
    return {
      markdown.text(field.name),
      shape_of(field),
      markdown.text(scale .. (field.entry.unit or "")),
      markdown.text(table.concat(feeds, ", ")),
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
  return file.markdown(text.fill(PAGE, {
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
    cannot = lists.map(
      commands,
      function(command)
        return receiver.cannot[command]
          and markdown
            .text(("Not supplied: %s. %s"):format(command.mnemonic, receiver.cannot[command]))
            :gsub("^", "- ")
      end
    ),
    messages = file.blocks(receiver.messages, function(message) return message_section(receiver, message) end),
  }))
end

---@param receiver Receiver
---@return table<Command, string> the best evidence for each command that it feeds
local function evidence_of(receiver)
  local best = {}
  for _, message in ipairs(receiver.messages) do
    for _, command in ipairs(supply.of { message }) do
      if not best[command] or SURENESS[message.evidence] < SURENESS[best[command]] then
        best[command] = message.evidence
      end
    end
  end
  return best
end

---Sources that have no receiver file get a column too.
---@param model Model
---@return table[] columns each with a heading, sources, evidence and reasons
local function columns_of(model)
  local owned = lists.set(lists.flat_map(model.receivers, function(receiver) return receiver.sources end))
  return lists.extend(
    lists.map(
      model.receivers,
      function(receiver)
        return {
          heading = ("[%s](receivers/%s.md)"):format(markdown.text(receiver.name), receiver.name),
          sources = receiver.sources,
          evidence = evidence_of(receiver),
          cannot = receiver.cannot,
          reason = "The receiver's file does not feed it yet.",
        }
      end
    ),
    lists.map(
      model.sources,
      function(source)
        return not owned[source.code]
          and {
            heading = markdown.text(source.code),
            sources = { source.code },
            evidence = {},
            cannot = {},
            reason = source.name .. ": " .. (source.unsupported or "It has no receiver file."),
          }
      end
    )
  )
end

---@param model Model
---@return string
local function matrix(model)
  local columns, reasons, numbers = columns_of(model), {}, {}
  local rows = lists.map(model.commands, function(command)
    return not command.counts
      and lists.extend(
        { markdown.text(command.mnemonic) },
        lists.map(columns, function(column)
          local listed, evidence = coverage.is_listed(column, command), column.evidence[command]
          if evidence or not listed then return evidence and evidence .. (listed and "" or " +") or "" end
          local reason = column.cannot[command] or column.reason
          if not numbers[reason] then
            table.insert(reasons, ("%d. %s"):format(#reasons + 1, markdown.text(reason)))
            numbers[reason] = #reasons
          end
          return ("no (%d)"):format(numbers[reason])
        end)
      )
  end)
  return file.markdown(text.fill(MATRIX, {
    reasons = reasons,
    matrix = markdown.table(lists.extend({ "Command" }, lists.pluck(columns, "heading")), rows),
  }))
end

---@param model Model
---@return table<string, string>
return function(model)
  local outputs = { ["reference/README.md"] = matrix(model) }
  for _, receiver in ipairs(model.receivers) do
    outputs["reference/receivers/" .. receiver.name .. ".md"] = page(receiver, model.commands)
  end
  return outputs
end
