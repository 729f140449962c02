-- The frames of panel navigators: items between STX and ETX. The spec calls each item a message.
local common = require "navtab.types.framing.shared.common"
local fieldless_items = require "navtab.types.framing.fieldless_items"
local lists = require "navtab.util.lists"
local shape = require "navtab.load.shape"
local sums = require "navtab.types.framing.shared.sums"

local items = {
  summary = function() return "STX, then items of an id, data and CR or CR LF, then ETX" end,
  receiver_keys = {},
  message_keys = { { "paired", shape.boolean, "One of the two items that must come in one frame." } },
  split = require "navtab.types.framing.split.items",
  most_kinds = 28,
  is_frame = true,
  overhead = function(_, id) return #id end,
  frame_info = function(receiver) return { start = "\x02", is_text = true, data_at = #receiver.messages[1].ids[1] } end,
  id_help = function() return "a letter and up to three more characters" end,
  has_even_ids = true,
  id_test = common.has_letters,
  locator = common.columns_or_words,
  fieldless = fieldless_items,
}

---@param written string
---@return string?
function items.parse_id(written) return #written <= 4 and written:match("^%a[!-~]*$") or nil end

---@param receiver Receiver
---@return Message?
local function summing_item(receiver)
  return lists.find(receiver.messages, function(message) return message.options.checksum end)
end

---Whether both paired items feed commands. A bundle that keeps only one reads it as an ordinary item.
---@param receiver Receiver
---@return boolean
local function has_pair(receiver)
  return #lists.filter(receiver.messages, function(message)
    return message.options.paired and lists.find(message.fields, function(field) return #field.feeds > 0 end)
  end) == 2
end

---@param receiver Receiver
---@param context Context
function items.check(receiver, context)
  local paired = lists.filter(receiver.messages, function(message) return message.options.paired end)
  if #paired > 0 and not (#paired == 2 and has_pair(receiver)) then
    local err = "a pair is two items that feed commands; mark two as 'paired', or none"
    context.problems:at(context.entry_of[receiver], "framing", err)
  end
end

---@param message Message
---@return string[]
function items.describe(message)
  local options = message.options
  if options.binary then return { ("Binary: %d bytes, counted and not read."):format(options.binary.size) } end
  if options.checksum then return { "The sum of the bytes before it, modulo 256, in three digits." } end
  return { options.paired and "A frame that has it needs the other paired item too." or nil }
end

---@param message Message
---@param receiver Receiver
---@return string?
function items.role(message, receiver)
  local options = message.options
  if options.binary then return "NAVTAB_ITEM_BINARY" end
  if options.paired and has_pair(receiver) then return "NAVTAB_ITEM_PAIRED" end
  return options.checksum and ("NAVTAB_ITEM_%s_SUM"):format(options.checksum:upper())
end

---@param receiver Receiver
---@param file ParserFile
---@return string[]
function items.receiver_members(receiver, file)
  return {
    (".own = {.frame = &%s}"):format(file:frame_slots(receiver.messages)),
    (".id_size = %d"):format(#receiver.messages[1].ids[1]),
    summing_item(receiver) and ".summed = true",
  }
end

---@param receiver Receiver
---@param id string
---@param data string
---@return string bytes a valid frame of this one item, and a checksum if the receiver has one
function items.build_frame(receiver, id, data)
  local frame = ("\2%s%s\r\n"):format(id, data)
  local summing = summing_item(receiver)
  if not summing then return frame .. "\3" end
  local covered = summing.options.checksum == "section" and frame:sub(2) or frame
  return ("%s%s%03d\r\n\3"):format(frame, summing.ids[1], sums.of(sums.new { type = "sum" }, covered))
end

return items
