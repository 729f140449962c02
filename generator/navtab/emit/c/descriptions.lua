-- navtab_descriptions.c: the receivers' messages and fields by name, for tools that explain a log.
local c = require "navtab.util.c"
local feeds = require "navtab.model.receiver.feeds"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local ratio = require "navtab.util.ratio"
local text = require "navtab.util.text"

local SOURCE = [[
${messages}

const navtab_receiver_description navtab_descriptions[NAVTAB_RECEIVER_COUNT + 1] = {
    ${receivers}
    {.start = NULL},
};]]

local MESSAGES = [[
static const navtab_message_description ${name}[] = {
    ${messages}
};]]

local MESSAGE = [[
{
    ${members},
    .fields = (const navtab_field_description[]){
        ${fields}
        {.name = NULL},
    },
},]]

---@param type string
---@param items string[]
---@param last string
---@return string? literal nil if there are no items
local function array(type, items, last)
  return #items > 0 and ("(const %s[]){%s, %s}"):format(type, table.concat(items, ", "), last) or nil
end

---@param field Field
---@return string
local function describe_field(field)
  local codes = lists.map(field.feeds, function(feed) return names.of(feed.command).macro .. "_CODE" end)
  local scanned, span, part = field.scanned or {}, field.span or {}, field.part
  local letters = field.characters and field.characters.letters
  local size = part and part.size or span.tokens
  if not (size or span.takes_rest) then size = span.max_width end
  return c.struct {
    { "name", c.string(field.name) },
    { "layouts", array("char *const", lists.map(lists.pluck(scanned.layouts or {}, "text"), c.string), "NULL") },
    { "letters", letters and c.string(letters) },
    { "feeds", array("uint8_t", codes, "0") },
    { "most", scanned.most and c.string(ratio.text(scanned.most)) },
    { "at", part and part.at },
    { "size", size },
    { "takes_rest", span.takes_rest },
  } .. ","
end

---@param message Message
---@param track table<string, TrackCommand[]>
---@return string? literal of the note on the field that gives a track its altitude
local function altitude_note(message, track)
  local is_altitude = lists.set(lists.pluck(track.altitude, "command"))
  local field = lists.find(message.fields, function(candidate)
    return candidate.note and lists.find(candidate.feeds, function(feed) return is_altitude[feed.command] end)
  end)
  return field and c.string(field.note)
end

---@param message Message
---@param track table<string, TrackCommand[]>
---@return string
local function describe_message(message, track)
  return text.fill(MESSAGE, {
    members = c.initializers {
      { "label", c.string(message.label) },
      { "name", c.string(message.name) },
      { "id", c.string(message.ids[1]) },
      { "id_size", #message.ids[1] },
      { "placement", message.locator and "NAVTAB_PLACED_BY_" .. message.locator:upper() },
      { "min_size", message.min_size },
      { "max_size", message.max_size },
      { "usual_size", message.usual_size },
      {
        "gives_utc_offset",
        lists.find(message.fields, function(field) return field.keeps == "utc_offset" end) ~= nil,
      },
      { "altitude_note", altitude_note(message, track) },
    },
    fields = lists.map(message.fields, describe_field),
  })
end

---@param receiver Receiver
---@return string
local function messages_name(receiver) return "messages_of_" .. names.receiver_word(receiver) end

---@param receiver Receiver
---@param track table<string, TrackCommand[]>
---@return string
local function describe_messages(receiver, track)
  return text.fill(MESSAGES, {
    name = messages_name(receiver),
    messages = lists.map(receiver.messages, function(message) return describe_message(message, track) end),
  })
end

---@param receiver Receiver
---@param track table<string, TrackCommand[]>
---@return string
local function describe_receiver(receiver, track)
  local is_fed = lists.set((feeds.of(receiver.messages)))
  local dating = lists.find(
    lists.flatten { track.date, track.gps_time },
    function(choice) return is_fed[choice.command] end
  )
  local framing = framings[receiver.framing]
  local frame_info = framing.frame_info(receiver)
  local on_gps_clock = lists.find(
    lists.flatten(lists.pluck(receiver.messages, "fields")),
    function(field) return field.scanned and field.scanned.clock == "gps" end
  )
  return c.struct {
    { "start", c.string(frame_info.start) },
    { "start_size", #frame_info.start },
    { "id_at", frame_info.id_at },
    { "data_at", frame_info.data_at },
    { "id_size", frame_info.id_size },
    { "separator", frame_info.separator and c.char(frame_info.separator:byte()) },
    { "is_text", frame_info.is_text },
    { "is_frame", framing.is_frame },
    { "has_gps_clock", on_gps_clock ~= nil },
    { "gives_date", dating ~= nil },
    { "message_count", #receiver.messages },
    { "messages", messages_name(receiver) },
  } .. ","
end

---@param model Model
---@return Output[]
return function(model)
  return {
    {
      path = "navtab_descriptions.c",
      includes = { "navtab_descriptions.h", "navtab_codecs.h" },
      body = text.fill(SOURCE, {
        messages = lists.blocks(
          model.receivers,
          function(receiver) return describe_messages(receiver, model.track) end
        ),
        receivers = lists.map(
          model.receivers,
          function(receiver) return describe_receiver(receiver, model.track) end
        ),
      }),
    },
  }
end
