-- navtab_values.h and .c: the slots that size the store, the updates and the links' buffers.
local c = require "navtab.util.c"
local encoder = require "navtab.model.command.encoder"
local framings = require "navtab.types.framing"
local lists = require "navtab.util.lists"
local forms = require "navtab.types.form"
local names = require "navtab.types.c_names"
local text = require "navtab.util.text"

local HEADER = [[
/* The counters come last, since the store keeps them apart. */
enum {
    ${slots}
    NAVTAB_SLOT_COUNT
};

#define NAVTAB_VALUE_COUNT (NAVTAB_SLOT_COUNT - ${counter_count})

/* Widest first, to waste no room. */
typedef struct navtab_values {
    ${members}
} navtab_values;

/* Holds the value of any command. */
typedef union navtab_value {
    ${types}
} navtab_value;

#define NAVTAB_LARGEST_SIZE ${largest}
#define NAVTAB_TOTAL_SIZE ${total}
#define NAVTAB_LONGEST_TEXT ${longest_text}
#define NAVTAB_KEEPS_VALUES ${keeps_values} /* whether any command has a `type` */
#define NAVTAB_HAS_SENTINELS ${has_sentinels} /* whether any has `absent_when` */
#define NAVTAB_HAS_TRACK ${has_track} /* whether `track` names a latitude and a longitude */
#define NAVTAB_PARSER_COUNT ${parser_count}
#define NAVTAB_LONGEST_PIECE ${longest_piece} /* of input that a parser has to hold */

/* A parser has room only for what its framers use. */
#define NAVTAB_READS_LINES ${needs.reads_lines}
#define NAVTAB_SPLITS_LINES ${needs.splits_lines}
#define NAVTAB_READS_FRAMES ${needs.reads_frames}
#define NAVTAB_COUNTS_FRAMES ${needs.counts_frames}
#define NAVTAB_READS_ITEMS_OR_BRACKETS ${needs.reads_items_or_brackets}
#define NAVTAB_JUDGES_FIXES ${needs.arbitrates}
#define NAVTAB_KEEPS_UTC_OFFSET ${needs.keeps_utc_offset}
#define NAVTAB_CHOOSES_SOURCES ${needs.chooses_sources}
typedef ${needs.sum_type} navtab_sum;
typedef ${needs.source_type} navtab_source;

typedef NAVTAB_FLASH struct navtab_slot {
    uint16_t offset; /* in navtab_values */
    uint8_t width;   /* of the C value */
    uint8_t size;    /* on the link */
} navtab_slot;

extern const navtab_slot navtab_slots[NAVTAB_SLOT_COUNT];

/* Returns NAVTAB_SLOT_COUNT if no command has this code, and the first if several do. */
unsigned navtab_slot_of(uint8_t code);

${sentinels}

/* A hash of what bytes on the link mean, in the whole spec. Two ends that agree have the same. */
static inline uint32_t navtab_fingerprint(bool other_divisor) {
    ${fingerprint}
}]]

local SENTINELS = [[
/* Writes the sentinel for no value, and returns whether the slot's command has one. */
static inline bool navtab_slot_encode_absent(unsigned slot, uint8_t *bytes) {
    ${tests}
    return false;
}]]

local SENTINEL = [[
if (slot == ${slot}) {
    return ${prefix}_encode_absent(bytes, ${macro}_SIZE) == NAVTAB_OK;
}]]

local SOURCE = [[
const navtab_slot navtab_slots[NAVTAB_SLOT_COUNT] = {
    ${rows}
};

NAVTAB_TABLELESS unsigned navtab_slot_of(uint8_t code) {
    switch (code) {
    ${cases}
    default:
        return NAVTAB_SLOT_COUNT;
    }
}]]

-- C has no empty arrays or structs, so a table that keeps no value has a slot that no code reaches.
local SPARE = {
  slots = "NAVTAB_NO_COMMAND_SLOT,",
  members = "uint8_t spare;",
  types = "uint8_t spare;",
  rows = "{0, 1, 0},",
}

---@param commands Command[]
---@return Command[]
local function first_of_each_code(commands)
  local is_taken = {}
  return lists.filter(commands, function(command)
    local is_first = not is_taken[command.code]
    is_taken[command.code] = true
    return is_first
  end)
end

