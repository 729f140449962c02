-- One C function that reads a field or a message, while it is being written. The types and locators
-- tell it what their code uses, so that it can declare just that.
local c = require "navtab.util.c"
local field_types = require "navtab.types.field"
local lists = require "navtab.util.lists"
local locators = require "navtab.types.locator"
local text = require "navtab.util.text"

---@class Reader
---@field file ParserFile
---@field message Message
---@field is_in_buffer boolean? its only parameter is the parser, whose buffer holds the text
---@field bytes "text"|"payload" what it calls the bytes that it reads
---@field used table<string, true>
---@field locals table<string, string> by what they hold
---@field pending string[] declarations that the field in hand needs
---@field shared string[] declarations that come just before its reports
local Reader = {}
Reader.__index = Reader

-- What a field's local must not be called.
local TAKEN = { "parser", "update", "payload", "text", "size", "field", "moment" }

---@param file ParserFile
---@param message Message
---@return Reader
function Reader.new(file, message)
  local locator = locators[message.locator]
  return setmetatable({
    file = file,
    message = message,
    is_in_buffer = locator.is_in_buffer,
    bytes = locator.holds == "binary" and "payload" or "text",
    used = {},
    locals = {},
    pending = {},
    shared = {},
  }, Reader)
end

---@param ... "parser"|"update"|"text"|"payload"|"size"|nil
function Reader:uses(...)
  for _, name in pairs { ... } do
    self.used[name] = true
  end
end

---@param header string
function Reader:needs(header) self.file.includes[header] = true end

---@param reader Reader
---@param declarations string[] gains the local's, unless it has been declared
---@param words string
---@param type string
---@param initializer string
---@return string name
local function local_for(reader, declarations, words, type, initializer)
  local key = words .. "\0" .. type .. initializer
  if not reader.locals[key] then
    local taken = lists.set(lists.flatten { TAKEN, lists.values(reader.locals) })
    local stem = c.identifier(words)
    if not stem:find("^%l") then stem = "field_" .. stem end
    reader.locals[key] = c.unique(c.member(stem), function(name) return not taken[name] end)
    table.insert(declarations, ("const %s %s = %s;"):format(type, reader.locals[key], initializer))
  end
  return reader.locals[key]
end

---Has a field read into a local, before the first statement that uses it.
---@param field Field
---@param type string
---@param initializer string
---@return string name
function Reader:declare(field, type, initializer)
  return local_for(self, self.pending, field.name, type, initializer)
end

---Has a costly number worked out once, for all the commands that take it.
---@param exact string a C navtab_exact
---@return string name
function Reader:share(exact) return local_for(self, self.shared, "exact", "navtab_exact", exact) end

---@param field Field
---@return string? statements nil if there is nothing to read or check
function Reader:field(field)
  if not (field.is_used or field.is_checked or field.keeps) then return nil end
  local locator, body = locators[self.message.locator], field_types[field.type].body(field, self)
  if locator.guard then body = locator.guard(field, body, self) end
  local opening = locator.opening and locator.opening(field, self)
  return text.fill(
    "${opening}\n${locals}\n${body}",
    { opening = opening or "", locals = self.pending, body = body }
  )
end

local FUNCTION = [[
static void ${name}(${parameters}) {
    ${prelude}
    ${body}
}]]

---@param body string
---@return string template of the whole function
---@return table values for all of it but its name
function Reader:finish(body)
  local used = self.used
  local locals = { used.update and "navtab_update *update = &parser->update;" or nil }
  local parameters = { "parser", self.bytes, "size" }
  if self.is_in_buffer then
    table.insert(locals, used.text and "const uint8_t *text = parser->buffer;" or nil)
    table.insert(locals, used.size and "const size_t size = parser->taken;" or nil)
    parameters = { "parser" }
  end
  used.parser = used.parser or #locals > 0 or nil
  local unused = lists.filter(parameters, function(name) return not used[name] end)
  return FUNCTION,
    {
      parameters = "navtab_parser *parser"
        .. (self.is_in_buffer and "" or (", const uint8_t *%s, size_t size"):format(self.bytes)),
      prelude = text.fill("${unused}\n${locals}", { unused = c.unused(unused), locals = locals }),
      body = body,
    }
end

return Reader
