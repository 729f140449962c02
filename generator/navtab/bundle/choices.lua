-- The options that say what a bundle holds.
local failure = require "navtab.util.failure"
local features = require "navtab.bundle.features"
local lists = require "navtab.util.lists"
local places = require "navtab.bundle.places"
local text = require "navtab.util.text"

local choices = {}

---An option with no `takes` is a flag.
---@class Choice
---@field key string
---@field help string
---@field takes string?

---@type Choice[]
choices.OPTIONS = {
  {
    key = "commands",
    takes = "A,B",
    help = "Mnemonics or codes, or all. Default: what the receivers supply, or else all.",
  },
  { key = "receivers", takes = "A,B", help = "Receivers to parse, or all. Default: none." },
  { key = "messages", takes = "A,B", help = "Read only these ids. Default: all that feed the commands." },
  { key = "link", takes = "A,B", help = table.concat(features.LINKS, ", ") .. ", or all. Default: none." },
  { key = "float", help = "Add the helpers in engineering units." },
  { key = "text", help = "Add names, units, and conversion to and from text." },
  { key = "both_divisors", help = "Keep the choice of divisor open until run time." },
  { key = "one_source", help = "For a line with one receiver on it: leave out the choice among sources." },
  { key = "with_tests", help = "Add the generated tests for this selection." },
  { key = "arduino", help = "Make DIR an Arduino library, with example sketches." },
}

---@param key string
---@return string
function choices.option(key) return "--" .. key:gsub("_", "-") end

---@param options table
---@param key string
---@return string[]? words
function choices.words(options, key)
  if not options[key] then return nil end
  local words = text.matches(options[key], "[^, ]+")
  if #words == 0 or options[key]:find("[^%w_, -]") then
    failure.usage("--%s takes names with commas between them, not %s", key, text.quote(options[key]))
  end
  return lists.filter(words, function(word) return word:lower() ~= "none" end)
end

---The choices as a command line, which is how a bundle remembers them.
---@param options table
---@return string
function choices.arguments(options)
  local words = lists.filter_map(choices.OPTIONS, function(choice)
    local names = choice.takes and choices.words(options, choice.key)
    if not names then return options[choice.key] and choices.option(choice.key) end
    return ("--%s %s"):format(choice.key, #names > 0 and table.concat(names, ",") or "none")
  end)
  table.insert(words, "--prefix " .. (options.prefix or "navtab"))
  return table.concat(words, " ")
end

---@param arguments string as a banner has them
---@return table options none if an edit has left one without its value
function choices.parse(arguments)
  local options, key = {}, nil
  for _, word in ipairs(places.split(arguments)) do
    if word:find("^%-%-%l") then
      key = word:sub(3):gsub("%-", "_")
      options[key] = true
    elseif key then
      options[key] = word
    end
  end
  for _, choice in ipairs(choices.OPTIONS) do
    local value = choice.takes and options[choice.key]
    if value == true or value and not value:find("^[%w_][%w_,-]*$") then return {} end
  end
  return (options.spec == true or options.notice == true) and {} or options
end

---@param old table options
---@param new table
---@return string[] arguments that `old` has and `new` goes without
function choices.dropped(old, new)
  local dropped = lists.filter_map(choices.OPTIONS, function(choice)
    local key = choice.key
    local names = choice.takes and choices.words(old, key)
    if not names then return old[key] and not new[key] and choices.option(key) end
    local is_kept = lists.set(lists.map(choices.words(new, key) or {}, function(word) return word:lower() end))
    local gone = lists.filter(names, function(word) return not is_kept[word:lower()] end)
    return #gone > 0 and not is_kept["all"] and ("--%s %s"):format(key, table.concat(gone, ","))
  end)
  for _, key in ipairs { "spec", "notice" } do
    if old[key] and not new[key] then table.insert(dropped, ("--%s %s"):format(key, old[key])) end
  end
  return dropped
end

---For a table of one-byte reads with no link of its own, `all` leaves out `device` and `host`: the raw ends
---are the same link, and are smaller.
---@param options table
---@param model Model
---@return string[]
function choices.links(options, model)
  local all = features.OWN_ENDS
  if model.is_one_byte_reads then all = model.link.is_raw and features.TABLE_ENDS or features.LINKS end
  local has_raw_reads = model.link.is_raw and #lists.pluck(model.exchanges, "is_one_byte_read") > 0
  return lists.flat_map(choices.words(options, "link") or {}, function(link)
    if link == "all" then return all end
    if not lists.set(features.LINKS)[link] then
      failure.usage("there is no link %s; use %s", text.quote(link), text.series(features.LINKS, "or"))
    elseif
      lists.set(features.TABLE_ENDS)[link] and not (model.is_one_byte_reads or has_raw_reads and link:find("^raw"))
    then
      failure.usage("%s is for tables in which every command is a one-byte read; use device or host", link)
    end
    return { link }
  end)
end

return choices
