local emitter = require "navtab.emit.wireshark"
local script = require "navtab.cli.script"

return script("wireshark", "Write one Lua dissector for both links.", "navtab.lua", emitter)
