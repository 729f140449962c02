/* For generated code: lines from a block of bytes, or from one. Runs that need no decision are
 * taken at once. */
#ifndef NAVTAB_LINE_RUNS_H
#define NAVTAB_LINE_RUNS_H

#include "navtab_lines.h"

#if NAVTAB_READS_LINES

#define NAVTAB_EVERY_BYTE UINT64_C(0x0101010101010101)

/* Sets the top bit of the lowest byte that is zero, and of no byte below it: subtracting 1 from
 * each borrows first there. */
static inline uint64_t navtab_mark_zero_bytes(uint64_t word) {
    return (word - NAVTAB_EVERY_BYTE) & ~word & NAVTAB_EVERY_BYTE * 0x80;
}

/* Leaves a 1 in each byte below the lowest mark. Multiplying adds them up in the top byte. */
static inline size_t navtab_bytes_below_mark(uint64_t marks) {
    const uint64_t below = (marks ^ (marks - 1)) >> 8 & NAVTAB_EVERY_BYTE;
    return (size_t)(below * NAVTAB_EVERY_BYTE >> 56);
}

/* Most of a log is lines that are not read. Returns `last` if none starts before it. */
static inline const uint8_t *navtab_find_start(const uint8_t *at, const uint8_t *last,
                                               uint8_t start) {
    for (size_t words = NAVTAB_SMALL ? 0 : (size_t)(last - at) / 8; words > 0; words--, at += 8) {
        const uint64_t marks =
            navtab_mark_zero_bytes(navtab_read_le64(at) ^ NAVTAB_EVERY_BYTE * start);
        if (marks != 0) {
            return at + navtab_bytes_below_mark(marks);
        }
    }
    while (at < last && *at != start) {
        at++;
    }
    return at;
}

/* Takes ordinary characters, and returns where they end, or else `last`. */
NAVTAB_INLINE const uint8_t *navtab_take_run(navtab_parser *parser, const uint8_t *at,
                                             const uint8_t *last) {
    const size_t usual = 16; /* a constant limit lets the compiler unroll the loop */
    const size_t length = parser->length;
    if (!NAVTAB_SMALL && (size_t)(last - at) >= usual && length + usual <= NAVTAB_LONGEST_PIECE) {
        uint8_t *out = parser->buffer + length;
        navtab_sum sum = parser->sum;
        size_t run = 0;
        NAVTAB_UNROLLED
        for (; run < usual; run++) {
            const uint8_t byte = at[run];
            if (byte <= ',') {
                break;
            }
            sum ^= out[run] = byte;
        }
        parser->length = (uint8_t)(length + run);
        parser->sum = sum;
        return at + run;
    }
    while (at < last && navtab_take_character(parser, *at)) {
        at++;
    }
    return at;
}

#if NAVTAB_SPLITS_LINES
/* Whether the field in hand is surplus, or the last and one that is ignored. */
static inline bool navtab_has_read_all(const navtab_parser *parser) {
    navtab_field_reader *const NAVTAB_FLASH *next = parser->next_reader;
    if (*next == navtab_ignore_field) {
        next++;
    }
    return *next == NULL;
}

/* Where surplus fields may follow and nothing marks a line's start, a lost line end would hide all
 * the next line. So an id after the last field that is read ends the line in hand, and begins
 * another. Returns true if so, and leaves the separator that follows the id. */
NAVTAB_FOLDED bool navtab_split_line(navtab_parser *parser, const navtab_receiver *receiver,
                                     const navtab_line_format *format, uint8_t byte) {
    if (format->start != 0 || !format->takes_surplus || byte != format->separator ||
        parser->state != NAVTAB_LINE_FIELDS || parser->length > NAVTAB_LONGEST_PIECE ||
        !navtab_has_read_all(parser)) {
        return false;
    }
    const size_t size = parser->length;
    size_t from = 0;
    while (from < size && receiver->find(parser->buffer + from, size - from) >= NAVTAB_LONGER_ID) {
        from++;
    }
    if (from == size) {
        return false;
    }
    navtab_end_field(parser);
    navtab_end_fields(parser, receiver, format, '\n');
    navtab_open_line(parser, format);
    for (; from < size; from++) {
        navtab_sum_character(parser, format, parser->buffer[from]);
        navtab_append(parser, parser->buffer[from]);
    }
    return true;
}
#endif

NAVTAB_FOLDED bool navtab_frame_lines(navtab_parser *parser, const navtab_receiver *receiver,
                                      const navtab_line_format *format, navtab_span *input) {
    const uint8_t *last = input->end - 1;
    for (const uint8_t *at = input->next; at <= last; at++) {
        if (format->has_fast_path && parser->state == NAVTAB_STATE_BETWEEN) {
            at = navtab_find_start(at, last, format->start);
            navtab_take_plain_byte(parser, *at, format->start);
            continue;
        }
#if NAVTAB_SPLITS_LINES
        if (navtab_split_line(parser, receiver, format, *at)) {
            input->next = at;
            return true;
        }
#endif
        at = format->has_fast_path ? navtab_take_run(parser, at, last) : at;
        const bool ends_field = navtab_take_separator(parser, format, *at);
        if (!ends_field && format->start != 0 && *at == format->start &&
            parser->state >= NAVTAB_STATE_INSIDE) {
            input->next = at; /* it begins the next */
            return navtab_end_with(parser, NAVTAB_MESSAGE_CUT);
        }
        if (ends_field ? parser->state == NAVTAB_STATE_BETWEEN
                       : navtab_take_line_byte(parser, receiver, format, *at)) {
            input->next = at + 1;
            return true;
        }
    }
    input->next = input->end;
    return false;
}

/* If the format has the fast path, it gets only the bytes that navtab_take_plain_byte() leaves. */
NAVTAB_FOLDED void navtab_feed_line_byte(navtab_parser *parser, const navtab_receiver *receiver,
                                         const navtab_line_format *format, navtab_store *store,
                                         uint8_t byte, uint32_t now) {
#if NAVTAB_SPLITS_LINES
    if (navtab_split_line(parser, receiver, format, byte)) {
        navtab_store_apply(store, &parser->update, now);
    }
#endif
    if ((format->has_fast_path || !navtab_take_separator(parser, format, byte)) &&
        navtab_take_line_byte(parser, receiver, format, byte) &&
        parser->update.outcome != NAVTAB_MESSAGE_SKIPPED) {
        navtab_store_apply(store, &parser->update, now);
    }
}

#endif

#endif
