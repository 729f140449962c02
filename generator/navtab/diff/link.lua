-- Compares two versions of the spec's own link: its frames, its addresses, its timing and its errors.
local Changes = require "navtab.diff.changes"
local edits = require "navtab.diff.edits"
local lists = require "navtab.util.lists"
local reference = require "navtab.model.link.reference"
local samples = require "navtab.diff.samples"
local signature = require "navtab.model.link.signature"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

---@param old Model
---@param link Link
---@param side Side
---@return string clause the shortest frame of an old command that this link would send as other bytes
local function changed_frame(old, link, side)
  local shortest = ""
  for _, exchange in ipairs(lists.filter(old.exchanges, function(each) return each[side] end)) do
    local payload = reference.encode(exchange[side], values.sample(exchange[side], "example"))
    local clause = samples.of_frame(
      ("a %s of %s"):format(side, exchange.mnemonic),
      reference.frame(old.link, side, exchange.code, payload),
      reference.frame(link, side, exchange.code, payload)
    )
    if clause ~= "" and (shortest == "" or #clause < #shortest) then shortest = clause end
  end
  return shortest
end

---@param changes Changes
---@param versions Versions
---@param side Side
local function compare_frames(changes, versions, side)
  local old, new = versions.old.model, versions.new.model
  local was, now = old.link[side], new.link[side]
  local has_same_bytes = signature.of_frame(was) == signature.of_frame(now)
  local written =
    edits.between(versions.old.context.entry_of[was] or {}, versions.new.context.entry_of[now] or {}, {})
  if has_same_bytes and (#written == 0 or #edits.between(was, now, {}) == 0) then return end
  changes:about("link " .. side):add(
    has_same_bytes and "risk" or "wire",
    "%s%s",
    #written > 0 and table.concat(written, "; ") or "its frame changes with the settings",
    changed_frame(old, lists.with(new.link, { default_address = old.link.default_address }), side)
  )
end

---@param changes Changes
---@param old LinkError
---@param new LinkError
---@param models Models
local function compare_error(changes, old, new, models)
  if old.status ~= new.status or old.payload ~= new.payload then
    local exchange = models.old.exchanges[1]
    changes:add(
      "wire",
      "its bytes change%s",
      samples.of_frame(
        "in answer to " .. exchange.mnemonic .. " it",
        reference.frame(models.old.link, "reply", exchange.code, old.payload, old.status),
        reference.frame(models.new.link, "reply", exchange.code, new.payload, new.status)
      )
    )
  end
  changes:compare("api", "its name", old.name, new.name)
  changes:compare_sets("sent_for", old.sent_for, new.sent_for, "risk", "wire")
end

---@param changes Changes
---@param added LinkError
---@param old Link
local function add_error(changes, added, old)
  -- An error with no bytes of its own matches any that has its status.
  local wider = lists.find(
    old.errors,
    function(other) return other.status == added.status and other.payload == "" end
  )
  if wider then
    changes:add("wire", "added; a host took these bytes for %s", wider.name)
  elseif #added.sent_for > 0 then
    changes:add("risk", "added; for %s, a device now answers with it", text.series(added.sent_for, "and"))
  else
    changes:add("compatible", "added; an old host reports it by its numbers")
  end
end

---@param changes Changes
---@param models Models
local function compare_errors(changes, models)
  local old = models.old.link
  local partner, added = Changes.pair(
    old.errors,
    models.new.link.errors,
    "name",
    function(listed) return listed.status .. " " .. listed.payload end
  )
  for _, before in ipairs(old.errors) do
    local after = partner[before]
    local about = changes:about("error " .. (after or before).name)
    if after then
      compare_error(about, before, after, models)
    else
      about:add(#before.sent_for > 0 and "wire" or "api", "removed; a host no longer knows it by name")
    end
  end
  for _, after in ipairs(added) do
    add_error(changes:about("error " .. after.name), after, old)
  end
end

---@param changes Changes
---@param versions Versions
return function(changes, versions)
  local models = { old = versions.old.model, new = versions.new.model }
  local old, new, about = models.old.link, models.new.link, changes:about("link")
  compare_frames(changes, versions, "request")
  compare_frames(changes, versions, "reply")
  if old.default_address ~= new.default_address then
    local shown = changed_frame(models.old, lists.with(old, { default_address = new.default_address }), "request")
    about:add("wire", "default_address %d becomes %d%s", old.default_address, new.default_address, shown)
  end
  -- A device that has the new broadcast address would stop answering.
  about:compare(
    old.broadcast_address and "wire" or "risk",
    "broadcast_address",
    old.broadcast_address,
    new.broadcast_address
  )
  about:compare("risk", "gap", old.gap, new.gap)
  about:compare(old.baud and new.baud and "wire" or "risk", "baud", old.baud, new.baud)
  about:compare("wire", "parity", old.parity, new.parity)
  compare_errors(changes, models)
  if models.old.is_one_byte_reads and not models.new.is_one_byte_reads and #models.old.exchanges > 0 then
    about:add("api", "the framed link is gone, since it carries only commands that are a code and one value")
  end
end
