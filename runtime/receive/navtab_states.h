/* For the framers and for navtab_NAME_feed_byte(): a parser's states, and a line's usual steps. */
#ifndef NAVTAB_STATES_H
#define NAVTAB_STATES_H

#include "navtab_parser.h"

NAVTAB_BEGIN_C

/* Every framer numbers its states from these. */
enum {
    NAVTAB_STATE_BETWEEN, /* looking for the start of a message */
    NAVTAB_STATE_OPENING, /* not yet sure that one has begun */
    NAVTAB_STATE_INSIDE
};

/* Hands the field that the buffer holds to its reader. */
void navtab_end_field(navtab_parser *parser);

/* The readers of a field that is not read, and of one that is read together with the next. */
navtab_field_reader navtab_ignore_field, navtab_join_next;

/* These two are the fast path, for lines with an XOR checksum, and with marks that sort no later
 * than the comma. Each returns false if it leaves the byte. */

/* The framer fills `length` while it reads the checksum, so that one test serves for both. */
NAVTAB_INLINE bool navtab_take_character(navtab_parser *parser, uint8_t byte) {
    if (byte <= ',' || parser->length >= NAVTAB_LONGEST_PIECE) {
        return false;
    }
    parser->sum ^= byte;
    parser->buffer[parser->length++] = byte;
    return true;
}

/* Takes a byte between lines, or an ordinary character or a comma within one. */
NAVTAB_INLINE bool navtab_take_plain_byte(navtab_parser *parser, uint8_t byte, uint8_t start) {
    const bool is_between = parser->state == NAVTAB_STATE_BETWEEN;
    if ((is_between && byte != start) || navtab_take_character(parser, byte)) {
        return true;
    }
    if (is_between) {
        parser->state = NAVTAB_STATE_OPENING;
        parser->length = 0;
        parser->sum = 0;
        return true;
    }
    if (byte != ',' || parser->state != NAVTAB_STATE_INSIDE) {
        return false;
    }
    parser->sum ^= byte;
    navtab_end_field(parser);
    return true;
}

NAVTAB_END_C

#endif
