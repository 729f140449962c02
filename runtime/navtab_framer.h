/* What a generated parser tells its framer, and what framers share. Not for callers. */
#ifndef NAVTAB_FRAMER_H
#define NAVTAB_FRAMER_H

#include "navtab_parser.h"
#include "navtab_scan.h"

NAVTAB_BEGIN_C

/* Reads a field or a message into the parser's update. Returns false if it is malformed. */
typedef bool navtab_reader(navtab_parser *parser, const uint8_t *text, size_t size);

/* Uses some input and returns true if a message ended. It leaves the byte that cut a message
 * short unread, since that may begin the next. */
typedef bool navtab_framer(navtab_parser *parser, const navtab_receiver *receiver,
                           navtab_span *input);

typedef enum navtab_item_type {
    NAVTAB_ITEM_TEXT,
    NAVTAB_ITEM_BINARY,     /* counted, since it may hold any byte */
    NAVTAB_ITEM_FRAME_SUM,  /* sums the bytes since the last sum, or from the start byte */
    NAVTAB_ITEM_SECTION_SUM /* likewise, but never includes the start byte */
} navtab_item_type;

typedef struct navtab_message {
    navtab_slot_list list;
    union {
        navtab_reader *whole;         /* NULL if there is nothing to read */
        navtab_reader *const *fields; /* sentences: one for each field, NULL if it is ignored */
    } read;
    uint8_t min_size, max_size; /* in fields for a sentence, else in bytes after the id */
    uint8_t type;               /* a navtab_item_type */
    uint8_t short_at, short_if; /* a binary item has min_size bytes if this one has this value */
} navtab_message;

#define NAVTAB_NO_MESSAGE 0xFF

struct navtab_receiver {
    navtab_framer *framer;
    uint8_t (*find)(const uint8_t *id, size_t size); /* index in messages, or NAVTAB_NO_MESSAGE */
    const navtab_message *messages;
    const navtab_slot_list *frame; /* items: what a whole frame can report */
    uint8_t id_size;
    bool summed;       /* items: a checksum must cover every item */
    uint8_t header[2]; /* blocks */
};

navtab_framer navtab_frame_sentences, navtab_frame_items, navtab_frame_brackets,
    navtab_frame_packets, navtab_frame_blocks;

/* Stands in a sentence's list for a field that is read together with the next. */
navtab_reader navtab_join_next;

/* Every framer numbers its states from these. */
enum {
    NAVTAB_STATE_BETWEEN, /* looking for the start of a message */
    NAVTAB_STATE_OPENING, /* not yet sure that one has begun */
    NAVTAB_STATE_INSIDE
};

void navtab_begin_update(navtab_parser *parser, const navtab_slot_list *list);

/* These end the message and return true, for the framer to pass on. */
bool navtab_end_update(navtab_parser *parser);
bool navtab_end_with(navtab_parser *parser, navtab_outcome outcome);

/* Ends the message by the rule for optional checksums: once a kind has had one, it needs one. */
bool navtab_end_summed(navtab_parser *parser, bool has_sum);

/* Takes one byte of a checksum written as two hex digits; parser->mark counts them. */
void navtab_take_sum_digit(navtab_parser *parser, uint8_t byte);

/* Reads the `size` bytes at `text` as the whole of the message parser->kind. */
void navtab_read_whole(navtab_parser *parser, const navtab_message *message, const uint8_t *text,
                       size_t size);

/* Passes over a byte between messages. The first after a whole message is reported as stray. */
bool navtab_pass_over(navtab_parser *parser, uint8_t byte);

/* Keeps the first fault that a message shows. */
static inline void navtab_fault(navtab_parser *parser, navtab_outcome outcome) {
    if (parser->update.outcome == NAVTAB_MESSAGE_GOOD) {
        parser->update.outcome = (uint8_t)outcome;
    }
}

/* Counts one byte past the buffer's end, so that a piece that is too long shows as such. */
static inline void navtab_append(navtab_parser *parser, uint8_t byte) {
    if (parser->length <= NAVTAB_LONGEST_PIECE) {
        parser->buffer[parser->length++] = byte;
    }
}

/* Reads the next `count` words of a line as one field. */
static inline bool navtab_read_words(navtab_parser *parser, navtab_span *line, unsigned count,
                                     navtab_reader *reader) {
    const navtab_span words = navtab_take_words(line, count);
    return words.next != words.end && reader(parser, words.next, (size_t)(words.end - words.next));
}

NAVTAB_END_C

#endif
