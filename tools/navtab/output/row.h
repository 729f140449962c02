/* One row of output: the values of one update or one poll. */
#ifndef ROW_H
#define ROW_H

#include "names.h"

typedef struct row {
    navtab_update update; /* reports here are PRESENT or UNREPORTED */
    bool has_counter[2];
    navtab_value counters[2];
} row;

void row_clear(row *values);

bool row_has_position(const row *values);

navtab_status row_decode(row *values, const navtab_command *command, const uint8_t *bytes,
                         size_t size);

/* The command's value, or NULL if the row has none. */
static inline const void *row_value(const row *values, const navtab_command *command) {
    if (is_counter(command)) {
        const unsigned counter = (unsigned)command->slot - NAVTAB_VALUE_COUNT;
        return values->has_counter[counter] ? &values->counters[counter] : NULL;
    }
    return update_value(&values->update, command);
}

#endif
