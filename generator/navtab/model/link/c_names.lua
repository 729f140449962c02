-- What a link's commands, payloads and fields are called in C.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"

local names = {}

---@alias Side "request"|"reply"

---@type Side[]
names.SIDES = { "request", "reply" }

---@class PayloadNames
---@field prefix string of its functions
---@field macro string of its size
---@field type string? of its values; nil if it has none
---@field variable string what its functions call those
---@field parameter string? how they declare them

---@param exchange Exchange
---@return string
local function mark(exchange) return exchange.has_namesake and "_" or "" end

---@param exchange Exchange
---@return string
function names.id(exchange) return "NAVTAB_COMMAND_" .. exchange.mnemonic .. mark(exchange) end

---@param exchange Exchange
---@return string member of the unions of requests and of replies
function names.member(exchange) return c.member(exchange.mnemonic:lower()) end

---@param listed LinkError?
---@return string
function names.error(listed) return listed and "NAVTAB_ERROR_" .. listed.name:upper() or "NAVTAB_UNLISTED_ERROR" end

---@param exchange Exchange
---@param side Side
---@return string name of the function with which an end sends it
function names.sender(exchange, side)
  return ("navtab_%s_%s"):format(exchange.mnemonic:lower(), side) .. mark(exchange)
end

---The reply of a command with a `type` goes by the names of that value.
---@param exchange Exchange
---@param side Side
---@return PayloadNames
function names.payload(exchange, side)
  if side == "reply" and exchange.command then
    return lists.with(c_names.of(exchange.command), { variable = "value" }) --[[@as PayloadNames]]
  end
  local prefix, variable = names.sender(exchange, side), side == "request" and "arguments" or "values"
  local type = #exchange[side].fields > 0 and ("navtab_%s_%s"):format(exchange.mnemonic:lower(), variable) or nil
  return {
    prefix = prefix,
    macro = prefix:upper(),
    type = type,
    variable = variable,
    parameter = type and ("const %s *%s"):format(type, variable),
  }
end

---@param field Item
---@return string? member that says how many elements it has now. Text ends with a NUL instead
function names.count_member(field)
  if field.count and field.count.from ~= "fixed" and field.type ~= "text" then return field.name .. "_count" end
end

---@param field Item
---@param stem string
---@return Constant[] with their whole names, and those of a record's fields too
function names.constants(field, stem)
  local own = {}
  if field.count then own[1] = { field.count.from == "fixed" and "COUNT" or "MOST", field.count.most .. "U" } end
  if field.part then lists.extend(own, kinds.of(field.part).constants(field.part)) end
  return lists.extend(
    lists.map(own, function(constant) return lists.with(constant, { stem:upper() .. "_" .. constant[1] }) end),
    lists.flat_map(
      field.record and field.record.fields or {},
      function(inner) return names.constants(inner, stem .. "_" .. inner.name) end
    )
  )
end

---@param field Item
---@return string all that C declares for it
local function declared(field)
  return table.concat({
    field.type,
    field.part and c_names.part_type(field.part) or "",
    field.part and field.part.kind == "float" and field.part.min .. " " .. field.part.max or "",
    lists.join(names.constants(field, ""), " ", function(constant) return constant[1] .. constant[2] end),
    lists.join(
      field.record and field.record.fields or {},
      " ",
      function(inner) return inner.name .. declared(inner) end
    ),
  }, " ")
end

---A reply's field shares its names with an argument that is just like it, and has others if it is not.
---@param exchange Exchange
---@param side Side
---@param field Item
---@return string stem of its constants, in capitals; and the type of an array's record
---@return boolean is_shared it is a reply's, and has the names of an argument
function names.field(exchange, side, field)
  local argument = side == "reply" and lists.index(exchange.request.fields, "name")[field.name]
  local is_shared = argument and declared(argument) == declared(field) or false
  local infix = argument and not is_shared and "_reply_" or "_"
  return "navtab_" .. exchange.mnemonic:lower() .. infix .. field.name, is_shared
end

---@param exchange Exchange
---@param side Side
---@return boolean whether it has an encoder and a decoder of its own
function names.has_codec(exchange, side)
  return exchange[side] ~= nil and #exchange[side].items > 0 and not (side == "reply" and exchange.command)
end

---@param exchange Exchange
---@return { part: Part, stem: string }[] numbers among its fields that have helpers in units
function names.measured_fields(exchange)
  local measured = {}
  for _, side in ipairs(names.SIDES) do
    for _, field in ipairs(names.has_codec(exchange, side) and exchange[side].fields or {}) do
      local stem, is_shared = names.field(exchange, side, field)
      for _, inner in ipairs(field.record and field.record.fields or { field }) do
        if not is_shared and inner.part and kinds.is_measured(inner.part) then
          table.insert(measured, { part = inner.part, stem = field.record and stem .. "_" .. inner.name or stem })
        end
      end
    end
  end
  return measured
end

---@param exchange Exchange
---@return string[] names all that it takes, besides those of its `type`
function names.taken_by(exchange)
  local taken = { names.id(exchange), "requests." .. names.member(exchange) }
  for _, side in ipairs(names.SIDES) do
    table.insert(taken, exchange[side] and names.sender(exchange, side))
    if names.has_codec(exchange, side) then
      local own = names.payload(exchange, side)
      lists.extend(taken, { own.macro .. "_SIZE", own.type })
      for _, suffix in ipairs { "_encode", "_decode", "_in_range", "_size" } do
        table.insert(taken, own.prefix .. suffix)
      end
      for _, field in ipairs(exchange[side].fields) do
        local stem, is_shared = names.field(exchange, side, field)
        if not is_shared then
          lists.extend(taken, lists.pluck(names.constants(field, stem), 1))
          table.insert(taken, field.record and stem)
        end
      end
    end
  end
  for _, field in ipairs(names.measured_fields(exchange)) do
    lists.extend(taken, { field.stem .. "_to_units", field.stem .. "_from_units" })
  end
  return taken
end

return names
