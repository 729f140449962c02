/* Turns a receiver's bytes into updates, however they are split between calls:
 *
 *     navtab_feed(&parser, &navtab_receiver_NAME, &store, bytes, size, now);
 *
 * Set the store's max_age, and fill a parser with zeros before it reads another stream. */
#ifndef NAVTAB_PARSER_H
#define NAVTAB_PARSER_H

#include "navtab_store.h"

#if NAVTAB_PARSER_COUNT > 0
#include "navtab_receivers.h"
#else
typedef NAVTAB_FLASH struct navtab_receiver navtab_receiver;
#endif

NAVTAB_BEGIN_C

typedef struct navtab_parser navtab_parser;

/* Reads the field of a line that is in the parser's buffer, followed by a NUL. */
typedef void navtab_field_reader(navtab_parser *parser);

/* What the message in hand says of its fix. It is the parser's own. */
typedef struct navtab_fix_metadata {
    uint8_t precision; /* of its position, or 0 if it has none */
    uint8_t score;     /* what a field with `prefer: highest` holds */
    uint8_t status;    /* a navtab_fix_status */
    bool is_estimated;
} navtab_fix_metadata;
typedef navtab_fix_metadata navtab_fix_claim; /* its name in release 0.2.0 */

/* Whose fix is in use, and what its messages of the latest time stamp have given. Likewise. */
typedef struct navtab_fix_memory {
    uint32_t moment;
    uint8_t rank, score;  /* the best so far */
    uint8_t talker, kind; /* of the message with that rank */
    bool is_void;
#if NAVTAB_CHOOSES_SOURCES
    bool is_pinned, has_fix;
    uint8_t other_second, other_seconds, foreign_count; /* since that source last spoke */
    navtab_source device, other_source;
#endif
} navtab_fix_memory;

/* Only `update` and `kind` are for the caller. Bytes come first, in reach of short instructions. */
struct navtab_parser {
    uint8_t state;
    uint8_t length;
    uint8_t kind;  /* which of the receiver's kinds of message was read */
    uint8_t taken; /* how many bytes of the field, item or frame in hand */
    union {
        bool has_surplus;   /* lines: there are more fields than readers */
        uint8_t sum_digits; /* text: how many of the checksum's have come */
        uint8_t item_sum;   /* items: what a checksum in this item must be */
    } own;
    bool in_step;  /* the last byte ended a whole message */
    bool is_loose; /* the message is nonconforming, and so needs a checksum */
    navtab_sum sum;
#if NAVTAB_JUDGES_FIXES
    navtab_fix_metadata metadata;
#endif
#if NAVTAB_COUNTS_FRAMES
    uint16_t frame_size;
    uint16_t summed; /* how many of the frame's bytes the sum has seen */
#endif
#if NAVTAB_READS_FRAMES
    const NAVTAB_FLASH struct navtab_step *next_step;
#endif
#if NAVTAB_READS_LINES
    navtab_field_reader *const NAVTAB_FLASH *next_reader;
#endif
    navtab_update update;
    uint32_t seen; /* a bit for each kind of message; its meaning is the framer's */
#if NAVTAB_JUDGES_FIXES
    uint32_t moment; /* the time stamp of the message in hand, or 0 if it has none */
    navtab_fix_memory fix;
#endif
    uint8_t buffer[NAVTAB_LONGEST_PIECE + 1];
#if NAVTAB_KEEPS_UTC_OFFSET
    uint8_t utc_offset;     /* GPS time minus UTC, once a message has given it */
    uint8_t new_utc_offset; /* that of the message in hand, which may yet be refused */
    bool offset_is_guarded; /* or flagged */
#endif
};

/* Parses the bytes and applies every message that ends among them. */
void navtab_feed(navtab_parser *parser, const navtab_receiver *receiver, navtab_store *store,
                 const uint8_t *bytes, size_t size, uint32_t now);

/* One message at a time, for callers who look at updates or correct them before they are applied.
 * Returns true when a message has ended, and leaves it in parser->update until the next call.
 * Returns false when the input is used up. */
bool navtab_parse(navtab_parser *parser, const navtab_receiver *receiver, navtab_span *input);

/* Position, altitude and fix status come from one source at a time: the first to have a fix, until
 * it loses the fix or falls silent. This keeps to the one with this talker or vehicle id instead.
 * Returns false if the receiver tells no sources apart. */
bool navtab_pin_source(navtab_parser *parser, const navtab_receiver *receiver, const char *id);

/* Returns true once for each fix that gives a value to the command with this code, such as a
 * latitude. `*last` is your own, and starts as 0. Messages with the same time of day are one fix,
 * and the first of them counts. Those with none are told apart by the `now` at which they came. */
static inline bool navtab_has_new_fix(const navtab_parser *parser, const navtab_store *store,
                                      uint8_t code, uint32_t *last) {
    const unsigned slot = navtab_slot_of(code);
    if (slot >= NAVTAB_VALUE_COUNT ||
        navtab_store_freshness(store, code, store->stamps[slot]) != NAVTAB_CURRENT) {
        return false;
    }
#if NAVTAB_JUDGES_FIXES
    const uint32_t fix = parser->fix.moment != 0U ? parser->fix.moment : ~store->stamps[slot];
#else
    const uint32_t fix = ~store->stamps[slot];
    (void)parser;
#endif
    const bool is_new = fix != *last;
    *last = fix;
    return is_new;
}

/* Ends a stream. Returns true, with a refusal in parser->update, if that cuts a message short. */
bool navtab_parse_end(navtab_parser *parser);

NAVTAB_END_C

#endif
