-- What each feature of a bundle offers to callers, and how the top of the header shows its use.
-- The linker finds whatever else those names need.
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"

---One thing that a bundle can do.
---@class Feature
---@field name string
---@field offers string[]? whole headers, and single names of the headers that those include
---@field owns string[]? what the example declares
---@field example string?
---@field sketch string? the file of sketches/ that shows it on an Arduino
---@field calls [string, string][]? a name, with NAME for any command or RECEIVER for any receiver, and its job

local STORE = "static navtab_store store;\nstore.max_age = 3000; // once: after 3 s a value is stale"
local VALUE = "${type} value;"
local ANSWER_FRAMED = [[
navtab_span input = {bytes, bytes + size};
while (input.next != input.end) {
    send(frame, navtab_framed_answer(&framed, &store, &input, now, frame));
}]]
local ASK_RAW = [[
navtab_raw_ask(&raw, ${macro}_CODE, now); // refused while an exchange lasts
const navtab_progress progress = navtab_raw_step(&raw, bytes, size, now);
if (progress == NAVTAB_SEND) {
    send(&raw.request, 1);
} else if (progress == NAVTAB_ANSWERED &&
           ${prefix}_decode(raw.reply, raw.size, &value) == NAVTAB_OK) {
    use(&value);
}]]
local ASK_FRAMED = [[
navtab_framed_ask(&host, codes, sizeof codes); // refused while an exchange lasts
if (navtab_framed_step(&host, bytes, size, now) == NAVTAB_SEND) {
    send(request, navtab_framed_request(&host, request));
} else if (navtab_framed_next_entry(&host, &entry) && entry.freshness == NAVTAB_CURRENT &&
           ${prefix}_decode(entry.bytes, entry.size, &value) == NAVTAB_OK) {
    use(&value);
}]]

local ANSWER = [[
${device_address}
size_t length = 0;
if (has_byte ? navtab_device_feed_byte(&device, byte, now) : navtab_device_idle(&device, now)) {
    switch (device.command) {
    ${answers}
    default:
        break;
    }
} else {
    length = navtab_device_refusal(&device, out);
}
send(out, length);]]
local ASK = [[
${host_address}
${arguments}
${ask} // refused while an exchange lasts
const navtab_host_state state = navtab_host_step(&host, bytes, count, now);
if (state == NAVTAB_HOST_SEND) {
    send(host.request, host.request_size);
} else if (state == NAVTAB_HOST_REPLY) {
    use(&host.reply);
}]]

