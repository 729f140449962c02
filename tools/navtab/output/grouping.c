#include "grouping.h"

#include "navtab_update_private.h"

#include <string.h>

#define NO_ROW UINT64_MAX

static gathered_row *row_at(grouping *rows, uint64_t number) {
    return &rows->ring[number % (MOST_OPEN_ROWS + 1)];
}

gathered_row *grouping_take(grouping *rows) {
    return row_at(rows, rows->first++);
}

void grouping_close(grouping *rows) {
    rows->first_open = rows->end;
}

static gathered_row *row_if_open(grouping *rows, uint64_t number) {
    return number >= rows->first_open && number < rows->end ? row_at(rows, number) : NULL;
}

gathered_row *grouping_current(grouping *rows) {
    return row_if_open(rows, rows->current);
}

static uint64_t find_stamp(grouping *rows, navtab_stamp stamp) {
    for (uint64_t number = rows->end; number-- > rows->first_open;) {
        const gathered_row *open = row_at(rows, number);
        if (open->stamp_report == NAVTAB_VALUE_PRESENT && open->stamp.minutes == stamp.minutes &&
            open->stamp.milliseconds == stamp.milliseconds) {
            return number;
        }
    }
    return NO_ROW;
}

bool grouping_has_stamp_of(grouping *rows, const navtab_update *update) {
    navtab_stamp stamp;
    return navtab_stamp_of(update, &stamp) == NAVTAB_VALUE_PRESENT &&
           find_stamp(rows, stamp) != NO_ROW;
}

/* A row with a time may yet get its position, but not once another time has come. */
static bool stays_open(const gathered_row *oldest, bool is_time_new) {
    return oldest->stamp_report == NAVTAB_VALUE_PRESENT &&
           (oldest->reports_position || !is_time_new);
}

static gathered_row *begin_row(grouping *rows, const time_context *context, bool is_time_new) {
    const uint64_t open_count = rows->end - rows->first_open;
    rows->is_past_start |= open_count > 0;
    if (open_count == MOST_OPEN_ROWS ||
        (open_count > 0 && !stays_open(row_at(rows, rows->first_open), is_time_new))) {
        grouping_close(rows);
    }
    rows->current = rows->end++;
    gathered_row *fresh = row_at(rows, rows->current);
    row_clear(&fresh->values);
    memset(fresh->is_timed, 0, sizeof fresh->is_timed);
    fresh->has_values = fresh->reports_position = false;
    fresh->context = *context;
    fresh->stamp_report = NAVTAB_VALUE_UNREPORTED;
    fresh->untimed_count = 0;
    return fresh;
}

/* The row for a time that no open row has. What precedes a log's first stamp joins it. */
static gathered_row *row_for_new_time(grouping *rows, const time_context *context) {
    gathered_row *current = grouping_current(rows);
    if (current == NULL || current->stamp_report != NAVTAB_VALUE_UNREPORTED ||
        rows->is_past_start) {
        return begin_row(rows, context, true);
    }
    current->untimed_count = 0;
    current->context = *context;
    return current;
}

static gathered_row *place_timed(grouping *rows, navtab_stamp stamp, const time_context *context) {
    const uint64_t known = find_stamp(rows, stamp);
    if (known != NO_ROW) {
        rows->current = known;
        return row_at(rows, known);
    }
    gathered_row *target = row_for_new_time(rows, context);
    target->stamp_report = NAVTAB_VALUE_PRESENT;
    target->stamp = stamp;
    return target;
}

static bool has_room_for(const gathered_row *target, uint64_t kind) {
    for (size_t i = 0; i < target->untimed_count; i++) {
        if (target->untimed_kinds[i] == kind) {
            return false;
        }
    }
    return target->untimed_count < MOST_UNTIMED_KINDS;
}

/* If its source has already sent its kind in this row, it is of a later moment, and begins a row
 * with no time. Messages whose time is empty keep apart from those that have one. */
