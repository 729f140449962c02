-- Compares how two versions of a receiver read their input, by three rules:
--   1. The same parser is no change, however the spec spells it.
--   2. An addition that additions.lua lists is compatible.
--   3. Anything else breaks, if an input is found that shows it, or else may break.
-- Both parsers are built on the new table, since the commands are compared by rules of their own.
local Problems = require "navtab.load.problems"
local additions = require "navtab.diff.additions"
local build_receivers = require "navtab.model.receiver"
local c_text = require "navtab.util.c_text"
local edits = require "navtab.diff.edits"
local emit_parsers = require "navtab.emit.c.parser"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local witness = require "navtab.diff.witness"

---@param framing ReceiverEntry
---@param messages MessageEntry[] in place of its own
---@param version Version the table that it is built on
---@return string|table code with no trace of the spec's names and notes; if it cannot be built, it equals no other
local function parser_of(framing, messages, version)
  local entry = lists.with(framing, { messages = messages, shared = {}, examples = {}, later_columns = {} })
  local context = lists.with(version.context, { problems = Problems.new(), entry_of = {} })
  local built = build_receivers({ receivers = { reviewed = entry }, shared = {} }, context)
  if context.problems.errors > 0 then return {} end
  for number, message in ipairs(built[1].messages) do
    message.name = "message " .. number
    for index, field in ipairs(message.fields) do
      field.name = "field " .. index
    end
  end
  local outputs = emit_parsers(lists.with(version.model, { receivers = built }))
  return c_text.map(table.concat(lists.pluck(outputs, "body")), function(token, kind)
    if kind == "code" then return (token:gsub("%s", "")) end
    return kind == "literal" and token or ""
  end)
end

---@param changes Changes
---@param versions Versions
---@return Version version the new one, which also knows commands and units as the old one did
---@return string[] edits of the sizes of units
local function as_the_old_knew_it(changes, versions)
  local context, resized = versions.new.context, {}
  local commands, units = lists.with(context.commands, {}), lists.with(context.units, {})
  for was, now in pairs(changes.renamed_commands) do
    commands[was] = commands[now]
  end
  for _, unit in ipairs(versions.old.model.units) do
    local was = lists.with(unit, { base = changes.renamed_units[unit.base] })
    local now = units[unit.symbol] or was
    units[unit.symbol] = was
    if was.base ~= now.base or ratio.text(was.size) ~= ratio.text(now.size) then
      table.insert(resized, ("the unit %s has another size"):format(unit.symbol))
    end
  end
  return lists.with(versions.new, { context = lists.with(context, { commands = commands, units = units }) }),
    resized
end

---Reports edits that change the parser. An input that shows it makes them certain to break.
---@param changes Changes
---@param found Changes
---@param shown Witness?
local function report(changes, found, shown)
  if #found.list == 0 or shown and #found.list > 1 then found:add("risk", "is read differently") end
  local last = found.list[#found.list]
  if shown then
    last.class, last.text, last.witness = "wire", last.text .. "; " .. witness.in_words(shown), shown
  end
  lists.extend(changes.list, found.list)
end

---@param changes Changes about the receiver
---@param receivers Receivers
---@param versions Versions
---@param messages MessageEdit[]
return function(changes, receivers, versions, messages)
  local old, new = versions.old.context.entry_of[receivers.old], versions.new.context.entry_of[receivers.new]
  local before, resized = as_the_old_knew_it(changes, versions)
  local of_framing = changes:draft()
  for _, edit in ipairs(lists.extend(edits.between(old, new, additions.KEYS_BESIDE_THE_FRAMING), resized)) do
    of_framing:add("risk", "%s", edit)
  end
  local edited = lists.filter(
    messages,
    function(edit) return edits.in_words(edit.from) ~= edits.in_words(edit.to) end
  )
  if #of_framing.list + #edited == 0 then return end
  local code = parser_of(old, lists.pluck(messages, "from"), before)
  local goal = parser_of(new, lists.pluck(messages, "to"), versions.new)

  -- The edits are made one message at a time, and the framing's last, to find those that matter.
  local is_made, since = {}, #changes.list
  for _, edit in ipairs(edited) do
    if code == goal then return end
    is_made[edit] = true
    local entries = lists.filter_map(messages, function(each)
      if is_made[each] then return each.to end
      return each.from
    end)
    local next_code = parser_of(old, entries, before)
    if next_code ~= code then report(changes, edit.others, witness.find(changes, receivers, { edit })) end
    code = next_code
  end
  if code == goal or #of_framing.list == 0 and #changes.list > since then return end
  local reframed = witness.of_framing(receivers, messages[1])
  if not reframed then return report(changes, of_framing, witness.find(changes, receivers, messages)) end
  of_framing:add("wire", "%s", reframed)
  report(changes, of_framing)
end
