-- A payload in words, for the header, the reference and the review alike.
local describe_command = require "navtab.model.command.describe"
local encodings = require "navtab.types.encoding"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local describe = {}

---@param field Item
---@return string? step such as "0.1 V"; nil for a plain count
function describe.step(field)
  local step = field.part and (describe_command.part_step(field.part, field.part.unit) or field.part.unit)
  return step ~= "1" and step and step:gsub("^1 ([^ ]*)$", "%1") or nil
end

---@param part Part
---@return string
function describe.limits(part) return kinds.of(part).limits(part) .. (part.unit and " " .. part.unit or "") end

---@param count Count
---@param noun string
---@return string
function describe.count(count, noun)
  if count.from == "fixed" then return text.count(count.most, noun) end
  local span = ("%s %s"):format(count.least > 0 and count.least .. " to" or "up to", text.count(count.most, noun))
  return span .. (count.part and ", as " .. count.part.name .. " says" or ", to fill the frame")
end

---@param part Part
---@return string
local function number(part)
  local step = part.kind == "number"
    and part.divisor ~= part.multiplier
    and describe_command.part_step(part, part.unit)
  return ("%s, %s%s"):format(
    encodings.of(part).describe(part),
    describe.limits(part),
    step and " in steps of " .. step or ""
  )
end

---@param item Item
---@return string words without its name
function describe.item(item)
  if item.type == "constant" then
    return "always " .. text.hex(item.bytes, " ")
  elseif item.type == "ignored" then
    return "sent as zeros, and ignored"
  elseif item.type == "command" then
    return describe_command.limits(item.command)
  elseif item.type == "text" then
    local pad = item.pad and ", padded with " .. text.hex(item.pad) or ""
    return ("printable ASCII, %s%s"):format(describe.count(item.count, "character"), pad)
  elseif item.type == "bytes" then
    return describe.count(item.count, "byte")
  elseif item.type == "record" then
    return ("%s, each of %s"):format(describe.count(item.count, "record"), text.count(item.size, "byte"))
  elseif item.type == "bit_fields" then
    return encodings.of(item.part).describe(item.part)
  elseif item.count then
    return ("%s, each of %s, %s"):format(
      describe.count(item.count, "number"),
      text.count(item.size, "byte"),
      number(item.part)
    )
  end
  return number(item.part)
end

---One row for each item and each bit field, and for constants that follow one another.
---@class PayloadRow
---@field at integer? nil after an item whose size varies
---@field size integer? nil if it varies
---@field name string?
---@field words string
---@field note string?
---@field item Item?
---@field rows PayloadRow[]? those of an array's record

---@param payload Payload
---@return PayloadRow[]
function describe.rows(payload)
  local rows, is_placed = {}, true
  for _, item in ipairs(payload.items) do
    local last, at = rows[#rows], is_placed and item.at or nil
    local size = not item.varies and item.span or nil
    if item.type == "constant" and last and last.item.type == "constant" and not (item.note or last.note) then
      last.size, last.words = last.size + size, last.words .. " " .. text.hex(item.bytes, " ")
    else
      local inner = item.record and describe.rows(item.record)
      table.insert(rows, {
        at = at,
        size = size,
        name = item.name,
        words = describe.item(item),
        note = item.note,
        item = item,
        rows = inner,
      })
    end
    for _, member in ipairs(item.type == "bit_fields" and item.part.bit_fields or {}) do
      table.insert(
        rows,
        { at = at, size = size, name = member.name, words = number(member), note = member.note, item = item }
      )
    end
    is_placed = is_placed and size ~= nil
  end
  if payload.is_open then
    table.insert(rows, { at = is_placed and payload.most or nil, words = "any more bytes are ignored" })
  end
  return rows
end

---@param row { at: integer?, size: integer? }
---@return string
function describe.place(row)
  if not row.at then return row.size and "Then " .. text.count(row.size, "byte") or "Then" end
  if not row.size then return "From byte " .. row.at end
  return row.size == 1 and "Byte " .. row.at or ("Bytes %d-%d"):format(row.at, row.at + row.size - 1)
end

---@param row PayloadRow
---@return string
local function line(row)
  return ("%s, %s%s"):format(describe.place(row), row.name and row.name .. ": " or "", row.words)
end

---@param payload Payload
---@return string[]
function describe.lines(payload)
  return lists.flat_map(describe.rows(payload), function(row)
    return lists.extend({ line(row) }, lists.map(row.rows or {}, function(inner) return "- " .. line(inner) end))
  end)
end

return describe