---@param command Command
---@return integer
local function alignment(command)
  return lists.largest(command.members, function(part) return part.width and part.width // 8 end)
end

---@param held Command[]
---@return string[]
local function members(held)
  return lists.flat_map({ 8, 4, 2, 1 }, function(width)
    return lists.filter_map(
      held,
      function(command) return alignment(command) == width and names.fill("${type} ${member};", command) end
    )
  end)
end

---@param command Command
---@return string
local function row(command)
  local offset = command.counts and "0" or names.fill("offsetof(navtab_values, ${member})", command)
  return names.fill("{${offset}, sizeof(${type}), ${macro}_SIZE},", command, { offset = offset })
end

---@param model Model
---@return string
local function fingerprint(model)
  local usual, second = model.fingerprint, model.second_divisor_fingerprint
  if usual == second then return c.unused { "other_divisor" } .. ("\nreturn 0x%08XU;"):format(usual) end
  return ("return other_divisor ? 0x%08XU : 0x%08XU;"):format(second, usual)
end

---@param receivers Receiver[]
---@return table<string, string|integer>
local function needs_of(receivers)
  local all, by_framing = {}, lists.index(receivers, "framing")
  for _, receiver in ipairs(receivers) do
    local framing = framings[receiver.framing]
    for name, is_needed in pairs(framing.needs_of and framing.needs_of(receiver) or {}) do
      all[name] = all[name] or is_needed
    end
  end
  return {
    reads_lines = all.reads_lines and 1 or 0,
    splits_lines = all.splits_lines and 1 or 0,
    reads_frames = all.reads_frames and 1 or 0,
    counts_frames = all.counts_frames and 1 or 0,
    reads_items_or_brackets = (by_framing.items or by_framing.brackets) and 1 or 0,
    arbitrates = #lists.pluck(receivers, "arbitrates") > 0 and 1 or 0,
    chooses_sources = all.chooses_sources and 1 or 0,
    keeps_utc_offset = #lists.pluck(receivers, "uses_utc_offset") > 0 and 1 or 0,
    sum_type = all.wide_sum and "uint32_t" or "uint8_t",
    source_type = all.wide_source and "uint32_t" or "uint16_t",
  }
end

---@param model Model
---@return Output[]
return function(model)
  local held = lists.filter(model.commands, function(command) return not command.counts end)
  local counters = lists.filter(model.commands, function(command) return command.counts end)
  local ordered = lists.flatten { held, counters }
  local slots = lists.map(ordered, function(command) return names.of(command).slot .. "," end)
  local types = lists.distinct(
    lists.map(
      ordered,
      function(command) return ("%s %s;"):format(names.of(command).type, names.union_member(command)) end
    )
  )
  local sentinels = lists.filter_map(
    held,
    function(command) return command.absent_when and names.fill(SENTINEL, command) end
  )
  local filled = SPARE
  if #held > 0 then
    filled = { slots = slots, members = members(held), types = types, rows = lists.map(ordered, row) }
  end
  return {
    {
      path = "navtab_values.h",
      summary = "A slot for each command, and room for its value.",
      includes = { "navtab_codecs.h" },
      body = text.fill(HEADER, {
        slots = filled.slots,
        keeps_values = #held > 0 and 1 or 0,
        sentinels = #sentinels > 0 and text.fill(SENTINELS, { tests = sentinels }) or "",
        has_sentinels = math.min(#sentinels, 1),
        has_track = #model.track.latitude > 0 and #model.track.longitude > 0 and 1 or 0,
        parser_count = #model.receivers,
        longest_piece = lists.largest(model.receivers, function(receiver)
          return lists.largest(receiver.messages, function(message) return message.longest end)
        end),
        needs = needs_of(model.receivers),
        counter_count = #counters,
        members = filled.members,
        types = filled.types,
        largest = lists.largest(ordered, function(command) return command.size end),
        total = lists.sum(ordered, function(command) return command.size end),
        longest_text = lists.largest(
          encoder.with_second_divisors(ordered),
          function(command) return forms.of(command).text_size(command) end
        ),
        fingerprint = fingerprint(model),
      }),
    },
    {
      path = "navtab_values.c",
      includes = { "navtab_values.h" },
      body = text.fill(SOURCE, {
        rows = filled.rows,
        cases = lists.map(
          first_of_each_code(ordered),
          function(command) return names.fill("case ${macro}_CODE:\n    return ${slot};", command) end
        ),
      }),
    },
  }
end
