/* One row of output: the values of one update or one poll. */
#ifndef ROW_H
#define ROW_H

#include "exchanges.h"

/* The replies of commands that have no `type`, by navtab_command_id. */
typedef struct replies {
    bool has[NAVTAB_LISTED_EXCHANGES];
    navtab_reply_union values[NAVTAB_LISTED_EXCHANGES];
} replies;

typedef struct row {
    navtab_update update; /* reports here are PRESENT or UNREPORTED */
    bool has_counter[2];
    navtab_value counters[2];
    const replies *others; /* NULL if it has none */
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

/* Likewise for a column. That of a field is the whole reply's. */
static inline const void *column_value(const row *values, const column *wanted) {
    if (wanted->command != NULL) {
        return row_value(values, wanted->command);
    }
    const navtab_command_id id = id_of(wanted->asked);
    return values->others != NULL && values->others->has[id] ? &values->others->values[id] : NULL;
}

/* With the names of its bits. It lasts until the next call. */
const char *column_text(const column *shown, const void *value);

const char *column_unit(const column *shown);

#endif
