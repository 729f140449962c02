-- Builds the C of a model, and asks it what inputs give.
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local render = require "navtab.emit.render"
local shell = require "tests.support.shell"

local programs = {}

-- It compiles some thirty times sooner than gcc does.
local CC = os.getenv("REVIEW_CC") or "tcc"

local EMITTERS = { "codecs", "slots", "access", "midnight", "reports", "table", "parser" }
local RUNTIME = "runtime/core/*.c runtime/store/*.c runtime/scan/*.c runtime/text/*.c runtime/receive/*.c"

function programs.build(folder, model, receiver, commands)
  local is_wanted = lists.set(commands)
  local narrowed = lists.with(model, {
    commands = lists.filter(model.commands, function(command) return is_wanted[command] or command.counts end),
    receivers = { receiver },
  })
  local outputs = lists.flat_map(EMITTERS, function(name) return require("navtab.emit.c." .. name)(narrowed) end)
  local sources = lists.join(outputs, " ", function(output)
    local path = shell.write(folder .. "/" .. output.path, render.file(output))
    return path:find("%.c$") and path
  end)
  shell.must(
    "%s -w -I%s %s %s tests/review/driver.c %s %s -o %s/program",
    CC,
    folder,
    shell.RUNTIME_INCLUDES,
    receiver and "-DRECEIVER=" .. names.receiver(receiver) or "",
    sources,
    RUNTIME,
    folder
  )
  return folder
end

-- Returns, for each request, what it gave by command code.
function programs.ask(folder, requests)
  shell.write(folder .. "/requests", table.concat(requests, "\n") .. "\n")
  return lists.map(shell.lines(shell.must("%s/program < %s/requests", folder, folder)), function(line)
    local values = {}
    for key, value in line:gmatch("([^=\t]+)=([^\t]*)") do
      values[key] = value
    end
    return values
  end)
end

return programs
