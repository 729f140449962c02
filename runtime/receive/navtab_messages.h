/* For generated code: what a parser tells its framer. */
#ifndef NAVTAB_MESSAGES_H
#define NAVTAB_MESSAGES_H

#include "navtab_parser.h"
#include "navtab_scan.h"

NAVTAB_BEGIN_C

/* Reads a field or a message into the parser's update. What it leaves unreported is absent. */
typedef void navtab_reader(navtab_parser *parser, const uint8_t *text, size_t size);

/* Uses some input and returns true if a message ended. It leaves the byte that cut a message
 * short unread, since that may begin the next. */
typedef bool navtab_framer(navtab_parser *parser, const navtab_receiver *receiver,
                           navtab_span *input);

typedef enum navtab_item_type {
    NAVTAB_ITEM_TEXT,
    NAVTAB_ITEM_PAIRED,     /* one of two: once they have come together, neither may come alone */
    NAVTAB_ITEM_BINARY,     /* counted, since it may hold any byte */
    NAVTAB_ITEM_FRAME_SUM,  /* sums the bytes since the last sum, or from the start byte */
    NAVTAB_ITEM_SECTION_SUM /* likewise, but never includes the start byte */
} navtab_item_type;

/* What a kind of message has to do with the fix. */
typedef enum navtab_role {
    NAVTAB_ROLE_NONE,
    NAVTAB_ROLE_ALTITUDE,
    NAVTAB_ROLE_POSITION
} navtab_role;

/* One field of a binary payload. Reading each as it arrives spreads the work over the frame. */
typedef NAVTAB_FLASH struct navtab_step {
    navtab_reader *read; /* NULL after the last */
    uint8_t needs;       /* this many bytes of the payload */
} navtab_step;

#define NAVTAB_VALID_FRAME 0xFF /* what a step needs that must wait for the checksum */

typedef NAVTAB_FLASH struct navtab_message {
    struct navtab_slot_list list;
    union {
        navtab_field_reader *const NAVTAB_FLASH *fields; /* of a line, then NULL */
#if NAVTAB_READS_FRAMES
        const navtab_step *steps;
#endif
#if NAVTAB_READS_ITEMS_OR_BRACKETS
        navtab_reader *whole; /* NULL if there is nothing to read */
        struct {
            uint8_t at, value;
        } short_if; /* a binary item has min_size bytes if the one there has this value */
#endif
    } read;
    uint8_t min_size, max_size; /* in fields for a line, else in bytes after the id */
    uint8_t usual_size;         /* a line with fewer fields needs a checksum */
    uint8_t role;               /* a navtab_role, or of an item its navtab_item_type */
} navtab_message;

#define NAVTAB_NO_MESSAGE 0xFF
#define NAVTAB_LONGER_ID 0xFE /* the id goes on in the next field */

/* For a receiver whose fix may come in several messages, or from several sources. */
typedef NAVTAB_FLASH struct navtab_fix_rules {
    navtab_source (*device_of)(navtab_source source); /* NULL if there is only one source */
    const navtab_slot_list *list; /* of the messages that have a role, from position to date */
    uint8_t position_count;
    uint8_t scored_slot; /* NAVTAB_VALUE_COUNT if there is none */
} navtab_fix_rules;

struct navtab_receiver {
    navtab_framer *framer;
    uint8_t (*find)(const uint8_t *id, size_t size); /* index in messages, or NAVTAB_NO_MESSAGE */
    const navtab_message *messages;
#if NAVTAB_JUDGES_FIXES
    const navtab_fix_rules *fixes;
#endif
#if NAVTAB_READS_ITEMS_OR_BRACKETS
    union {
        const navtab_slot_list *frame; /* items: what a whole frame can report */
        const char *source_mark;       /* brackets: what comes before a vehicle's id */
    } own;
    uint8_t id_size;
    bool summed; /* items: a checksum must cover every item */
#endif
};

navtab_framer navtab_framer_items, navtab_framer_brackets;

#define NAVTAB_TALKER(first, second) ((navtab_source)((unsigned)(first) << 8 | (second)))

/* An id of up to four characters is kept to the letter. A longer one is hashed, with the top bit
 * set. */
static inline navtab_source navtab_extend_source(navtab_source source, uint8_t character) {
    const uint32_t pushed_out = (uint32_t)source >> 24;
    const uint32_t longer = (uint32_t)source << 8 | character;
    return (navtab_source)(pushed_out == 0 ? longer
                                           : (longer + pushed_out * 0x01000193U) | 0x80000000U);
}

/* Returns false, for a scanner to pass on. */
static inline bool navtab_malformed(navtab_parser *parser) {
    parser->update.outcome = NAVTAB_MESSAGE_MALFORMED;
    return false;
}

/* navtab_count_once() for a field that feeds more than two commands. */
static inline void navtab_count_once_among(navtab_update *update, const NAVTAB_FLASH uint8_t *slots,
                                           unsigned count) {
    navtab_report next = NAVTAB_VALUE_OUT_OF_RANGE;
    for (unsigned i = 0; i < count; i++) {
        if (update->reports[slots[i]] == NAVTAB_VALUE_OUT_OF_RANGE) {
            update->reports[slots[i]] = (uint8_t)next;
            next = NAVTAB_VALUE_ABSENT;
        }
    }
}

/* Whether a scan gave a value. A mismatch makes the message malformed. */
static inline bool navtab_has_value(navtab_parser *parser, navtab_fit fit) {
    return fit >= NAVTAB_MISFIT ? navtab_malformed(parser) : fit == NAVTAB_FITS;
}

/* Reads the next `count` words of a line as one field. */
static inline void navtab_read_words(navtab_parser *parser, navtab_span *line, unsigned count,
                                     navtab_reader *reader) {
    const navtab_span words = navtab_take_words(line, count);
    if (words.next >= words.end) {
        navtab_malformed(parser);
    } else if (reader != NULL) {
        reader(parser, words.next, (size_t)(words.end - words.next));
    }
}

/* Only spaces may follow a line's last word. */
static inline void navtab_end_words(navtab_parser *parser, navtab_span line) {
    for (; line.next < line.end; line.next++) {
        if (*line.next != ' ') {
            navtab_malformed(parser);
        }
    }
}

NAVTAB_END_C

#endif
