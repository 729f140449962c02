-- A receiver's examples, each of which becomes a test.
local lists = require "navtab.util.lists"
local lookup = require "navtab.model.command.lookup"
local text = require "navtab.util.text"

---@class Example
---@field name string
---@field input string bytes
---@field expected { command: Command, text: string? }[] no text means absent
---@field errors integer? nil if the count is not to be checked

-- C99 promises string literals of 4095 characters.
local LONGEST_INPUT = 4000

---@param entry ExampleEntry
---@param problems Problems
---@return string
local function read_input(entry, problems)
  local input = lists.join(entry.input, "", function(chunk, index)
    local outside = chunk:gsub(
      "{([%x ]*)}",
      function(digits) return not digits:gsub("%x%x", ""):find("%x") and "" end
    )
    if outside:find("[{}\128-\255]") then
      local err =
        "the input is not ASCII with whole bytes in braces; write other bytes, and braces themselves, as {02 7B}"
      problems:at(entry.input, index, err)
    end
    return (chunk:gsub("{([%x ]*)}", text.unhex))
  end)
  if #input > LONGEST_INPUT then
    problems:at(entry, "input", "the input has %d bytes; keep it to %d", #input, LONGEST_INPUT)
  end
  return input
end

---@param entries ExampleEntry[]
---@param context Context
---@return Example[]
return function(entries, context)
  return lists.filter_map(entries, function(entry)
    if entry._broken then return nil end
    local expected = {}
    ---@param value { command: Command, text: string? }
    ---@param place Place
    local function expect(value, place)
      expected[value.command.code], context.entry_of[value] = value, place
    end

    for index, pair in ipairs(entry.values or {}) do
      local command = lookup(pair.key, entry.values, index, context)
      if command then expect({ command = command, text = pair.value }, entry.values._where[index]) end
    end
    for index, mnemonic in ipairs(entry.absent or {}) do
      local command = lookup(mnemonic, entry.absent, index, context)
      if command and expected[command.code] then
        context.problems:at(entry.absent, index, "%s is already expected; name it once", command.mnemonic)
      elseif command then
        expect({ command = command }, entry.absent._where[index])
      end
    end
    local example = {
      name = entry.name,
      input = read_input(entry, context.problems),
      errors = entry.errors or 0,
      expected = lists.values(expected),
    }
    context.entry_of[example] = entry
    return example
  end)
end
