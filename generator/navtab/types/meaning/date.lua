-- A real calendar day, with a two-digit year.
local lists = require "navtab.util.lists"
local packed = require "navtab.types.meaning.shared.packed"

local date = { name = "date", is_struct = true, keys = {}, roles = { "day", "month", "year" } }

---@param members table<string, Part>
---@return string?
function date.check_type(members)
  local bounds = { { "day", 1, 31 }, { "month", 1, 12 }, { "year", 0, 99 } }
  for _, bound in ipairs(bounds) do
    if members[bound[1]].min ~= bound[2] or members[bound[1]].max ~= bound[3] then
      return ("a date takes every %s; give that field the range [%d, %d]"):format(table.unpack(bound))
    end
  end
  return packed.check_bytes(members, bounds)
end

---@param command Command
---@return Values, Values, Values
function date.samples(command) return packed.samples(command, { day = 29, month = 2, year = 24 }) end

---@param values Values
---@return string
function date.text(_, values) return ("%02d-%02d-%02d"):format(values.day, values.month, values.year) end

---@return string
function date.limits() return "any real day, as DD-MM-YY" end

---@return string[]
function date.beyond() return { "00-01-24", "29-02-23", "31-04-24", "01-13-24" } end

---@return integer
function date.text_size() return 8 end

---@param command Command
---@return string[]
function date.in_range(command)
  return lists.extend(
    lists.flat_map({ command.by_name.year, command.by_name.month }, packed.member_in_range),
    { "value->day >= 1", "value->day <= navtab_month_length(value->month, value->year)" }
  )
end

date.make = packed.make

---@return string
function date.print() return packed.print_pairs(date.roles, "-") .. "\nreturn out;" end

---@param command Command
---@return string
function date.parse(command) return packed.parse(command, "dd-mm-yy") end

return date
