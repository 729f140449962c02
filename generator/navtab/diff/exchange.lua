-- Compares two versions of one command. Types and settings are already folded into it.
local Changes = require "navtab.diff.changes"
local api = require "navtab.diff.api"
local encoder = require "navtab.model.command.encoder"
local fingerprint = require "navtab.model.command.fingerprint"
local forms = require "navtab.types.form"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local payloads = require "navtab.diff.payloads"
local samples = require "navtab.diff.samples"
local signature = require "navtab.model.link.signature"
local text = require "navtab.util.text"

---@param command Command?
---@return string?
local function sentinel_of(command)
  local bytes = command and encoder.sentinel(command)
  return bytes and text.hex(bytes)
end

---@param changes Changes
---@param old Command? nil where the command has a 'reply'
---@param new Command?
---@param reply Payload that reply
local function compare_bytes(changes, old, new, reply)
  local before, after = old and payloads.of_value(old) or reply, new and payloads.of_value(new) or reply
  payloads.compare(
    changes,
    before,
    after,
    "host",
    function(partner) return old and new and samples.of_value(old, new, partner) or "" end
  )
  changes:compare("wire", "what it counts,", old and old.counts, new and new.counts)
  changes:compare("wire", "the sentinel for no value", sentinel_of(old), sentinel_of(new))
  if new and forms.of(new).roles and new.form ~= (old and old.form) then
    changes:add("risk", "its fields must now make a valid %s together", new.form)
  end
end

---One switch puts a whole table at its second divisors. So if any command had one, both ends may have been
---using it, and then a command that gains one is read differently.
---@param changes Changes
---@param old Command?
---@param new Command?
---@param reply Payload
---@param old_model Model
local function compare_second_divisors(changes, old, new, reply, old_model)
  local was, now = old and old.second_divisor, new and new.second_divisor
  if now and #lists.pluck(old_model.commands, "second_divisor") == 0 then
    changes:add("compatible", "second divisor %d is added", now.divisor)
  elseif was or now then
    local draft = changes:draft()
    compare_bytes(draft, was or old, now or new, reply)
    for _, change in ipairs(draft:since(0, Changes.alters_values)) do
      changes:add(change.class, "for a host that uses the second divisors, %s", change.text)
    end
  end
end

---Compares the replies of a command that has a `type`, or had one.
---@param changes Changes
---@param exchanges { old: Exchange, new: Exchange }
---@param reply Payload of the version that has no `type`, if one has none
---@param old_model Model
local function compare_values(changes, exchanges, reply, old_model)
  local old, new = exchanges.old.command, exchanges.new.command
  if not new then changes:add("api", "'reply' takes the place of 'type', so the store no longer keeps it") end
  if not old then
    changes:add("api", "'type' takes the place of 'reply', so its C has other functions and types")
  end
  local since = #changes.list
  compare_bytes(changes, old, new, reply)
  if #changes:since(since, Changes.alters_values) > 0 then
    changes.broken[exchanges.new.mnemonic] = true
  else
    compare_second_divisors(changes, old, new, reply, old_model)
  end
  if not (old and new) then return end
  if not (old.is_scalar and new.is_scalar) then -- or else these are those of its one number
    changes:compare("api", "C type", names.of(old).type, names.of(new).type)
    changes:compare("api", "form", old.form, new.form)
  end
  changes:compare_sets("source", old.sources, new.sources, "compatible", "compatible")
  if old.unit == new.unit then changes:reword("unit name", old.unit_name, new.unit_name) end
end

---@param changes Changes
---@param exchanges { old: Exchange, new: Exchange }
---@param side Side
---@param models Models
local function compare_payloads(changes, exchanges, side, models)
  payloads.compare(
    changes:about(changes.subject .. " " .. side),
    exchanges.old[side],
    exchanges.new[side],
    side == "request" and "device" or "host",
    function(partner) return samples.of_exchange(exchanges, side, models, partner) end
  )
end

---@param changes Changes
---@param exchanges { old: Exchange, new: Exchange }
---@param models Models
local function compare_replies(changes, exchanges, models)
  local old, new = exchanges.old.reply, exchanges.new.reply
  if not (old and new) then
    if old then changes:add("wire", "the device no longer answers, so an old host waits in vain") end
    if new then changes:add("wire", "the device now answers, and a new host waits for that") end
  elseif exchanges.old.command or exchanges.new.command then
    compare_values(changes, exchanges, exchanges.old.command and new or old, models.old)
  else
    compare_payloads(changes, exchanges, "reply", models)
  end
end

---@param exchange Exchange
---@return string[] frames of its examples
local function examples_of(exchange)
  return lists.flat_map(exchange.examples, function(example)
    return lists.filter_map(
      { "request", "reply" },
      function(side) return example[side] and ("%s %s"):format(side, text.hex(example[side].bytes, " ")) end
    )
  end)
end

---@param exchange Exchange
---@return string all that gives its bytes their meaning
local function signature_of(exchange)
  return table.concat({ fingerprint.of({ exchange.command }, signature.of_exchange(exchange)) }, " ")
end

---@param changes Changes about the command
---@param exchanges { old: Exchange, new: Exchange }
---@param models Models
---@param since integer how many changes there were before the first about this command
return function(changes, exchanges, models, since)
  local old, new = exchanges.old, exchanges.new
  compare_payloads(changes, exchanges, "request", models)
  compare_replies(changes, exchanges, models)
  if old.is_read_only and not new.is_read_only then
    changes:add("wire", "is no longer read only, but an old host still polls it and sends it again after a timeout")
  elseif new.is_read_only and not old.is_read_only then
    changes:add("risk", "is now read only, so a host may send it twice to an old device")
  end
  if #changes:since(since, Changes.breaks) == 0 and signature_of(old) ~= signature_of(new) then
    api.compare_names(changes, exchanges, models)
    -- So that no key can pass unnoticed.
    local explained = changes:since(since, function(change) return change.class ~= "wording" end)
    if #explained == 0 then changes:add("risk", "its bytes are read differently") end
  end
  changes:reword("name", old.name, new.name)
  changes:reword("note", old.note, new.note)
  for _, frame in ipairs(lists.without(examples_of(old), examples_of(new))) do
    changes:add("wording", "example %s is removed, or no longer agrees with the spec", frame)
  end
  for _, frame in ipairs(lists.without(examples_of(new), examples_of(old))) do
    changes:add("wording", "example %s is added", frame)
  end
end
