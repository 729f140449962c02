-- Works out each example of each receiver. A wrong one is only a warning, since released specs may have them.
local Amount = require "navtab.model.receiver.reference.amount"
local forms = require "navtab.types.form"
local layouts = require "navtab.model.receiver.reference.layouts"
local lists = require "navtab.util.lists"
local ratio = require "navtab.util.ratio"
local raw_number = require "navtab.model.command.raw_number"
local replay = require "navtab.model.receiver.reference.replay"
local targets = require "navtab.model.receiver.reference.targets"
local text = require "navtab.util.text"

---@param written string
---@return Amount? nil if it is no decimal
---@return boolean? negative
local function amount_of(written)
  local digits = layouts.scan("n", written)
  if type(digits) ~= "table" then return nil end
  return Amount.of_decimal(digits.d, digits.decimals):times(ratio.new(digits.negative and -1 or 1)), digits.negative
end

---@param part Part
---@param cell string
---@return Outcome
local function read_cell(part, cell)
  -- Only an amount takes any number of decimals.
  local amount = part.kind == "number" and amount_of(cell)
  if amount then return targets.number(part, amount) end
  return part.kind ~= "number" and targets.from_steps(part, raw_number(part, cell)) or "beyond"
end

---As `navtab encode` would.
---@param command Command
---@param written string
---@return Outcome "beyond" if it is no value of the command
local function read_value(command, written)
  if command.form == "position" then
    local amount, negative = amount_of(written)
    if not amount then return "beyond" end
    return targets.position(command, amount, negative)
  elseif command.form == "time" or command.form == "date" then
    local digits = layouts.scan(command.form == "time" and "hh:mm:ss.*" or "dd-mm-yy", written)
    if type(digits) ~= "table" then return "beyond" end
    local clock = { hour = digits.h, minute = digits.m, second = digits.s, decimals = digits.decimals }
    if digits.y then clock = { day = digits.d, month = digits.m, year = targets.full_year(digits.y) } end
    return targets.from_clock(command, clock)
  end
  local values, cells = {}, text.split(written, ",")
  if #cells ~= #command.members then return "beyond" end
  for index, part in ipairs(command.members) do
    local outcome = read_cell(part, cells[index])
    if type(outcome) ~= "table" then return outcome end
    values = lists.with(values, outcome)
  end
  return values
end

---@param command Command
---@param written string? nil for absent
---@param held string[]
---@return boolean
local function may_be(command, written, held)
  local is_held = lists.set(held)
  if is_held[written or ""] then return true end
  if not written or #held == 1 and held[1] == "" then return false end
  local outcome = read_value(command, written)
  return not outcome or type(outcome) == "table" and is_held[forms.of(command).text(command, outcome)] == true
end

---@param receiver Receiver
---@param example Example
---@param context Context
local function check(receiver, example, context)
  local entry, problems, result = context.entry_of[example], context.problems, replay(receiver, example.input)
  if result.err and example.errors == 0 then
    return problems:warn(entry._where.input, "%s, or count it under 'errors'", result.err)
  end
  local remedy = "correct the example or the fields"
  local cause, fix = (result.notes[1] or ""):match("^([^;]*);? ?(.*)$")
  local why = cause ~= "" and ", and " .. cause or ""
  for _, expected in ipairs(example.expected) do
    local command, held = expected.command, result.held[expected.command] or { "" }
    if type(held) == "table" and not command.counts and not may_be(command, expected.text, held) then
      local found =
        text.series(lists.map(held, function(value) return value == "" and "no value" or value end), "or")
      local advice = remedy
      if held[1] == "" then
        found, advice = found .. why, fix ~= "" and fix or remedy
      end
      local written = expected.text and text.quote(expected.text) or "no value"
      local warning = "the example has %s for %s, but its input gives %s; %s"
      problems:warn(context.entry_of[expected], warning, written, command.mnemonic, found, advice)
    end
  end
  if example.errors < result.errors or example.errors > result.errors and not result.may_have_more_errors then
    local place, counted = entry._where.errors or entry._where.input, text.count(example.errors, "error")
    problems:warn(place, "the example has %s, but its input gives %d%s; %s", counted, result.errors, why, remedy)
  end
end

---@param receivers Receiver[]
---@param context Context
return function(receivers, context)
  for _, receiver in ipairs(receivers) do
    for _, example in ipairs(receiver.examples) do
      check(receiver, example, context)
    end
  end
end
