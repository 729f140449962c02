/* Bracketed messages: > id data [; other fields] [* two hex digits] <
 * The checksum is the XOR of every byte from > to *, both included. */
#include "navtab_framing.h"

enum {
    BRACKET_DATA = NAVTAB_STATE_INSIDE,
    BRACKET_OTHER_FIELDS,
    BRACKET_SUM
};

static bool close_bracket(navtab_parser *parser, const navtab_message *message) {
    if (parser->state == BRACKET_SUM && parser->sum_state != 2) {
        navtab_fault(parser, NAVTAB_MESSAGE_BAD_CHECKSUM);
    }
    /* A reader may keep the UTC offset, which a refused message must not change. */
    const uint8_t utc_offset = parser->utc_offset;
    navtab_read_whole(parser, message, parser->buffer, parser->length);
    navtab_end_summed(parser);
    if (parser->update.outcome != NAVTAB_MESSAGE_GOOD) {
        parser->utc_offset = utc_offset;
    }
    return true;
}

bool navtab_framer_brackets(navtab_parser *parser, const navtab_receiver *receiver,
                            navtab_span *input) {
    const uint8_t byte = *input->next++;
    if (byte == '>') {
        if (parser->state >= NAVTAB_STATE_INSIDE) {
            input->next--;
            return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
        }
        parser->state = NAVTAB_STATE_OPENING;
        parser->length = 0;
        parser->sum = byte;
        return false;
    }
    if (parser->state == NAVTAB_STATE_BETWEEN) {
        return navtab_pass_over(parser, byte);
    }
    if (parser->state != BRACKET_SUM) {
        parser->sum ^= byte;
    }
    if (parser->state == NAVTAB_STATE_OPENING) {
        navtab_append(parser, byte);
        return parser->length == receiver->id_size && navtab_begin_message(parser, receiver);
    }
    if (byte == '<') {
        return close_bracket(parser, &receiver->messages[parser->kind]);
    }
    if (byte < ' ' || byte > '~' || parser->sum_state == 2) {
        return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
    }
    if (parser->state == BRACKET_SUM) {
        navtab_take_sum_digit(parser, byte);
    } else if (byte == '*' || byte == ';') {
        parser->state = byte == '*' ? BRACKET_SUM : BRACKET_OTHER_FIELDS;
    } else if (parser->state == BRACKET_DATA) {
        navtab_append(parser, byte);
    }
    return false;
}
