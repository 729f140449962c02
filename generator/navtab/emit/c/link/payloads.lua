-- navtab_payloads.h: the values, range check, encoder and decoder of each request and reply.
local c = require "navtab.util.c"
local c_names = require "navtab.types.c_names"
local code = require "navtab.emit.c.link.payload_code"
local constants = require "navtab.types.kind.c_constants"
local describe = require "navtab.model.link.describe"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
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

local IN_RANGE = [[
static inline bool ${prefix}_in_range(${parameter}) {
    ${in_range}
}]]

local SIZE = [[
static inline size_t ${prefix}_size(${parameter}) {
    return ${size};
}]]

local CODEC = [[
static inline navtab_status ${prefix}_encode(${input}uint8_t *bytes, size_t size) {
    ${refuse}
    if (size < ${needed}) {
        return NAVTAB_WRONG_SIZE;
    }
    ${write}
    return NAVTAB_OK;
}

static inline navtab_status ${prefix}_decode(const uint8_t *bytes, size_t size${output}) {
    ${declare}
    ${read}
    ${store}
    return NAVTAB_OK;
}]]

---@param field Item
---@param stem string
---@return string[] declarations
local function members(field, stem)
  local type = field.record and stem or field.part and c_names.part_type(field.part) or "uint8_t"
  local size = field.count and stem:upper() .. (field.varies and "_MOST" or "_COUNT")
  if field.type == "text" then
    type, size = "char", size .. " + 1U"
  end
  local step, count = describe.step(field), names.count_member(field)
  local own = ("%s %s%s;"):format(type, c.member(field.name), size and "[" .. size .. "]" or "")
  return {
    own .. (step and " " .. c.comment("in " .. step) or ""),
    count and ("%s %s;"):format(code.count_type(field), count),
  }
end

---@param type string
---@param fields Item[]
---@param stem_of fun(field: Item): string
---@return string
local function struct(type, fields, stem_of)
  return text.fill(
    STRUCT,
    { type = type, members = lists.flat_map(fields, function(field) return members(field, (stem_of(field))) end) }
  )
end

---@param exchange Exchange
---@param side Side
---@return string constants and the types of its records
local function declarations(exchange, side)
  return lists.blocks(exchange[side].fields, function(field)
    local stem, is_shared = names.field(exchange, side, field)
    local list = names.constants(field, stem)
    if is_shared or #list == 0 then return nil end
    local record = field.record
      and struct(stem, field.record.fields, function(inner) return stem .. "_" .. inner.name end)
    return constants.define(list) .. (record and "\n\n" .. record or "")
  end)
end

---@param exchange Exchange
---@param side Side
---@return string
local function codec(exchange, side)
  local payload, own = exchange[side], names.payload(exchange, side)
  local given, varies = code.scope(exchange, side, own.variable .. "->"), payload.varies
  local in_range = own.type and code.in_range(given)

  ---@param values string
  ---@return string
  local function refuse(values)
    return c.when(in_range and ("!%s_in_range(%s)"):format(own.prefix, values), "return NAVTAB_OUT_OF_RANGE;")
  end

  local is_unread = not lists.find(payload.items, function(item) return item.type ~= "ignored" end)
  local declare = { own.type and own.type .. " decoded;" or is_unread and c.unused { "bytes" } or nil }
  table.insert(declare, varies and "navtab_zero_bytes(&decoded, sizeof decoded);" or nil)
  local filled = lists.with(own, {
    in_range = in_range or c.unused { own.variable } .. "\nreturn true;",
    size = varies and code.size(given),
    needed = varies and ("%s_size(%s)"):format(own.prefix, own.variable) or own.macro .. "_SIZE",
    input = own.type and own.parameter .. ", " or "",
    output = own.type and (", %s *%s"):format(own.type, own.variable) or "",
    refuse = refuse(own.variable),
    write = code.write(given),
    declare = declare,
    read = code.read(code.scope(exchange, side, "decoded."), own.macro .. "_SIZE"),
    store = own.type and text.fill(
      "${refuse}\n*${variable} = decoded;",
      { refuse = refuse("&decoded"), variable = own.variable }
    ) or "",
  })
  return lists.blocks({
    c.comment(lists.extend({ ("The %s of %s."):format(side, exchange.mnemonic) }, describe.lines(payload)))
      .. ("\n#define %s_SIZE %dU"):format(own.macro, payload.most),
    declarations(exchange, side),
    own.type and struct(own.type, payload.fields, given.stem) or "",
    own.type and text.fill(IN_RANGE, filled) or "",
    varies and text.fill(SIZE, filled) or "",
    text.fill(CODEC, filled),
  }, function(part) return part ~= "" and part end)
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
