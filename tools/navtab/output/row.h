/* One row of output: the values of one update or one poll. */
#ifndef ROW_H
#define ROW_H

#include "navtab.h"

typedef struct row {
    navtab_update update; /* reports here are PRESENT or UNREPORTED */
    bool is_timed[NAVTAB_VALUE_COUNT];
    bool has_counter[2];
    navtab_value counters[2];
} row;

void row_clear(row *values);

/* Takes the values that are present in a good update, and drops those that it flags as invalid. One
 * with no time stamp does not replace what one with a stamp gave. Returns true if it had a value.
 */
bool row_merge(row *values, const navtab_update *update, bool is_timed);

navtab_status row_decode(row *values, const navtab_command *command, const uint8_t *bytes,
                         size_t size);

/* The command's value, or NULL if the row has none. */
static inline const void *row_value(const row *values, const navtab_command *command) {
    const unsigned slot = command->slot;
    if (slot >= NAVTAB_VALUE_COUNT) {
        const unsigned counter = slot - NAVTAB_VALUE_COUNT;
        return values->has_counter[counter] ? &values->counters[counter] : NULL;
    }
    return values->update.reports[slot] == NAVTAB_VALUE_PRESENT
               ? (const uint8_t *)&values->update.values + navtab_slots[slot].offset
               : NULL;
}

#endif
