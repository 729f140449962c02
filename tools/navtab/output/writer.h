/* Writes rows to standard output as CSV, JSON Lines, GPX or a track. */
#ifndef WRITER_H
#define WRITER_H

#include "names.h"
#include "options.h"
#include "row.h"
#include "track.h"

/* What a writer knows of a column. */
typedef struct cell {
    bool is_bare; /* its text needs no quotes or escapes */
    bool is_free_text;
    bool is_off_track; /* it had a value in a row that is no point */
    bool is_filled;    /* and in one that is */

    /* A short cut for a bare one whose value lies in the row's update, as nearly all do. */
    char *(*print)(char *out, const void *value);
    size_t slot, offset;
} cell;

typedef struct writer {
    output_form form;
    bool names_fields_alone; /* a setting: voltage, and not MEASURE.voltage */
    column_list columns;     /* in a track, those after the point's own */
    cell cells[NAVTAB_MOST_REPLY_FIELDS];
    track path;
} writer;

/* Whether a row has any besides those of a track's point. */
static inline bool writes_columns(const options *given) {
    return given->form != FORM_GPX && (given->form != FORM_TRACK || given->fields != NULL);
}

/* `out` is filled with zeros. */
void writer_begin(writer *out, const options *given, const column_list *columns);

/* Returns whether the row made a point of a track. */
bool writer_row(writer *out, const row *values, time_context context);

void writer_end(writer *out);

/* Says what a track lacks. */
void writer_report(const writer *out);

#endif
