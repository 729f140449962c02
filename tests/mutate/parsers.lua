-- The faults that are planted in each receiver's parser.
local planting = require "tests.mutate.planting"
local shell = require "tests.support.shell"

local joined, replacing = planting.joined, planting.replacing

local function one_more(found)
  return (found:gsub("%-?%d+", function(number) return tonumber(number) + 1 end, 1))
end

local function nothing(statement) return "if (0) " .. statement end

local FAULTS = {}

FAULTS["a lost value"] = function(line) return replacing(line, "navtab_[%w_]+_set_in%b();", nothing) end

FAULTS["a wrong place"] = function(line)
  return joined(
    replacing(line, "payload %+ %d+", one_more),
    replacing(line, "payload%[%d+%]", one_more),
    replacing(line, "parser, text %+ %d+", one_more),
    replacing(line, "& 0x%x+U", function(found) return ("& (%s << 1)"):format(found:sub(3)) end),
    replacing(line, "%] >> %d+", one_more)
  )
end

FAULTS["swapped bytes or signs"] = function(line)
  return joined(
    replacing(line, "_[bl]e%d+%(payload", function(found) return (found:gsub("^_(.)", { b = "_l", l = "_b" })) end),
    replacing(line, "SIGNS%('.', '.'%)", function(found) return (found:gsub("('.'), ('.')", "%2, %1")) end)
  )
end

FAULTS["a wrong scale"] = function(line)
  return joined(
    line:find("_set_in") and replacing(line, "_round%(&field, %d+", function(found) return found .. " + 1" end)
      or {},
    replacing(line, "\n#define [%w_]+ %d+, ", function(found) return (found:gsub("(%d+), $", "2 * %1, ")) end),
    replacing(line, "U, %-?%d+, %l+};", one_more)
  )
end

FAULTS["a lost flag or check"] = function(line)
  return joined(
    replacing(line, "update%->invalid = %l+;", nothing),
    replacing(line, "navtab_malformed%(parser%);", nothing)
  )
end

FAULTS["a wrong test"] = function(line)
  if not line:find("^ *}? ?[%l ]*if %(") then return {} end
  return replacing(line, " [=!]= ", function(found) return found == " == " and " != " or " == " end)
end

-- Puts each statement on one line. Several readers may read one field, and not all need all of it, so a
-- fault in its place is planted in them together.
local function prepared(code)
  local macros, count, definitions = {}, 0, ""
  code = code:gsub("/%*.-%*/", ""):gsub(" \\\n +", " "):gsub("([,|&=])\n        +", "%1 ")
  code = code:gsub("(\n *const [%w_ ]+ = )([^\n]*payload[^\n]*);", function(declaration, reading)
    if not macros[reading] then
      count = count + 1
      macros[reading] = "READING_" .. count
      definitions = ("%s#define %s %s\n"):format(definitions, macros[reading], reading)
    end
    return declaration .. macros[reading] .. ";"
  end)
  return definitions .. code
end

local function victims(generated, build, folder)
  local includes = ("-w -I%s %s -Itests/support"):format(generated, shell.RUNTIME_INCLUDES)
  local list = {}
  for name in shell.must("ls %s/tests", generated):gmatch("messages_([%w_-]+)%.c") do
    local symbol = shell.read(("%s/tests/messages_%s.c"):format(generated, name)):match("suite_of_([%w_]+)")
    local objects = ("%s/obj/%s/tests/messages_%s.o %s/obj/%s/tests/examples.o"):format(
      build,
      generated,
      name,
      build,
      generated
    ) .. (" %s/obj/tests/support/message_cases.o %s/obj/tests/support/check_examples.o"):format(build, build)
    local main = ("%s/main_%s.o"):format(folder, name)
    shell.must("cc %s -DSUITE=suite_of_%s -c tests/mutate/parser_main.c -o %s", includes, symbol, main)
    list[#list + 1] = {
      name = name,
      code = prepared(shell.read(("%s/%s.c"):format(generated, symbol))),
      passes = function(code)
        -- There are thousands, and tcc builds each some thirty times sooner than gcc.
        local source = shell.write(folder .. "/parser.c", code)
        local build_line = ("tcc %s %s %s %s %s/libnavtab.a -o %s/test"):format(
          includes,
          source,
          main,
          objects,
          build,
          folder
        )
        return shell.must("%s && { %s/test; echo $?; }", build_line, folder) == "0\n"
      end,
    }
  end
  return list
end

return { FAULTS = FAULTS, victims = victims }
