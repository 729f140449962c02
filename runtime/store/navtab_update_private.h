/* For generated code and the store: filling an update, and copying from it. */
#ifndef NAVTAB_UPDATE_PRIVATE_H
#define NAVTAB_UPDATE_PRIVATE_H

#include "navtab_update.h"

/* Copies the C value of one slot, whose width is never zero. */
static inline void navtab_copy_value(uint8_t *to, const uint8_t *from, size_t width) {
#if !NAVTAB_SMALL
    /* Two moves, which may overlap, cover the usual widths. */
    if (sizeof(navtab_value) >= 4U && width - 4U <= 4U) {
        navtab_write_le32(to, navtab_read_le32(from));
        navtab_write_le32(&to[width - 4U], navtab_read_le32(&from[width - 4U]));
        return;
    }
#endif
    do {
        *to++ = *from++;
    } while (--width > 0U);
}

/* For a command that has two divisors. Only what the one in use needs is worked out. */
#define NAVTAB_AT_DIVISOR(update, usual, second) ((update)->other_divisor ? (second) : (usual))

/* A field that puts two commands out of range is one error. */
static inline void navtab_count_once(navtab_update *update, unsigned slot, unsigned twin) {
    if (update->reports[slot] == NAVTAB_VALUE_OUT_OF_RANGE &&
        update->reports[twin] == NAVTAB_VALUE_OUT_OF_RANGE) {
        update->reports[twin] = NAVTAB_VALUE_ABSENT;
    }
}

/* A value made of several fields is as good as the worst of them. */
static inline void navtab_report_part(navtab_update *update, unsigned slot, navtab_report report) {
    if (update->reports[slot] < report) {
        update->reports[slot] = (uint8_t)report;
    }
}

#endif
