/* Writes rows to standard output as CSV, JSON Lines or GPX. */
#ifndef WRITER_H
#define WRITER_H

#include "gpx.h"
#include "names.h"
#include "options.h"
#include "row.h"

typedef struct writer {
    output_form form;
    command_list columns;
    bool quoted[NAVTAB_SLOT_COUNT];
    gpx track;
} writer;

void writer_begin(writer *out, output_form form, const command_list *columns);
void writer_row(writer *out, const row *values);
void writer_end(const writer *out);

#endif
