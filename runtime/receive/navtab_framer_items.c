/* Frames of items: STX { id data CR [LF] } ETX. A frame is one message.
 *
 * A frame that shows a fault is still followed to its end, so that the STX and ETX bytes inside
 * its binary items are not taken for frames. */
#include "navtab_framing.h"

#if NAVTAB_READS_ITEMS_OR_BRACKETS

enum {
    ITEM_NEXT = NAVTAB_STATE_INSIDE,
    ITEM_AFTER_CR,
    ITEM_TEXT,
    ITEM_COUNTED, /* parser->taken counts the bytes; parser->length is their number */
    ITEM_AFTER_COUNTED
};

enum {
    STX = 0x02,
    ETX = 0x03
};

/* Kinds that report values come first and have the low bits of parser->seen. These are the rest. */
#define ITEM_UNSUMMED (UINT32_C(1) << 31)  /* no checksum has covered the latest item yet */
#define ITEM_RESUMMING (UINT32_C(1) << 30) /* the frame has had a checksum */
#define ITEM_HALF_PAIR (UINT32_C(1) << 29) /* the frame has had one of the two paired items */
#define ITEM_HAD_PAIR (UINT32_C(1) << 28)  /* a frame has had both; this bit outlives the frame */
#define ITEM_KINDS (ITEM_HAD_PAIR - 1)

static void check_item_sum(navtab_parser *parser, const navtab_message *item, const uint8_t *text,
                           size_t size) {
    const bool without_start =
        item->role == NAVTAB_ITEM_SECTION_SUM && (parser->seen & ITEM_RESUMMING) == 0;
    const uint8_t sum = (uint8_t)(parser->own.item_sum - (without_start ? STX : 0));
    if (size != 3 || !navtab_are_digits(text, 3) || navtab_read_digits(text, 3) != sum) {
        parser->update.outcome = NAVTAB_MESSAGE_BAD_CHECKSUM;
    }
    parser->seen = (parser->seen & ~ITEM_UNSUMMED) | ITEM_RESUMMING;
}

/* Under a checksum, the last of a repeated item counts. Without one, a repeat is the only sign of
 * a damaged id or of two merged frames. */
static void note_item(navtab_parser *parser, const navtab_message *item, bool summed) {
    const uint32_t bit = UINT32_C(1) << parser->kind;
    if ((parser->seen & bit) != 0 && !summed) {
        navtab_fault(parser, NAVTAB_MESSAGE_MALFORMED);
    }
    for (unsigned i = 0; (parser->seen & bit) != 0 && i < item->list.count; i++) {
        parser->update.reports[item->list.slots[i]] = NAVTAB_VALUE_UNREPORTED;
    }
    parser->seen |= bit;
    if (item->role == NAVTAB_ITEM_PAIRED) {
        parser->seen |= (parser->seen & ITEM_HALF_PAIR) != 0 ? ITEM_HAD_PAIR : 0;
        parser->seen ^= ITEM_HALF_PAIR;
    }
}

static void end_text_item(navtab_parser *parser, const navtab_receiver *receiver) {
    if (parser->kind == NAVTAB_NO_MESSAGE) {
        return;
    }
    const navtab_message *item = &receiver->messages[parser->kind];
    const uint8_t *text = parser->buffer + receiver->id_size;
    const size_t size = (size_t)(parser->length - receiver->id_size);
    if (item->role >= NAVTAB_ITEM_FRAME_SUM) {
        check_item_sum(parser, item, text, size);
        return;
    }
    if (item->list.count > 0) {
        note_item(parser, item, receiver->summed);
    }
    if (size > 0) {
        navtab_read_whole(parser, item, text, size);
    }
    for (unsigned i = 0; i < item->list.count; i++) {
        uint8_t *report = &parser->update.reports[item->list.slots[i]];
        if (*report == NAVTAB_VALUE_UNREPORTED) {
            *report = NAVTAB_VALUE_ABSENT;
        }
    }
}

static void begin_item(navtab_parser *parser) {
    if ((parser->seen & (ITEM_UNSUMMED | ITEM_RESUMMING)) == ITEM_RESUMMING) {
        parser->sum = 0;
    }
    parser->seen |= ITEM_UNSUMMED;
    parser->own.item_sum = (uint8_t)parser->sum; /* what a checksum in this item must be */
    parser->kind = NAVTAB_NO_MESSAGE;
    parser->length = 0;
    parser->state = ITEM_TEXT;
}

