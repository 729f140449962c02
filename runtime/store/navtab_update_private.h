/* For generated code: filling an update. */
#ifndef NAVTAB_UPDATE_PRIVATE_H
#define NAVTAB_UPDATE_PRIVATE_H

#include "navtab_update.h"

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
