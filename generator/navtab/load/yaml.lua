-- Builds a tree from libyaml's events. Unlike the binding's own loader it keeps every place and
-- every scalar's text, and it lets no repeated key win.
local libyaml = require "yaml"
local remedies = require "navtab.load.remedies"
local text = require "navtab.util.text"

local yaml = { DEEPEST = 16, MOST_NODES = 200000 }

---@class Node
---@field kind "scalar"|"list"|"mapping"
---@field place Place
---@field weight integer how many nodes it stands for, with its aliases expanded
---@field text string? of a scalar
---@field plain boolean? whether a scalar was written without quotes
---@field items Node[]? of a list
---@field pairs { key: Node, value: Node }[]? of a mapping

---@class YamlReader
---@field file string
---@field lines string[]
---@field events fun(): table
---@field anchors table<string, Node>
---@field problems Problems
---@field may_hold_nul boolean

---Reports a mistake past which the file cannot be read.
---@param reader YamlReader
---@param place Place
---@param format string
---@param ... any
---@return any nothing since it does not return
local function abandon(reader, place, format, ...)
  reader.problems:add(place, format, ...)
  error(reader)
end

---@param reader YamlReader
---@param err string as libyaml gives it
local function abandon_for_syntax(reader, err)
  local line, column = err:match("line: (%d+), column: (%d+)")
  local place = { file = reader.file, line = tonumber(line) or 1, column = tonumber(column) or 1 }
  local cause, message = remedies.for_syntax(reader.lines, place)
  if cause then abandon(reader, cause, "%s", message) end
  local context, begun = err:match("\n(while .-) at line: (%d+)")
  local reason = err:match("^(.-) at document") or err
  if context then reason = ("%s %s from line %s"):format(reason, context, begun) end
  local remedy = "here and just above, check the indentation and the space after each colon; "
    .. "put quotes around text that holds : # [ ] { } or *"
  if (reader.lines[place.line] or ""):find("^ *\t") then remedy = "indent with spaces, not tabs" end
  abandon(reader, place, "not valid YAML: %s; %s", reason, remedy)
end

---@param reader YamlReader
---@return table event
---@return Place
local function next_event(reader)
  local ok, event = pcall(reader.events)
  if not ok then abandon_for_syntax(reader, tostring(event)) end
  return event, { file = reader.file, line = event.start_mark.line + 1, column = event.start_mark.column + 1 }
end

