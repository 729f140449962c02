-- navtab_makers.h: from what was scanned to a checked value, for parsers and text alike.
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local feeds = require "navtab.model.receiver.feeds"
local text = require "navtab.util.text"
local encoder = require "navtab.model.command.encoder"

local SUMMARY = "For generated code. navtab_NAME_make() says whether the value that it made is in range, and "
  .. "navtab_NAME_report() records in an update how that went."

local MAKE = [[
static inline bool ${command.c}_make(${parameter}, ${command.c_type} *value) {
    ${body}
}

static inline void ${command.c}_report(navtab_update *update, ${parameter}) {
    ${gather}
    const bool in_range = ${command.c}_make(${argument}, &update->values.${member});
    update->reports[${command.slot}] = in_range ? NAVTAB_VALUE_PRESENT : ${refusal};
}]]

local GATHER_FLAGS = [[
/* The flags of one frame's items add up. */
if (update->reports[${slot}] == NAVTAB_VALUE_PRESENT) {
    steps |= update->values.${member};
}]]

local REPORT_MEMBER = [[
static inline void ${command.c}_${part.name}_report(navtab_update *update, ${type} amount) {
    const bool in_range = ${condition};
    if (in_range) {
        update->values.${command.member}.${part.member} = ${stored};
    }
    navtab_report_part(update, ${command.slot}, in_range ? NAVTAB_VALUE_PRESENT : ${refusal});
}]]

---@param command Command
---@param framed table<Command, true> what the items of some frame feed
---@return string?
local function makers(command, framed)
  local form = command.meaning
  local refusal = command.can_be_impossible and "NAVTAB_VALUE_IMPOSSIBLE" or "NAVTAB_VALUE_OUT_OF_RANGE"
  if form.take_member then
    return file.blocks(command.members, function(part)
      local type, condition, stored = form.take_member(part)
      return text.fill(
        REPORT_MEMBER,
        { command = command, part = part, type = type, condition = condition, stored = stored, refusal = refusal }
      )
    end)
  end
  if not form.make then return nil end
  local parameter, body = form.make(command)
  return text.fill(command.counts and MAKE:match("^.-\n}") or MAKE, {
    command = command,
    member = command.member,
    parameter = parameter,
    body = body,
    refusal = refusal,
    argument = parameter:match("%w+$"),
    gather = form.name == "flags" and framed[command] and text.fill(GATHER_FLAGS, command) or "",
  })
end

---@param model Model
---@return table<string, string>
return function(model)
  local framed = lists.set(
    feeds.of(
      lists.flat_map(
        model.receivers,
        function(receiver) return receiver.framing.is_frame and receiver.messages or {} end
      )
    )
  )
  local by_type = lists.index(model.commands, "c_type")
  local shared = file.blocks(
    lists.keys(by_type),
    function(type) return by_type[type].meaning.make_type and by_type[type].meaning.make_type(by_type[type]) end
  )
  return {
    ["navtab_makers.h"] = file.header(
      "navtab_makers.h",
      SUMMARY,
      { "navtab_scan.h", "navtab_update.h" },
      shared
        .. "\n\n"
        .. file.blocks(
          encoder.with_alternates(model.commands),
          function(command) return makers(command, framed) end
        )
    ),
  }
end
