-- Narrows a model to the commands, receivers and messages that a bundle is asked for.
local failure = require "navtab.util.failure"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local replay = require "navtab.model.receiver.reference.replay"
local text = require "navtab.util.text"

---@class Selection
---@field commands string[]? as typed
---@field receivers string[]
---@field messages string[]?
---@field has_store boolean
---@field has_ends boolean of the spec's own link
---@field has_only_reads boolean it has an end that knows nothing but one-byte reads
---@field both_divisors boolean?
---@field one_source boolean?

---@param model Model
---@param names string[]
---@return Receiver[]
local function pick_receivers(model, names)
  local picked = {}
  for _, name in ipairs(names) do
    if name:lower() == "all" then return model.receivers end
    local receiver = lists.find(
      model.receivers,
      function(candidate) return candidate.name == name:lower() or lists.set(candidate.sources)[name:upper()] end
    )
    if not receiver then
      failure.usage(
        "there is no receiver %s; %s",
        text.quote(name),
        text.suggest(name, lists.pluck(model.receivers, "name"))
      )
    end
    picked[receiver] = true
  end
  return lists.filter(model.receivers, function(receiver) return picked[receiver] end)
end

---@param model Model
---@param names string[]
---@return table<string, true> mnemonics
local function pick_commands(model, names)
  local mnemonics, picked = lists.pluck(model.exchanges, "mnemonic"), {}
  for _, name in ipairs(names) do
    if name:lower() == "all" then return lists.set(mnemonics) end
    local hex = name:match("^0[xX](%x%x?)$") or name:match("^(%x%x?)[hH]?$")
    local named = lists.filter(model.exchanges, function(exchange) return exchange.mnemonic == name:upper() end)
    if #named == 0 and hex then
      named = lists.filter(model.exchanges, function(exchange) return exchange.code == tonumber(hex, 16) end)
    end
    if #named == 0 then
      failure.usage("there is no command %s; %s", text.quote(name), text.suggest(name, lists.distinct(mnemonics)))
    end
    lists.extend(picked, lists.pluck(named, "mnemonic"))
  end
  return lists.set(picked)
end

---@param message Message
---@return string[]
local function short_ids(message)
  return lists.map(message.written_ids, function(id) return (id:gsub("^%-%-", "")) end)
end

---@param receivers Receiver[]
---@param ids string[]?
---@return table<Message, true>
local function pick_messages(receivers, ids)
  local all = lists.flat_map(receivers, function(receiver) return receiver.messages end)
  if not ids then return lists.set(all) end
  return lists.set(lists.flat_map(ids, function(id)
    ---@param wanted string
    ---@return Message[]
    local function having(wanted)
      return lists.filter(all, function(message) return lists.set(short_ids(message))[wanted] end)
    end
    local found = having(id)
    if #found == 0 then found = having(id:upper()) end
    if #found == 0 then
      local known = lists.distinct(lists.flat_map(all, short_ids))
      failure.usage("the chosen receivers have no message %s; %s", text.quote(id), text.suggest(id, known))
    end
    return found
  end))
end

---@param message Message
---@param kept table<Command, Command> the narrowed copy of each command that stays
---@return Message
local function narrow_message(message, kept)
  local copies = {}
  local fields = lists.map(message.fields, function(field)
    copies[field] = lists.with(field, {
      characters = field.characters
        and lists.with(field.characters, { counter = copies[field.characters.counter] }),
      withdraws = lists.filter_map(field.withdraws, function(command) return kept[command] end),
      feeds = lists.filter_map(
        field.feeds,
        function(feed) return kept[feed.command] and lists.with(feed, { command = kept[feed.command] }) end
      ),
    })
    copies[field].is_used = feeds.is_used(copies[field])
    return copies[field]
  end)
  return lists.with(message, { fields = fields })
end

