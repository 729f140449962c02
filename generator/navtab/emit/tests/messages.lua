-- tests/messages_NAME.c: every message of a receiver, with each of its fields tried in turn, and what the
-- reference reader says that it gives.
local Reader = require "navtab.model.receiver.reference.reader"
local c = require "navtab.util.c"
local listing = require "navtab.emit.tests.listing"
local lists = require "navtab.util.lists"
local sample_builder = require "navtab.model.receiver.reference.sample_builder"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local SUITE = [[
static const message_case cases[] = {
    ${cases}
    {NULL, NULL, 0, 0, NULL},
};

const message_suite ${name} = {${title}, &${receiver}, navtab_${own_name}_feed_byte, cases};]]

---@param receiver Receiver
---@return string
local function symbol_of(receiver) return "suite_of_" .. names.receiver(receiver) end

---@param commands Command[]
---@param effect Effect
---@param ordinary Effect
---@return string the values that are not as in the ordinary message
local function differences(commands, effect, ordinary)
  local changed = {}
  for _, command in ipairs(effect.is_refused and {} or commands) do
    local value = effect.values[command]
    if value ~= ordinary.values[command] then table.insert(changed, command.mnemonic .. "=" .. (value or "")) end
  end
  return table.concat(changed, " ")
end

local KINDS = {
  { key = "is_beyond", constant = "CASE_BEYOND" },
  { key = "is_estimated", constant = "CASE_ESTIMATED" },
  { key = "is_invalid", constant = "CASE_INVALID" },
  { key = "is_refused", constant = "CASE_REFUSED" },
  { key = "times_are_utc", constant = "CASE_UTC" },
}

---@param about string
---@param input string
---@param kinds string[]
---@param effect Effect
---@param values string
---@return string
local function row(about, input, kinds, effect, values)
  for _, kind in ipairs(KINDS) do
    if effect[kind.key] then table.insert(kinds, kind.constant) end
  end
  local kind = #kinds > 0 and table.concat(kinds, " | ") or 0
  return ("{%s, %s, %d, %s, %s},"):format(c.string(about), c.string(input), #input, kind, c.string(values))
end

---@param receiver Receiver
---@param message Message
---@return string[] rows
local function cases_of(receiver, message)
  local reader = Reader.new(receiver, message)
  local rows, commands, ordinary = {}, reader.commands, nil

  ---@param sample Sample
  ---@param id_index integer
  ---@param at_second_divisor boolean?
  local function try(sample, id_index, at_second_divisor)
    local effect = reader:read(sample.data, at_second_divisor)
    if not effect then return end
    local about = ("%s, %s"):format(message.written_ids[id_index], sample.about)
    local input = sample_builder.build_frame(receiver, message, sample.data, message.ids[id_index])
    local kinds = { at_second_divisor and "CASE_SECOND_DIVISOR" or nil }
    if not ordinary then kinds = { "CASE_ORDINARY" } end
    table.insert(
      rows,
      row(about, input, kinds, effect, differences(commands, effect, ordinary or Reader.no_effect()))
    )
    ordinary = ordinary or effect
  end

  local samples = sample_builder.samples(message)
  for _, sample in ipairs(samples) do
    try(sample, 1)
  end
  for id_index = 2, ordinary and #message.ids or 0 do
    try(samples[1], id_index)
  end
  if ordinary and #lists.pluck(commands, "second_divisor") > 0 then try(samples[1], 1, true) end
  return rows
end

---@param model Model
---@return Output[]
return function(model)
  if #model.receivers == 0 then return {} end
  local outputs = lists.map(model.receivers, function(receiver)
    return {
      path = ("tests/messages_%s.c"):format(receiver.name),
      includes = { "message_cases.h", "navtab_feeds.h" },
      body = text.fill(SUITE, {
        cases = lists.extend(
          lists.flat_map(receiver.messages, function(message) return cases_of(receiver, message) end),
          lists.map(
            sample_builder.passed_over(receiver),
            function(other) return row(other.about, other.input, { "CASE_ORDINARY" }, Reader.no_effect(), "") end
          )
        ),
        own_name = names.receiver_word(receiver),
        name = symbol_of(receiver),
        title = c.string(receiver.name),
        receiver = names.receiver(receiver),
      }),
    }
  end)
  local index = listing.index("message_suite", lists.map(model.receivers, symbol_of))
  return lists.extend(outputs, { { path = "tests/messages.c", includes = { "message_cases.h" }, body = index } })
end