---The binding cuts a scalar at a NUL, so the escapes that make one are found in the source.
---@param reader YamlReader
---@param event table
---@return boolean
local function holds_nul(reader, event)
  local from, to = event.start_mark, event.end_mark
  local source = table.concat(reader.lines, "\n", from.line + 1, math.min(to.line + 1, #reader.lines))
  local start = utf8.offset(source, from.column + 1) or 1
  local quoted = source:sub(start, start + 8 * #event.value + 256):gsub('\\[\\"]', ""):match('"[^"]*') or ""
  return quoted:find("\\0") or quoted:find("\\x00") or quoted:find("\\u0000") or quoted:find("\\U00000000")
end

---Adds the pairs that `<<` brings in, where the mapping lacks their keys.
---@param reader YamlReader
---@param mapping Node
---@param merged Node
---@param taken table<string, Node>
local function merge(reader, mapping, merged, taken)
  for _, other in ipairs(merged.items or { merged }) do
    if not other.pairs then
      return reader.problems:add(merged.place, "'<<' merges mappings only; give it an alias of one")
    end
    for _, pair in ipairs(other.pairs) do
      if not taken[pair.key.text] then
        taken[pair.key.text] = pair.key
        table.insert(mapping.pairs, pair)
      end
    end
  end
end

---An item that has lost its dash runs on in the one before, and repeats its keys.
---@param reader YamlReader
---@param mapping Node
---@param children Node[] keys and values in turn
local function check_dash(reader, mapping, children)
  local seen, repeats = {}, {}
  for index = 1, #children, 2 do
    local key = children[index]
    if seen[key.text] then table.insert(repeats, key.place) end
    seen[key.text or key] = true
  end
  local is_item = #repeats > 1 and reader.lines[mapping.place.line]:find("^ *%- +[^{ ]")
  if is_item then abandon(reader, repeats[1], "%s", remedies.DASH) end
end

---@param reader YamlReader
---@param mapping Node
---@param children Node[] keys and values in turn
local function pair_up(reader, mapping, children)
  check_dash(reader, mapping, children)
  local taken, merged = {}, nil
  mapping.pairs = {}
  for index = 1, #children, 2 do
    local key, value = children[index], children[index + 1]
    if not key.text then
      reader.problems:add(key.place, "a key must be a plain word; check the brackets here")
    elseif taken[key.text] then
      reader.problems:add(
        key.place,
        "the key %s is repeated from line %d; keep one of them",
        text.quote(key.text),
        taken[key.text].place.line
      )
    elseif key.text == "<<" and key.plain then
      taken[key.text], merged = key, value
    else
      taken[key.text] = key
      table.insert(mapping.pairs, { key = key, value = value })
    end
  end
  if merged then merge(reader, mapping, merged, taken) end
end

---@param reader YamlReader
---@param depth integer
---@return Node? node nil at the end of a collection
local function read_node(reader, depth)
  local event, place = next_event(reader)
  if event.type:find("_END$") then return nil end
  if event.type == "ALIAS" then
    return reader.anchors[event.anchor]
      or abandon(reader, place, "no anchor &%s ends before this alias; define it above", event.anchor)
  end
  if event.tag and event.tag ~= "tag:yaml.org,2002:str" then
    reader.problems:add(place, "the tag %s means nothing here; remove it", text.quote(event.tag))
  end
  local node = { place = place, weight = 1 }
  if event.type == "SCALAR" then
    node.kind, node.text, node.plain = "scalar", event.value, event.style == "PLAIN" and not event.tag
    if reader.may_hold_nul and event.style == "DOUBLE_QUOTED" and holds_nul(reader, event) then
      reader.problems:add(place, "text cannot hold a NUL; in an example's input, write {00}")
    end
  else
    if depth > yaml.DEEPEST then
      abandon(reader, place, "nested more than %d deep; no spec needs that", yaml.DEEPEST)
    end
    local children = {}
    for child in function() return read_node(reader, depth + 1) end do
      children[#children + 1], node.weight = child, node.weight + child.weight
      if node.weight > yaml.MOST_NODES then
        abandon(reader, place, "more than %d values, with aliases expanded; use fewer", yaml.MOST_NODES)
      end
    end
    node.kind = event.type == "MAPPING_START" and "mapping" or "list"
    if node.kind == "list" then
      node.items = children
    else
      pair_up(reader, node, children)
    end
  end
  if event.anchor then reader.anchors[event.anchor] = node end
  return node
end

---@param reader YamlReader
---@return Node?
local function read_document(reader)
  next_event(reader)
  if next_event(reader).type == "STREAM_END" then
    abandon(reader, { file = reader.file, line = 1, column = 1 }, "the file is empty; begin it with 'format: 1'")
  end
  local root = read_node(reader, 1)
  next_event(reader)
  local event, place = next_event(reader)
  if event.type ~= "STREAM_END" then
    abandon(reader, place, "a second document begins here; keep one in each file")
  end
  return root
end

---@param file string
---@param source string clean UTF-8
---@param problems Problems
---@return Node?
function yaml.parse(file, source, problems)
  local reader =
    { file = file, lines = text.lines(source), events = libyaml.parser(source), anchors = {}, problems = problems }
  reader.may_hold_nul = source:find("\\[xuU]?0") ~= nil
  local ok, result = pcall(read_document, reader)
  if ok then return result end
  if result ~= reader then error(result, 0) end
end

return yaml
