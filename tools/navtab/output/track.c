#include "track.h"

#include "process.h"

#include <inttypes.h>
#include <string.h>

/* How long a point from live input waits, in milliseconds. */
enum {
    PATIENCE_FOR_ANY_DATE = 10000,
    PATIENCE_FOR_BETTER_DATE = 1000
};

typedef struct waiting_point {
    point point; /* its timing is why it would have no time if no date came */
    bool is_gps;
    size_t cells_size;
} waiting_point;

/* One record of the backlog. */
static struct {
    waiting_point head;
    char cells[CELLS_SIZE];
} record;

static void write_point(track *path, waiting_point next, const char *cells) {
    point *ready = &next.point;
    const bool has_date = ready->timing != TIMING_NO_CLOCK && path->line.date != DATE_UNKNOWN;
    if (next.is_gps && path->utc_offset < 0) {
        /* That is the cause to name, since --date would not help. */
        const bool is_cause = has_date || ready->timing == TIMING_NO_DATE;
        ready->timing = is_cause ? TIMING_NO_UTC_OFFSET : ready->timing;
    } else if (has_date) {
        const int64_t end = (navtab_day_from_date(31, 12, NAVTAB_LAST_YEAR % 100) + 1) * DAY;
        ready->time -= next.is_gps ? path->utc_offset : 0;
        ready->timing = ready->time >= 0 && ready->time < end ? TIMING_UTC : ready->timing;
    }
    path->counts[ready->timing]++;
    if (path->form == FORM_GPX) {
        gpx_add(&path->file, ready);
    } else {
        csv_add_point(ready);
        output_bytes(cells, next.cells_size);
        output_bytes("\n", 1);
    }
}

static void write_waiting(track *path) {
    while (!backlog_is_empty(&path->waiting)) {
        backlog_take(&path->waiting, &record.head, sizeof record.head);
        backlog_take(&path->waiting, record.cells, record.head.cells_size);
        record.head.point.time += path->shift;
        write_point(path, record.head, record.cells);
    }
    path->shift = 0;
}

static void advance(track *path, clock_reading reading, bool is_gps) {
    if (timeline_is_broken_by(&path->line, reading)) {
        write_waiting(path);
        path->utc_offset = path->line.is_new_input ? -1 : path->utc_offset;
    }
    timeline_advance(&path->line, reading);
    path->is_gps = is_gps;
    path->is_unused = true;
}

static void confirm(track *path, int64_t now) {
    const int64_t shift = timeline_confirm(&path->line, now);
    if (path->line.has_given_date && !path->is_date_compared && shift != 0) {
        notice("warning: --date is not the date that the log gives, which is used instead");
    }
    path->is_date_compared = true;
    path->shift += shift;
}

static void follow_gps_time(track *path, const navtab_point *said) {
    const clock_reading reading = {WEEK, navtab_round64(said->gps_time.seconds * 1000)};
    advance(path, reading, true);
    confirm(path, NAVTAB_GPS_EPOCH * DAY + (int64_t)said->gps_time.week * WEEK + reading.time);
    /* Receivers send zero until they have heard it, and it has not been zero since 1981. */
    if (said->gps_time.utc_offset > 0) {
        path->utc_offset = navtab_round64(said->gps_time.utc_offset * 1000);
    }
}

static clock_reading reading_of(navtab_stamp stamp) {
    /* Neither XML nor a spreadsheet has a second 60. */
    const int64_t milliseconds = stamp.milliseconds < MINUTE ? stamp.milliseconds : MINUTE - 1;
    return (clock_reading){DAY, stamp.minutes * MINUTE + milliseconds};
}

static void follow_stamp(track *path, navtab_stamp stamp, const navtab_point *said, bool is_gps) {
    const clock_reading reading = reading_of(stamp);
    if (!said->has_date && timeline_guesses_midnight(&path->line, reading)) {
        notice("warning: the clock goes back to %02d:%02d, which is taken for the next day",
               stamp.minutes / 60, stamp.minutes % 60);
    }
    advance(path, reading, is_gps);
    if (said->has_date) {
        confirm(path, said->date * DAY + reading.time);
    }
}

static void follow_seconds_of_week(track *path, double seconds, bool is_gps) {
    const timeline before = path->line;
    advance(path, (clock_reading){WEEK, navtab_round64(seconds * 1000)}, is_gps);
    if (before.has_given_date && before.period == 0 && path->line.now / DAY != before.now / DAY) {
        notice(
            "warning: the log begins on another day of the week than --date, so the nearest such "
            "day is used");
    }
}

/* Near midnight, a date that comes with no time may be of either day. */
static void follow_date(track *path, navtab_day date) {
    const int64_t time = time_within(path->line.now, DAY);
    if (path->line.period == 0 || (time > MINUTE && time < DAY - MINUTE)) {
        confirm(path, date * DAY + time);
    }
}

/* Returns whether the row has a time of its own. */
static bool follow_clock(track *path, const navtab_update *values, const navtab_point *said,
                         time_context context) {
    navtab_stamp stamp;
    const bool has_stamp = navtab_stamp_of(values, &stamp) == NAVTAB_VALUE_PRESENT;
    if (said->has_gps_time) {
        follow_gps_time(path, said);
    }
    if (has_stamp && (said->has_date || !said->has_seconds_of_week)) {
        follow_stamp(path, stamp, said, context.stamp_is_gps);
    } else if (said->has_seconds_of_week) {
        follow_seconds_of_week(path, said->seconds_of_week,
                               said->has_gps_time || !context.seconds_are_utc);
    } else if (said->has_date) {
        follow_date(path, said->date);
    }
    if (context.has_utc_offset) {
        path->utc_offset = context.utc_offset * INT64_C(1000);
    }
    return has_stamp || said->has_seconds_of_week || said->has_gps_time;
}

