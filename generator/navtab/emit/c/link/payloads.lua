-- navtab_payloads.h: the values, range check, encoder and decoder of each request and reply.
local c = require "navtab.util.c"
local constants = require "navtab.types.kind.c_constants"
local decode = require "navtab.emit.c.link.decoder"
local describe = require "navtab.model.link.describe"
local encoder = require "navtab.emit.c.link.encoder"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local range_check = require "navtab.emit.c.link.range_check"
local scopes = require "navtab.emit.c.link.scope"
local text = require "navtab.util.text"

local SUMMARY = {
  "The payloads of requests and replies, without their frames. Numbers count steps: divide by the field's "
    .. "DIVISOR to get its unit. A call that does not return NAVTAB_OK has written nothing.",
  "A payload takes SIZE bytes. If that varies, SIZE is the most, and its _size() function gives the number.",
}

local STRUCT = [[
typedef struct ${type} {
    ${members}
} ${type};]]

local VALUES = [[
${struct}

static inline bool ${prefix}_in_range(${parameter}) {
    ${in_range}
}]]

local SIZE = [[
static inline size_t ${prefix}_size(${parameter}) {
    return ${sum};
}]]

local CODEC = [[
${comment}
#define ${macro}_SIZE ${most}U

${declarations}

${values}

${size_function}

static inline navtab_status ${prefix}_encode(${input}uint8_t *bytes, size_t size) {
    ${refuse_given}
    if (size < ${size}) {
        return NAVTAB_WRONG_SIZE;
    }
    ${write}
    return NAVTAB_OK;
}

static inline navtab_status ${prefix}_decode(const uint8_t *bytes, size_t size${output}) {
    ${declare}
    ${zero}
    ${read}
    ${refuse_decoded}
    ${store}
    return NAVTAB_OK;
}]]

---@param scope Scope
---@param field NamedItem
---@return string[] declarations
local function members(scope, field)
  local own, step = scopes.type_of(scope, field) .. " " .. c.member(field.name), describe.step(field)
  local remark = step and " " .. c.comment("in " .. step) or ""
  if not field.count then return { own .. ";" .. remark } end
  ---@cast field CountedItem
  local count, room_for_nul = names.count_member(field), field.type == "text" and " + 1U" or ""
  return {
    ("%s[%s%s];%s"):format(own, scopes.counted(scope, field).limit, room_for_nul, remark),
    count and ("%s %s;"):format(scopes.count_type(field), count),
  }
end

---@param scope Scope
---@return string
local function struct(scope)
  local all = lists.flat_map(scope.payload.fields, function(field) return members(scope, field) end)
  return text.fill(STRUCT, { type = scope.type, members = all })
end

---@param exchange Exchange
---@param side Side
---@return string constants and the types of its records
local function declarations(exchange, side)
  return lists.blocks(exchange[side].fields, function(field)
    local stem, is_shared = names.field(exchange, side, field)
    local list = names.constants(field, stem)
    if is_shared or #list == 0 then return nil end
    if field.type ~= "record" then return constants.define(list) end
    return constants.define(list) .. "\n\n" .. struct(scopes.within(scopes.of(exchange, side), field))
  end)
end

---@param exchange Exchange
---@param side Side
---@return string
local function codec(exchange, side)
  local call, given = scopes.call(exchange, side), scopes.of(exchange, side)
  local payload, in_range = given.payload, range_check(given)

  ---@param values string
  ---@return string
  local function refuse(values)
    return c.unless(in_range and ("%s_in_range(%s)"):format(call.prefix, values), "return NAVTAB_OUT_OF_RANGE;")
  end

  local is_read = lists.find(payload.items, function(item) return item.type ~= "ignored" end)
  local filled = lists.with(call, {
    comment = c.comment(
      lists.extend({ ("The %s of %s."):format(side, exchange.mnemonic) }, describe.lines(payload))
    ),
    most = payload.most,
    declarations = declarations(exchange, side),
    size_function = payload.varies and text.fill(SIZE, lists.with(call, { sum = encoder.size(given) })) or "",
    refuse_given = refuse(call.variable),
    write = encoder.write(given),
    zero = payload.varies and "navtab_zero_bytes(&decoded, sizeof decoded);" or "",
    read = decode(scopes.of(exchange, side, "decoded."), call.macro .. "_SIZE"),
    refuse_decoded = refuse("&decoded"),
  })
  if not call.type then
    local declare = is_read and "" or c.unused { "bytes" }
    return text.fill(CODEC, lists.with(filled, { values = "", output = "", declare = declare, store = "" }))
  end
  local any_will_do = c.unused { call.variable } .. "\nreturn true;"
  return text.fill(
    CODEC,
    lists.with(filled, {
      values = text.fill(VALUES, lists.with(call, { struct = struct(given), in_range = in_range or any_will_do })),
      output = (", %s *%s"):format(call.type, call.variable),
      declare = call.type .. " decoded;",
      store = ("*%s = decoded;"):format(call.variable),
    })
  )
end

---@param model Model
---@return Output
return function(model)
  local codecs = lists.flat_map(model.exchanges, function(exchange)
    return lists.filter_map(
      names.SIDES,
      function(side) return names.has_codec(exchange, side) and codec(exchange, side) end
    )
  end)
  return {
    path = "navtab_payloads.h",
    summary = SUMMARY,
    includes = { "navtab_codecs.h", "navtab_padded.h" },
    body = table.concat(codecs, "\n\n"),
  }
end
