/* For the framers and for navtab_NAME_feed_byte(): the states of a parser, and the bytes of a line
 * that need no decision. */
#ifndef NAVTAB_STATES_H
#define NAVTAB_STATES_H

#include "navtab_parser.h"

/* Every framer numbers its states from these. */
enum {
    NAVTAB_STATE_BETWEEN, /* looking for the start of a message */
    NAVTAB_STATE_OPENING, /* not yet sure that one has begun */
    NAVTAB_STATE_INSIDE
};

/* Takes a byte between lines or an ordinary character within one, or else returns false. It suits
 * lines with an XOR checksum whose marks all sort before the ordinary characters. The framer fills
 * `length` while it reads the checksum, so that one test serves for both. */
static inline bool navtab_take_plain_byte(navtab_parser *parser, uint8_t byte, uint8_t start) {
    if (parser->state == NAVTAB_STATE_BETWEEN) {
        if (byte == start) {
            parser->state = NAVTAB_STATE_OPENING;
            parser->length = 0;
            parser->sum = 0;
        }
        return true;
    }
    const size_t length = parser->length;
    if (byte <= ',' || length > NAVTAB_LONGEST_PIECE) {
        return false;
    }
    parser->buffer[length] = byte;
    parser->length = (uint8_t)(length + 1);
    parser->sum ^= byte;
    return true;
}

#endif
