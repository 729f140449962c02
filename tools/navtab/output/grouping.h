/* Gathers a receiver's good messages into rows. */
#ifndef GROUPING_H
#define GROUPING_H

#include "row.h"

typedef struct grouping {
    row values;
    bool has_values;

    bool has_ended_row;
    navtab_report stamp_report; /* UNREPORTED until a message of the row speaks of the time */
    navtab_stamp stamp;
    uint64_t untimed_kinds; /* a bit for each kind of message without a time in the row */
    bool is_timed[NAVTAB_VALUE_COUNT]; /* the value came with a time stamp */
} grouping;

/* For a receiver whose messages with one time stamp make a row: whether the row in progress has to
 * be written and cleared before this message is added. */
bool grouping_ends_before(grouping *rows, const navtab_parser *message);

/* Takes the values that are present, and drops those that the message flags as invalid. */
void grouping_add(grouping *rows, const navtab_parser *message);

void grouping_clear(grouping *rows);

#endif