---In the order of the guide.
---@type Feature[]
local FEATURES = {
  { name = "base", offers = { "navtab_codecs.h", "NAVTAB_RUNTIME_VERSION" } },
  { name = "payloads", offers = { "navtab_payloads.h" } },
  {
    name = "requests",
    calls = {
      { "navtab_NAME_request_encode", "turns arguments into a request's payload" },
      { "navtab_NAME_request_decode", "turns that into its arguments" },
      { "navtab_NAME_reply_encode", "turns values into a reply's payload" },
      { "navtab_NAME_reply_decode", "turns that into its values" },
    },
  },
  {
    name = "decoding",
    sketch = "Decode",
    owns = { VALUE },
    example = "if (${prefix}_decode(bytes, size, &value) == NAVTAB_OK) {\n    use(&value);\n}",
  },
  {
    name = "receivers",
    sketch = "Receiver",
    offers = { "navtab_parser.h", "navtab_feeds.h", "navtab_receivers.h" },
    owns = { "static navtab_parser parser;", STORE },
    example = "navtab_feed(&parser, &${receiver}, &store, from_receiver, count, now);",
    calls = {
      { "navtab_feed", "parses a receiver's bytes into the store" },
      { "navtab_RECEIVER_feed_byte", "does so for one byte" },
      { "navtab_has_new_fix", "is true once for each fix" },
    },
  },
  {
    name = "store",
    offers = text.words(
      [[navtab_update.h navtab_store.h navtab_access.h navtab_queue.h navtab_days.h
      NAVTAB_LARGEST_SIZE NAVTAB_SMALL navtab_fingerprint navtab_slot_of navtab_day_from_date navtab_day_to_date]]
    ),
    owns = { STORE, VALUE },
    example = "if (${prefix}_get(&store, now, &value) == NAVTAB_CURRENT) {\n    use(&value);\n}",
    calls = {
      { "navtab_NAME_get", "gives a command's latest value" },
      { "navtab_NAME_to_e7", "gives a position in 1e-7 degrees" },
      { "navtab_store_age", "gives a value's age in milliseconds" },
      { "navtab_store_expire", "marks old values as stale; call it now and then" },
    },
  },
  {
    name = "interface",
    calls = {
      { "navtab_NAME_put", "stores a value of your own" },
      { "navtab_store_withdraw", "makes a value absent" },
    },
  },
  {
    name = "raw-interface",
    sketch = "RawInterface",
    owns = { "uint8_t reply[NAVTAB_LARGEST_SIZE];" },
    example = "send(reply, navtab_store_read(&store, byte_from_host, reply));",
    calls = { { "navtab_store_read", "answers a byte from the host on the raw link" } },
  },
  {
    name = "framed",
    offers = { "navtab_envelope.h", "navtab_framed.h", "NAVTAB_LARGEST_SIZE", "NAVTAB_SMALL" },
  },
  {
    name = "framed-interface",
    sketch = "FramedInterface",
    offers = { "navtab_framed_interface.h" },
    owns = { "static navtab_framed_interface framed;", "uint8_t frame[NAVTAB_FRAMED_REPLY_SIZE];" },
    example = ANSWER_FRAMED,
    calls = { { "navtab_framed_answer", "answers the host on the framed link" } },
  },
  {
    name = "raw-host",
    sketch = "RawHost",
    offers = { "navtab_raw.h", "navtab_queue.h", "navtab_fingerprint", "navtab_slot_of" },
    owns = { "static navtab_raw_host raw = {.timeout = 200};", VALUE },
    example = ASK_RAW,
    calls = {
      { "navtab_raw_ask", "begins an exchange on the raw link" },
      { "navtab_raw_step", "takes what has arrived, and says what to do next" },
    },
  },
  {
    name = "framed-host",
    sketch = "FramedHost",
    offers = { "navtab_framed_host.h", "navtab_queue.h" },
    owns = {
      "static navtab_framed_host host = {.timeout = 200};",
      "const uint8_t codes[] = {${macro}_CODE};",
      "uint8_t request[NAVTAB_FRAMED_REQUEST_SIZE];",
      "navtab_entry entry;",
      VALUE,
    },
    example = ASK_FRAMED,
    calls = {
      { "navtab_framed_ask", "begins an exchange on the framed link" },
      { "navtab_framed_step", "takes what has arrived, and says what to do next" },
      { "navtab_framed_request", "writes the frame to send" },
      { "navtab_framed_next_entry", "gives each value of the reply" },
      { "navtab_framed_ask_fingerprint", "asks which spec the interface has" },
      { "navtab_framed_fingerprint", "gives its answer" },
      { "navtab_fingerprint", "gives this bundle's, to compare" },
    },
  },
  {
    name = "device",
    offers = { "navtab_link.h", "navtab_device_end.h", "navtab_device.h", "navtab_queue.h" },
    owns = { "static navtab_device_end device;", "uint8_t out[NAVTAB_LONGEST_REPLY];" },
    example = ANSWER,
    sketch = "Device",
    calls = {
      { "navtab_device_feed_byte", "takes a byte, and says whether it ends a valid request" },
      { "navtab_device_idle", "does so when no byte has come" },
      { "navtab_NAME_reply", "writes the frame of a command's reply" },
      { "navtab_device_answer_from_store", "does so for any command that has a type" },
      { "navtab_device_error", "writes that of one of the spec's errors" },
      { "navtab_device_refusal", "writes that of the error that a refused request gets" },
    },
  },
  {
    name = "host",
    offers = { "navtab_link.h", "navtab_host_end.h", "navtab_host.h", "navtab_queue.h" },
    owns = { "static navtab_host_end host = {.timeout = 200};" },
    example = ASK,
    sketch = "Host",
    calls = {
      { "navtab_NAME_request", "begins an exchange with a device" },
      { "navtab_host_step", "takes what has arrived, and says what to do next" },
    },
  },
  {
    name = "codecs",
    calls = {
      { "navtab_NAME_encode", "turns a value into its bytes" },
      { "navtab_NAME_decode", "turns bytes into their value" },
      { "navtab_NAME_encode_absent", "writes the sentinel for no value" },
    },
  },
  {
    name = "float",
    offers = { "navtab_units.h", "NAVTAB_HAS_DOUBLE" },
    calls = {
      { "navtab_NAME_to_units", "gives a value in engineering units" },
      { "navtab_NAME_encode_units", "turns engineering units into bytes" },
      { "navtab_NAME_decode_units", "turns bytes into engineering units" },
    },
  },
  {
    name = "text",
    offers = { "navtab_command.h", "navtab_value", "NAVTAB_LARGEST_SIZE" },
    calls = {
      { "navtab_command_by_mnemonic", "finds a command" },
      { "navtab_command_by_code", "finds a command" },
      { "navtab_text_to_bytes", "turns text into its bytes" },
      { "navtab_bytes_to_text", "turns its bytes into text" },
    },
  },
  { name = "catalog", offers = { "navtab_catalog.h" } },
  {
    name = "arduino",
    offers = { "navtab_degrees.h" },
    calls = { { "navtab_degrees_text", "gives a latitude and a longitude as text" } },
  },
}

local features = {}

features.OWN_ENDS = { "device", "host" }
features.TABLE_ENDS = { "framed-host", "framed-interface", "raw-host", "raw-interface" }
features.LINKS = lists.flatten { features.OWN_ENDS, features.TABLE_ENDS }

---@param model Model
---@param links string[]
---@param options table
---@return Feature[]
function features.chosen(model, links, options)
  ---@type table<string, boolean?>
  local has = lists.with(lists.set(links), { base = true, float = options.float })
  has.text = options.text and #model.commands > 0
  has.receivers = #model.receivers > 0
  has.interface = has["raw-interface"] or has["framed-interface"] or has.device and #model.commands > 0
  has.framed = has["framed-interface"] or has["framed-host"]
  has.store = has.receivers or has.interface
  has.decoding = not has.store and #links == 0 and #model.commands > 0
  has.payloads = not model.is_one_byte_reads
  has.requests = #links == 0 and has.payloads
  has.codecs = has.decoding or has["raw-host"] or has["framed-host"]
  has.arduino = options.arduino and lists.index(model.commands, "form").position ~= nil
  has.catalog = has.text and has.receivers
  return lists.filter(FEATURES, function(feature) return has[feature.name] end)
end

return features
