/* Turns a receiver's messages into rows, and writes them. */
#ifndef CONVERSION_H
#define CONVERSION_H

#include "grouping.h"
#include "writer.h"

typedef struct conversion {
    const options *given;
    const navtab_receiver_info *receiver; /* of the last good message */
    bool has_begun, has_ended, is_new_input;
    bool wants_counters;
    navtab_store store; /* keeps the counters */
    grouping rows;
    time_context context; /* of the row in progress */
    writer out;

    bool awaits_position, awaits_time; /* the output has a place for one, and has had none */
    bool row_reports_position;
    uint64_t rows_without_fix;
} conversion;

/* Takes a good or refused message. `name` is its input's. */
void conversion_take(conversion *job, const navtab_receiver_info *receiver,
                     const navtab_parser *message, const char *name);

/* For live input: ends the row in progress if the line is silent, and sends on what is ready. */
void conversion_flush(conversion *job, bool is_silent);

void conversion_next_input(conversion *job);

/* Completes the output, unless that has been done. */
void conversion_end(conversion *job);

/* Says if no position or no time was written, and why. */
void conversion_report(const conversion *job);

#endif
