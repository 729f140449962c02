/* For the framers and for navtab_NAME_feed_byte(): the states of a parser, and the bytes of a line
 * that need no decision. */
#ifndef NAVTAB_STATES_H
#define NAVTAB_STATES_H

#include "navtab_line_fields.h"

/* Every framer numbers its states from these. */
enum {
    NAVTAB_STATE_BETWEEN, /* looking for the start of a message */
    NAVTAB_STATE_OPENING, /* not yet sure that one has begun */
    NAVTAB_STATE_INSIDE
};

/* Takes a byte between lines, or an ordinary character or a comma within one, or else returns
 * false. It suits lines with an XOR checksum whose other marks all sort before the comma. The
 * framer fills `length` while it reads the checksum, so that one test serves for both. */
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
    if (byte > ',' && length < NAVTAB_LONGEST_PIECE) {
        parser->sum ^= byte;
        parser->buffer[length] = byte;
        parser->length = (uint8_t)(length + 1);
        return true;
    }
    if (byte == ',' && parser->state == NAVTAB_STATE_INSIDE) {
        parser->sum ^= byte;
        navtab_end_field(parser);
        return true;
    }
    return false;
}

#endif
