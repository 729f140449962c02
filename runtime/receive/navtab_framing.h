/* For the framers: the steps that they share. */
#ifndef NAVTAB_FRAMING_H
#define NAVTAB_FRAMING_H

#include "navtab_messages.h"
#include "navtab_states.h"

/* Keeps the first fault that a message shows. */
static inline void navtab_fault(navtab_parser *parser, navtab_outcome outcome) {
    if (parser->update.outcome == NAVTAB_MESSAGE_GOOD) {
        parser->update.outcome = (uint8_t)outcome;
    }
}

/* The buffer's last byte stays NUL. A token that is too long counts it, and so shows as such. */
static inline void navtab_append(navtab_parser *parser, uint8_t byte) {
    if (parser->length < NAVTAB_LONGEST_PIECE) {
        parser->buffer[parser->length++] = byte;
    } else {
        parser->length = NAVTAB_LONGEST_PIECE + 1;
    }
}

static inline void navtab_begin_update(navtab_parser *parser, const navtab_slot_list *list) {
    navtab_update *update = &parser->update;
    const navtab_slot_list *previous = update->list;
    if (previous != NULL) {
        for (size_t i = previous->count; i > 0; i--) {
            update->reports[previous->slots[i - 1]] = NAVTAB_VALUE_UNREPORTED;
        }
    }
    update->list = list;
    update->outcome = NAVTAB_MESSAGE_GOOD;
    update->invalid = false;
#if NAVTAB_KEEPS_UTC_OFFSET
    parser->new_utc_offset = parser->utc_offset;
#endif
}

/* Those below that end the message return true, for the framer to pass on. */

static inline bool navtab_end_with(navtab_parser *parser, navtab_outcome outcome) {
    parser->update.outcome = (uint8_t)outcome;
    parser->state = NAVTAB_STATE_BETWEEN;
    parser->in_step = false;
    return true;
}

static inline bool navtab_end_update(navtab_parser *parser) {
    navtab_update *update = &parser->update;
    const navtab_slot_list *list = update->list;
    const NAVTAB_FLASH uint8_t *slots = list->slots;
    const size_t withheld = update->invalid ? list->guarded : 0U;
    for (size_t i = list->count; i > 0; i--) {
        uint8_t *report = &update->reports[slots[i - 1]];
        if (i <= withheld || (*report == NAVTAB_VALUE_UNREPORTED && i <= list->sure)) {
            *report = NAVTAB_VALUE_ABSENT;
        } else if (*report == NAVTAB_VALUE_IMPOSSIBLE) {
            navtab_fault(parser, NAVTAB_MESSAGE_IMPOSSIBLE);
        }
    }
#if NAVTAB_KEEPS_UTC_OFFSET
    if (update->outcome == NAVTAB_MESSAGE_GOOD && !(update->invalid && parser->offset_is_guarded)) {
        parser->utc_offset = parser->new_utc_offset;
    }
#endif
    parser->state = NAVTAB_STATE_BETWEEN;
    parser->in_step = true;
    return true;
}

/* Takes a hex digit of a checksum that has this many, and says if it is the last. */
static inline bool navtab_take_sum_digit(navtab_parser *parser, uint8_t byte, unsigned digits) {
    const unsigned digit = (unsigned)(parser->sum >> 4 * (digits - 1)) & 0x0FU;
    if (digit < 10 ? byte != '0' + digit : (byte | 0x20U) != 'a' - 10 + digit) {
        parser->update.outcome = NAVTAB_MESSAGE_BAD_CHECKSUM;
    }
    parser->sum = (navtab_sum)(parser->sum << 4);
    return ++parser->own.sum_digits == digits;
}

/* The rule for optional checksums: once a kind has had one, it needs one. */
static inline void navtab_require_sum(navtab_parser *parser) {
    const uint32_t bit = UINT32_C(1) << parser->kind;
    if (parser->own.sum_digits == 0) {
        if ((parser->seen & bit) != 0) {
            parser->update.outcome = NAVTAB_MESSAGE_NO_CHECKSUM;
        } else if (parser->is_loose) {
            navtab_malformed(parser);
        }
    } else if (parser->update.outcome != NAVTAB_MESSAGE_BAD_CHECKSUM) {
        parser->seen |= bit;
    }
}

#if NAVTAB_READS_ITEMS_OR_BRACKETS
/* Reads the `size` bytes at `text` as the whole of a message. */
static inline void navtab_read_whole(navtab_parser *parser, const navtab_message *message,
                                     const uint8_t *text, size_t size) {
    if (parser->update.outcome != NAVTAB_MESSAGE_GOOD) {
        return;
    }
    if (size < message->min_size || size > message->max_size) {
        navtab_malformed(parser);
    } else if (message->read.whole != NULL) {
        message->read.whole(parser, text, size);
    }
}
#endif

/* Passes over a byte between messages. The first after a whole message is reported as stray. */
static inline bool navtab_pass_over(navtab_parser *parser, uint8_t byte) {
    return parser->in_step && byte != '\r' && byte != '\n' && byte != ' ' &&
           navtab_end_with(parser, NAVTAB_MESSAGE_STRAY);
}

#endif
