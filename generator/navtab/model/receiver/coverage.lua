-- Holds the receiver files against each command's `sources`.
local lists = require "navtab.util.lists"
local lookup = require "navtab.model.command.lookup"
local feeds = require "navtab.model.receiver.feeds"
local text = require "navtab.util.text"

local coverage = {}

---A kind of receiver that the table lists under `sources`.
---@class SourceCode
---@field code string
---@field name string
---@field unsupported string? why it has no receiver file

---@class SourceCodeEntry: Entry, SourceCode

---@param entries SourceCodeEntry[]
---@param problems Problems
---@return SourceCode[] sources in order of code
function coverage.sources(entries, problems)
  local by_code = {}
  for _, entry in ipairs(entries) do
    local code = entry.code and entry.code:upper()
    if by_code[code] then
      problems:at(entry, "code", "the source %s is listed twice; keep one", code)
    elseif code then
      by_code[code] = { code = code, name = entry.name, unsupported = entry.unsupported }
    end
  end
  return lists.values(by_code)
end

---@param receiver { sources: string[] }
---@param command Command
---@return boolean listed whether the table names this receiver as a source of the command
function coverage.is_listed(receiver, command)
  local listed = lists.set(command.sources)
  return lists.find(receiver.sources, function(code) return listed[code] end) ~= nil
end

---@param receiver Receiver
---@param fed table<Command, true>
---@param context Context
local function check_unsupported(receiver, fed, context)
  for _, unsupported in ipairs(context.entry_of[receiver].cannot or {}) do
    local list = unsupported.commands or {}
    for index, mnemonic in ipairs(list) do
      local command = lookup(mnemonic, list, index, context)
      if command and fed[command] then
        context.problems:at(list, index, "%s is fed by this receiver; remove it from 'cannot'", command.mnemonic)
      elseif command and not coverage.is_listed(receiver, command) then
        local err = "%s does not list this receiver as a source; remove it from 'cannot'"
        context.problems:at(list, index, err, command.mnemonic)
      elseif command then
        receiver.cannot[command.mnemonic] = unsupported.reason or ""
      end
    end
  end
end

---@param receiver Receiver
---@param fed table<Command, true>
---@param context Context
---@return table<Command, true> extras
local function check_extras(receiver, fed, context)
  local list = context.entry_of[receiver].extras or {}
  return lists.set(lists.filter_map(list, function(mnemonic, index)
    local command = lookup(mnemonic, list, index, context)
    if command and context.is_whole[receiver] and (not fed[command] or coverage.is_listed(receiver, command)) then
      local cause = fed[command] and "lists this receiver as a source" or "is fed by no field here"
      context.problems:at(list, index, "%s %s; remove it from 'extras'", command.mnemonic, cause)
    end
    return command
  end))
end

---@param receiver Receiver
---@param commands Command[]
---@param context Context
local function check_receiver(receiver, commands, context)
  local entry, name, fed = context.entry_of[receiver], receiver.name, lists.set((feeds.of(receiver.messages)))
  check_unsupported(receiver, fed, context)
  local extras = check_extras(receiver, fed, context)
  for _, command in ipairs(context.is_whole[receiver] and commands or {}) do
    local mnemonic, listed = command.mnemonic, coverage.is_listed(receiver, command)
    if fed[command] and not listed and entry.extras and not extras[command] then
      local err = "%s feeds %s, whose 'sources' do not list it; add %s to 'extras' here"
      context.problems:at(entry, "extras", err, name, mnemonic, mnemonic)
    elseif listed and not fed[command] and not receiver.cannot[mnemonic] then
      -- Only a warning, so that a new command can be generated and tried before its receivers know it.
      local warning = "%s lists the receiver %s, which does not feed it; "
        .. "feed it in receivers/%s.yaml, or give the reason there under 'cannot'"
      context.problems:warn(context.entry_of[command]._where.sources, warning, mnemonic, name, name)
    end
  end
end

---@param model Model
---@param context Context
function coverage.check(model, context)
  local problems, owners = context.problems, {}
  for _, receiver in ipairs(model.receivers) do
    local list = context.entry_of[receiver].sources or {}
    for index, written in ipairs(list) do
      local code = written:upper()
      if not context.sources[code] then
        problems:at(list, index, "commands.yaml lists no source '%s'; add it there, or remove it here", written)
      elseif owners[code] then
        problems:at(
          list,
          index,
          "the source %s belongs to %s; change one of the two",
          code,
          text.quote(owners[code])
        )
      elseif context.sources[code].unsupported then
        problems:at(list, index, "the source %s is marked as unsupported; change one of the two", code)
      end
      owners[code] = receiver.name
    end
    check_receiver(receiver, model.commands, context)
  end
end

return coverage
