-- Which commands some messages feed.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local feeds = {}

---@param messages Message[]
---@return Command[] commands in order of code
---@return table<Command, true> guarded
---@return table<Command, true> optional
function feeds.of(messages)
  local by_code, guarded, optional = {}, {}, {}
  for _, message in ipairs(messages) do
    for _, field in ipairs(message.fields) do
      for _, feed in ipairs(field.feeds) do
        by_code[feed.command.code] = feed.command
        guarded[feed.command] = guarded[feed.command] or field.guarded or feed.conversion.is_guarded or nil
        optional[feed.command] = optional[feed.command] or field.optional or nil
      end
    end
  end
  return lists.values(by_code), guarded, optional
end

---@param messages Message[]
---@return Command[] commands that they can take away, though others feed them
function feeds.withdrawn(messages)
  local by_code = {}
  for _, field in ipairs(lists.flat_map(messages, function(message) return message.fields end)) do
    for _, command in ipairs(field.withdraws) do
      by_code[command.code] = command
    end
  end
  return lists.values(by_code)
end

---@param receiver Receiver
---@return Command[] in the order of a log's columns
function feeds.columns(receiver)
  local place = {}
  for index, mnemonic in ipairs(receiver.later_columns) do
    place[mnemonic] = 256 + index
  end
  local by_place = {}
  for _, command in ipairs((feeds.of(receiver.messages))) do
    by_place[place[command.mnemonic] or command.code] = command
  end
  return lists.values(by_place)
end

---@param messages Message[]
---@return string mnemonics "A, B and C"
function feeds.in_words(messages) return text.series(lists.pluck(feeds.of(messages), "mnemonic"), "and") end

---@param feed Feed
---@param mnemonic string? in place of its command's own
---@return string name as `feeds` writes it
function feeds.name_of(feed, mnemonic)
  return (mnemonic or feed.command.mnemonic) .. (feed.member and "." .. feed.member.name or "")
end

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
