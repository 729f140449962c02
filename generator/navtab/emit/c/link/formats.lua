-- The formats of a link's two frames, as constants for the runtime's ends.
local c = require "navtab.util.c"
local frame_code = require "navtab.types.framing.shared.frame_code"
local frame_layout = require "navtab.types.framing.shared.frame_layout"
local lists = require "navtab.util.lists"
local names = require "navtab.model.link.c_names"
local sizes = require "navtab.model.link.sizes"
local sums = require "navtab.types.framing.shared.sums"
local text = require "navtab.util.text"

local FORMAT = [[
static const navtab_link_format navtab_${side}_format = {
    .frame = {
        ${frame}
    },
    ${members}
};]]

local ADD = [[
static uint32_t ${name}(uint32_t sum, const uint8_t *bytes, size_t count, size_t index) {
    uint32_t total = sum;
    size_t i = 0;
    if (count > 0U) {
        do { /* at -Os, a `for` costs a jump more for each byte */
            total = ${checksum}_step(total, bytes[i], (unsigned)(index + i));
        } while (++i < count);
    }
    return total;
}]]

---@param field HeaderField?
---@return string?
local function header_field(field)
  return field
    and c.struct {
      { "at", field.at },
      { "size", field.size },
      { "is_little_endian", field.is_little_endian },
      { "mask", c.unsigned_byte(field.mask) },
    }
end

---@param model Model
---@param side Side
---@param define Define
---@return string
local function format(model, side, define)
  local frame = model.link[side]
  local escapes = frame.escape and frame_layout.escapes(frame) or {}
  local escape_pairs = lists.join(escapes, ", ", function(pair) return c.bytes(string.char(pair[1], pair[2])) end)
  local of_frame = c.initializers(frame_code.members(frame, 0, define), ",\n")
  local checksum = frame.checksum and define("checksum", sums.code(frame.checksum))
  return text.fill(FORMAT, {
    side = side,
    frame = (of_frame ~= "" and of_frame or ".header_size = 0") .. ",",
    members = c.initializers({
      { "add", checksum and define("add", ADD, { checksum = checksum }) },
      { "address", header_field(frame.address) },
      { "id", header_field(frame.id) },
      { "status", header_field(frame.status) },
      { "kept", sizes.kept(model, side) },
      { "ends_at_gap", side == "request" and model.link.ends_at_gap },
      { "escape_count", #escapes },
      { "escapes", #escapes > 0 and "{" .. escape_pairs .. "}" },
    }, ",\n") .. ",",
  })
end

---The reply's frame uses the request's checksum and escape where they are the same.
---@param model Model
---@return string definitions
return function(model)
  local definitions, name_of = {}, {}
  for _, side in ipairs(names.SIDES) do
    local definition = format(model, side, function(word, template, values)
      local key = text.fill(template, lists.with(values, { name = "" }))
      if not name_of[key] then
        name_of[key] = ("navtab_%s_%s"):format(side, word)
        table.insert(definitions, text.fill(template, lists.with(values, { name = name_of[key] })))
      end
      return name_of[key]
    end)
    table.insert(definitions, definition)
  end
  return table.concat(definitions, "\n\n")
end
