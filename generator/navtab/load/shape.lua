-- Shapes say what may stand where in a spec file. Each both reads a YAML node and gives its own
-- JSON Schema, so that the generator and an editor hold to one structure.
local lists = require "navtab.util.lists"
local number = require "navtab.load.number"
local remedies = require "navtab.load.remedies"
local text = require "navtab.util.text"

local shape = {}

---@class Shape
---@field kind "scalar"|"list"|"mapping"|nil nil if it takes several
---@field wanted string what it is, in words
---@field read fun(node: Node, label: string, problems: Problems): any
---@field schema table

---A mapping or list that has been read. A value that was refused is left out.
---@class Entry
---@field _place Place
---@field _where table<string|integer, Place> of each value, refused ones included
---@field _broken boolean? something that it needs is missing or was refused

---@alias ListEntry<T> Entry|T[]

local NULLS = lists.set { "", "~", "null", "Null", "NULL" }
local LONGEST_TEXT = 1000

---@param expected Shape
---@param node Node
---@param label string
---@param problems Problems
---@return any value nil if it is refused
function shape.read(expected, node, label, problems)
  if node.plain and NULLS[node.text] then
    return problems:add(node.place, "%s has no value; give it %s", label, expected.wanted)
  end
  if expected.kind == "list" and node.kind == "mapping" then
    return problems:add(node.place, "%s is a mapping; make it a list, with '- ' before each item", label)
  end
  if expected.kind and expected.kind ~= node.kind then
    return problems:add(
      node.place,
      "%s is %s; make it %s",
      label,
      node.text and text.quote(node.text) or "a " .. node.kind,
      expected.wanted
    )
  end
  return expected.read(node, label, problems)
end

---@param wanted string
---@param schema table
---@param convert fun(written: string): any, string?
---@return Shape
local function scalar(wanted, schema, convert)
  return {
    kind = "scalar",
    wanted = wanted,
    schema = schema,
    read = function(node, label, problems)
      local value, err = convert(node.text)
      if err then problems:add(node.place, "%s %s %s", label, text.quote(node.text), err) end
      return value
    end,
  }
end

local ANY_SCALAR = { type = { "string", "number", "boolean" }, minLength = 1, maxLength = LONGEST_TEXT }

---Text that is kept to the letter.
shape.verbatim = scalar("text", ANY_SCALAR, function(written)
  if written == "" then return nil, "is empty; write something, or remove the key" end
  if utf8.len(written) > LONGEST_TEXT then
    return nil, ("is too long; keep it to %d characters"):format(LONGEST_TEXT)
  end
  return written
end)

---Words for people, on one line. Marks that reorder text are dropped, since compilers refuse them.
shape.prose = lists.with(shape.verbatim, {
  read = function(node, label, problems)
    local written = shape.verbatim.read(node, label, problems)
    return written
      and written
        :gsub("\xE2\x80[\xAA-\xAE]", "")
        :gsub("\xE2\x81[\xA6-\xA9]", "")
        :gsub("\xE2\x80[\xA8\xA9]", " ")
        :gsub("\xC2[\x80-\x9F]", " ")
        :gsub("[%c ]+", " ")
        :gsub("^ ", "")
        :gsub(" $", "")
  end,
})

---Text that may be empty.
shape.any_text = scalar("text", lists.with(ANY_SCALAR, { minLength = 0 }), function(written) return written end)

shape.hex = scalar("bytes in hex, such as 01 A0", { type = { "string", "number" } }, function(written)
  local digits = written:gsub("%f[%w]0[xX]", ""):gsub("[%s,]", " ")
  if not digits:find("%x") or digits:gsub("%x%x", ""):find("[^ ]") then
    return nil, "is not bytes in hex; write two digits for each, such as 01 A0"
  end
  return text.unhex(digits)
end)

---@param pattern string that means the same in Lua and as a regular expression
---@param wanted string
---@return Shape
function shape.word(pattern, wanted)
  local schema = { type = { "string", "boolean" }, pattern = pattern, maxLength = 40 } -- `true` is a word too
  return scalar(wanted, schema, function(written)
    if written:find(pattern) and #written <= 40 then return written end
    return nil, "is not usable; write " .. wanted .. ", 40 at most"
  end)
end

---@param choices string[]
---@return Shape
function shape.choice(choices)
  local known = lists.set(choices)
  return scalar("one of " .. table.concat(choices, ", "), { enum = choices }, function(written)
    if known[written] then return written end
    return nil, "is not known; " .. text.suggest(written, choices)
  end)
end

local TRUTHS = { ["true"] = true, True = true, TRUE = true, ["false"] = false, False = false, FALSE = false }

shape.boolean = scalar(
  "true or false",
  { enum = lists.extend({ true, false }, lists.keys(TRUTHS)) },
  function(written)
    if TRUTHS[written] == nil then return nil, "is not a truth value; write true or false" end
    return TRUTHS[written]
  end
)

shape.number = scalar("a number", { type = { "number", "string" }, pattern = number.PATTERN }, number.parse)

