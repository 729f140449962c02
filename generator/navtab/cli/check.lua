local spec = require "navtab.cli.spec"
local text = require "navtab.util.text"

---@param options { spec: string? }
return function(options)
  local source = spec.locate(options.spec)
  local model = spec.open(source, true)
  io.stderr:write(
    ("%s: %s and %s; fingerprint %08X\n"):format(
      source.name,
      text.count(#model.commands, "command"),
      text.count(#model.receivers, "receiver"),
      model.fingerprint
    )
  )
end
