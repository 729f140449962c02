-- Checks the meaning of a spec and builds the model that the emitters read. The model is complete:
-- no emitter checks anything or works out a limit.
local commands = require "navtab.model.command"
local listing = require "navtab.model.receiver.listing"
local fingerprint = require "navtab.model.command.fingerprint"
local lists = require "navtab.util.lists"
local names = require "navtab.model.name_clashes"
local receivers = require "navtab.model.receiver"
local settings = require "navtab.model.command.settings"
local track = require "navtab.model.command.track"
local types = require "navtab.model.command.packed_types"
local units = require "navtab.model.command.units"

---@class Model
---@field settings table
---@field units Unit[]
---@field sources Entry[]
---@field commands Command[] in order of code
---@field track table<string, TrackCommand[]>
---@field receivers Receiver[] in order of name
---@field fingerprint integer
---@field other_fingerprint integer with each second divisor in use

---What the steps of this stage share.
---@class Context
---@field problems Problems
---@field settings table
---@field units table<string, Unit>
---@field types table<string, Entry|false> false where an entry has a mistake, already reported
---@field commands table<string, Command|false> likewise
---@field sources table<string, Entry>
---@field axis string?

---@param spec Spec
---@param problems Problems
---@return Model? model nil if the spec has an error
return function(spec, problems)
  local file = spec.commands
  if not (file and file.commands) then return nil end

  local context = { problems = problems, settings = settings(file.settings, problems) }
  local model = { settings = context.settings, units = units.build(file.units or {}, problems) }
  context.units = lists.index(model.units, "symbol")
  model.sources = listing.sources(file.sources or {}, problems)
  context.sources = lists.index(model.sources, "code")
  context.types = types.check(file.types or {}, context)
  model.commands, context.commands = commands(file.commands, context)
  model.track = track(file.track or {}, context)
  model.receivers = receivers(spec, context)
  listing.check(model, context)
  names.check(model, problems)
  if problems.errors > 0 then return nil end

  model.fingerprint, model.other_fingerprint = fingerprint.of(model.commands)
  return model
end
