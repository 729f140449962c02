#include "navtab_framer.h"

bool navtab_parse(navtab_parser *parser, const navtab_receiver *receiver, navtab_span *input) {
    while (input->next != input->end) {
        if (receiver->framer(parser, receiver, input)) {
            return true;
        }
    }
    return false;
}

bool navtab_parse_end(navtab_parser *parser) {
    const bool inside = parser->state >= NAVTAB_STATE_INSIDE;
    navtab_end_with(parser, inside ? NAVTAB_MESSAGE_CUT : NAVTAB_MESSAGE_SKIPPED);
    return inside;
}

void navtab_feed(navtab_parser *parser, const navtab_receiver *receiver, navtab_store *store,
                 const uint8_t *bytes, size_t size, uint32_t now) {
    navtab_span input = {bytes, bytes + size};
    parser->update.other_divisor = store->other_divisor;
    while (input.next != input.end) {
        if (receiver->framer(parser, receiver, &input)) {
            navtab_store_apply(store, &parser->update, now);
        }
    }
}

void navtab_begin_update(navtab_parser *parser, const navtab_slot_list *list) {
    navtab_update *update = &parser->update;
    const navtab_slot_list *previous = update->list;
    for (unsigned i = previous != NULL ? previous->count : 0; i > 0; i--) {
        update->reports[previous->slots[i - 1]] = NAVTAB_VALUE_UNREPORTED;
    }
    update->list = list;
    update->outcome = NAVTAB_MESSAGE_GOOD;
    update->invalid = false;
}

bool navtab_end_with(navtab_parser *parser, navtab_outcome outcome) {
    parser->update.outcome = (uint8_t)outcome;
    parser->state = NAVTAB_STATE_BETWEEN;
    parser->in_step = false;
    return true;
}

bool navtab_end_update(navtab_parser *parser) {
    navtab_update *update = &parser->update;
    const navtab_slot_list list = *update->list;
    const unsigned withheld = update->invalid ? list.guarded : 0;
    for (unsigned i = 0; i < list.count; i++) {
        uint8_t *report = &update->reports[list.slots[i]];
        if (i < withheld) {
            *report = NAVTAB_VALUE_ABSENT;
        } else if (*report == NAVTAB_VALUE_IMPOSSIBLE) {
            navtab_fault(parser, NAVTAB_MESSAGE_IMPOSSIBLE);
        }
    }
    parser->state = NAVTAB_STATE_BETWEEN;
    parser->in_step = true;
    return true;
}

void navtab_take_sum_digit(navtab_parser *parser, uint8_t byte) {
    const uint8_t expected = parser->mark++ == 0 ? parser->sum >> 4 : parser->sum & 0x0F;
    if (navtab_hex_value(byte) != expected) {
        parser->update.outcome = NAVTAB_MESSAGE_BAD_CHECKSUM;
    }
}

bool navtab_end_summed(navtab_parser *parser, bool has_sum) {
    const uint32_t bit = UINT32_C(1) << parser->kind;
    if (!has_sum && (parser->seen & bit) != 0) {
        parser->update.outcome = NAVTAB_MESSAGE_NO_CHECKSUM;
    } else if (has_sum && parser->update.outcome != NAVTAB_MESSAGE_BAD_CHECKSUM) {
        parser->seen |= bit;
    }
    return navtab_end_update(parser);
}

void navtab_read_whole(navtab_parser *parser, const navtab_message *message, const uint8_t *text,
                       size_t size) {
    if (size < message->min_size || size > message->max_size) {
        navtab_fault(parser, NAVTAB_MESSAGE_MALFORMED);
    } else if (message->read.whole != NULL) {
        parser->buffer[parser->length] = '\0';
        if (!message->read.whole(parser, text, size)) {
            navtab_fault(parser, NAVTAB_MESSAGE_MALFORMED);
        }
    }
}

bool navtab_pass_over(navtab_parser *parser, uint8_t byte) {
    return parser->in_step && byte != '\r' && byte != '\n' && byte != ' ' &&
           navtab_end_with(parser, NAVTAB_MESSAGE_STRAY);
}
