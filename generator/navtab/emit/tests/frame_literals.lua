-- Writes the literal frames of a command's tests in C, each with its values.
local c = require "navtab.util.c"
local link_frames = require "navtab.emit.tests.link_frames"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local text = require "navtab.util.text"
local values = require "navtab.model.link.values"

local frame_literals = {}

-- A longer payload's values would be no help to a reader, so the oracle reads them from its bytes.
local LONGEST_SHOWN = 48

local FAULTS = {
  size = "NAVTAB_WRONG_SIZE",
  malformed = "NAVTAB_MALFORMED",
  range = "NAVTAB_OUT_OF_RANGE",
  absent = "NAVTAB_NO_VALUE",
  code = "NAVTAB_UNKNOWN_COMMAND",
}

---@param bytes string?
---@return string? literal
function frame_literals.hex(bytes)
  if not bytes then return nil end
  if #bytes <= 26 then return c.string(text.hex(bytes, " ")) end
  return lists.join(text.matches(text.hex(bytes), ("%x?"):rep(79) .. "%x"), "\n        ", c.string)
end

---@param part Part
---@param value number
---@return string initializer
local function number(part, value)
  if part.kind ~= "float" then return c.integer(value) end
  local bytes = (part.size == 4 and "f" or "d"):pack(value)
  return ("{.bits = 0x%X}"):format((string.unpack("I" .. part.size, bytes)))
end

---@param fields NamedItem[]
---@param given Values
---@return string initializer of their struct
local function struct(fields, given)
  return c.struct(lists.flat_map(fields, function(field)
    local name, value = c.member(field.name), given[field.name]
    if field.type == "text" then return { { name, c.string(value) } } end
    if field.type == "number" then return { { name, number(field.part, value) } } end
    local elements = lists.join(field.type == "bytes" and { value:byte(1, -1) } or value, ", ", function(element)
      if field.type == "record" then return struct(field.record.fields, element) end
      return field.type == "bytes" and c.byte(element) or number(field.part, element)
    end)
    local count = names.count_member(field)
    return { { name, #value > 0 and "{" .. elements .. "}" }, count and { count, tostring(#value) } }
  end))
end

---@param literal LiteralFrame
---@param own_values string?
---@return string initializer
function frame_literals.one(literal, own_values)
  local head = c.initializers {
    { "address", literal.address ~= 0 and c.byte(literal.address) },
    { "fault", FAULTS[literal.fault] },
    { "is_error", literal.is_error },
    { "error", literal.error and names.error(literal.error) },
  }
  local bytes = lists.map(
    { "payload", "frame", "rebuilt", "refusal" },
    function(key) return { key, frame_literals.hex(literal[key]) } end
  )
  local lines = {
    head,
    c.initializers { { "values", own_values } },
    c.initializers(bytes, #literal.frame > 8 and ",\n " or ", "),
  }
  return "{" .. table.concat(lists.without(lines, { "" }), ",\n ") .. "}"
end

---@param model Model
---@param exchange Exchange
---@param side Side
---@return string[] initializers with their comments
function frame_literals.of(model, exchange, side)
  local fields, type = exchange[side].fields, names.payload(exchange, side).type
  return lists.map(link_frames.of(model, exchange, side), function(literal)
    local shown = #fields > 0 and #literal.payload <= LONGEST_SHOWN and literal.values
    local words, own = { literal.words }, nil
    if shown and not literal.fault then
      table.insert(
        words,
        lists.join(
          fields,
          " ",
          function(field) return field.name .. "=" .. values.text(field, shown[field.name]) end
        )
      )
    end
    if shown and fields[1].type ~= "command" then own = ("&(const %s)%s"):format(type, struct(fields, shown)) end
    local comment = #words > 0 and c.comment(table.concat(words, ": "), 4) .. "\n" or ""
    return comment .. frame_literals.one(literal, own)
  end)
end

return frame_literals
