#include "row.h"

#include "field_text.h"

#include <string.h>

void row_clear(row *values) {
    memset(values->update.reports, NAVTAB_VALUE_UNREPORTED, sizeof values->update.reports);
    memset(values->has_counter, 0, sizeof values->has_counter);
    values->update.other_divisor = uses_other_divisor();
    values->others = NULL;
}

bool row_has_position(const row *values) {
    const navtab_point point = navtab_point_of(&values->update);
    return point.has_latitude && point.has_longitude;
}

navtab_status row_decode(row *values, const navtab_command *command, const uint8_t *bytes,
                         size_t size) {
    const unsigned slot = command->slot;
    if (is_counter(command)) {
        const unsigned counter = slot - NAVTAB_VALUE_COUNT;
        const navtab_status status = command->decode(bytes, size, &values->counters[counter]);
        values->has_counter[counter] |= status == NAVTAB_OK;
        return status;
    }
    void *value = (uint8_t *)&values->update.values + navtab_slots[slot].offset;
    const navtab_status status = command->decode(bytes, size, value);
    if (status == NAVTAB_OK) {
        values->update.reports[slot] = NAVTAB_VALUE_PRESENT;
    }
    return status;
}

const char *column_text(const column *shown, const void *value) {
    return shown->command != NULL ? value_text(shown->command, value)
                                  : field_text(shown->field, value, FOR_PEOPLE);
}

const char *column_unit(const column *shown) {
    return shown->command != NULL ? shown->command->unit : unit_of(shown->field);
}
