-- navtab_values.h and .c: the slots that size the store, the updates and the links' buffers.
local c = require "navtab.util.c"
local file = require "navtab.emit.file"
local lists = require "navtab.util.lists"
local text = require "navtab.util.text"
local encoder = require "navtab.model.command.encoder"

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

typedef struct navtab_slot {
    uint16_t offset; /* in navtab_values */
    uint8_t width;   /* of the C value */
    uint8_t size;    /* on the link */
} navtab_slot;

extern const navtab_slot navtab_slots[NAVTAB_SLOT_COUNT];

/* Returns NAVTAB_SLOT_COUNT if no command has this code. */
unsigned navtab_slot_of(uint8_t code);

/* A hash of what bytes on the link mean, in the whole spec. Two ends that agree have the same. */
static inline uint32_t navtab_fingerprint(bool other_divisor) {
    ${fingerprint}
}]]

local SOURCE = [[
const navtab_slot navtab_slots[NAVTAB_SLOT_COUNT] = {
    ${rows}
};

unsigned navtab_slot_of(uint8_t code) {
    switch (code) {
    ${cases}
    default:
        return NAVTAB_SLOT_COUNT;
    }
}]]

---@param command Command
---@return integer
local function alignment(command)
  return lists.largest(
    command.members,
    function(part) return part.coding.read and (tonumber(part.c_type:match("%d+")) or 8) // 8 end
  )
end

---@param held Command[]
---@return string[]
local function members(held)
  return lists.flat_map({ 8, 4, 2, 1 }, function(width)
    return lists.filter_map(
      held,
      function(command) return alignment(command) == width and ("%s %s;"):format(command.c_type, command.member) end
    )
  end)
end

---@param command Command
---@return string
local function row(command)
  return ("{%s, sizeof(%s), %s_SIZE},"):format(
    command.counts and "0" or ("offsetof(navtab_values, %s)"):format(command.member),
    command.c_type,
    command.C
  )
end

---@param model Model
---@return table<string, string>
return function(model)
  local held = lists.filter(model.commands, function(command) return not command.counts end)
  local counters = lists.filter(model.commands, function(command) return command.counts end)
  local ordered = lists.extend(lists.extend({}, held), counters)
  local usual, other =
    ("UINT32_C(0x%08X)"):format(model.fingerprint), ("UINT32_C(0x%08X)"):format(model.other_fingerprint)
  return {
    ["navtab_values.h"] = file.header(
      "navtab_values.h",
      "A slot for each command, and room for its value.",
      { "navtab_codecs.h" },
      text.fill(HEADER, {
        slots = lists.map(ordered, function(command) return command.slot .. "," end),
        counter_count = #counters,
        members = members(held),
        types = lists.map(
          lists.keys(lists.index(ordered, "c_type")),
          function(type) return ("%s %s;"):format(type, (type:gsub("^navtab_", "as_"):gsub("^(u?int%d+)_t$", "%1"))) end
        ),
        largest = lists.largest(ordered, function(command) return command.size end),
        total = lists.sum(ordered, function(command) return command.size end),
        longest_text = lists.largest(
          encoder.with_alternates(ordered),
          function(command) return command.meaning.text_size(command) end
        ),
        fingerprint = c.use_all(
          usual == other and ("return %s;"):format(usual)
            or ("return other_divisor ? %s : %s;"):format(other, usual),
          { "other_divisor" }
        ),
      })
    ),
    ["navtab_values.c"] = file.source(
      { "navtab_values.h" },
      text.fill(SOURCE, {
        rows = lists.map(ordered, row),
        cases = lists.map(
          ordered,
          function(command) return ("case %s_CODE:\n    return %s;"):format(command.C, command.slot) end
        ),
      })
    ),
  }
end
