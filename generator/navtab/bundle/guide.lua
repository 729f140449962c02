-- The top of a bundle's header: an example for its selection, and the functions to call.
local c_names = require "navtab.types.c_names"
local c_text = require "navtab.util.c_text"
local encoder = require "navtab.model.command.encoder"
local example_vars = require "navtab.bundle.example"
local feeds = require "navtab.model.receiver.feeds"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@param model Model
---@param call string
---@return string[]
local function spell_out(model, call)
  local stems
  if call:find("NAME") then
    local commands = encoder.with_second_divisors(model.commands)
    stems = lists.distinct(
      lists.extend(
        lists.map(commands, function(command) return c_names.of(command).prefix end),
        lists.map(model.exchanges, function(exchange) return "navtab_" .. exchange.mnemonic:lower() end)
      )
    )
  elseif call:find("RECEIVER") then
    stems = lists.map(model.receivers, function(receiver) return "navtab_" .. c_names.receiver_word(receiver) end)
  else
    return { call }
  end
  return lists.map(stems, function(stem) return (call:gsub("^navtab_%u+", stem)) end)
end

---@param features Feature[]
---@param model Model
---@return string example
local function example(features, model)
  local receiver = model.receivers[1]
  local lines =
    lists.extend(lists.unique(lists.flatten(lists.pluck(features, "owns"))), lists.pluck(features, "example"))
  local vars = example_vars(model, receiver and feeds.of(receiver.messages)[1])
  return text.fill(table.concat(lines, "\n"), vars)
end

---@class Guide
---@field comment string
---@field names string[] all that it speaks of

---@param features Feature[]
---@param model Model
---@param exists table<string, any> by the names that the headers have
---@return Guide
return function(features, model, exists)
  local rows, calls = {}, {}
  for _, call in ipairs(lists.flatten(lists.pluck(features, "calls"))) do
    local names = lists.filter(spell_out(model, call[1]), function(name) return exists[name] end)
    if #names > 0 then
      table.insert(rows, { name = (#names == 1 and names[1] or call[1]) .. "()", job = call[2] })
    end
    lists.extend(calls, names)
  end
  local code, width = example(features, model), lists.largest(rows, function(row) return #row.name end)
  local opening = text.fill("For example, with your own ${own}:\n${code}\n *\n * ", {
    own = code:find("send(", 1, true) and "send() and use()" or "use()",
    code = text.indent(code, " *     "),
  })
  local comment = text.fill("/* ${opening}The functions to call:\n${rows} */", {
    opening = code ~= "" and opening or "",
    rows = lists.join(
      rows,
      "\n",
      function(row) return (" *     %s%s  %s"):format(row.name, (" "):rep(width - #row.name), row.job) end
    ),
  })
  return { comment = comment, names = lists.extend(calls, c_text.names(code)) }
end