static void take_item_text(navtab_parser *parser, const navtab_receiver *receiver, uint8_t byte) {
    const uint8_t lower_case = byte | 0x20;
    const bool is_letter = lower_case >= 'a' && lower_case <= 'z';
    if (byte < ' ' || byte > '~' || (parser->length == 0 && !is_letter)) {
        navtab_fault(parser, NAVTAB_MESSAGE_MALFORMED);
    }
    navtab_append(parser, byte);
    if (parser->length != receiver->id_size) {
        return;
    }
    parser->kind = receiver->find(parser->buffer, parser->length);
    if (parser->kind != NAVTAB_NO_MESSAGE &&
        receiver->messages[parser->kind].role == NAVTAB_ITEM_BINARY) {
        parser->state = ITEM_COUNTED;
        parser->taken = 0;
        parser->length = receiver->messages[parser->kind].max_size;
    }
}

static void count_item_byte(navtab_parser *parser, const navtab_message *item, uint8_t byte) {
    if (parser->taken++ == item->read.short_if.at && byte == item->read.short_if.value) {
        parser->length = item->min_size;
    }
    if (parser->taken > parser->length) {
        parser->state = ITEM_AFTER_CR; /* it was the terminator that marked the short form */
    } else if (parser->taken == parser->length) {
        parser->state = ITEM_AFTER_COUNTED;
    }
}

static bool end_frame(navtab_parser *parser, const navtab_receiver *receiver) {
    if (parser->state > ITEM_AFTER_CR) {
        navtab_fault(parser, NAVTAB_MESSAGE_CUT);
    } else if (receiver->summed && (parser->seen & ITEM_UNSUMMED) != 0) {
        navtab_fault(parser, NAVTAB_MESSAGE_NO_CHECKSUM);
    } else if ((parser->seen & ITEM_HALF_PAIR) != 0 && (parser->seen & ITEM_HAD_PAIR) != 0) {
        navtab_fault(parser, NAVTAB_MESSAGE_MALFORMED);
    } else if ((parser->seen & ITEM_KINDS) == 0) {
        navtab_fault(parser, NAVTAB_MESSAGE_SKIPPED);
    }
    navtab_end_update(parser);
    parser->in_step = parser->update.outcome != NAVTAB_MESSAGE_CUT;
    return true;
}

static void take_item_byte(navtab_parser *parser, const navtab_receiver *receiver, uint8_t byte) {
    if (parser->state == ITEM_COUNTED) {
        count_item_byte(parser, &receiver->messages[parser->kind], byte);
    } else if (byte == '\r' && parser->state > ITEM_AFTER_CR) {
        if (parser->state == ITEM_TEXT) {
            end_text_item(parser, receiver);
        }
        parser->state = ITEM_AFTER_CR;
    } else if (byte == '\n' && parser->state == ITEM_AFTER_CR) {
        parser->state = ITEM_NEXT;
    } else if (parser->state == ITEM_AFTER_COUNTED) {
        navtab_fault(parser, NAVTAB_MESSAGE_MALFORMED);
    } else {
        if (parser->state != ITEM_TEXT) {
            begin_item(parser);
        }
        take_item_text(parser, receiver, byte);
    }
    parser->sum = (uint8_t)(parser->sum + byte);
}

bool navtab_framer_items(navtab_parser *parser, const navtab_receiver *receiver,
                         navtab_span *input) {
    const uint8_t byte = *input->next++;
    if (parser->state == NAVTAB_STATE_BETWEEN) {
        if (byte != STX) {
            return navtab_pass_over(parser, byte);
        }
        navtab_begin_update(parser, receiver->own.frame);
        parser->state = ITEM_NEXT;
        parser->seen &= ITEM_HAD_PAIR;
        parser->sum = STX;
        return false;
    }
    if (parser->state != ITEM_COUNTED && byte == STX) {
        input->next--;
        return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
    }
    if (parser->state != ITEM_COUNTED && byte == ETX) {
        return end_frame(parser, receiver);
    }
    take_item_byte(parser, receiver, byte);
    return false;
}

#endif
