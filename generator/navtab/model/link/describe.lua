-- A payload in words, for the header, the reference and the review alike.
local describe_command = require "navtab.model.command.describe"
local encodings = require "navtab.types.encoding"
local kinds = require "navtab.types.kind"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

local describe = {}

---@param field NamedItem
---@return string? step such as "0.1 V"; nil for a plain count
function describe.step(field)
  local step = field.part and (describe_command.part_step(field.part, field.part.unit) or field.part.unit)
  if step and step ~= "1" then return (step:gsub("^1 ([^ ]*)$", "%1")) end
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
  local words = encodings.of(part).describe(part) .. ", " .. describe.limits(part)
  local step = describe_command.part_step(part, part.unit)
  if not step or part.divisor == part.multiplier and part.addend == 0 then return words end
  return words .. " in steps of " .. step
end

---@param item ArrayItem|RecordsItem
---@param noun string
---@return string
local function elements(item, noun)
  return ("%s, each of %s"):format(describe.count(item.count, noun), text.count(item.size, "byte"))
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
    return elements(item, "record")
  elseif item.type == "bit_fields" then
    return encodings.of(item.part).describe(item.part)
  elseif item.type == "array" then
    return elements(item, "number") .. ", " .. number(item.part)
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
  for _, item in
    ipairs(lists.flat_map(payload.items, function(item) return lists.extend({ item }, item.members or {}) end))
  do
    local last = rows[#rows]
    if item.type == "constant" and last and last.item.type == "constant" and not (item.note or last.note) then
      last.size, last.words = last.size + item.size, last.words .. " " .. text.hex(item.bytes, " ")
    else
      table.insert(rows, {
        at = is_placed and item.at or nil,
        size = not item.varies and item.span or nil,
        name = item.name,
        words = describe.item(item),
        note = item.note,
        item = item,
        rows = item.record and describe.rows(item.record),
      })
    end
    is_placed = is_placed and not item.varies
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
