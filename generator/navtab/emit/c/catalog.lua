-- navtab_catalog.c: the receivers by name, for programs that choose one at run time.
local c = require "navtab.util.c"
local feeds = require "navtab.model.receiver.feeds"
local lists = require "navtab.util.lists"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local SOURCE = [[
${lists}

const navtab_receiver_info navtab_catalog[NAVTAB_RECEIVER_COUNT + 1] = {
    ${entries}
    {.name = NULL},
};

const navtab_unsupported navtab_unsupported_sources[] = {
    ${unsupported}
    {.code = NULL},
};]]

local LISTS = [[
static const char *const ${stem}_aliases[] = {${aliases}NULL};
static const uint8_t ${stem}_supplies[] = {${supplies}0};]]

local ENTRY = [[
{
    .name = "${receiver.name}",
    .title = ${title},
    .aliases = ${stem}_aliases,
    .receiver = &${symbol},
    .baud = ${receiver.baud},
    .parity = '${parity}',
    .row_per_stamp = ${per_stamp},
    .supplies = ${stem}_supplies,
},]]

---@param template string
---@param receiver Receiver
---@return string
local function fill(template, receiver)
  return text.fill(template, {
    stem = "catalog_" .. names.receiver_word(receiver),
    receiver = receiver,
    symbol = names.receiver(receiver),
    title = c.string(receiver.title),
    parity = receiver.parity:sub(1, 1),
    per_stamp = receiver.rows == "per-time-stamp",
    aliases = lists.join(receiver.sources, "", function(code) return c.string(code) .. ", " end),
    supplies = lists.join(
      feeds.columns(receiver),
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
        lists = lists.blocks(model.receivers, function(receiver) return fill(LISTS, receiver) end),
        entries = lists.map(model.receivers, function(receiver) return fill(ENTRY, receiver) end),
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
