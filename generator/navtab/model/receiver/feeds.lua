-- Which commands some messages feed.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local feeds = {}

---@param messages Message[]
---@return Field[]
function feeds.fields_of(messages)
  return lists.flat_map(messages, function(message) return message.fields end)
end

---@param messages Message[]
---@return Command[] commands in order of code
---@return table<Command, true> guarded
---@return table<Command, true> optional
function feeds.of(messages)
  local by_code, guarded, optional = {}, {}, {}
  for _, field in ipairs(feeds.fields_of(messages)) do
    for _, feed in ipairs(field.feeds) do
      by_code[feed.command.code] = feed.command
      if field.guarded or feed.conversion.is_guarded then guarded[feed.command] = true end
      if field.optional then optional[feed.command] = true end
    end
  end
  return lists.values(by_code), guarded, optional
end

---@param messages Message[]
---@return Command[] commands that they can take away, though others feed them
function feeds.withdrawn(messages)
  return lists.values(lists.index(lists.flatten(lists.pluck(feeds.fields_of(messages), "withdraws")), "code"))
end

---@param receiver Receiver
---@return Command[] in the order of a log's columns
function feeds.columns(receiver)
  local place, by_place = lists.places(receiver.later_columns), {}
  for _, command in ipairs((feeds.of(receiver.messages))) do
    by_place[place[command.mnemonic] and 256 + place[command.mnemonic] or command.code] = command
  end
  return lists.values(by_place)
end

---@param messages Message[]
---@return string mnemonics "A, B and C"
function feeds.in_words(messages) return text.series(lists.pluck(feeds.of(messages), "mnemonic"), "and") end

---@param feed Feed
---@return string name as `feeds` writes it
function feeds.name_of(feed) return feed.command.mnemonic .. (feed.member and "." .. feed.member.name or "") end

---@param message Message
---@return boolean
function feeds.any(message)
  return lists.find(message.fields, function(field) return #field.feeds > 0 end) ~= nil
end

---@param field Field
---@return boolean whether it feeds a command, or says something of its message
function feeds.is_used(field)
  return #field.feeds + #field.invalid_when + #field.valid_when + #field.estimated_when > 0
    or field.fix_metadata ~= nil
end

return feeds
