/* Counts how a stream's messages ended, and says so. */
#ifndef MESSAGE_COUNTS_H
#define MESSAGE_COUNTS_H

#include "navtab.h"

#include <string.h>

typedef struct message_counts {
    uint64_t outcomes[NAVTAB_MESSAGE_STRAY + 1];
    uint64_t refused;
    uint64_t out_of_range;
    uint64_t first_fault; /* how many bytes had been read by then; 0 if there was none */
} message_counts;

/* Returns whether it has a fault, which count_fault() is then to be told of. There is hardly ever a
 * value out of range, and memchr() is quick to say so. */
static inline bool count_message(message_counts *counts, const navtab_update *update) {
    counts->outcomes[update->outcome]++;
    return update->outcome == NAVTAB_MESSAGE_GOOD
               ? memchr(update->reports, NAVTAB_VALUE_OUT_OF_RANGE, sizeof update->reports) != NULL
               : update->outcome != NAVTAB_MESSAGE_SKIPPED;
}

void count_fault(message_counts *counts, const navtab_update *update, uint64_t offset);
void add_counts(message_counts *sum, const message_counts *counts);

/* What a receiver makes of some bytes. */
message_counts try_receiver(const navtab_receiver_info *receiver, navtab_span bytes);

/* Why a message was refused, in words. */
const char *refusal_name(unsigned outcome);

/* `label` begins the line, unless it is NULL. */
void report_counts(const message_counts *counts, const char *label);

#endif
