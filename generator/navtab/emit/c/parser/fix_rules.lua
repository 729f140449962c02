-- The navtab_fix_rules of a receiver that picks among the messages of one fix.
local c = require "navtab.util.c"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"

local DEVICE_OF = [[
static navtab_source ${name}(navtab_source source) {
    ${body}
}]]

local RULES = [[
static const NAVTAB_FLASH uint8_t ${name}_slots[] = {${slots}};

static const navtab_slot_list ${name}_list = ${list};

static const navtab_fix_rules ${name} = {
    ${members}
};]]

local POSITION, OF_THE_FIX, TIME, DATE = 1, 2, 3, 4
local RANKS = { position = POSITION, time = TIME, date = DATE }

---@param messages Message[]
---@return Command[][] groups what those that have a role feed, by the constants above
---@return Command? scored
local function sort_commands(messages)
  local rank_of, scored = {}, nil
  local with_role = lists.filter(messages, function(message) return message.role end)
  for _, field in ipairs(lists.flat_map(with_role, function(message) return message.fields end)) do
    for _, feed in ipairs(field.feeds) do
      rank_of[feed.command] = RANKS[feed.command.form] or OF_THE_FIX
      if field.type == "angle" or field.fix_metadata == "precision" then rank_of[feed.command] = POSITION end
      scored = field.prefer and feed.command or scored
    end
  end
  local groups = { {}, {}, {}, {} }
  for _, command in ipairs(feeds.of(with_role)) do
    table.insert(groups[rank_of[command]], command)
  end
  return groups, scored
end

---@param command Command?
---@return string
local function slot_of(command) return command and names.of(command).slot or "NAVTAB_VALUE_COUNT" end

---@param receiver Receiver
---@param file ParserFile
---@return string name
return function(receiver, file)
  local groups, scored = sort_commands(receiver.messages)
  local commands, body = lists.flatten(groups), framings[receiver.framing].device_of(receiver.frame)
  local list = ("{.slots = %s_slots, .count = %d, .guarded = %d, .sure = %d}"):format(
    file:name("fix rules"),
    #commands,
    #groups[POSITION] + #groups[OF_THE_FIX],
    #commands - #groups[DATE]
  )
  return file:define("fix rules", RULES, {
    list = list,
    slots = #commands > 0 and lists.join(commands, ", ", slot_of) or "0",
    members = c.initializers({
      { "device_of", body and file:define("device of", DEVICE_OF, { body = body }) },
      { "list", "&" .. file:name("fix rules") .. "_list" },
      { "position_count", #groups[POSITION] },
      { "scored_slot", slot_of(scored) },
    }, ",\n") .. ",",
  })
end
