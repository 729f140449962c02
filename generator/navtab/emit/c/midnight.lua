-- navtab_days.h and .c: keeping times and dates to one day, and correcting week rollovers.
local c = require "navtab.util.c"
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local HEADER = [[
/* Moves each date and GPS week of an update on by 1024 weeks until it is not before `earliest`.
 * Call it between navtab_parse() and navtab_store_apply(). */
void navtab_correct_rollover(navtab_update *update, navtab_day earliest);]]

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
static bool ${command.c}_turns_day(const navtab_store *store, const ${command.c_type} *value, uint32_t now) {
    ${body}
}]]

local TURNS = {
  time = "navtab_may_pass_midnight(held->hour, value->hour, now - store->stamps[${slot}])",
  date = "value->day != held->day || value->month != held->month || value->year != held->year",
}

local ROLLS = {
  date = [[
${c_type} *date = &update->values.${member};
navtab_roll_date(&date->day, &date->month, &date->year, earliest);]],
  gps_time = [[
${c_type} *time = &update->values.${member};
time->week = (${by_name.week.c_type})navtab_roll_week(time->week, earliest);]],
}

local IS_EMPTY = "store->states[${slot}] == NAVTAB_SLOT_EMPTY"
local IS_PRESENT = "update->reports[${slot}] == NAVTAB_VALUE_PRESENT"

---A first time cannot vouch for a date that came without one.
---@param command Command
---@param clocks Command[]
---@return string
local function test(command, clocks)
  local is_time = command.meaning.name == "time"
  local no_time = lists.filter_map(
    clocks,
    function(other) return other ~= command and other.meaning.name == "time" and text.fill(IS_EMPTY, other) end
  )
  local body = text.fill("const ${c_type} *held = &store->values.${member};", command)
    .. "\n"
    .. c.when(
      text.fill(IS_EMPTY, command),
      ("return %s;"):format(is_time and #no_time > 0 and table.concat(no_time, " && ") or is_time)
    )
    .. "\nreturn "
    .. text.fill(TURNS[command.meaning.name], command)
    .. ";"
  return text.fill(TEST, { command = command, body = c.use_all(body, { "now" }) })
end

---@param clocks Command[]
---@param condition string a template for each command
---@param parameters string[]
---@return string
local function turn(clocks, condition, parameters)
  return c.use_all(
    c.when(
      lists.join(clocks, " ||\n    ", function(command) return text.fill(condition, command) end),
      lists.map(
        clocks,
        function(command) return ("store->states[%s] = NAVTAB_SLOT_EMPTY;"):format(command.slot) end
      )
    ),
    parameters
  )
end

---@param model Model
---@return table<string, string>
return function(model)
  local clocks = lists.filter(model.commands, function(command) return TURNS[command.meaning.name] end)
  local rolls = lists.filter_map(
    model.commands,
    function(command)
      return ROLLS[command.meaning.name]
        and c.when(text.fill(IS_PRESENT, command), text.fill(ROLLS[command.meaning.name], command))
    end
  )
  return {
    ["navtab_days.h"] = file.header("navtab_days.h", "GPS week rollovers.", { "navtab_store.h" }, HEADER),
    ["navtab_days.c"] = file.source(
      { "navtab_days.h" },
      text.fill(SOURCE, {
        tests = file.blocks(clocks, function(command) return test(command, clocks) end),
        for_update = turn(
          clocks,
          "(" .. IS_PRESENT .. " && ${c}_turns_day(store, &update->values.${member}, now))",
          { "store", "update", "now" }
        ),
        for_value = turn(
          clocks,
          "(slot == ${slot} && ${c}_turns_day(store, (const ${c_type} *)value, now))",
          { "store", "slot", "value", "now" }
        ),
        rollover = c.use_all(table.concat(rolls, "\n"), { "update", "earliest" }),
      })
    ),
  }
end
