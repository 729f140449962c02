-- Compares two command tables: which commands there are, their codes and their columns.
local Changes = require "navtab.diff.changes"
local api = require "navtab.diff.api"
local compare_exchange = require "navtab.diff.exchange"
local describe = require "navtab.model.command.describe"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"
local samples = require "navtab.diff.samples"

---@param code integer one that a command has given up
---@param new Model
---@return string clause
local function advice_to_reserve(code, new)
  local is_free = not lists.set(lists.extend(lists.pluck(new.exchanges, "code"), new.reserved))[code]
  if not is_free or #new.exchanges == 0 then return "" end
  return ("; add 0x%02X to 'reserved', so that no later command takes it"):format(code)
end

---@param changes Changes
---@param pair { old: Exchange, new: Exchange }
---@param models Models
local function compare_identity(changes, pair, models)
  local old, new = pair.old, pair.new
  if old.code ~= new.code then
    changes:add(
      models.old.link.request.id and "wire" or "api",
      "code %02Xh becomes %02Xh%s%s",
      old.code,
      new.code,
      models.old.link.is_raw and "" or samples.of_exchange(pair, "request", models, {}),
      advice_to_reserve(old.code, models.new)
    )
  end
  if old.mnemonic ~= new.mnemonic then
    local format = "renamed from %s; %s_* becomes %s_*, and its column changes too"
    changes:add("api", format, old.mnemonic, api.prefix(old), api.prefix(new))
    api.check_mnemonic(changes, new, models.old)
  end
end

---@param changes Changes
---@param added Exchange
---@param old Model
local function report_added(changes, added, old)
  local value = added.command
  local sharing = lists.filter(old.exchanges, function(other) return other.code == added.code end)
  local has_counters = lists.find(old.commands, function(command) return command.counts end)
  changes:add(
    "compatible",
    "added as %02Xh: %s%s%s%s",
    added.code,
    added.name,
    value and ", " .. describe.limits(value) or "",
    value and has_counters and not value.counts and "; in `poll`, the counters' columns stay last" or "",
    #sharing == 1 and ("; `navtab` now takes %s by its mnemonic alone"):format(sharing[1].mnemonic) or ""
  )
end

---@param changes Changes
---@param old Model
---@param new Model
local function compare_reserved(changes, old, new)
  local is_taken = lists.set(lists.pluck(new.exchanges, "code"))
  for _, code in ipairs(lists.without(old.reserved, new.reserved)) do
    local user = is_taken[code] and "a command has taken it" or "a command may now take it"
    changes:add("risk", "%02Xh is removed; %s, though an old host may still send it", code, user)
  end
  for _, code in ipairs(lists.without(new.reserved, old.reserved)) do
    changes:add("compatible", "%02Xh is added", code)
  end
end

---@param changes Changes
---@param model Model
---@return string[] values the columns of `poll`: of each command that only reads and has no argument
---@return string[] counters
local function columns_of(changes, model)
  local columns, counters = {}, {}
  for _, exchange in ipairs(model.exchanges) do
    local mnemonic = changes:mnemonic(exchange)
    if exchange.command then
      table.insert(exchange.command.counts and counters or columns, mnemonic)
    elseif exchange.is_read_only and #exchange.request.fields == 0 then
      lists.extend(
        columns,
        lists.map(exchange.reply.fields, function(field) return mnemonic .. "." .. field.name end)
      )
    end
  end
  return columns, counters
end

---The counters always come last, and so are counted from the end.
---@param changes Changes
---@param old Model
---@param new Model
local function compare_columns(changes, old, new)
  local was, counters_were = columns_of(changes, old)
  local now, counters_are = columns_of(changes, new)
  local in_old_places = table.move(now, 1, #was, 1, {})
  changes:compare_columns(
    "poll",
    lists.extend(was, counters_were),
    lists.flatten { in_old_places, counters_are, lists.without(now, in_old_places) },
    "they go by code, so put %s after the others"
  )
end

---@param changes Changes
---@param exchange Exchange of the new table
---@param own Exchange? itself in the old
---@param old Model
---@return boolean whether its request could be taken for that of another command of the old table
local function report_reuse(changes, exchange, own, old)
  local frame = old.link.request
  local earlier = lists.find(old.exchanges, function(other)
    local has_same_id = not frame.id or other.code == exchange.code
    return other ~= own and has_same_id and not payloads.can_be_told_apart(other.request, exchange.request, frame)
  end)
  if not earlier then return false end
  local misled = exchange.command and "host" or "device"
  changes:add(
    "wire",
    "reuses code %02Xh, so an old %s takes its bytes for %s",
    exchange.code,
    misled,
    earlier.mnemonic
  )
  return true
end

---A command keeps its identity through a new code or a new mnemonic. With a new mnemonic and a new
---name it is another command, even if its bytes are alike.
---@param changes Changes
---@param old Model
---@param new Model
return function(changes, old, new)
  local models = { old = old, new = new }
  ---@type table<Exchange, Exchange>, Exchange[]
  local partner, added = Changes.pair(
    old.exchanges,
    new.exchanges,
    "mnemonic",
    function(exchange) return exchange.code .. " " .. exchange.name end
  )
  for _, before in ipairs(old.exchanges) do
    local after, since = partner[before], #changes.list
    if after then
      local about, pair = changes:about(after.mnemonic), { old = before, new = after }
      changes.renamed_commands[before.mnemonic] = after.mnemonic
      compare_identity(about, pair, models)
      compare_exchange(about, pair, models, since)
      report_reuse(about, after, before, old)
    else
      local format = "removed; a host that sends %02Xh loses it, and %s_* is gone%s"
      local advice = advice_to_reserve(before.code, new)
      changes:about(before.mnemonic):add("wire", format, before.code, api.prefix(before), advice)
    end
  end
  for _, after in ipairs(added) do
    local about = changes:about(after.mnemonic)
    if not report_reuse(about, after, nil, old) then report_added(about, after, old) end
    api.check_mnemonic(about, after, old)
  end
  compare_reserved(changes:about("reserved"), old, new)
  compare_columns(changes:about("commands"), old, new)
end
