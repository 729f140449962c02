-- The manual's sessions with the navtab command show what it really prints. A line of "..." is any lines.
local shell = require "tests.support.shell"

local function as_pattern(output) return "^" .. output:gsub("%p", "%%%0"):gsub("%%%.%%%.%%%.\n", ".-") .. "$" end

local count = 0
local PAGES = { "README.md", "docs/assumptions.md", "docs/command.md", "docs/debugging.md", "docs/receivers.md" }
for _, path in ipairs(PAGES) do
  for session in shell.read(path):gmatch("```console\n(.-)```") do
    for command, output in ("\n" .. session):gsub("\\\n", ""):gsub("\n%$ ", "\n\0"):gmatch("\0([^\n]*)\n([^\0]*)") do
      if command:find("navtab %l") then
        count = count + 1
        it(path .. " is right about: " .. command, function()
          local result = shell.run('navtab() { %s "$@"; }; { %s; } 2>&1', shell.NAVTAB, command)
          assert.matches(as_pattern(output), result.out)
        end)
      end
    end
  end
end
assert(count > 0, "the manual has no session with navtab")
