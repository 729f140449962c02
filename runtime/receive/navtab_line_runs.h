/* For the framer of lines: finding the start of one, eight bytes at a time. */
#ifndef NAVTAB_LINE_RUNS_H
#define NAVTAB_LINE_RUNS_H

#include "navtab_bytes.h"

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

/* Most of a log is lines that are not read. This may stop short, and always leaves a byte. */
static inline const uint8_t *navtab_find_start(const uint8_t *at, const uint8_t *end,
                                               uint8_t start) {
    for (size_t words = (size_t)(end - at - 1) / 8; words > 0; words--, at += 8) {
        const uint64_t marks =
            navtab_mark_zero_bytes(navtab_read_le64(at) ^ NAVTAB_EVERY_BYTE * start);
        if (marks != 0) {
            return at + navtab_bytes_below_mark(marks);
        }
    }
    return at;
}

#endif
