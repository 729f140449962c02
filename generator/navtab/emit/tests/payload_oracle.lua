-- Describes a payload to the hand-written oracle, tests/support/payload_oracle.h.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local oracle = require "navtab.emit.tests.oracle"
local scopes = require "navtab.emit.c.link.scope"

local COUNTS = { fixed = "COUNT_FIXED", field = "COUNT_BY_FIELD", rest = "COUNT_BY_REST" }

---@param item Item neither ignored nor records
---@return Part
local function part_of(item)
  if item.part then return item.part end
  local part = { name = item.name, encoding = "fixed", size = item.size, bytes = item.bytes or item.pad }
  if item.type == "constant" then return part end
  return lists.with(part, { encoding = item.pad and "padded_text" or "opaque", kind = item.type })
end

---@param item Item
---@param place { at: integer, count: integer? } with no count, one element is described
---@param offset_of fun(member: Part, record: string?): string?
---@return OracleField[]
local function fields_of(item, place, offset_of)
  if item.type == "ignored" then return {} end
  if item.type ~= "record" then return oracle.fields(part_of(item), offset_of, place) end
  return lists.flat_map(item.record.items, function(inner)
    local inside = { at = inner.at, count = inner.count and inner.count.most }
    return fields_of(inner, inside, function(member) return offset_of(member, c.member(item.name) .. "[0].") end)
  end)
end

---@class OracleRun
---@field size integer
---@field fields OracleField[]
---@field list CountedItem? of which those are one element

---@param scope Scope
---@param is_counter table<Part, true>
---@return OracleRun[]
local function runs_of(scope, is_counter)
  ---@param member Part
  ---@param record string?
  ---@return string?
  local function offset_of(member, record)
    if is_counter[member] then return nil end
    return ("offsetof(%s, %s%s)"):format(scope.type, record or "", c.member(member.name))
  end

  local runs = {}
  for _, item in ipairs(scope.payload.items) do
    if item.type == "record" or item.varies then
      table.insert(runs, { size = item.size, fields = fields_of(item, { at = 0 }, offset_of), list = item })
    else
      if #runs == 0 or runs[#runs].list then table.insert(runs, { size = 0, fields = {} }) end
      local run = runs[#runs]
      lists.extend(
        run.fields,
        fields_of(item, { at = run.size, count = item.count and item.count.most }, offset_of)
      )
      run.size = run.size + item.span
    end
  end
  return runs
end

---@param scope Scope
---@param list CountedItem
---@return CMember[]
local function list_members(scope, list)
  local count_member = names.count_member(list)
  return {
    { "count", COUNTS[list.count.from] },
    { "least", list.count.least },
    { "most", list.count.most },
    { "stride", ("sizeof(%s)"):format(scopes.type_of(scope, list)) },
    { "count_member", count_member and ("offsetof(%s, %s)"):format(scope.type, count_member) },
    { "is_text", list.type == "text" },
  }
end

---@param scope Scope
---@param array string the name that the fields will have
---@return OracleField[] fields but for those that count, each of which is with its list
---@return string[] runs initializers
return function(scope, array)
  local is_counter = lists.set(lists.pluck(lists.pluck(scope.payload.items, "count"), "part"))
  local fields, counters = {}, {}
  local runs = lists.map(runs_of(scope, is_counter), function(run, index)
    local first = #fields
    for _, field in ipairs(run.fields) do
      if is_counter[field.part] then
        counters[field.part] =
          { { "counter", "&(const wire_field)" .. field.initializer }, { "counter_run", index - 1 } }
      else
        table.insert(fields, field)
      end
    end
    local layout = c.struct {
      { "size", run.size },
      { "fields", #fields > first and ("&%s[%d]"):format(array, first) },
      { "field_count", #fields - first },
    }
    local members, list = { { "layout", "&(const wire_layout)" .. layout } }, run.list
    if list then members = lists.flatten { members, list_members(scope, list), counters[list.count.part] } end
    return c.struct(members)
  end)
  return fields, runs
end
