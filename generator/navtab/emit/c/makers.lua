-- navtab_makers.h: from what was scanned to a checked value, for parsers and text alike.
local cells = require "navtab.types.form.shared.cells"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local setting = require "navtab.types.field.shared.setting"

local SUMMARY = "For generated code: navtab_NAME_set_in() checks a value's range, and puts it in an update."

local SET_NUMBER = [[
static inline void ${prefix}_set_in(navtab_update *update, ${input_type} amount) {
    ${accumulate}
    const bool in_range = ${condition};
    update->values.${member} = ${stored};
    update->reports[${slot}] = in_range ? NAVTAB_VALUE_PRESENT : ${refusal};
}]]

local ACCUMULATE = [[
/* The flags of one frame's items add up. */
if (update->reports[${slot}] == NAVTAB_VALUE_PRESENT) {
    amount |= update->values.${member};
}]]

local SET_MEMBER = [[
static inline void ${prefix}_${name}_set_in(navtab_update *update, ${converter.input_type} amount) {
    const bool in_range = ${converter.condition};
    if (in_range) {
        update->values.${member}.${part_member} = ${converter.stored};
    }
    navtab_report_part(update, ${slot}, in_range ? NAVTAB_VALUE_PRESENT : ${refusal});
}]]

local SET_CONVERTED = [[
static inline bool ${prefix}_convert(${converter.input_type}${converter.input}, ${type} *value) {
    ${converter.body}
}

static inline void ${prefix}_set_in(navtab_update *update, ${converter.input_type}${converter.input}) {
    const bool in_range = ${prefix}_convert(${converter.input}, &update->values.${member});
    update->reports[${slot}] = in_range ? NAVTAB_VALUE_PRESENT : ${refusal};
}]]

---@param command Command
---@return string report
local function refusal(command)
  return command.can_be_impossible and "NAVTAB_VALUE_IMPOSSIBLE" or "NAVTAB_VALUE_OUT_OF_RANGE"
end

---@param command Command
---@param is_itemised boolean? the items of some frame feed it
---@return string
local function set_number(command, is_itemised)
  local usual, other = cells.take_member(command, command.parts[1]), command.second_divisor
  local second = other and cells.take_member(other, other.parts[1])
  local condition = usual.condition
  if second then condition = setting.at_divisor("(" .. condition .. ")", "(" .. second.condition .. ")") end
  return names.fill(SET_NUMBER, command, {
    input_type = second and second.input_type == "int64_t" and "int64_t" or usual.input_type,
    accumulate = is_itemised and command.form == "flags" and names.fill(ACCUMULATE, command) or "",
    condition = condition,
    stored = usual.stored,
    refusal = refusal(command),
  })
end

---@param command Command
---@param is_stepped boolean? a number feeds it, though it is more than one
---@return string?
local function set_packed(command, is_stepped)
  local form, values = forms.of(command), { refusal = refusal(command) }
  if form.take_member then
    return lists.blocks(command.members, function(part)
      values.name, values.part_member = part.name, names.part_member(part)
      values.converter = form.take_member(command, part)
      return names.fill(SET_MEMBER, command, values)
    end)
  end
  if not form.convert then return nil end
  values.converter = form.convert(command)
  local code = names.fill(SET_CONVERTED, command, values)
  if not is_stepped then return code end
  values.prefix, values.converter = names.of(command).prefix .. "_steps", form.convert_from_steps(command)
  return code .. "\n\n" .. names.fill(SET_CONVERTED, command, values)
end

---@param commands Command[]
---@return string
local function helpers(commands)
  local by_type = {}
  for _, command in ipairs(commands) do
    local convert = forms.of(command).convert
    by_type[names.of(command).type] = convert and convert(command).helper
  end
  return lists.blocks(lists.keys(by_type), function(type) return by_type[type] end)
end

---@param receivers Receiver[]
---@return table<integer, true> codes
local function fed_by_steps(receivers)
  local codes = {}
  for _, message in ipairs(lists.flat_map(receivers, function(receiver) return receiver.messages end)) do
    for _, feed in ipairs(lists.flat_map(message.fields, function(field) return field.feeds end)) do
      if feed.conversion.linear and forms.of(feed.command).convert_from_steps then
        codes[feed.command.code] = true
      end
    end
  end
  return codes
end

---@param model Model
---@return Output[]
return function(model)
  local items = lists.flat_map(
    model.receivers,
    function(receiver) return framings[receiver.framing].is_frame and receiver.messages or {} end
  )
  local is_itemised, is_stepped = lists.set(feeds.of(items)), fed_by_steps(model.receivers)
  return {
    {
      path = "navtab_makers.h",
      summary = SUMMARY,
      includes = { "navtab_scan.h", "navtab_update_private.h" },
      body = helpers(model.commands) .. "\n\n" .. lists.blocks(model.commands, function(command)
        if command.counts then return nil end
        if command.is_scalar then return set_number(command, is_itemised[command]) end
        return set_packed(command, is_stepped[command.code])
      end),
    },
  }
end
