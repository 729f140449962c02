-- Compares what programs see of a command: its names and types in C, and its name on the command line.
local emit_codecs = require "navtab.emit.c.codecs"
local emit_payloads = require "navtab.emit.c.link.payloads"
local emit_units = require "navtab.emit.c.units"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local api = {}

---@param exchange Exchange
---@return string prefix of its functions
function api.prefix(exchange) return "navtab_" .. exchange.mnemonic:lower() end

---@param exchange Exchange
---@param model Model
---@return string[] everywhere the C names that begin with the command's own
---@return string[] without_double those of them that are there where a double has 32 bits
local function c_names_of(exchange, model)
  local alone = lists.with(model, { exchanges = { exchange }, commands = { exchange.command } })
  local outputs = lists.flatten { emit_codecs(alone), emit_units(alone), { emit_payloads(alone) } }
  local code, prefix = table.concat(lists.pluck(outputs, "body"), "\n"), api.prefix(exchange) .. "_"
  code = code:gsub("/%*.-%*/", "")

  ---@param part string
  ---@return string[]
  local function names_in(part)
    return lists.filter(
      lists.distinct(text.matches(part, "[%w_]+")),
      function(name) return name:lower():sub(1, #prefix) == prefix end
    )
  end

  return names_in(code), names_in((code:gsub("#if NAVTAB_HAS_DOUBLE\n.-#endif", "")))
end

---@param changes Changes
---@param exchanges { old: Exchange, new: Exchange }
---@param models Models
function api.compare_names(changes, exchanges, models)
  local was, was_on_avr = c_names_of(exchanges.old, models.old)
  local now, now_on_avr = c_names_of(exchanges.new, models.new)
  local gone = lists.without(was, now)
  local gone_on_avr = lists.without(lists.without(was_on_avr, now_on_avr), gone)
  if #gone > 0 then changes:add("api", "C loses %s", text.series(gone, "and")) end
  if #gone_on_avr > 0 then
    changes:add("api", "where a double has 32 bits, as on an AVR, C loses %s", text.series(gone_on_avr, "and"))
  end
end

---`navtab` takes a command by its mnemonic or else by its code, such as A1 or A1h.
---@param changes Changes
---@param command Exchange one with a new mnemonic
---@param old Model
function api.check_mnemonic(changes, command, old)
  local code = tonumber(command.mnemonic:match("^(%x%x?%x?%x?)H?$") or "", 16)
  local hidden = code ~= command.code and lists.find(old.exchanges, function(other) return other.code == code end)
  if hidden then
    changes:add(
      "api",
      "on the command line, %s was the code of %s; choose a mnemonic that is no hex number",
      command.mnemonic,
      hidden.mnemonic
    )
  end
end

return api
