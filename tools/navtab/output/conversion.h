/* Turns a receiver's messages into rows, and writes them. */
#ifndef CONVERSION_H
#define CONVERSION_H

#include "grouping.h"
#include "stream.h"
#include "writer.h"

enum {
    MOST_ALTITUDE_NOTES = 8
};

typedef struct conversion {
    const options *given;
    const navtab_receiver_info *receiver; /* of the last good message */
    bool has_begun, has_ended, is_new_input;
    bool wants_counters;
    navtab_store store; /* keeps the counters */
    grouping rows;
    time_context context; /* of the last message */
    writer out;

    bool awaits_position, awaits_time; /* the output has a place for one, and has had none */
    uint64_t rows_without_fix;
    bool positions_share_time; /* no message of the receiver has both a position and a time */
    bool has_time_of_fix; /* the last row that spoke of the time had one, and did not lack a fix */
    const char *altitude_notes[MOST_ALTITUDE_NOTES]; /* of the messages that gave one, then NULL */
} conversion;

/* Takes the message that the stream has just given, good or refused. */
void conversion_take(conversion *job, const stream *input);

/* For live input: ends the rows in progress if the line is silent, and sends on what is ready. */
void conversion_flush(conversion *job, bool is_silent);

void conversion_next_input(conversion *job);

/* Completes the output, unless that has been done. */
void conversion_end(conversion *job);

/* Says what was not written and why, and what a track's altitudes are. */
void conversion_report(const conversion *job);

#endif
