-- Makes a bundle's files from a model and the user's choices.
local amalgam = require "navtab.bundle.amalgam"
local banner = require "navtab.bundle.banner"
local contents = require "navtab.bundle.contents"
local emit = require "navtab.emit"
local failure = require "navtab.util.failure"
local lists = require "navtab.util.lists"
local narrow = require "navtab.bundle.select"
local text = require "navtab.util.text"

local bundle = {}

local LISTS = { "commands", "receivers", "messages", "link" }
local FLAGS = { "float", "text", "both_divisors", "with_tests" }

local SOURCE = [[
#include "${prefix}.h"

/* Private headers are part of this file, and it needs only some of their inline functions. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wunused-function"
#endif

${code}]]

local TESTS = [[
/* Build with Check:  cc ${prefix}.c ${prefix}_tests.c $(pkg-config --cflags --libs check) -lm
 * On a target without Check, define ${PREFIX}_BARE_TESTS and call check_all_examples(). */
${examples}
#ifndef ${PREFIX}_BARE_TESTS

${codec_tests}
#endif
]]

---@param options table
---@param key string
---@return string[]? words
local function words_of(options, key)
  if not options[key] then return nil end
  local words = text.wrap(options[key]:gsub(",", " "), 0)
  if #words == 0 or options[key]:find("[^%w_, -]") then
    failure.usage("--%s takes names with commas between them, not %s", key, text.quote(options[key]))
  end
  return lists.filter(words, function(word) return word:lower() ~= "none" end)
end

---The choices as a command line, which is how a bundle remembers them.
---@param options table
---@return string
function bundle.arguments(options)
  local words = lists.filter_map(LISTS, function(key)
    local names = words_of(options, key)
    return names and ("--%s %s"):format(key, #names > 0 and table.concat(names, ",") or "none")
  end)
  lists.extend(words, lists.filter_map(FLAGS, function(key) return options[key] and "--" .. key:gsub("_", "-") end))
  table.insert(words, "--prefix " .. (options.prefix or "navtab"))
  return table.concat(words, " ")
end

---@param options table
---@return string[]
local function pick_links(options)
  local known = lists.keys(contents.LINKS)
  return lists.flat_map(
    words_of(options, "link") or {},
    function(link)
      return link == "all" and known
        or contents.LINKS[link] and { link }
        or failure.usage("there is no link %s; use %s", text.quote(link), text.series(known, "or"))
    end
  )
end

---@param model Model
---@param options table
---@return table<string, Output> by the file's bare name
local function generate(model, options)
  local generated = {}
  for _, output in ipairs(emit.code(model, options.float or false)) do
    generated[output.path:match("[^/]*$")] = output
  end
  return generated
end

---@param whole Model
---@param options table
---@return table<string, string> by file name
function bundle.make(whole, options)
  local prefix, links, receivers =
    options.prefix or "navtab", pick_links(options), words_of(options, "receivers") or {}
  if not prefix:find("^%l[%l%d_]*$") or prefix:find("_$") or prefix:find("__") then
    failure.usage("the prefix %s is not usable; write small letters and digits, such as gps", text.quote(prefix))
  end
  local model = narrow(whole, {
    commands = words_of(options, "commands"),
    receivers = receivers,
    messages = words_of(options, "messages"),
    has_store = #receivers > 0 or table.concat(links):find("interface") ~= nil,
    both_divisors = options.both_divisors,
  })
  if not lists.find(model.commands, function(command) return not command.counts end) then
    failure.usage("a bundle needs a command besides the counters; add one to --commands")
  end
  local generated, done = generate(model, options), {}
  local names = contents.library(model, links, options, generated)

  ---@param wanted string[]
  ---@param seen table<string, true>
  ---@return string
  local function join(wanted, seen) return amalgam.rename(amalgam.join(wanted, generated, seen), prefix) end

  local header = join(lists.filter(names, function(name) return name:find("%.h$") end), done)
  local in_tests = lists.with(done, lists.set(names))
  local bodies = {
    [prefix .. ".h"] = header,
    [prefix .. ".c"] = text.fill(SOURCE, { prefix = prefix, code = join(names, done) }),
  }
  if options.with_tests then
    bodies[prefix .. "_tests.c"] = text.fill(TESTS, {
      prefix = prefix,
      PREFIX = prefix:upper(),
      examples = text.fill(SOURCE, { prefix = prefix, code = join(contents.examples(generated), in_tests) })
        .. "\n",
      codec_tests = join(contents.codec_tests(generated), in_tests),
    })
  end
  for name, body in pairs(bodies) do
    bodies[name] = banner.add(body:gsub("\n*$", "\n", 1), model.fingerprint, bundle.arguments(options))
  end
  return bodies
end

return bundle
