-- What the actions share that write one script from a spec.
local destination = require "navtab.cli.destination"
local files = require "navtab.util.files"
local render = require "navtab.emit.render"
local spec = require "navtab.cli.spec"

---@param name string
---@param summary string
---@param example string a name for the file
---@param emitter fun(model: Model): Output[]
---@return Action
return function(name, summary, example, emitter)
  ---@param parser table
  local function declare(parser)
    local epilog = ("Example:\n   navtab-gen %s --spec my-spec --out %s"):format(name, example)
    local command = parser:command(name, summary, epilog)
    spec.add_option(command)
    command:option("--out", "The file to write."):argname("FILE"):count(1)
  end

  ---@param options { spec: string?, out: string }
  local function run(options)
    destination.check_file(options.out, example)
    local source = spec.locate(options.spec)
    local content = render.file(emitter(spec.open(source))[1])
    local is_same = files.read(options.out) == content
    if not is_same then files.replace { [options.out] = content } end
    io.stderr:write(("%s: %s, from %s\n"):format(options.out, is_same and "unchanged" or "written", source.name))
  end

  return { declare = declare, run = run }
end
