/* Gathers a receiver's good messages into rows.
 *
 * Messages with one time stamp make a row, and one with no time joins the row of the message before
 * it that had a time or a position. A fix stays open until the next, so rows that come between its
 * messages wait behind it. */
#ifndef GROUPING_H
#define GROUPING_H

#include "row.h"
#include "track.h"

enum {
    MOST_OPEN_ROWS = 127,
    MOST_UNTIMED_KINDS = 32
};

typedef struct gathered_row {
    row values;
    bool has_values;
    bool reports_position; /* even if only to say that there is none */
    time_context context;

    navtab_report stamp_report; /* UNREPORTED until a message of the row speaks of the time */
    navtab_stamp stamp;
    bool is_timed[NAVTAB_VALUE_COUNT]; /* the value came with a time stamp */
    size_t untimed_count;
    uint64_t untimed_kinds[MOST_UNTIMED_KINDS]; /* of its messages with no time, by their source */
} gathered_row;

/* Rows are numbered as they begin, and lie in a ring. Fill it with zeros. */
typedef struct grouping {
    uint64_t first, first_open, end;
    uint64_t current;   /* that the last message joined, if it is still open */
    uint64_t latest;    /* likewise, of the messages that had a time or a position */
    bool is_past_start; /* of an input: a row has followed its first */
    gathered_row ring[MOST_OPEN_ROWS + 1];
} grouping;

/* Take the finished rows after each call. If the fix has a new source, what the message reports as
 * absent is the old one's, and is dropped. */
void grouping_add(grouping *rows, const navtab_parser *message, const time_context *context,
                  bool has_new_source);

/* Finishes all rows. */
void grouping_close(grouping *rows);

static inline bool grouping_has_finished(const grouping *rows) {
    return rows->first < rows->first_open;
}

/* The next finished row. It is good until the next message is added. */
gathered_row *grouping_take(grouping *rows);

/* The open row that the last message joined, or NULL. */
gathered_row *grouping_current(grouping *rows);

bool grouping_has_stamp_of(grouping *rows, const navtab_update *update);

#endif
