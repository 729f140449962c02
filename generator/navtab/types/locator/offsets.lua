-- Binary fields, at the offsets that they give.
local binary = require "navtab.types.field.binary"
local c = require "navtab.util.c"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local separated = require "navtab.types.locator.shared.separated"
local shape = require "navtab.load.shape"

local when = shape.mapping {
  { "field", shape.prose, "An earlier integer field.", required = true },
  { "is", shape.one_or_list(shape.verbatim, 1, 16), "Its values.", required = true },
}

local offsets = {
  holds = "binary",
  message_keys = {
    { "sizes", shape.list(shape.integer(0, 240), 1, 8), "The sizes that a binary payload may have." },
  },
  field_keys = {
    separated.OPTIONAL,
    { "when", when, "It has this meaning only when another field has these values." },
    {
      "withdraws",
      shape.list(shape.verbatim, 1, 32),
      "Other messages' commands that are absent if this field leaves the message flagged.",
    },
  },
}

---@param message BinaryMessage
---@return string?
function offsets.measure(message)
  if not message.options.sizes then return "a binary message needs its size; add 'sizes: [N]'" end
  message.sizes = lists.distinct(message.options.sizes)
  message.min_size, message.max_size = message.sizes[1], message.sizes[#message.sizes]
  for _, field in ipairs(message.fields) do
    local size = field.optional and message.max_size or message.min_size
    if field.binary.extent > size then
      return ("'%s' lies beyond the payload's %d bytes; correct 'at' or 'sizes'"):format(field.name, size)
    end
    if (field.optional or field.binary.when) and #lists.pluck(field.feeds, "member") > 0 then
      local err = "'%s' is part of a record, so it must always be there; remove 'optional' and 'when'"
      return err:format(field.name)
    end
  end
end

---@param field BinaryField
---@param body string
---@param reader Reader
---@return string
function offsets.guard(field, body, reader)
  local withdrawals = lists.map(
    field.withdraws,
    function(command) return names.fill("update->reports[${slot}] = NAVTAB_VALUE_ABSENT;", command) end
  )
  if #withdrawals > 0 then body = body .. "\n" .. c.when("update->invalid", withdrawals) end
  local selection = field.binary.when
  if not selection then return body end
  local tests = lists.map(
    selection.is,
    function(condition) return binary.test(selection.field, condition, reader) end
  )
  return c.when(c.any_of(tests), body)
end

---@param field BinaryField
---@param reader Reader
---@return string?
function offsets.opening(field, reader)
  if not field.optional then return nil end
  reader:uses("size")
  return c.when("size < " .. field.binary.extent, "return;")
end

local STEPS = [[
static const navtab_step ${name}[] = {
    ${steps}
    {NULL, NAVTAB_VALID_FRAME},
};]]

local WHOLE_FRAME = 0xFF

---Each field is read once its bytes have come, so that none holds up the others. Only those that flag the
---message must keep their order, and what is kept for later messages must wait for the checksum.
---@param message BinaryMessage
---@return { field: Field, needs: integer }[]
local function schedule(message)
  local last_flag = 0
  local steps = lists.map(message.fields, function(field, index)
    local needs = field.keeps and WHOLE_FRAME or field.binary.extent
    if #field.invalid_when + #field.valid_when > 0 then
      needs = math.max(needs, last_flag)
      last_flag = needs
    end
    return { field = field, needs = needs, order = needs * 256 + index }
  end)
  return lists.sorted_by(steps, "order")
end

---@param message BinaryMessage
---@param file ParserFile
---@return string
function offsets.read(message, file)
  local steps = lists.filter_map(schedule(message), function(step)
    local name = file:field_reader(message, step.field)
    return name and ("{%s, %s},"):format(name, step.needs == WHOLE_FRAME and "NAVTAB_VALID_FRAME" or step.needs)
  end)
  if #message.sizes > 1 then
    local reader = file:new_reader(message)
    reader:uses("parser", "size")
    local wrong = lists.map(message.sizes, function(size) return "size != " .. size end)
    local name = file:define(
      ("check %s size"):format(file:stem(message)),
      reader:finish(c.when(c.all_of(wrong), "navtab_malformed(parser);"))
    )
    table.insert(steps, ("{%s, NAVTAB_VALID_FRAME},"):format(name))
  end
  return ".steps = " .. file:define(file:stem(message) .. " steps", STEPS, { steps = steps })
end

return offsets
