#include "row.h"

#include <string.h>

void row_clear(row *values) {
    memset(values->update.reports, NAVTAB_VALUE_UNREPORTED, sizeof values->update.reports);
    memset(values->has_counter, 0, sizeof values->has_counter);
}

bool row_has_position(const row *values) {
    const navtab_point point = navtab_point_of(&values->update);
    return point.has_latitude && point.has_longitude;
}

navtab_status row_decode(row *values, const navtab_command *command, const uint8_t *bytes,
                         size_t size) {
    const unsigned slot = command->slot;
    const bool is_counter = slot >= NAVTAB_VALUE_COUNT;
    void *value = is_counter ? (void *)&values->counters[slot - NAVTAB_VALUE_COUNT]
                             : (uint8_t *)&values->update.values + navtab_slots[slot].offset;
    const navtab_status status = command->decode(bytes, size, value);
    if (status == NAVTAB_OK && is_counter) {
        values->has_counter[slot - NAVTAB_VALUE_COUNT] = true;
    } else if (status == NAVTAB_OK) {
        values->update.reports[slot] = NAVTAB_VALUE_PRESENT;
    }
    return status;
}
