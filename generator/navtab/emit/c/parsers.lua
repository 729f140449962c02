-- navtab_receivers.h, and navtab_receiver_NAME.c for each receiver.
local Readers = require "navtab.emit.c.readers"
local c = require "navtab.util.c"
local feeds = require "navtab.model.receiver.feeds"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local HEADER = [[
/* The longest field, item or packet that a parser has to hold. */
#define NAVTAB_LONGEST_PIECE ${longest}

typedef struct navtab_receiver navtab_receiver;

${declarations}]]

local SOURCE = [[
${code}

static const navtab_message ${prefix}_messages[] = {
    ${messages}
};

${find}

const navtab_receiver ${symbol} = {
    .framer = navtab_frame_${receiver.framing_name},
    .messages = ${prefix}_messages,
    ${settings}
};]]

local FIND = [[
static uint8_t ${prefix}_find(const uint8_t *id, size_t size) {
    ${body}
    return NAVTAB_NO_MESSAGE;
}]]

local ITEM_TYPES = { frame = "NAVTAB_ITEM_FRAME_SUM", section = "NAVTAB_ITEM_SECTION_SUM" }

---@param readers Readers
---@param words string
---@param messages Message[]
---@param is_frame boolean? any of the messages may be missing
---@return string? initializer of a navtab_slot_list
local function slot_list(readers, words, messages, is_frame)
  local commands, guarded, optional = feeds.of(messages)
  if #commands == 0 then return nil end
  local first = lists.filter(commands, function(command) return guarded[command] end)
  local last = lists.filter(commands, function(command) return optional[command] and not guarded[command] end)
  local middle = lists.filter(commands, function(command) return not (optional[command] or guarded[command]) end)
  local name = readers:name(words .. " slots")
  table.insert(
    readers.code,
    ("static const uint8_t %s[] = {%s};"):format(
      name,
      table.concat(
        lists.flat_map({ first, middle, last }, function(group)
          return lists.map(group, function(command) return names.of(command).slot end)
        end),
        ", "
      )
    )
  )
  return ("{%s, %d, %d, %d}"):format(name, #commands, #first, is_frame and 0 or #first + #middle)
end

---@param readers Readers
---@param message Message
---@return string
local function descriptor(readers, message)
  local read, binary = readers:message(message), message.entry.binary
  local list = slot_list(readers, message.name, { message })
  local members = { (".min_size = %d, .max_size = %d"):format(message.min_size, message.max_size) }
  table.insert(members, list and ".list = " .. list)
  table.insert(members, read and ".read = {" .. read .. "}")
  table.insert(members, message.entry.checksum and ".type = " .. ITEM_TYPES[message.entry.checksum])
  table.insert(members, message.entry.paired and ".type = NAVTAB_ITEM_PAIRED" or nil)
  table.insert(members, binary and ".type = NAVTAB_ITEM_BINARY")
  table.insert(
    members,
    binary
      and binary.short_at
      and (".short_at = %d, .short_if = %s"):format(binary.short_at, c.byte(binary.short_if))
  )
  return c.comment(message.label .. ": " .. message.name, 4) .. "\n{" .. table.concat(members, ",\n ") .. "},"
end

---Where sizes tell apart the messages of one id, the first that is read also takes every wrong size.
---@param receiver Receiver
---@param read Message[]
---@return string
local function find_body(receiver, read)
  local exact, general, indexes = {}, {}, {}
  for index, message in ipairs(read) do
    indexes[message] = index - 1
  end
  for _, message in ipairs(receiver.messages) do
    local result = "return " .. (indexes[message] or "NAVTAB_NO_MESSAGE") .. ";"
    for _, id in ipairs(message.ids) do
      local test = receiver.framing.id_test(id)
      for _, size in ipairs(message.shares_id and message.sizes or {}) do
        table.insert(exact, c.when(("size == %d && %s"):format(size + 1, test), result))
      end
      table.insert(#id > 1 and message.sizes and exact or general, indexes[message] and c.when(test, result))
    end
  end
  return c.use_all(table.concat(lists.extend(exact, general), "\n"), { "size" })
end

---@param receiver Receiver
---@return string
local function parser(receiver)
  local framing, prefix = receiver.framing, "rx_" .. receiver.name:gsub("%-", "_")
  local readers = Readers.new(prefix)
  readers.taken = lists.set { prefix .. "_messages", prefix .. "_find", prefix .. "_frame" }
  local read = lists.filter(receiver.messages, function(message) return framing.is_frame or #message.fields > 0 end)
  local messages = lists.map(read, function(message) return descriptor(readers, message) end)
  local settings = { framing.id_test and (".find = %s_find,"):format(prefix) }
  table.insert(settings, framing.id_size and (".id_size = %d,"):format(#read[1].ids[1]))
  table.insert(
    settings,
    receiver.entry.header and (".header = {0x%02X, 0x%02X},"):format(table.unpack(receiver.entry.header))
  )
  if framing.is_frame then
    local list = slot_list(readers, "frame", read, true)
    table.insert(readers.code, ("static const navtab_slot_list %s_frame = %s;"):format(prefix, list))
    table.insert(settings, (".frame = &%s_frame,"):format(prefix))
    table.insert(
      settings,
      lists.find(read, function(message) return message.entry.checksum end) and ".summed = true,"
    )
  end
  local code = table.concat(readers.code, "\n\n")
  local includes = {
    framing.placement == "fields" and "navtab_plain.h" or "navtab_messages.h",
    "navtab_makers.h",
    (code:find("_from_ratio%(") or code:find("f32_scale%(")) and "navtab_ratio.h" or nil,
  }
  return {
    path = names.receiver(receiver) .. ".c",
    includes = includes,
    links = { "navtab_frame_" .. receiver.framing_name .. ".c", includes[3] and "navtab_ratio.c" },
    body = text.fill(SOURCE, {
      receiver = receiver,
      symbol = names.receiver(receiver),
      prefix = prefix,
      code = code,
      messages = messages,
      settings = settings,
      find = framing.id_test and text.fill(FIND, { prefix = prefix, body = find_body(receiver, read) }) or "",
    }),
  }
end

---@param model Model
---@return Output[]
return function(model)
  local outputs = {}
  for _, receiver in ipairs(model.receivers) do
    table.insert(outputs, parser(receiver))
  end
  table.insert(outputs, {
    path = "navtab_receivers.h",
    summary = "The receivers, for navtab_feed() and navtab_parse().",
    includes = { "navtab_base.h" },
    body = text.fill(HEADER, {
      longest = lists.largest(model.receivers, function(receiver)
        return lists.largest(receiver.messages, function(message) return message.longest end)
      end),
      declarations = lists.blocks(
        model.receivers,
        function(receiver)
          return c.comment(
            ("%s, at %d baud with parity %s. Supplies %s."):format(
              receiver.title,
              receiver.baud,
              receiver.parity,
              feeds.in_words(receiver.messages)
            )
          ) .. ("\nextern const navtab_receiver %s;"):format(names.receiver(receiver))
        end
      ),
    }),
  })
  return outputs
end
