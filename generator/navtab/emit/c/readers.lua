-- The functions that read a receiver's fields and messages. Equal ones are written once.
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---@class Readers
---@field prefix string
---@field by_body table<string, string>
---@field taken table<string, true>
---@field code string[] definitions, each before its first use
local Readers = {}
Readers.__index = Readers

---@param prefix string
---@return Readers
function Readers.new(prefix) return setmetatable({ prefix = prefix, by_body = {}, taken = {}, code = {} }, Readers) end

---@param words string
---@return string name one that nothing else in this parser has
function Readers:name(words)
  local stem = self.prefix .. "_" .. c.identifier(words):sub(1, 48)
  local name, count = stem, 1
  while self.taken[name] do
    count = count + 1
    name = stem .. "_" .. count
  end
  self.taken[name] = true
  return name
end

local READER = [[
static void ${name}(navtab_parser *parser, const uint8_t *text, size_t size) {
    ${body}
}]]

local FIELD_READER = [[
static void ${name}(navtab_parser *parser) {
    ${body}
}]]

---@param words string
---@param body string
---@param in_sentence boolean? its text is the parser's buffer
---@return string name
function Readers:define(words, body, in_sentence)
  if self.by_body[body] then return self.by_body[body] end
  local name = self:name("read " .. words)
  self.by_body[body] = name
  local lines = { c.uses(body, "update") and "navtab_update *update = &parser->update;" or nil }
  table.insert(lines, in_sentence and c.uses(body, "text") and "const uint8_t *text = parser->buffer;" or nil)
  table.insert(
    lines,
    in_sentence and c.uses(body, "size") and "const size_t size = navtab_field_size(parser);" or nil
  )
  table.insert(lines, body)
  local parameters = in_sentence and { "parser" } or { "parser", "text", "size" }
  table.insert(
    self.code,
    text.fill(
      in_sentence and FIELD_READER or READER,
      { name = name, body = c.use_all(table.concat(lines, "\n"), parameters) }
    )
  )
  return name
end

---@param field Field
---@return string? name nil if there is nothing to read or check
function Readers:field(field)
  local body = field.kind.body(field)
  return body and self:define(field.name, body, field.in_sentence)
end

---@type table<string, fun(readers: Readers, message: Message): string>
local placements = {}

---@param readers Readers
---@param message Message
---@return string
function placements.fields(readers, message)
  local rows = lists.map(message.fields, function(field)
    local reader = readers:field(field)
    return ("navtab_join_next, "):rep(field.pieces - 1)
      .. (reader and reader .. "," or "NULL, " .. c.comment(field.name))
  end)
  local name = readers:name(message.label .. " fields")
  table.insert(
    readers.code,
    text.fill("static navtab_field_reader *const ${name}[] = {\n    ${rows}\n};", { name = name, rows = rows })
  )
  return ".fields = " .. name
end

---@param message Message
---@param field Field
---@return string start
---@return string|integer width
local function start_of(message, field)
  return field.from_end and ("text + size - %d"):format(field.column) or c.offset("text", field.column),
    field ~= message.varying and field.max_width
      or message.fixed_size == 0 and "size"
      or "size - " .. message.fixed_size
end

---@param readers Readers
---@param message Message
---@return string
function placements.columns(readers, message)
  if #message.fields == 1 then return ".whole = " .. (readers:field(message.fields[1]) or "NULL") end
  local calls = {}
  for _, field in ipairs(message.fields) do
    local reader = readers:field(field)
    table.insert(
      calls,
      field.count
        and c.when(
          ("size != %d + %d * navtab_read_digits(%s, %d)"):format(
            message.fixed_size,
            field.entry.width[1],
            start_of(message, field.count)
          ),
          "navtab_malformed(parser);"
        )
    )
    table.insert(calls, reader and ("%s(parser, %s, %s);"):format(reader, start_of(message, field)))
  end
  if lists.find(message.fields, function(field) return field.entry.keeps and field.guarded end) then
    table.insert(calls, 1, "const uint8_t kept = parser->utc_offset;")
    table.insert(calls, c.when("update->invalid", "parser->utc_offset = kept;"))
  end
  return ".whole = " .. (#calls > 0 and readers:define(message.name, table.concat(calls, "\n")) or "NULL")
end

local WORDS = [[
navtab_span line = {text, text + size};
${calls}
if (!navtab_scan_letters(line.next, (size_t)(line.end - line.next), " ")) {
    navtab_malformed(parser);
}]]

---@param readers Readers
---@param message Message
---@return string
function placements.words(readers, message)
  return ".whole = "
    .. readers:define(
      message.name,
      text.fill(WORDS, {
        calls = lists.map(
          message.fields,
          function(field)
            return ("navtab_read_words(parser, &line, %d, %s);"):format(
              field.pieces,
              readers:field(field) or "NULL"
            )
          end
        ),
      })
    )
end

---@param readers Readers
---@param message Message
---@return string
function placements.offsets(readers, message)
  local statements = lists.filter_map(message.fields, function(field) return field.kind.body(field) end)
  if #message.sizes > 1 then
    local wrong = lists.map(message.sizes, function(size) return "size != " .. size end)
    table.insert(statements, 1, c.when(table.concat(wrong, " && "), "navtab_malformed(parser);"))
  end
  return ".whole = " .. readers:define(message.name, table.concat(statements, "\n"))
end

---@param message Message
---@return string? initializer for navtab_message.read
function Readers:message(message)
  return placements[message.placement] and placements[message.placement](self, message)
end

return Readers