---An example that may hold a message that is no longer read is dropped, and once anything is gone,
---the number of errors is no longer certain.
---@param receiver Receiver
---@param kept table<Command, Command>
---@param wanted table<Message, true>
---@return Example[]
local function narrow_examples(receiver, kept, wanted)
  local dropped = lists.filter(receiver.messages, function(message) return not wanted[message] end)
  local is_whole = #dropped == 0
    and not lists.find(feeds.of(receiver.messages), function(command) return not kept[command] end)
  return lists.filter_map(receiver.examples, function(example)
    local expected = lists.filter(example.expected, function(value) return kept[value.command] end)
    local needs_dropped = lists.find(
      lists.flat_map(dropped, function(message) return message.ids end),
      function(id) return example.input:find(id:gsub("^%-%-", ""), 1, true) end
    )
    if needs_dropped or not (is_whole or #expected > 0 and example.errors == 0) then return nil end
    local errors = is_whole and example.errors or nil
    return { name = example.name, input = example.input, expected = expected, errors = errors }
  end)
end

---@param receiver Receiver
---@param kept table<Command, Command>
---@param wanted table<Message, true>
---@return Receiver
local function narrow_receiver(receiver, kept, wanted)
  local messages = lists.filter_map(receiver.messages, function(message)
    local narrowed = narrow_message(message, wanted[message] and kept or {})
    if feeds.any(narrowed) or framings[receiver.framing].is_frame then return narrowed end
    if #feeds.withdrawn { narrowed } > 0 then return narrowed end
    if lists.find(narrowed.fields, function(field) return field.keeps end) then return narrowed end
    -- It is no longer read, but its size still tells it from another with its id.
    return message.shares_id and lists.with(narrowed, { fields = {} })
  end)
  if not lists.find(messages, feeds.any) then
    failure.usage(
      "the receiver %s feeds none of the chosen commands; it supplies %s",
      receiver.name,
      feeds.in_words(receiver.messages)
    )
  end
  return lists.with(receiver, { messages = messages, examples = narrow_examples(receiver, kept, wanted) })
end

---@param receiver Receiver
---@return Receiver copy that takes every talker or vehicle for the same source, less the examples with several
local function with_one_source(receiver)
  local frame = lists.with(receiver.frame, {})
  frame.one_source, frame.source_mark = nil, nil
  local examples = lists.filter(
    receiver.examples,
    function(example) return not replay(receiver, example.input).heard_another end
  )
  return lists.with(receiver, { frame = frame, examples = examples })
end

---A raw end that was vendored can still be remade once its table has gained a command that writes.
---@param model Model
---@param picked table<string, boolean> loses the commands that are not one-byte reads
---@param selection Selection
local function leave_out_others(model, picked, selection)
  local others = lists.filter_map(
    model.exchanges,
    function(exchange) return picked[exchange.mnemonic] and not exchange.is_one_byte_read and exchange.mnemonic end
  )
  if #others == 0 then return end
  local cause = ("the raw ends carry only one-byte reads, and so not %s"):format(text.series(others, "or"))
  if selection.has_ends or selection.commands and selection.commands[1]:lower() ~= "all" then
    failure.usage("%s; use only --link device or host", cause)
  end
  io.stderr:write(("warning: %s; --link device and host carry all\n"):format(cause))
  for _, mnemonic in ipairs(others) do
    picked[mnemonic] = false
  end
end

---@param model Model
---@param selection Selection
---@return Model
return function(model, selection)
  local receivers = pick_receivers(model, selection.receivers)
  local wanted = pick_messages(receivers, selection.messages)
  local picked
  if selection.commands or #receivers == 0 then
    picked = pick_commands(model, selection.commands or { "all" })
  else
    local messages = lists.flat_map(receivers, function(receiver) return receiver.messages end)
    local fed = feeds.of(lists.filter(messages, function(message) return wanted[message] end))
    picked = lists.set(lists.pluck(fed, "mnemonic"))
    for _, exchange in ipairs(selection.has_ends and model.exchanges or {}) do
      picked[exchange.mnemonic] = picked[exchange.mnemonic] or not exchange.command
    end
  end
  if selection.has_only_reads then leave_out_others(model, picked, selection) end
  local kept = {}
  local exchanges = lists.filter_map(model.exchanges, function(exchange)
    local command = exchange.command
    if not (picked[exchange.mnemonic] or command and command.counts and selection.has_store) then return nil end
    if not command then return exchange end
    kept[command] = lists.with(command, {})
    kept[command].second_divisor = selection.both_divisors and command.second_divisor or nil
    return lists.with(exchange, { command = kept[command] })
  end)
  return lists.with(model, {
    exchanges = exchanges,
    commands = lists.pluck(exchanges, "command"),
    is_one_byte_reads = #lists.pluck(exchanges, "is_one_byte_read") == #exchanges,
    receivers = lists.map(
      receivers,
      function(receiver)
        return narrow_receiver(selection.one_source and with_one_source(receiver) or receiver, kept, wanted)
      end
    ),
    second_divisor_fingerprint = selection.both_divisors and model.second_divisor_fingerprint or model.fingerprint,
  })
end
