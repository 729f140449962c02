-- Narrows a model to the commands, receivers and messages that a bundle is asked for.
local choices = require "navtab.bundle.choices"
local failure = require "navtab.util.failure"
local features = require "navtab.bundle.features"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local replay = require "navtab.model.receiver.reference.replay"
local text = require "navtab.util.text"

---@param model Model
---@param names string[]
---@return Receiver[]
local function pick_receivers(model, names)
  local picked = lists.set(lists.flat_map(names, function(name)
    if name:lower() == "all" then return model.receivers end
    local receiver = lists.index(model.receivers, "name")[name:lower()]
      or lists.find(model.receivers, function(candidate) return lists.set(candidate.sources)[name:upper()] end)
    if receiver then return { receiver } end
    local known = lists.pluck(model.receivers, "name")
    failure.usage("there is no receiver %s; %s", text.quote(name), text.suggest(name, known))
  end))
  return lists.filter(model.receivers, function(receiver) return picked[receiver] end)
end

---@param model Model
---@param names string[]
---@return Exchange[]
local function pick_commands(model, names)
  return lists.flat_map(names, function(name)
    if name:lower() == "all" then return model.exchanges end
    local hex = name:match("^0[xX](%x%x?)$") or name:match("^(%x%x?)[hH]?$")
    local named = lists.filter(model.exchanges, function(exchange) return exchange.mnemonic == name:upper() end)
    if #named == 0 and hex then
      named = lists.filter(model.exchanges, function(exchange) return exchange.code == tonumber(hex, 16) end)
    end
    if #named > 0 then return named end
    local known = lists.distinct(lists.pluck(model.exchanges, "mnemonic"))
    failure.usage("there is no command %s; %s", text.quote(name), text.suggest(name, known))
  end)
end

---@param message Message
---@return string[]
local function short_ids(message)
  return lists.map(message.written_ids, function(id) return (id:gsub("^%-%-", "")) end)
end

---@param receivers Receiver[]
---@param ids string[]?
---@return Message[]
local function pick_messages(receivers, ids)
  local all = lists.flatten(lists.pluck(receivers, "messages"))
  if not ids then return all end
  return lists.flat_map(ids, function(id)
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
  end)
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
      lists.flatten(lists.pluck(dropped, "ids")),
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
---@param picked Exchange[]
---@param is_meant boolean the others were named, or another end needs them
---@return Exchange[] reads
local function only_reads(picked, is_meant)
  local others = lists.filter(lists.unique(picked), function(exchange) return not exchange.is_one_byte_read end)
  if #others == 0 then return picked end
  local cause = "the raw ends carry only one-byte reads, and so not "
    .. text.series(lists.pluck(others, "mnemonic"), "or")
  if is_meant then failure.usage("%s; use only --link device or host", cause) end
  failure.warn("%s; --link device and host carry all", cause)
  return lists.without(picked, others)
end

---@param model Model
---@param names string[]? as --commands has them
---@param messages Message[] that are read
---@param links string[]
---@return table<Exchange, true>
local function pick_exchanges(model, names, messages, links)
  local has_own_ends, picked = #lists.without(links, features.TABLE_ENDS) > 0, model.exchanges
  if names then
    picked = pick_commands(model, names)
  elseif #messages > 0 then
    local is_fed = lists.set((feeds.of(messages)))
    picked = lists.filter(
      picked,
      function(exchange) return is_fed[exchange.command] or has_own_ends and not exchange.command end
    )
  end
  if #lists.without(links, features.OWN_ENDS) > 0 then
    picked = only_reads(picked, has_own_ends or names ~= nil and (names[1] or ""):lower() ~= "all")
  end
  return lists.set(picked)
end

---@param model Model
---@param options table
---@param links string[]
---@return Model
return function(model, options, links)
  local receivers = pick_receivers(model, choices.words(options, "receivers") or {})
  local messages = pick_messages(receivers, choices.words(options, "messages"))
  local is_picked = pick_exchanges(model, choices.words(options, "commands"), messages, links)
  local has_store, kept = #receivers > 0 or table.concat(links):find("interface"), {}
  local exchanges = lists.filter_map(model.exchanges, function(exchange)
    local command = exchange.command
    if not (is_picked[exchange] or command and command.counts and has_store) then return nil end
    if not command then return exchange end
    kept[command] = lists.with(command, {})
    kept[command].second_divisor = options.both_divisors and command.second_divisor or nil
    return lists.with(exchange, { command = kept[command] })
  end)
  receivers = lists.map(
    receivers,
    function(receiver)
      return narrow_receiver(
        options.one_source and with_one_source(receiver) or receiver,
        kept,
        lists.set(messages)
      )
    end
  )
  local commands = lists.pluck(exchanges, "command")
  if #exchanges == 0 then failure.usage("a bundle needs a command; add one to --commands") end
  if #commands > 0 and #lists.pluck(commands, "counts") == #commands then
    failure.usage("a bundle needs a command besides the counters; add one to --commands")
  end
  return lists.with(model, {
    exchanges = exchanges,
    commands = commands,
    is_one_byte_reads = #lists.pluck(exchanges, "is_one_byte_read") == #exchanges,
    receivers = receivers,
    second_divisor_fingerprint = options.both_divisors and model.second_divisor_fingerprint or model.fingerprint,
  })
end
