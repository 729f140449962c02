/* For generated code: a time and a date from numbers, or from the text of ISO 8601. */
#ifndef NAVTAB_MOMENT_H
#define NAVTAB_MOMENT_H

#include "navtab_calendar.h"
#include "navtab_scan.h"

NAVTAB_BEGIN_C

/* Both are as a layout would have scanned them. One that does not exist has parts that no command
 * accepts. It points into itself, so it cannot be copied. */
typedef struct navtab_moment {
    navtab_field time;
    navtab_field date;
    uint8_t decimals[9];
} navtab_moment;

#define NAVTAB_NO_SUCH_DAY INT32_MIN

/* Days since 1980-01-01, of a year with four digits or two. */
int32_t navtab_moment_day(int64_t year, int64_t month, int64_t day);

/* Steps of this many nanoseconds. Too many become INT64_MAX, which no time accepts. */
static inline int64_t navtab_moment_nanoseconds(int64_t steps, int32_t size) {
    return steps < INT64_MAX / size && steps > -INT64_MAX / size ? steps * size : INT64_MAX;
}

/* A time of day, moved on or back by some nanoseconds, which may carry into the date. */
void navtab_moment_from_clock(navtab_moment *moment, int32_t day, int64_t hour, int64_t minute,
                              int64_t second, int64_t nanoseconds);

/* Likewise, where the nanoseconds may count from the start of the minute. `whole` is their seconds
 * before any rounding, by which a leap second is told from a carry into the next day. */
static inline void navtab_moment_from_minute(navtab_moment *moment, int32_t day, int64_t hour,
                                             int64_t minute, int64_t second, int64_t whole,
                                             int64_t nanoseconds) {
    if (hour == 23 && minute == 59 && whole > 1 && whole <= 60 && second == 60 - whole &&
        nanoseconds > 0) {
        second = 60;
        nanoseconds -= whole * 1000000000;
    }
    navtab_moment_from_clock(moment, day, hour, minute, second, nanoseconds);
}

/* Nanoseconds since that day began. Without a day, they have to lie within one. */
void navtab_moment_from_count(navtab_moment *moment, int32_t day, int64_t nanoseconds);

/* Reads 20220730T235500 or 2022-07-30T23:55:00, with a space for the T, and any decimals and Z. */
navtab_fit navtab_moment_scan(navtab_moment *moment, const uint8_t *text, size_t size);

NAVTAB_END_C

#endif
