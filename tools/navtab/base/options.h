/* The command line. */
#ifndef OPTIONS_H
#define OPTIONS_H

#include "navtab.h"
#include "navtab_exchange_table.h"
#include "navtab_posix.h"

typedef enum output_form {
    FORM_CSV,
    FORM_JSONL,
    FORM_GPX,
    FORM_TRACK
} output_form;

/* Whether its rows are points on a map. */
static inline bool is_track(output_form form) {
    return form == FORM_GPX || form == FORM_TRACK;
}

typedef enum link_kind {
    LINK_DEVICE, /* the spec's own */
    LINK_RAW,    /* which is that, if the spec has no `link` and only one-byte reads */
    LINK_FRAMED
} link_kind;

typedef struct options {
    char **operands;
    size_t operand_count;
    const navtab_receiver_info *receiver; /* NULL if it is to be detected */
    const char *fields, *source, *input, *listen, *connect;
    const char *settings[NAVTAB_MOST_REPLY_FIELDS]; /* MNEMONIC.FIELD=VALUE */
    size_t setting_count;
    output_form form;
    link_kind link;
    navtab_link_address address;
    bool has_form, has_link, echo, pace, refused, trace, watch, receivers;
    bool has_earliest, has_date;
    navtab_day earliest, date;
    navtab_line line;          /* zeros where not given */
    navtab_line link_line;     /* likewise */
    uint32_t period;           /* microseconds */
    uint32_t timeout, max_age; /* milliseconds */
    uint32_t count;
    char for_inspect[1024]; /* the options that inspect takes too, as " --divisor 100" */
} options;

/* What the spec must have for an option or a subcommand to be of use. */
typedef enum need {
    NEEDS_NOTHING,
    NEEDS_RECEIVERS,
    NEEDS_SOURCES,
    NEEDS_TRACK,
    NEEDS_DIVISORS,
    NEEDS_VALUES,
    NEEDS_ADDRESS
} need;

typedef struct subcommand {
    const char *name;
    const char *summary;
    const char *usage;
    const char *examples; /* see help.h */
    need needs;
    const char *takes; /* the names of its options, each with a space on both sides */
    size_t operand_count;
    bool repeats_operand; /* the last, any number of times */
    int (*run)(const options *given);
} subcommand;

extern const subcommand list_subcommand, encode_subcommand, decode_subcommand, convert_subcommand,
    inspect_subcommand, serve_subcommand, poll_subcommand, call_subcommand;

/* Ends the program on --help or wrong usage. argv[0] is the subcommand's name. */
options parse_options(const subcommand *chosen, int argc, char **argv);

/* Fills in what was not given. */
navtab_line line_or(navtab_line given, uint32_t baud, char parity);

/* Likewise for a link: with the spec's `line`, or else 9600 baud and no parity. */
navtab_line link_line_or_default(navtab_line given);

/* What the spec lacks of this, in words; NULL if it has it. */
const char *lack_of(need needed);

static inline bool is_broadcast(uint32_t address) {
    return navtab_link_of_spec.has_broadcast && address == navtab_link_of_spec.broadcast_address;
}

#endif
