#include "grouping.h"

#include "navtab_update_private.h"

#include <string.h>

static uint64_t kind_bit(const navtab_parser *message) {
    return UINT64_C(1) << message->kind % 64;
}

/* A message with no time belongs to the stamp before it. If its kind is already in the row, the
 * stamp that it belongs to was lost, and it begins a row without one. */
bool grouping_ends_before(grouping *rows, const navtab_parser *message) {
    navtab_stamp stamp = {0};
    const navtab_report report = navtab_stamp_of(&message->update, &stamp);
    const bool speaks_of_time = report != NAVTAB_VALUE_UNREPORTED;
    if (speaks_of_time && rows->stamp_report == NAVTAB_VALUE_UNREPORTED && !rows->has_ended_row) {
        /* What precedes a log's first stamp joins it, and may be replaced. */
        rows->untimed_kinds = 0;
        return false;
    }
    const bool is_same = report == rows->stamp_report && stamp.minutes == rows->stamp.minutes &&
                         stamp.milliseconds == rows->stamp.milliseconds;
    const bool is_repeat =
        report != NAVTAB_VALUE_PRESENT && (rows->untimed_kinds & kind_bit(message)) != 0;
    const bool ends = (speaks_of_time && !is_same) || is_repeat;
    rows->has_ended_row |= ends;
    return ends;
}

/* A message with no time stamp does not replace what one with a stamp gave. */
static void merge(grouping *rows, const navtab_update *update, bool is_timed) {
    navtab_update *merged = &rows->values.update;
    const navtab_slot_list list = *update->list;
    const size_t flagged = update->invalid ? list.guarded : 0;
    bool any = false;
    for (size_t i = 0; i < list.count; i++) {
        const uint8_t slot = list.slots[i];
        const bool is_present = update->reports[slot] == NAVTAB_VALUE_PRESENT;
        any |= is_present;
        if ((is_present || i < flagged) && (is_timed || !rows->is_timed[slot])) {
            const navtab_slot *place = &navtab_slots[slot];
            navtab_copy_value((uint8_t *)&merged->values + place->offset,
                              (const uint8_t *)&update->values + place->offset, place->width);
            merged->reports[slot] = is_present ? NAVTAB_VALUE_PRESENT : NAVTAB_VALUE_UNREPORTED;
            rows->is_timed[slot] = is_timed;
        }
    }
    rows->has_values |= any;
}

void grouping_add(grouping *rows, const navtab_parser *message) {
    navtab_stamp stamp = {0};
    const navtab_report report = navtab_stamp_of(&message->update, &stamp);
    if (report != NAVTAB_VALUE_UNREPORTED) {
        rows->stamp_report = report;
        rows->stamp = stamp;
    }
    if (report != NAVTAB_VALUE_PRESENT) {
        rows->untimed_kinds |= kind_bit(message);
    }
    merge(rows, &message->update, report == NAVTAB_VALUE_PRESENT);
}

void grouping_clear(grouping *rows) {
    row_clear(&rows->values);
    memset(rows->is_timed, 0, sizeof rows->is_timed);
    rows->has_values = false;
    rows->stamp_report = NAVTAB_VALUE_UNREPORTED;
    rows->untimed_kinds = 0;
}
