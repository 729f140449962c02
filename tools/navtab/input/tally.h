/* Counts how a stream's messages ended, and says so. */
#ifndef TALLY_H
#define TALLY_H

#include "navtab.h"

typedef struct tally {
    uint64_t outcomes[NAVTAB_MESSAGE_STRAY + 1];
    uint64_t refused;
    uint64_t out_of_range;
    uint64_t first_fault; /* how many bytes had been read by then */
} tally;

void tally_count(tally *counts, const navtab_update *update, uint64_t offset);
void tally_report(const tally *counts);

#endif
