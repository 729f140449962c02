-- reference/README.md: which receiver supplies which command.
local coverage = require "navtab.model.receiver.coverage"
local lists = require "navtab.util.lists"
local markdown = require "navtab.util.markdown"
local feeds = require "navtab.model.receiver.feeds"
local text = require "navtab.util.text"

---@class Column
---@field heading string
---@field sources string[]
---@field evidence table<Command, string>
---@field cannot table<string, string>
---@field reason string for a listed command that is in neither

local MATRIX = [[
# Receivers

Which receiver supplies each of the [commands](commands.md). A cell says how sure the layout is:

- **capture**: seen in a recording of a real receiver.
- **manual**: from a maker's manual.
- **code**: from another program's source code.
- **inferred**: a reasoned guess.

A `+` marks an extra, which the command's `sources` do not list for that receiver. A number in brackets is
the reason, below, why a listed command is not supplied. Which field feeds which command is always
inferred from their meanings.

${matrix}

${reasons}]]

local SURENESS = { capture = 1, manual = 2, code = 3, inferred = 4 }

---@param receiver Receiver
---@return table<Command, string> the best evidence for each command that it feeds
local function evidence_of(receiver)
  local best = {}
  for _, message in ipairs(receiver.messages) do
    for _, command in ipairs(feeds.of { message }) do
      if not best[command] or SURENESS[message.evidence] < SURENESS[best[command]] then
        best[command] = message.evidence
      end
    end
  end
  return best
end

---Sources that have no receiver file get a column too.
---@param model Model
---@return Column[]
local function columns_of(model)
  local owned, columns = lists.set(lists.flatten(lists.pluck(model.receivers, "sources"))), {}
  for _, receiver in ipairs(model.receivers) do
    table.insert(columns, {
      heading = ("[%s](receivers/%s.md)"):format(markdown.text(receiver.name), receiver.name),
      sources = receiver.sources,
      evidence = evidence_of(receiver),
      cannot = receiver.cannot,
      reason = "The receiver's file does not feed it yet.",
    })
  end
  for _, source in ipairs(lists.filter(model.sources, function(source) return not owned[source.code] end)) do
    table.insert(columns, {
      heading = markdown.text(source.code),
      sources = { source.code },
      evidence = {},
      cannot = {},
      reason = source.name .. ": " .. (source.unsupported or "It has no receiver file."),
    })
  end
  return columns
end

---@param column Column
---@param command Command
---@param reasons string[] gains the cell's reason, if that is new
---@return string
local function cell(column, command, reasons)
  local listed, evidence = coverage.is_listed(column, command), column.evidence[command]
  if evidence then return evidence .. (listed and "" or " +") end
  if not listed then return "" end
  local reason, number = column.cannot[command.mnemonic] or column.reason, 1
  while reasons[number] and reasons[number] ~= reason do
    number = number + 1
  end
  reasons[number] = reason
  return ("no (%d)"):format(number)
end

---@param model Model
---@return Output[]
return function(model)
  if #model.receivers + #model.sources == 0 then return {} end
  local columns, reasons = columns_of(model), {}
  local rows = lists.filter_map(model.commands, function(command)
    if command.counts then return nil end
    local cells = lists.map(columns, function(column) return cell(column, command, reasons) end)
    return lists.extend({ markdown.text(command.mnemonic) }, cells)
  end)
  local body = text.fill(MATRIX, {
    matrix = markdown.table(lists.extend({ "Command" }, lists.pluck(columns, "heading")), rows),
    reasons = lists.map(
      reasons,
      function(reason, number) return ("%d. %s"):format(number, markdown.text(reason)) end
    ),
  })
  return { { path = "reference/README.md", body = body } }
end
