-- A command's request and reply as objects of runtime/python/, and the host's method for it.
local command = require "navtab.emit.python.command"
local lists = require "navtab.util.lists"
local literal = require "navtab.emit.script.literal"
local names = require "navtab.emit.python.names"
local script = require "navtab.emit.script.link"
local syntax = require "navtab.emit.python.syntax"
local text = require "navtab.util.text"

local call, named = syntax.call, literal.named

---@class PythonField
---@field form Group the object that converts it
---@field type string of its values
---@field takes string the type of an argument

local payload_of

---@param part Part
---@param owner string
---@param classes PythonClasses
---@return PythonField
local function number_of(part, owner, classes)
  local enum, takes = classes:enum_of(owner, part), "Number"
  if part.kind == "choice" or part.kind == "flags" then
    takes = ("Union[%s, str]"):format(part.kind == "choice" and enum or "int")
  end
  local layout = call("Layout", { tostring(part.size), command.member(part, enum) })
  return { form = call("Scalar", { layout }), type = classes:type_of(owner, part), takes = takes }
end

---@param size integer
---@param count Count
---@return string
local function counted(size, count) return ("size=%d, least=%d, most=%d"):format(size, count.least, count.most) end

---@param field NamedItem
---@param owner string
---@param classes PythonClasses
---@return PythonField
local function convert(field, owner, classes)
  if field.type == "number" then return number_of(field.part, owner, classes) end
  local size, least = "size=" .. field.count.most, field.varies and "least=" .. field.count.least
  if field.type == "text" then
    local pad = named("pad=", field.pad and syntax.bytes(field.pad))
    return { form = call("PaddedText", { size, pad, least }), type = "str", takes = "str" }
  elseif field.type == "bytes" then
    return { form = call("Opaque", { size, least }), type = "bytes", takes = "bytes" }
  end
  local one
  if field.record then
    local form, class = payload_of(field.record, owner, "Record", classes)
    one = { form = form, type = class, takes = ("Union[%s, Mapping[str, object]]"):format(class) }
  else
    one = number_of(field.part, owner, classes)
  end
  return {
    form = call("Repeated", { one.form, counted(field.size, field.count) }),
    type = ("tuple[%s, ...]"):format(one.type),
    takes = ("Sequence[%s]"):format(one.takes),
  }
end

---@param part FieldPart
---@param form Group
---@param attribute string
---@return Group
local function field_of(part, form, attribute)
  local field = part.field
  local counter = field.varies and field.count.part
  local unit = field.part and field.part.unit
  return call("Field", {
    ("%s, at=%d, size=%d"):format(syntax.string(field.name), part.at, part.size),
    named("limits=", syntax.prose(script.limits(field))),
    named("form=", form),
    named("unit=", unit and syntax.prose(unit)),
    named("count=", field.varies and call("Count", {
      counted(field.size, field.count),
      named("counter=", counter and syntax.string(counter.name)),
    })),
    named("attribute=", attribute ~= field.name and syntax.string(attribute)),
  })
end

---@param payload Payload
---@param owner string such as MEASURE
---@param suffix "Reply"|"Record"|nil of its dataclass; a request has none
---@param classes PythonClasses
---@return Group
---@return string? class
---@return string[] parameters one for each field, with its type
function payload_of(payload, owner, suffix, classes)
  local parts, size = script.parts(payload)
  local attributes, members, parameters = names.fields(lists.pluck(payload.fields, "name")), {}, {}
  local arguments = lists.map(parts, function(part)
    if part.type == "fixed" then
      return command.fixed(part)
    elseif part.type == "counter" then
      local spare = part.spare and command.fixed(part.spare)
      return call("Counter", { syntax.string(part.number.name), command.encoding(part.number), spare })
    end
    local attribute, field =
      attributes[part.field.name], convert(part.field, owner .. "." .. part.field.name, classes)
    table.insert(members, ("%s: %s"):format(attribute, field.type))
    table.insert(parameters, ("%s: %s"):format(attribute, field.takes))
    return field_of(part, field.form, attribute)
  end)
  local class
  if suffix then class = #members > 0 and classes:define(owner, suffix, members) or "Acknowledgement" end
  local options = { named("is_open=", payload.is_open and "True"), named("holder=", class) }
  return call("Payload", lists.flatten { { tostring(size) }, arguments, options }), class, parameters
end

local METHOD = [[
${signature}
    ${docstring}
    ${body}]]

---@param exchange Exchange
---@param name string
---@param parameters string[]
---@param type string of its reply
---@param link Link
---@return string
local function method_of(exchange, name, parameters, type, link)
  local arguments = lists.map(
    parameters,
    function(parameter) return (parameter:gsub("^([%w_]+).*", '"%1": %1')) end
  )
  local given = { exchange.mnemonic, literal.list("{", arguments, "}") }
  local body = call("return self._call_for_reply", given)
  if exchange.command then
    body = call("return self._call_for_value", { exchange.mnemonic })
  elseif not exchange.reply then
    body = call("self._call", given)
  elseif link.broadcast_address and not exchange.is_read_only then
    body, type = call("return self._call", given), ("Optional[%s]"):format(type)
  end
  local signature =
    literal.list("def " .. name .. "(", lists.extend({ "self" }, parameters), ") -> " .. type .. ":")
  return text.fill(METHOD, {
    signature = syntax.write(signature, 1),
    docstring = syntax.write(syntax.prose(("%s: %s."):format(exchange.mnemonic, exchange.name)), 2),
    body = syntax.write(body, 2),
  })
end

---@class PythonExchange
---@field constant string the definition of what its mnemonic names
---@field listed string its item in `exchanges`
---@field method string

---@param exchange Exchange
---@param classes PythonClasses gains those that it needs
---@return Group object that its mnemonic names
---@return string type of that object's values or replies
---@return Literal listed
---@return string[] parameters
local function construct(exchange, classes)
  local request, _, parameters = payload_of(exchange.request, exchange.mnemonic, nil, classes)
  local has_request = #exchange.request.items > 0 or exchange.request.is_open
  if exchange.command then
    local object, type = command.construct(exchange.command, classes)
    return object, type, call("exchange_of", { exchange.mnemonic, has_request and request }), parameters
  end
  local reply, type
  if exchange.reply then
    reply, type = payload_of(exchange.reply, exchange.mnemonic, "Reply", classes)
  end
  local object = call("Exchange", {
    ("code=0x%02X"):format(exchange.code),
    "mnemonic=" .. syntax.string(exchange.mnemonic),
    named("name=", syntax.prose(exchange.name)),
    named("request=", has_request and request),
    named("reply=", reply),
    named("is_read_only=", exchange.is_read_only and "True"),
  })
  return object, type or "None", exchange.mnemonic, parameters
end

---@param model Model
---@param classes PythonClasses gains those that they need
---@return PythonExchange[]
return function(model, classes)
  local methods = names.methods(lists.map(model.exchanges, function(exchange) return exchange.mnemonic:lower() end))
  return lists.map(model.exchanges, function(exchange)
    local object, type, listed, parameters = construct(exchange, classes)
    local declared = ("%s: %s[%s] = "):format(exchange.mnemonic, exchange.command and "Command" or "Exchange", type)
    local reply = exchange.command and ("Answer[%s]"):format(type) or type
    return {
      constant = syntax.write(named(declared, object) --[[@as Group]]),
      listed = syntax.write(listed, 1) .. ",",
      method = method_of(exchange, methods[exchange.mnemonic:lower()], parameters, reply, model.link),
    }
  end)
end
