-- navtab_catalog.c: the receivers by name, for programs that choose one at run time.
local c = require "navtab.util.c"
local feeds = require "navtab.model.receiver.feeds"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local SOURCE = [[
const navtab_receiver_info navtab_catalog[NAVTAB_RECEIVER_COUNT + 1] = {
    ${entries}
    {.name = NULL},
};

const navtab_unsupported navtab_unsupported_sources[] = {
    ${unsupported}
    {.code = NULL},
};]]

local ENTRY = [[
{
    .name = "${receiver.name}",
    .title = ${title},
    .aliases = (const char *const[]){${aliases}NULL},
    .receiver = &${symbol},
    .baud = ${receiver.baud},
    .parity = '${parity}',
    .row_per_stamp = ${per_stamp},
    .supplies = (const uint8_t[]){${supplies}0},
},]]

---@param receiver Receiver
---@return string
local function entry(receiver)
  return text.fill(ENTRY, {
    receiver = receiver,
    symbol = names.receiver(receiver),
    title = c.string(receiver.title),
    parity = receiver.parity:sub(1, 1),
    per_stamp = receiver.rows == "per-time-stamp",
    aliases = lists.join(receiver.sources, "", function(code) return c.string(code) .. ", " end),
    supplies = lists.join(
      feeds.of(receiver.messages),
      "",
      function(command) return names.of(command).macro .. "_CODE, " end
    ),
  })
end

---@param model Model
---@return Output[]
return function(model)
  return {
    {
      path = "navtab_catalog.c",
      includes = { "navtab_catalog.h", "navtab_codecs.h" },
      body = text.fill(SOURCE, {
        entries = lists.map(model.receivers, entry),
        unsupported = lists.filter_map(
          model.sources,
          function(source)
            return source.unsupported
              and ("{%s, %s, %s},"):format(
                c.string(source.code),
                c.string(source.name),
                c.string(source.unsupported)
              )
          end
        ),
      }),
    },
  }
end
