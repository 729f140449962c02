-- The additions to a receiver that cannot disturb what it read before. This is the whole list: any other
-- edit that changes its parser breaks, or may. The quoted words are keys of the spec language.
local entries = require "navtab.load.entries"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local ids = require "navtab.diff.ids"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local additions = {}

additions.WORDING = text.words "name note evidence extra"
additions.KEYS_BESIDE_THE_FRAMING =
  text.words "name note sources line extras later_columns cannot shared messages examples"

-- Keys that shape only a field's own value, that may also flag its message, and that may also refuse it.
-- One that is not listed may act on other messages.
local VALUE_KEYS = text.words [[
  name note type at bit at_bits signed byte_order when optional
  unit scale divisor offset other_scale other_scale_when absent_when guarded feeds]]
local FLAG_KEYS = lists.extend({ "invalid_when" }, VALUE_KEYS)
local CHECK_KEYS =
  text.words "layout most width letters numbers times most_times may_end_line identifies valid_when"

additions.KEYS_OF_A_NEW_MESSAGE =
  lists.flatten { FLAG_KEYS, CHECK_KEYS, text.words "id evidence extra fields sizes separator" }

---@param entry table<string, any>
---@param keys string[]
---@return boolean
local function has_only(entry, keys) return #lists.without(entries.keys(entry), keys) == 0 end

---@alias Unused table<string, true> the mnemonics that a receiver can begin to feed with no other effect

---A receiver can begin to feed a command unless it feeds it already, a track draws on it, or it is a
---position, time or date, whose wrong value refuses a whole message.
---@param fed string[] mnemonics
---@param model Model
---@return Unused
function additions.unused_commands(fed, model)
  local in_track = lists.set(lists.pluck(lists.flatten(lists.values(model.track)), "command"))
  local harmless = lists.filter_map(
    model.commands,
    function(command) return not (command.can_be_impossible or in_track[command]) and command.mnemonic end
  )
  return lists.set(lists.without(harmless, fed))
end

---@param targets string[]? as `feeds` lists them
---@param unused Unused
---@return boolean
local function are_unused(targets, unused)
  return not lists.find(targets or {}, function(target) return not unused[target:match("^[^.]*"):upper()] end)
end

---A new message: with an id of its own, and with no effect on any other. An item is never one, since a
---fault in it would refuse its whole frame.
---@param entry MessageEntry
---@param message Message
---@param old Receiver
---@param unused Unused
---@return boolean
function additions.allows_message(entry, message, old, unused)
  local keys = additions.KEYS_OF_A_NEW_MESSAGE
  return not framings[old.framing].is_frame
    and not lists.find(old.messages, function(other) return ids.overlap(old, message, other) end)
    and has_only(entry, keys)
    and not lists.find(
      entry.fields or {},
      function(field) return not (has_only(field, keys) and are_unused(field.feeds, unused)) end
    )
end

---Nothing can be added to a message if that makes it need more fields, or makes an item count in its frame.
---@param old Message
---@param new Message
---@param receiver Receiver
---@return boolean
function additions.allows_any(old, new, receiver)
  local begins_to_count = framings[receiver.framing].is_frame and feeds.any(new) and not feeds.any(old)
  return new.min_size <= old.min_size and not begins_to_count
end

---Fields find one another by name, so a binary one can come or move only if no other has its name.
---@param field FieldEntry
---@param message MessageEntry
---@return boolean
local function can_move(field, message)
  local namesakes = lists.filter(message.fields or {}, function(other) return other.name == field.name end)
  return message.sizes ~= nil and #namesakes == 1
end

---A new field: a binary one that only gives a value, or optional text at the end that nothing looks at.
---@param field FieldEntry
---@param old MessageEntry
---@param new MessageEntry
---@param unused Unused
---@return boolean
function additions.allows_field(field, old, new, unused)
  if not (has_only(field, VALUE_KEYS) and are_unused(field.feeds, unused)) then return false end
  local is_at_end = lists.places(new.fields or {})[field] > #(old.fields or {})
  return can_move(field, new) or is_at_end and field.type == "text" and field.optional == true
end

---Two binary fields may change places if one only gives a value, or if both can only flag the message.
---@param a FieldEntry
---@param b FieldEntry
---@param message MessageEntry
---@return boolean
function additions.allows_swap(a, b, message)
  if not (can_move(a, message) and can_move(b, message)) then return false end
  return has_only(a, VALUE_KEYS) or has_only(b, VALUE_KEYS) or has_only(a, FLAG_KEYS) and has_only(b, FLAG_KEYS)
end

---@generic T
---@param old T[]?
---@param new T[]?
---@return T[]? gained nil if any is lost
local function gained(old, new)
  if #lists.without(old or {}, new or {}) == 0 then return lists.without(new or {}, old or {}) end
end

---@param field FieldEntry
---@return string[] letters each with the number that it stands for
local function letters_of(field)
  return lists.map(
    text.matches(field.letters or "", "."),
    function(letter, index) return letter .. (field.numbers and field.numbers[index] or "") end
  )
end

---Each rule gives what a key has gained, which may be nothing, or nil if its edit is no harmless addition.
---@alias Gain fun(old: table, new: table, unused: Unused): any[]?

---@type Gain
local function more_letters(old, new)
  if not old.letters or new.identifies then return nil end
  if not new.letters then return { "any" } end
  return gained(letters_of(old), letters_of(new))
end

---The keys of a field, and then those of a message.
---@type table<string, Gain>
additions.GAINS = {
  -- Feeds of commands that are unused.
  feeds = function(old, new, unused)
    local more = gained(old.feeds, new.feeds)
    if are_unused(more, unused) then return more end
  end,
  -- More letters, or any. A field that identifies its line would take them from another.
  letters = more_letters,
  numbers = more_letters,
  -- Layouts after the old ones, since the first that fits is taken.
  layout = function(old, new)
    local was, now = lists.unique(old.layout or {}), lists.unique(new.layout or {})
    local begins_alike = #was > 0 and not lists.find(was, function(layout, index) return layout ~= now[index] end)
    if begins_alike and (#was == #now or not new.identifies) then return gained(was, now) end
  end,
  -- More sizes of a binary payload.
  sizes = function(old, new) return old.sizes and gained(old.sizes, new.sizes) end,
  -- The same ids, in any order.
  id = function(old, new)
    local more = gained(old.id, new.id)
    if more and #more == 0 then return more end
  end,
}

return additions
