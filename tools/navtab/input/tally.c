#include "tally.h"

#include "names.h"
#include "process.h"

#include <inttypes.h>
#include <stdio.h>

void tally_count(tally *counts, const navtab_update *update, uint64_t offset) {
    if (counts->refused + counts->out_of_range == 0) {
        counts->first_fault = offset;
    }
    counts->outcomes[update->outcome]++;
    if (update->outcome != NAVTAB_MESSAGE_GOOD) {
        counts->refused += update->outcome != NAVTAB_MESSAGE_SKIPPED;
        return;
    }
    unsigned out_of_range = 0;
    for (size_t i = 0; i < update->list->count; i++) {
        out_of_range += update->reports[update->list->slots[i]] == NAVTAB_VALUE_OUT_OF_RANGE;
    }
    counts->out_of_range += out_of_range;
}

void tally_report(const tally *counts) {
    static const char *const causes[] = {
        [NAVTAB_MESSAGE_CUT] = "cut short",
        [NAVTAB_MESSAGE_BAD_CHECKSUM] = "bad checksum",
        [NAVTAB_MESSAGE_NO_CHECKSUM] = "missing checksum",
        [NAVTAB_MESSAGE_MALFORMED] = "malformed",
        [NAVTAB_MESSAGE_IMPOSSIBLE] = "impossible position or time",
        [NAVTAB_MESSAGE_STRAY] = "lost start",
    };
    char why[512] = "";
    for (size_t cause = NAVTAB_MESSAGE_CUT; cause <= NAVTAB_MESSAGE_STRAY; cause++) {
        char item[64];
        (void)snprintf(item, sizeof item, "%" PRIu64 " %s", counts->outcomes[cause], causes[cause]);
        if (counts->outcomes[cause] > 0) {
            append_item(why, sizeof why, item);
        }
    }
    notice("%" PRIu64 " applied, %" PRIu64 " skipped, %" PRIu64 " refused%s%s%s",
           counts->outcomes[NAVTAB_MESSAGE_GOOD], counts->outcomes[NAVTAB_MESSAGE_SKIPPED],
           counts->refused, *why != '\0' ? " (" : "", why, *why != '\0' ? ")" : "");
    if (counts->out_of_range > 0) {
        notice("values out of range, and so left out: %" PRIu64, counts->out_of_range);
    }
    if (counts->refused + counts->out_of_range > 0) {
        notice("the first fault is just before byte %" PRIu64, counts->first_fault);
    }
}
