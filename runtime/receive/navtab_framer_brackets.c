/* Bracketed messages: > id data [; other fields] [* two hex digits] <
 * The checksum is the XOR of every byte from > to *, both included. */
#include "navtab_fix.h"

#if NAVTAB_READS_ITEMS_OR_BRACKETS

enum {
    BRACKET_DATA = NAVTAB_STATE_INSIDE,
    BRACKET_OTHER_FIELDS, /* parser->taken counts how much of the source's mark has matched */
    BRACKET_SUM
};

enum {
    OTHER_FIELD = 0xFF /* it is not the source's */
};

static void take_other_field(navtab_parser *parser, const char *source_mark, uint8_t byte) {
    if (source_mark == NULL || parser->taken == OTHER_FIELD) {
        return;
    }
    if (source_mark[parser->taken] == '\0') {
        parser->update.source = navtab_extend_source(parser->update.source, byte);
    } else {
        parser->taken = (uint8_t)source_mark[parser->taken] == byte ? (uint8_t)(parser->taken + 1)
                                                                    : (uint8_t)OTHER_FIELD;
    }
}

static bool close_bracket(navtab_parser *parser, const navtab_receiver *receiver) {
    if (parser->state == BRACKET_SUM && parser->own.sum_digits != 2) {
        parser->update.outcome = NAVTAB_MESSAGE_BAD_CHECKSUM;
    }
    return navtab_end_message(parser, receiver);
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
        parser->update.source = 0;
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
        return parser->length == receiver->id_size &&
               navtab_begin_message(parser, receiver,
                                    receiver->find(parser->buffer, parser->length));
    }
    if (parser->state == BRACKET_DATA && (byte == '<' || byte == '*' || byte == ';')) {
        /* Reading the data as soon as it ends spreads the work over two bytes. */
        navtab_read_whole(parser, &receiver->messages[parser->kind], parser->buffer,
                          parser->length);
    }
    if (byte == '<') {
        return close_bracket(parser, receiver);
    }
    if (byte < ' ' || byte > '~' || parser->own.sum_digits == 2) {
        return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
    }
    if (parser->state == BRACKET_SUM) {
        navtab_take_sum_digit(parser, byte, 2);
    } else if (byte == '*' || byte == ';') {
        parser->state = byte == '*' ? BRACKET_SUM : BRACKET_OTHER_FIELDS;
        parser->taken = 0;
    } else if (parser->state == BRACKET_DATA) {
        navtab_append(parser, byte);
    } else {
        take_other_field(parser, receiver->own.source_mark, byte);
    }
    return false;
}

#endif
