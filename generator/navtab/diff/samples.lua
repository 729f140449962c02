-- Shows a change by the bytes that the same values have before and after it.
local describe = require "navtab.model.command.describe"
local encoder = require "navtab.model.command.encoder"
local forms = require "navtab.types.form"
local lists = require "navtab.util.lists"
local numbers = require "navtab.diff.numbers"
local payloads = require "navtab.diff.payloads"
local reference = require "navtab.model.link.reference"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

local samples = {}

---@param what string
---@param was string bytes
---@param now string
---@param separator string between them in hex
---@return string clause empty if they are the same
local function in_words(what, was, now, separator)
  if was == now then return "" end
  return ("; %s was %s, is now %s"):format(what, text.hex(was, separator), text.hex(now, separator))
end

---@param what string
---@param was string bytes
---@param now string
---@return string clause empty if they are the same
function samples.of_frame(what, was, now) return in_words(what, was, now, " ") end

---@param old Part
---@param new Part
---@param raw number
---@return number? same the raw number that stands for the same value now, if there is one
local function carry_number(old, new, raw)
  if old.kind == "choice" or new.kind == "choice" then
    local was = lists.find(old.names or {}, function(name) return name.number == raw end)
    local now = was and lists.find(new.names or {}, function(name) return name.name == was.name end)
    return now and now.number
  end
  if old.unit ~= new.unit or (old.kind == "float") ~= (new.kind == "float") then return nil end
  if new.kind ~= "float" then
    raw = math.floor((numbers.amount(old, raw) * 1.0 * new.divisor - new.addend) / new.multiplier + 0.5)
  end
  return raw >= new.min and raw <= new.max and raw or nil
end

local carry_all

---@param old NamedItem
---@param new NamedItem
---@param value any
---@return any same the new field's value that means the same, if it has one
local function carry(old, new, value)
  if old.type ~= new.type then return nil end
  if not new.count then return carry_number(old.part, new.part, value) end
  if #value > new.count.most or #value < new.count.least and not new.pad then return nil end
  if type(value) == "string" then return value end
  local elements = lists.filter_map(value, function(element)
    if not new.record then return carry_number(old.part, new.part, element) end
    return carry_all(old.record, new.record, element, {}, values.sample(new.record, "lowest"))
  end)
  return #elements == #value and elements or nil
end

---@param old Payload
---@param new Payload
---@param sample Values
---@param partner table<string, string> the new names of fields
---@param carried Values for the fields that are new; gains the others
---@return Values? carried nil if a field cannot have its old value
function carry_all(old, new, sample, partner, carried)
  ---@type table<string, NamedItem>
  local fields = lists.index(new.fields, "name")
  for _, field in ipairs(old.fields) do
    local now = fields[partner[field.name] or field.name]
    if now then
      carried[now.name] = carry(field, now, sample[field.name])
      if not carried[now.name] then return nil end
    end
  end
  return carried
end

---Fields that have changed places show it only if their values differ.
---@param payload Payload
---@param sample Values
---@return Values sample with distinct numbers, as far as their ranges allow
local function spread(payload, sample)
  local taken = {}
  for _, field in ipairs(payload.fields) do
    local name = field.name
    if field.type == "number" and field.part.kind == "number" then
      while taken[sample[name]] and sample[name] < field.part.max do
        sample[name] = sample[name] + 1
      end
      taken[sample[name]] = true
    end
  end
  return sample
end

---@param old Payload
---@param new Payload
---@param partner table<string, string>
---@param tried Values[] of the old: an ordinary sample, and the lowest, since signs show only below zero
---@param lowest Values of the new
---@param show fun(was: Values, now: Values): string
---@return string clause the first that is not empty
local function first_shown(old, new, partner, tried, lowest, show)
  for _, sample in ipairs(tried) do
    local carried = carry_all(old, new, spread(old, sample), partner, lowest)
    local clause = carried and show(sample, carried) or ""
    if clause ~= "" then return clause end
  end
  return ""
end

---@param old Command
---@param new Command
---@param partner table<string, string> the new names of fields
---@return string clause with a stored value's bytes
function samples.of_value(old, new, partner)
  if old.form ~= new.form then return "" end
  local form = forms.of(old)
  local lowest, example = form.samples(old)
  local before, after = payloads.of_value(old), payloads.of_value(new)
  return first_shown(before, after, partner, { example, lowest }, form.samples(new), function(was, now)
    local what = describe.with_unit(form.text(old, was), old)
    return in_words(what, encoder.encode(old, was), encoder.encode(new, now), "")
  end)
end

---@param exchanges { old: Exchange, new: Exchange }
---@param side Side
---@param models Models
---@param partner table<string, string> the new names of fields
---@return string clause with a whole frame
function samples.of_exchange(exchanges, side, models, partner)
  local old, new = exchanges.old[side], exchanges.new[side]
  local tried = { values.sample(old, "example"), values.sample(old, "lowest") }
  local only = #old.fields == 1 and old.fields[1]
  return first_shown(old, new, partner, tried, values.sample(new, "lowest"), function(was, now)
    local what = only and ("with %s=%s, the "):format(only.name, values.text(only, was[only.name])) or "the same "
    return samples.of_frame(
      what .. side,
      reference.frame(models.old.link, side, exchanges.old.code, reference.encode(old, was)),
      reference.frame(models.new.link, side, exchanges.new.code, reference.encode(new, now))
    )
  end)
end

return samples