/* With no fix, a clock may show any time and date. It counts only while it runs on from a fix's,
 * which carries the date through an outage of any length. */
static void follow_clock_without_fix(track *path, const navtab_update *values) {
    navtab_stamp stamp;
    if (navtab_stamp_of(values, &stamp) == NAVTAB_VALUE_PRESENT &&
        timeline_runs_on(&path->line, reading_of(stamp))) {
        timeline_advance(&path->line, reading_of(stamp));
    }
    path->is_unused = false;
}

static bool is_time_final(const track *path) {
    return path->line.date == DATE_CERTAIN && (!path->is_gps || path->utc_offset >= 0);
}

static bool keep_waiting(track *path, waiting_point next, const char *cells) {
    if (backlog_is_empty(&path->waiting)) {
        path->waiting_since = navtab_milliseconds();
        path->shift = 0;
    }
    record.head = next;
    record.head.point.time -= path->shift;
    memcpy(record.cells, cells, next.cells_size);
    path->has_given_up = !backlog_put(&path->waiting, &record, sizeof next + next.cells_size);
    return !path->has_given_up;
}

void track_begin(track *path, const options *given) {
    path->form = given->form;
    path->utc_offset = -1;
    if (given->has_date) {
        timeline_give_date(&path->line, given->date);
    }
    if (given->form == FORM_GPX) {
        gpx_begin();
    } else {
        csv_begin_track();
    }
}

bool track_add(track *path, const navtab_update *values, time_context context, const char *cells,
               size_t cells_size) {
    const navtab_point said = navtab_point_of(values);
    const bool has_position = said.has_latitude && said.has_longitude;
    if (!has_position && context.reports_position) {
        follow_clock_without_fix(path, values);
        return false;
    }
    const bool has_clock = follow_clock(path, values, &said, context) || context.shares_time ||
                           (context.may_inherit && path->is_unused);
    if (is_time_final(path)) {
        write_waiting(path);
        path->has_given_up = false;
    }
    if (!has_position) {
        return false;
    }
    const timing undated = path->line.period == WEEK ? TIMING_NO_WEEK : TIMING_NO_DATE;
    const waiting_point next = {
        .point = {said.latitude, said.longitude, said.altitude, said.has_altitude,
                  path->has_lost_fix, path->is_new_input, has_clock ? undated : TIMING_NO_CLOCK,
                  path->line.now},
        .is_gps = path->is_gps,
        .cells_size = cells_size,
    };
    path->is_unused = path->has_lost_fix = path->is_new_input = false;
    const bool would_gain = has_clock && !is_time_final(path);
    const bool may_wait = context.may_wait && !path->has_given_up;
    if (!may_wait || (!would_gain && backlog_is_empty(&path->waiting)) ||
        !keep_waiting(path, next, cells)) {
        write_waiting(path);
        write_point(path, next, cells);
    }
    return true;
}

void track_lose_fix(track *path) {
    path->has_lost_fix = true;
}

void track_next_input(track *path) {
    path->is_new_input = path->line.is_new_input = true;
    path->is_unused = false;
}

void track_hurry(track *path) {
    const bool has_time =
        path->line.date != DATE_UNKNOWN && (!path->is_gps || path->utc_offset >= 0);
    const uint32_t patience = has_time ? PATIENCE_FOR_BETTER_DATE : PATIENCE_FOR_ANY_DATE;
    if (!backlog_is_empty(&path->waiting) &&
        navtab_milliseconds() - path->waiting_since > patience) {
        write_waiting(path);
        path->has_given_up = true;
    }
}

void track_end(track *path) {
    write_waiting(path);
    if (path->form == FORM_GPX) {
        gpx_end();
    }
}

uint64_t track_size(const track *path) {
    uint64_t total = 0;
    for (timing cause = 0; cause < TIMING_COUNT; cause++) {
        total += path->counts[cause];
    }
    return total;
}

void track_report(const track *path) {
    char advice[256];
    (void)snprintf(advice, sizeof advice, "they have no date; --receiver %s gives points that do",
                   path->dated_format != NULL ? path->dated_format : "");
    const char *const causes[TIMING_COUNT] = {
        [TIMING_NO_CLOCK] = "none came with the position",
        [TIMING_NO_DATE] = path->dated_format != NULL
                               ? advice
                               : "the date is not known; give it with --date YYYY-MM-DD",
        [TIMING_NO_WEEK] = "only the seconds of the GPS week are known, and not the week",
        [TIMING_NO_UTC_OFFSET] = "the receiver gave GPS time, and not how far that is from UTC",
    };
    for (timing cause = TIMING_NO_CLOCK; cause < TIMING_COUNT; cause++) {
        if (path->counts[cause] > 0) {
            notice("warning: no time on %" PRIu64 " of %" PRIu64 " points, since %s",
                   path->counts[cause], track_size(path), causes[cause]);
        }
    }
}