static gathered_row *place_untimed(grouping *rows, const navtab_parser *message, bool is_time_empty,
                                   const time_context *context) {
    const uint64_t kind = (uint64_t)message->update.source << 8 | message->kind;
    const gathered_row *latest = row_if_open(rows, rows->latest);
    if (latest != NULL && !is_time_empty && has_room_for(latest, kind)) {
        rows->current = rows->latest;
    }
    gathered_row *target = grouping_current(rows);
    if (target == NULL || (is_time_empty && target->stamp_report != NAVTAB_VALUE_ABSENT)) {
        target = row_for_new_time(rows, context);
    } else if (!has_room_for(target, kind)) {
        target = begin_row(rows, context, false);
    }
    target->stamp_report = is_time_empty ? NAVTAB_VALUE_ABSENT : target->stamp_report;
    target->untimed_kinds[target->untimed_count++] = kind;
    return target;
}

/* A message with no time stamp does not replace what one with a stamp gave. */
static bool may_replace(const gathered_row *target, size_t slot, bool is_timed) {
    return is_timed >= target->is_timed[slot];
}

/* Takes the values that are present. */
static void merge(gathered_row *target, const navtab_update *update, bool is_timed) {
    navtab_update *merged = &target->values.update;
    const navtab_slot_list list = *update->list;
    for (const uint8_t *at = list.slots; at != list.slots + list.count; at++) {
        const size_t slot = *at;
        if (update->reports[slot] == NAVTAB_VALUE_PRESENT && may_replace(target, slot, is_timed)) {
            const navtab_slot place = navtab_slots[slot];
            navtab_copy_value((uint8_t *)&merged->values + place.offset,
                              (const uint8_t *)&update->values + place.offset, place.width);
            merged->reports[slot] = NAVTAB_VALUE_PRESENT;
            target->is_timed[slot] = is_timed;
            target->has_values = true;
        }
    }
}

/* Takes out those of the message's first `count` values that it reports as lacking. */
static void drop(gathered_row *target, const navtab_update *update, bool is_timed, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const size_t slot = update->list->slots[i];
        if (update->reports[slot] > NAVTAB_VALUE_PRESENT && may_replace(target, slot, is_timed)) {
            target->values.update.reports[slot] = NAVTAB_VALUE_UNREPORTED;
            target->is_timed[slot] = is_timed;
        }
    }
}

static bool reports_anything(const navtab_update *update) {
    for (size_t i = 0; i < update->list->count; i++) {
        if (update->reports[update->list->slots[i]] != NAVTAB_VALUE_UNREPORTED) {
            return true;
        }
    }
    return false;
}

void grouping_add(grouping *rows, const navtab_parser *message, const time_context *context,
                  bool has_new_source) {
    const navtab_update *update = &message->update;
    if (update->is_foreign && rows->first_open < rows->end) {
        merge(row_at(rows, rows->first_open), update, false); /* at most the date of this fix */
    }
    navtab_stamp stamp;
    const navtab_report time = navtab_stamp_of(update, &stamp);
    if (update->is_foreign || (time == NAVTAB_VALUE_UNREPORTED && !reports_anything(update))) {
        return;
    }
    gathered_row *target = time == NAVTAB_VALUE_PRESENT
                               ? place_timed(rows, stamp, context)
                               : place_untimed(rows, message, time == NAVTAB_VALUE_ABSENT, context);
    merge(target, update, time == NAVTAB_VALUE_PRESENT);
    if (has_new_source || update->invalid) {
        drop(target, update, time == NAVTAB_VALUE_PRESENT,
             has_new_source ? update->list->count : update->list->guarded);
    }
    rows->latest = time != NAVTAB_VALUE_UNREPORTED ? rows->current : rows->latest;
    if (!target->reports_position && navtab_reports_position(update)) {
        target->reports_position = true;
        rows->latest = rows->current;
        if (target->stamp_report != NAVTAB_VALUE_UNREPORTED) {
            rows->first_open = rows->current;
        }
    }
}
