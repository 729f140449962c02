-- navtab_days.c: keeping times and dates to one day, and correcting week rollovers.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local SOURCE = [[
${tests}

void navtab_turn_day_for_update(navtab_store *store, const navtab_update *update, uint32_t now) {
    ${for_update}
}

void navtab_turn_day_for_value(navtab_store *store, unsigned slot, const void *value, uint32_t now) {
    ${for_value}
}

void navtab_correct_rollover(navtab_update *update, navtab_day earliest) {
    ${rollover}
}]]

local TEST = [[
static bool ${prefix}_turns_day(const navtab_store *store, const ${type} *value, uint32_t now) {
    ${unused}
    const ${type} *held = &store->values.${member};
    if (${is_empty}) {
        return ${first};
    }
    return ${turns};
}]]

local IS_EMPTY = "store->states[${slot}] == NAVTAB_SLOT_EMPTY"
local IS_PRESENT = "update->reports[${slot}] == (uint8_t)NAVTAB_VALUE_PRESENT"

---A first time cannot vouch for a date that came without one.
---@param command Command
---@param times Command[] all that hold one
---@return string
local function test(command, times)
  local rule = assert(forms.of(command).day)
  local other_times = rule.is_time and lists.without(times, { command }) or {}
  local none_held = c.all_of(lists.map(other_times, function(other) return names.fill(IS_EMPTY, other) end))
  return names.fill(TEST, command, {
    unused = rule.is_time and "" or c.unused { "now" },
    is_empty = names.fill(IS_EMPTY, command),
    first = none_held or tostring(rule.is_time),
    turns = rule.turns(command),
  })
end

---@param clocks Command[]
---@param condition string a template for each command
---@param parameters string[]
---@return string
local function turn(clocks, condition, parameters)
  if #clocks == 0 then return c.unused(parameters) end
  return c.when(
    lists.join(clocks, " ||\n    ", function(command) return names.fill(condition, command) end),
    lists.map(
      clocks,
      function(command) return names.fill("store->states[${slot}] = NAVTAB_SLOT_EMPTY;", command) end
    )
  )
end

---@param model Model
---@return Output[]
return function(model)
  local clocks = lists.filter(model.commands, function(command) return forms.of(command).day end)
  local times = lists.filter(clocks, function(command) return forms.of(command).day.is_time end)
  local rolls = lists.filter_map(model.commands, function(command)
    local roll = forms.of(command).roll
    return roll and c.when(names.fill(IS_PRESENT, command), roll(command))
  end)
  return {
    {
      path = "navtab_days.c",
      includes = { "navtab_days.h", "navtab_store_private.h" },
      body = text.fill(SOURCE, {
        tests = lists.blocks(clocks, function(command) return test(command, times) end),
        for_update = turn(
          clocks,
          "(" .. IS_PRESENT .. " && ${prefix}_turns_day(store, &update->values.${member}, now))",
          { "store", "update", "now" }
        ),
        for_value = turn(
          clocks,
          "(slot == ${slot} && ${prefix}_turns_day(store, (const ${type} *)value, now))",
          { "store", "slot", "value", "now" }
        ),
        rollover = #rolls > 0 and rolls or c.unused { "update", "earliest" },
      }),
    },
  }
end
