#include "row.h"

#include "navtab_update_private.h"

#include <string.h>

void row_clear(row *values) {
    memset(values->update.reports, NAVTAB_VALUE_UNREPORTED, sizeof values->update.reports);
    memset(values->is_timed, 0, sizeof values->is_timed);
    memset(values->has_counter, 0, sizeof values->has_counter);
}

bool row_merge(row *values, const navtab_update *update, bool is_timed) {
    const navtab_slot_list list = *update->list;
    const size_t flagged = update->invalid ? list.guarded : 0;
    bool any = false;
    for (size_t i = 0; i < list.count; i++) {
        const uint8_t slot = list.slots[i];
        const bool is_present = update->reports[slot] == NAVTAB_VALUE_PRESENT;
        any |= is_present;
        if ((is_present || i < flagged) && (is_timed || !values->is_timed[slot])) {
            const navtab_slot *place = &navtab_slots[slot];
            navtab_copy_value((uint8_t *)&values->update.values + place->offset,
                              (const uint8_t *)&update->values + place->offset, place->width);
            values->update.reports[slot] =
                is_present ? NAVTAB_VALUE_PRESENT : NAVTAB_VALUE_UNREPORTED;
            values->is_timed[slot] = is_timed;
        }
    }
    return any;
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
