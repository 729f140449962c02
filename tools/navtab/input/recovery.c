#include "recovery.h"

#include "names.h"
#include "navtab_counted.h"

#include <string.h>

size_t rewind_after_refusal(navtab_parser *parser) {
#if NAVTAB_COUNTS_FRAMES
    const uint8_t outcome = parser->update.outcome;
    /* A frame that fitted in the buffer may have left more there than going back would bring. */
    if (outcome > NAVTAB_MESSAGE_SKIPPED && outcome != NAVTAB_MESSAGE_STRAY &&
        parser->kind == NAVTAB_NO_MESSAGE && parser->summed > parser->length) {
        parser->state = NAVTAB_STATE_BETWEEN;
        return parser->summed - 1U;
    }
#endif
    (void)parser;
    return 0;
}

size_t bytes_to_keep(const navtab_parser *parser) {
#if NAVTAB_COUNTS_FRAMES
    return (size_t)parser->summed + parser->length;
#else
    (void)parser;
    return 0;
#endif
}

static bool is_in_line(const navtab_parser *parser, const navtab_receiver_info *receiver) {
    return description_of(receiver)->separator != 0 && parser->state == NAVTAB_STATE_INSIDE;
}

/* Whether a cut here could have taken nothing that is read. A letter is whole once it has come. */
static bool has_all_fields(const navtab_parser *parser, const navtab_receiver_info *receiver) {
    size_t ended = 0;
#if NAVTAB_READS_LINES
    ended = (size_t)(parser->next_reader - receiver->receiver->messages[parser->kind].read.fields);
#endif
    const navtab_field_description *field = description_of(receiver)->messages[parser->kind].fields;
    for (size_t at = 0; field->name != NULL; at += field++->size) {
        const bool is_read =
            field->feeds != NULL || field->layouts != NULL || field->letters != NULL;
        const bool is_letter_in_hand = field->letters != NULL && at == ended && parser->length > 0;
        if (is_read && at + field->size > ended && !is_letter_in_hand) {
            return false;
        }
    }
    return true;
}

static bool end_line(navtab_parser *parser, const navtab_receiver_info *receiver) {
    static const uint8_t line_end[] = {'\n'};
    return navtab_parse(parser, receiver->receiver, &(navtab_span){line_end, line_end + 1});
}

static bool lacks_only_line_end(navtab_parser parser, const navtab_receiver_info *receiver) {
    return is_in_line(&parser, receiver) && has_all_fields(&parser, receiver) &&
           end_line(&parser, receiver) && parser.update.outcome == NAVTAB_MESSAGE_GOOD;
}

bool parse_end(navtab_parser *parser, const navtab_receiver_info *receiver) {
#if NAVTAB_COUNTS_FRAMES
    if (parser->state != NAVTAB_FRAME_PASSING) {
        parser->summed = 0; /* that was of an earlier frame */
    }
#endif
    return lacks_only_line_end(*parser, receiver) ? end_line(parser, receiver)
                                                  : navtab_parse_end(parser);
}

static navtab_parser after(navtab_parser parser, const navtab_receiver_info *receiver,
                           navtab_span bytes) {
    while (navtab_parse(&parser, receiver->receiver, &bytes)) {
    }
    return parser;
}

size_t add_line_ends(uint8_t *datagram, size_t size, navtab_span earlier,
                     const navtab_parser *parser, const navtab_receiver_info *receiver) {
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        if ((receiver != NULL && receiver != info) || description_of(info)->separator == 0) {
            continue;
        }
        const navtab_parser before = after(*parser, info, earlier);
        if (is_in_line(&before, info) && may_begin_message(info, span_of(datagram, size))) {
            memmove(datagram + 1, datagram, size++);
            datagram[0] = '\n';
        }
        if (lacks_only_line_end(after(before, info, span_of(datagram, size)), info)) {
            datagram[size++] = '\n';
        }
    }
    return size;
}
