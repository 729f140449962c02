-- The C that tells a payload's size from its first bytes, for frames that have no length.
local c = require "navtab.util.c"
local encodings = require "navtab.types.encoding"
local lists = require "navtab.util.lists"
local payloads = require "navtab.model.link.payload"
local scopes = require "navtab.emit.c.link.scope"

local measure = {}

measure.UNKNOWN = "return NAVTAB_SIZE_NOT_KNOWN;"

-- A count that says more than this is noise, and could overflow a 16-bit size_t.
local LONGEST_ARRAY = 4096

---@param size string|integer
---@return string
local function await(size) return c.when("held < " .. size, ("return %s;"):format(size)) end

---@param payload Payload
---@param counter NumberItem
---@param bytes string
---@return string statements
local function read_count(payload, counter, bytes)
  ---@type CountedItem
  local list = lists.index(payload.fields, "name")[counter.counts]
  local part, most = counter.part, LONGEST_ARRAY // list.size
  local read, well_formed = encodings.of(part).read(part, bytes), encodings.well_formed(counter.word or part, bytes)
  local tests = { well_formed and c.negate(well_formed) }
  table.insert(tests, part.capacity[2] > most and ("(%s) > %dU"):format(read, most) or nil)
  return scopes.block {
    c.when(table.concat(tests, " || "), measure.UNKNOWN),
    ("const size_t %s_field = (size_t)%s;"):format(counter.name, read),
  }
end

---@param payload Payload
---@return string statements that return its size, or as many bytes as are needed to tell that
function measure.payload(payload)
  if payload.is_open or payloads.rest(payload.items) then return measure.UNKNOWN end
  local statements, terms = {}, {}
  for _, run in ipairs(payloads.runs(payload)) do
    local bytes = #terms > 0 and ("(payload + %s)"):format(table.concat(terms, " + ")) or "payload"
    local reads = lists.join(
      payloads.named(run.fixed),
      "\n",
      function(field) return field.type == "number" and field.counts and read_count(payload, field, bytes) end
    )
    if run.size > 0 then table.insert(terms, run.size .. "U") end
    if reads ~= "" then lists.extend(statements, { await(table.concat(terms, " + ")), reads }) end
    if run.varying then
      table.insert(terms, scopes.offset(run.varying.count.part.name .. "_field", run.varying.size, 0))
    end
  end
  table.insert(statements, ("return %s;"):format(#terms > 0 and table.concat(terms, " + ") or "0U"))
  return table.concat(statements, "\n")
end

---@param exchange Exchange
---@param group Exchange[]
---@return { needed: integer, condition: string } test of the constants that tell it from the others
local function test_of(exchange, group)
  local own, telling = payloads.constants(exchange.request), {}
  for _, other in ipairs(group) do
    local others = payloads.constants(other.request)
    local at = lists.find(lists.keys(own), function(at) return (others[at] or own[at]) ~= own[at] end)
    if at then telling[at] = own[at] end
  end
  local offsets = lists.keys(telling)
  return {
    needed = offsets[#offsets] + 1,
    condition = lists.join(
      offsets,
      " && ",
      function(at) return ("payload[%d] == %sU"):format(at, c.byte(telling[at])) end
    ),
  }
end

---Those that need the fewest bytes come first, so that no request is waited for beyond its end.
---@param group Exchange[] with one code
---@return string statements
function measure.requests(group)
  local bodies = lists.map(group, function(exchange) return measure.payload(exchange.request) end)
  if #lists.distinct(bodies) == 1 then return bodies[1] end
  local by_need = {}
  for index, exchange in ipairs(group) do
    local test = test_of(exchange, group)
    by_need[test.needed] = by_need[test.needed] or { await(test.needed .. "U") }
    table.insert(by_need[test.needed], c.when(test.condition, bodies[index]))
  end
  return table.concat(lists.extend(lists.flatten(lists.values(by_need)), { measure.UNKNOWN }), "\n")
end

return measure
