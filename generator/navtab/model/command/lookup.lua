local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---Finds the command that an item of a list names. One that has its own mistake is not reported again.
---@param mnemonic string
---@param list Entry
---@param index integer
---@param context Context
---@return Command?
return function(mnemonic, list, index, context)
  local command = context.commands[mnemonic:upper()]
  if command == nil then
    context.problems:at(
      list,
      index,
      "there is no command %s; %s",
      text.quote(mnemonic),
      text.suggest(mnemonic, lists.keys(context.commands))
    )
  end
  return command or nil
end
