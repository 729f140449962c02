-- Makes sure that no two things get the same C name.
local constants = require "navtab.types.kind.c_constants"
local encoder = require "navtab.model.command.encoder"
local link_names = require "navtab.model.link.c_names"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"
local own_names = require "navtab.model.own_names"
local RESERVED = require "navtab.model.reserved_names"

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
  "convert",
  "set_in",
  "encode_any",
  "decode_any",
  "print",
  "parse",
  "entry",
  "turns_day",
}

---@param command Command
---@return string[]
function name_clashes.of_command(command)
  local own = names.of(command)
  local claimed = lists.map(FUNCTIONS, function(suffix) return own.prefix .. "_" .. suffix end)
  table.insert(claimed, command.absent_when and own.prefix .. "_encode_absent")
  table.insert(claimed, command.form == "position" and own.prefix .. "_to_e7" or nil)
  for _, part in ipairs(command.is_packed and command.members or {}) do
    table.insert(claimed, names.member_prefix(command, part) .. "_set_in")
  end
  for _, part in ipairs(kinds.measured_members(command)) do
    table.insert(claimed, names.member_prefix(command, part) .. "_from_units")
    table.insert(claimed, command.is_packed and names.member_prefix(command, part) .. "_to_units" or nil)
  end
  lists.extend(claimed, command.is_second_divisor and {} or { "values." .. own.member, own.slot })
  return lists.extend(claimed, lists.pluck(constants.of_command(command), 1))
end

---@param command Command
---@return string[] names those of its C type, which other commands may share
function name_clashes.of_type(command)
  if command.is_scalar then return {} end
  local type = names.of(command).type
  local members = lists.flat_map(command.members, function(part) return constants.of_member(command, part) end)
  return lists.extend({ type, type .. "_within" }, lists.pluck(members, 1))
end

---@param receiver Receiver
---@return string[]
function name_clashes.of_receiver(receiver)
  local prefix = "navtab_" .. names.receiver_word(receiver)
  return { names.receiver(receiver), prefix .. "_feed_byte", prefix .. "_feed_mark" }
end

---@param claimed string[]
---@return boolean whether navtab has any of them, and may give them all up
local function has_namesake(claimed)
  local shared = lists.filter(claimed, function(name) return own_names()[name] end)
  return #shared > 0 and not lists.find(shared, function(name) return RESERVED[name] end)
end

---A released spec may have a name that navtab has taken since. It keeps it: see name_clashes.aliases().
---@param model Model
local function mark_namesakes(model)
  for _, command in ipairs(model.commands) do
    local versions = { command, command.second_divisor }
    local own, of_type = lists.flat_map(versions, name_clashes.of_command), name_clashes.of_type(command)
    for _, version in ipairs(versions) do
      version.has_namesake = has_namesake(own) or nil
    end
    -- The functions that these suffixes end are newer than format 1.
    local may_be_function = command.type:find("_set_in$") or command.type:find("_to_e7$")
    command.type_has_namesake = command.is_packed and (has_namesake(of_type) or may_be_function ~= nil) or nil
  end
  for _, receiver in ipairs(model.receivers) do
    receiver.has_namesake = has_namesake(name_clashes.of_receiver(receiver)) or nil
  end
end

---@param model Model
---@return table<string, string> by the name that callers write, the one that the generated code has for it
function name_clashes.aliases(model)
  local aliases = {}

  ---@param owner Command|Receiver
  ---@param names_of fun(owner: any): string[]
  local function add(owner, names_of)
    local written = names_of(lists.with(owner, { has_namesake = false, type_has_namesake = false }))
    for index, name in ipairs(names_of(owner)) do
      if name ~= written[index] then aliases[written[index]] = name end
    end
  end

  for _, command in ipairs(encoder.with_second_divisors(model.commands)) do
    if command.has_namesake then add(command, name_clashes.of_command) end
    if command.type_has_namesake then add(command, name_clashes.of_type) end
  end
  for _, receiver in ipairs(model.receivers) do
    if receiver.has_namesake then add(receiver, name_clashes.of_receiver) end
  end
  return aliases
end

---@param model Model
---@param context Context
function name_clashes.check(model, context)
  mark_namesakes(model)
  local owners, has_claimed = {}, {}
  for name in pairs(own_names()) do
    owners[name] = "navtab itself"
  end

  ---@param claimed string[]
  ---@param owner string
  ---@param place Place
  local function claim(claimed, owner, place)
    if has_claimed[owner] then return end
    has_claimed[owner] = true
    local is_reported = false
    for _, name in ipairs(claimed) do
      if owners[name] and not is_reported then
        local other = owners[name] == owner and "it has already" or owners[name] .. " has"
        context.problems:add(place, "%s needs the C name %s, which %s; rename it", owner, name, other)
        is_reported = true
      end
      owners[name] = owners[name] or owner
    end
  end

  for _, command in ipairs(model.commands) do
    local entry, type_entry = context.entry_of[command], command.is_packed and context.types[command.type]
    claim(
      lists.flat_map({ command, command.second_divisor }, name_clashes.of_command),
      "the command " .. command.mnemonic,
      entry._where.mnemonic
    )
    claim(
      name_clashes.of_type(command),
      "the type " .. (type_entry and command.type or names.of(command).type),
      type_entry and type_entry._where.name or entry._where.type
    )
  end
  for _, exchange in ipairs(model.exchanges) do
    -- A released spec may have these names already, such as for a type called status_reply.
    if
      exchange.is_one_byte_read
      and lists.find(link_names.taken_by(exchange), function(name) return owners[name] end)
    then
      exchange.has_namesake = true
    end
    claim(
      link_names.taken_by(exchange),
      "the exchange " .. exchange.mnemonic,
      context.entry_of[exchange]._where.mnemonic
    )
  end
  for _, listed in ipairs(model.link and model.link.errors or {}) do
    claim({ link_names.error(listed) }, "the error " .. listed.name, context.entry_of[listed]._where.name)
  end
  for _, receiver in ipairs(model.receivers) do
    claim(name_clashes.of_receiver(receiver), "the receiver " .. receiver.name, context.entry_of[receiver]._place)
  end
end

return name_clashes
