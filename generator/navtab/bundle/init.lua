-- Makes the C of a bundle's files from a model and the user's choices.
local Linker = require "navtab.bundle.linker"
local name_clashes = require "navtab.model.name_clashes"
local Sources = require "navtab.bundle.sources"
local arduino_files = require "navtab.bundle.arduino"
local choices = require "navtab.bundle.choices"
local emit = require "navtab.emit"
local failure = require "navtab.util.failure"
local features = require "navtab.bundle.features"
local lists = require "navtab.util.lists"
local narrow = require "navtab.bundle.select"
local prefix = require "navtab.bundle.prefix"
local text = require "navtab.util.text"
local write_guide = require "navtab.bundle.guide"

local bundle = {}

local HEADER = [[
${guide}
#ifndef NAVTAB_BUNDLE_H
#define NAVTAB_BUNDLE_H

${includes}

#ifdef __cplusplus
extern "C" {
#endif

${code}

#ifdef __cplusplus
}
#endif
#endif]]

local SOURCE = [[
#include "${prefix}.h"
${includes}

/* Some inline functions serve only one setting of NAVTAB_SMALL, and tables leave out their zeros. */
#ifdef __clang__
#pragma clang diagnostic ignored "-Wunused-function"
#endif
#if defined(__cplusplus) && defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

${code}]]

local TESTS = [[
/* Build with Check:  cc ${prefix}.c ${prefix}_tests.c $(pkg-config --cflags --libs check) -lm
 * On a target without Check, define NAVTAB_BARE_TESTS and call check_all_examples(). */
${examples}

#ifndef NAVTAB_BARE_TESTS

${includes}

${code}

#endif]]

local EXAMPLES = { "check_examples.c", "examples.c" }

---@param word string the prefix
---@param includes string
---@param code string
---@return string
local function source_file(word, includes, code)
  if code == "" then return ('#include "%s.h"'):format(word) end
  return text.fill(SOURCE, { prefix = word, includes = includes, code = code })
end

---The tests bring whatever they need that the library does not offer.
---@param word string the prefix
---@param sources Sources
---@param library Linker
---@param in_header Kept
---@param in_library Kept
---@param ends TestedEnds
---@return string
local function tests_file(word, sources, library, in_header, in_library, ends)
  local written = lists.with(in_header, {})

  ---@param wanted string[]
  ---@return string includes
  ---@return string code
  local function write(wanted)
    local tests = lists.filter(sources:with_includes(wanted), function(file) return file.is_test end)
    local roots = lists.flatten(lists.pluck(tests, "definitions"))
    local linker, kept = sources:link(lists.extend(lists.pluck(library.files, "name"), wanted), roots, in_library)
    prefix.check_names(word, lists.with(kept, in_library))
    return linker:write(kept, written)
  end

  local first_part = source_file(word, write(EXAMPLES))
  local suites = lists.filter(lists.keys(sources.paths), function(name) return name:find("^suite_.*%.c$") end)
  lists.extend(suites, { "cases.c", "link_cases.c" })
  lists.extend(suites, lists.map(lists.keys(ends), function(name) return ("link_%s.c"):format(name) end))
  local commands = lists.filter(lists.keys(sources.generated), function(name) return sources:is_test(name) end)
  local includes, code = write(lists.flatten { EXAMPLES, suites, commands, { "generated_main.c" } })
  return text.fill(TESTS, { prefix = word, examples = first_part, includes = includes, code = code })
end

---@param whole Model
---@param options table
---@return table<string, string> code by path, without banners
---@return table<string, string> companions the other files
function bundle.make(whole, options)
  local word, links = options.prefix or "navtab", choices.links(options, whole)
  prefix.check(word)
  local model = narrow(whole, options, links)
  if options.text and #model.commands == 0 then
    failure.warn("--text adds nothing, since it serves only commands that have a 'type'")
  end
  local ends = lists.set(lists.without(links, features.TABLE_ENDS))
  local sources = Sources.new(emit.code(model, options.float or false, ends))
  local chosen = features.chosen(model, links, options)
  local names = lists.flatten(lists.pluck(chosen, "offers"))
  local public = lists.filter(names, function(name) return name:find("%.h$") end)
  local headers = Linker.new(sources:with_includes(public))

  local guide = write_guide(chosen, model, headers.by_name)
  local is_offered = lists.set(lists.flatten { names, guide.names })
  local offered = lists.filter(
    headers.definitions,
    function(definition)
      return not definition.is_check and (is_offered[definition.file.name] or is_offered[definition.names[1]])
    end
  )
  local in_header, written = headers:keep(offered), {}
  local library, in_library = sources:link(public, offered)
  local includes, code = headers:write(in_header, written)
  -- The Arduino IDE compiles all of src/, and nothing of extras/.
  local src, extras = options.arduino and "src/" or "", options.arduino and "extras/" or ""
  local files = {
    [src .. word .. ".h"] = text.fill(HEADER, { guide = guide.comment, includes = includes, code = code }),
    [src .. word .. ".c"] = source_file(word, library:write(in_library, written)),
  }
  if options.with_tests then
    files[extras .. word .. "_tests.c"] = tests_file(word, sources, library, in_header, in_library, ends)
  end
  prefix.check_names(word, in_library)
  local aliases = name_clashes.aliases(model)
  for path, body in pairs(files) do
    files[path] = prefix.apply(text.single_spaced(body), word, aliases) .. "\n"
  end
  return files, options.arduino and arduino_files(word, aliases, model, chosen) or {}
end

return bundle
