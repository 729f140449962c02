#include "navtab_framing.h"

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
    if (size == 0) {
        return; /* the bytes may be NULL, to which not even 0 may be added */
    }
    navtab_span input = {bytes, bytes + size};
    parser->update.other_divisor = store->other_divisor;
    do {
        if (receiver->framer(parser, receiver, &input) &&
            parser->update.outcome != NAVTAB_MESSAGE_SKIPPED) {
            navtab_store_apply(store, &parser->update, now);
        }
    } while (input.next != input.end);
}

bool navtab_pin_source(navtab_parser *parser, const navtab_receiver *receiver, const char *id) {
#if NAVTAB_CHOOSES_SOURCES
    if (receiver->fixes != NULL && receiver->fixes->device_of != NULL) {
        navtab_source source = 0;
        while (*id != '\0') {
            source = navtab_extend_source(source, (uint8_t)*id++);
        }
        parser->fix.device = receiver->fixes->device_of(source);
        parser->fix.is_pinned = true;
        return true;
    }
#else
    (void)parser;
    (void)receiver;
    (void)id;
#endif
    return false;
}
