#include "message_counts.h"

#include "process.h"
#include "recovery.h"
#include "text.h"

#include <inttypes.h>

void count_fault(message_counts *counts, const navtab_update *update, uint64_t offset) {
    const bool is_good = update->outcome == NAVTAB_MESSAGE_GOOD;
    for (size_t i = 0; is_good && i < update->list->count; i++) {
        counts->out_of_range +=
            update->reports[update->list->slots[i]] == NAVTAB_VALUE_OUT_OF_RANGE;
    }
    counts->refused += !is_good;
    counts->first_fault = counts->first_fault != 0 ? counts->first_fault : offset;
}

void add_counts(message_counts *sum, const message_counts *counts) {
    for (size_t i = 0; i < sizeof sum->outcomes / sizeof sum->outcomes[0]; i++) {
        sum->outcomes[i] += counts->outcomes[i];
    }
    sum->refused += counts->refused;
    sum->out_of_range += counts->out_of_range;
}

message_counts try_receiver(const navtab_receiver_info *receiver, navtab_span bytes) {
    const uint8_t *start = bytes.next;
    navtab_parser parser = {0};
    message_counts counts = {0};
    for (;;) {
        const bool is_last = !navtab_parse(&parser, receiver->receiver, &bytes);
        if (is_last && !parse_end(&parser, receiver)) {
            break;
        }
        /* The bytes may be only the start of an input, so their end cuts nothing. */
        if ((!is_last || parser.update.outcome == NAVTAB_MESSAGE_GOOD) &&
            count_message(&counts, &parser.update)) {
            count_fault(&counts, &parser.update, (uint64_t)(bytes.next - start));
        }
        bytes.next -= rewind_after_refusal(&parser);
    }
    return counts;
}

const char *refusal_name(unsigned outcome) {
    static const char *const causes[] = {
        [NAVTAB_MESSAGE_CUT] = "cut short",
        [NAVTAB_MESSAGE_BAD_CHECKSUM] = "bad checksum",
        [NAVTAB_MESSAGE_NO_CHECKSUM] = "missing checksum",
        [NAVTAB_MESSAGE_MALFORMED] = "malformed",
        [NAVTAB_MESSAGE_IMPOSSIBLE] = "impossible position or time",
        [NAVTAB_MESSAGE_STRAY] = "lost start",
    };
    return causes[outcome];
}

void report_counts(const message_counts *counts, const char *label) {
    char why[512] = "";
    for (unsigned cause = NAVTAB_MESSAGE_CUT; cause <= NAVTAB_MESSAGE_STRAY; cause++) {
        if (counts->outcomes[cause] > 0) {
            append_item(why, sizeof why, "%" PRIu64 " %s", counts->outcomes[cause],
                        refusal_name(cause));
        }
    }
    notice("%s%s%" PRIu64 " applied, %" PRIu64 " skipped, %" PRIu64 " refused%s%s%s",
           label != NULL ? label : "", label != NULL ? ": " : "",
           counts->outcomes[NAVTAB_MESSAGE_GOOD], counts->outcomes[NAVTAB_MESSAGE_SKIPPED],
           counts->refused, *why != '\0' ? " (" : "", why, *why != '\0' ? ")" : "");
    if (counts->out_of_range > 0) {
        notice("values out of range, and so left out: %" PRIu64, counts->out_of_range);
    }
    if (counts->first_fault > 0) {
        notice("the first fault is just before byte %" PRIu64, counts->first_fault);
    }
}
