-- Installs the working tree, unoptimised, from one build that all tests share.
local shell = require "tests.support.shell"

local installed = {}

local build = shell.scratch()

function installed.make(format, ...) return shell.must("make -s BUILD=%s CFLAGS=-O0 %s", build, format:format(...)) end

-- Returns a function that runs a command in a new folder, as a user of that prefix would, and the folder.
function installed.user_of(prefix, libdir)
  local folder = shell.scratch()
  return function(format, ...)
    return shell.run(
      "cd %s && export PATH=%s/bin:$PATH PKG_CONFIG_PATH=%s/pkgconfig CMAKE_PREFIX_PATH=%s && { %s\n}",
      folder,
      shell.quote(prefix),
      shell.quote(libdir or prefix .. "/lib"),
      shell.quote(prefix),
      format:format(...)
    )
  end,
    folder
end

return installed
