-- Makes sure that no two things get the same C name.
local RESERVED = require "navtab.model.reserved_names"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"

local name_clashes = {}

local FUNCTIONS = {
  "in_range",
  "encode",
  "decode",
  "encode_units",
  "decode_units",
  "to_units",
  "get",
  "put",
  "make",
  "report",
  "encode_any",
  "decode_any",
  "print",
  "parse",
  "entry",
  "turns_day",
}
local MACROS = { "CODE", "SIZE", "DIVISOR", "MIN", "MAX", "SLOT" }

---@param command Command
---@return string[]
function name_clashes.of_command(command)
  local own = names.of(command)
  local claimed = lists.map(FUNCTIONS, function(suffix) return own.prefix .. "_" .. suffix end)
  for _, part in ipairs(command.is_packed and command.members or {}) do
    table.insert(claimed, own.prefix .. "_" .. part.name .. "_report")
  end
  table.insert(claimed, not command.is_alternate and "values." .. own.member or nil)
  return lists.extend(claimed, lists.map(MACROS, function(suffix) return own.macro .. "_" .. suffix end))
end

---@param model Model
---@param context Context
function name_clashes.check(model, context)
  local owners = {}
  for name in RESERVED:gmatch("%S+") do
    owners[name] = "navtab itself"
  end

  ---@param claimed string[]
  ---@param owner string
  ---@param place Place
  local function claim(claimed, owner, place)
    local taken = lists.find(claimed, function(name) return owners[name] and owners[name] ~= owner end)
    if taken then
      context.problems:add(place, "%s needs the C name %s, which %s has; rename it", owner, taken, owners[taken])
    end
    for _, name in ipairs(claimed) do
      owners[name] = owners[name] or owner
    end
  end

  for _, command in ipairs(model.commands) do
    local entry, type = context.entry_of[command], names.of(command).type
    local claimed = lists.flat_map({ command, command.alternate }, name_clashes.of_command)
    claim(claimed, "the command " .. command.mnemonic, entry._where.mnemonic)
    local type_entry = context.types[command.type]
    if type_entry then
      claim({ type, type .. "_within" }, "the type " .. type_entry.name, type_entry._where.name)
    elseif not command.is_scalar then
      claim({ type }, "the type bytes", entry._where.type)
    end
  end
  for _, receiver in ipairs(model.receivers) do
    claim({ names.receiver(receiver) }, "the receiver " .. receiver.name, context.entry_of[receiver]._place)
  end
end

return name_clashes