---@param low integer
---@param high integer
---@param word string? a name that may stand for the number
---@return Shape
function shape.integer(low, high, word)
  local wanted = ("a whole number from %d to %d"):format(low, high) .. (word and ", or " .. word or "")
  local pattern = number.INTEGER_PATTERN .. (word and "|^" .. word .. "$" or "")
  local schema = { type = { "integer", "string" }, minimum = low, maximum = high, pattern = pattern }
  return scalar(wanted, schema, function(written)
    if written == word then return word end
    local value, err = number.parse(written)
    if not value then return nil, err end
    if value.d == 1 and value.n >= low and value.n <= high then return value.n end
    return nil, "does not fit; write " .. wanted
  end)
end

---@param item Shape
---@param fewest integer?
---@param most integer?
---@return Shape
function shape.list(item, fewest, most)
  fewest, most = fewest or 0, most or 256
  local count = fewest == most and tostring(most) or ("%d to %d"):format(fewest, most)
  return {
    kind = "list",
    wanted = "a list",
    schema = { type = "array", items = item.schema, minItems = fewest, maxItems = most },
    read = function(node, label, problems)
      if #node.items < fewest or #node.items > most then
        return problems:add(node.place, "%s has %s; give it %s", label, text.count(#node.items, "item"), count)
      end
      local entry = { _place = node.place, _where = {} }
      for _, child in ipairs(node.items) do
        local value = shape.read(item, child, "an item of " .. label, problems)
        if value == nil then
          entry._broken = true
        else
          entry[#entry + 1], entry._where[#entry + 1] = value, child.place
        end
      end
      -- Valid mappings are still worth checking; a list of plain values is no use in part.
      if item.kind == "mapping" or not entry._broken then return entry end
    end,
  }
end

---One value or a list of them, read as a list either way.
---@param item Shape
---@param fewest integer
---@param most integer
---@return Shape
function shape.one_or_list(item, fewest, most)
  local list = shape.list(item, fewest, most)
  return {
    wanted = item.wanted,
    schema = { anyOf = { item.schema, list.schema } },
    read = function(node, label, problems)
      if node.kind == "list" then return list.read(node, label, problems) end
      local value = shape.read(item, node, label, problems)
      return value and { value, _place = node.place, _where = {} }
    end,
  }
end

---Either of two shapes, by the kind of what is written.
---@param first Shape
---@param second Shape
---@return Shape
function shape.either(first, second)
  local wanted = first.wanted .. ", or " .. second.wanted
  return {
    wanted = wanted,
    schema = { anyOf = { first.schema, second.schema } },
    read = function(node, label, problems)
      local chosen = node.kind == first.kind and first or lists.with(second, { wanted = wanted })
      return shape.read(chosen, node, label, problems)
    end,
  }
end

---A mapping whose keys are the user's own, read as a list of { key, value }.
---@param value_shape Shape
---@return Shape
function shape.pairs(value_shape)
  return {
    kind = "mapping",
    wanted = "a mapping",
    schema = { type = "object", additionalProperties = value_shape.schema },
    read = function(node, label, problems)
      local entry = { _place = node.place, _where = {} }
      for index, pair in ipairs(node.pairs) do
        local value = shape.read(value_shape, pair.value, "an item of " .. label, problems)
        entry[index], entry._where[index] = { key = pair.key.text, value = value }, pair.key.place
      end
      return entry
    end,
  }
end

---@alias Key { [1]: string, [2]: Shape, [3]: string, required: boolean? } name, shape, description

---@param keys Key[]
---@return table
local function mapping_schema(keys)
  local properties = {}
  for _, key in ipairs(keys) do
    properties[key[1]] = lists.with(key[2].schema, { description = key[3] })
  end
  local required = lists.filter_map(keys, function(key) return key.required and key[1] end)
  return {
    type = "object",
    properties = properties,
    additionalProperties = false,
    required = #required > 0 and required or nil,
  }
end

---@param keys Key[]
---@return Shape
function shape.mapping(keys)
  local by_name, names = lists.index(keys, 1), lists.pluck(keys, 1)
  return {
    kind = "mapping",
    wanted = "a mapping with keys such as " .. names[1],
    schema = mapping_schema(keys),
    read = function(node, label, problems)
      local entry = { _place = node.place, _where = {} }
      for _, pair in ipairs(node.pairs) do
        local name = pair.key.text
        if by_name[name] then
          entry[name] = shape.read(by_name[name][2], pair.value, name, problems)
          entry._where[name] = pair.value.place
          entry._broken = entry._broken or entry[name] == nil
        else
          local remedy = remedies.for_key(name, by_name) or text.suggest(name, names)
          problems:add(pair.key.place, "unknown key %s; %s", text.quote(name), remedy)
        end
      end
      for _, key in ipairs(keys) do
        if key.required and not entry._where[key[1]] then
          problems:add(node.place, "%s lacks the key '%s'; add it, as %s", label, key[1], key[2].wanted)
          entry._broken = true
        end
      end
      return entry
    end,
  }
end

return shape
