#include "navtab_moment.h"

#define NANOSECONDS INT32_C(1000000000)
#define DAY_SECONDS INT32_C(86400)
#define DAY_COUNT INT32_C(36525) /* of the years that two digits stand for */

int32_t navtab_moment_day(int64_t year, int64_t month, int64_t day) {
    const bool is_known =
        (year >= 0 && year < 100) || (year >= NAVTAB_FIRST_YEAR && year <= NAVTAB_LAST_YEAR);
    if (!is_known || month < 1 || month > 12 || day < 1 ||
        day > navtab_month_length((unsigned)month, (unsigned)year)) {
        return NAVTAB_NO_SUCH_DAY;
    }
    return navtab_day_from_date((uint8_t)day, (uint8_t)month, (uint8_t)((unsigned)year % 100));
}

static void set_date(navtab_moment *moment, int32_t day, int32_t later) {
    uint8_t parts[3] = {0, 0, 0};
    const int64_t sum = (int64_t)day + later;
    if (day != NAVTAB_NO_SUCH_DAY && sum >= 0 && sum < DAY_COUNT) {
        navtab_day_to_date((navtab_day)sum, &parts[0], &parts[1], &parts[2]);
    }
    const navtab_field date = {false, {parts[0], parts[1], parts[2]}, {NULL, NULL}};
    moment->date = date;
}

/* Divides, rounding down, and leaves the remainder. Most are small, and need no wide division. */
static int64_t carry_of(int64_t *count, int32_t unit) {
    int64_t quotient = 0;
    if (*count <= -unit || *count >= unit) {
        quotient = *count / unit;
        *count %= unit;
    }
    if (*count < 0) {
        *count += unit;
        quotient--;
    }
    return quotient;
}

/* Returns how many days went by. */
static int32_t set_time(navtab_moment *moment, int32_t start, int64_t nanoseconds) {
    int64_t seconds = start + carry_of(&nanoseconds, NANOSECONDS);
    const int32_t days = (int32_t)carry_of(&seconds, DAY_SECONDS);
    uint32_t fraction = (uint32_t)nanoseconds;
    for (size_t place = 0; place < sizeof moment->decimals; place++, fraction *= 10) {
        for (moment->decimals[place] = '0'; fraction >= NANOSECONDS / 10;
             fraction -= NANOSECONDS / 10) {
            moment->decimals[place]++;
        }
    }
    const uint32_t minutes = (uint32_t)seconds / 60;
    const navtab_field time = {false,
                               {minutes / 60, minutes % 60, (uint32_t)seconds % 60},
                               {moment->decimals, moment->decimals + sizeof moment->decimals}};
    moment->time = time;
    return days;
}

static void refuse_moment(navtab_moment *moment) {
    moment->time.parts[0] = 24;
    moment->date.parts[0] = 0;
}

void navtab_moment_from_clock(navtab_moment *moment, int32_t day, int64_t hour, int64_t minute,
                              int64_t second, int64_t nanoseconds) {
    const bool exists = hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 &&
                        second <= 60 && nanoseconds != INT64_MAX;
    /* A leap second is worked out as the one before it, and so is a carry out of it. */
    const bool is_leap = second == 60 && nanoseconds >= 0;
    const int32_t start =
        exists ? ((int32_t)hour * 60 + (int32_t)minute) * 60 + (int32_t)second - is_leap : 0;
    set_date(moment, day, set_time(moment, start, nanoseconds));
    moment->time.parts[2] += is_leap && nanoseconds < NANOSECONDS;
    if (!exists) {
        refuse_moment(moment);
    }
}

void navtab_moment_from_count(navtab_moment *moment, int32_t day, int64_t nanoseconds) {
    const int32_t days = set_time(moment, 0, nanoseconds);
    set_date(moment, day, days);
    if (nanoseconds == INT64_MAX || (day == NAVTAB_NO_SUCH_DAY && days != 0)) {
        refuse_moment(moment);
    }
}

navtab_fit navtab_moment_scan(navtab_moment *moment, const uint8_t *text, size_t size) {
    const bool is_extended = size > 4 && text[4] == '-';
    const size_t date_size = is_extended ? 10 : 8;
    if (size <= date_size + 1) {
        return size == 0 ? NAVTAB_BLANK : NAVTAB_MISFIT;
    }
    const size_t time_size = size - date_size - 1 - (text[size - 1] == 'Z');
    const bool fits =
        (text[date_size] == 'T' || text[date_size] == ' ') &&
        navtab_scan_long_date(&moment->date, text, date_size,
                              is_extended ? "yyyy-mm-dd" : "yyyymmdd") == NAVTAB_FITS &&
        navtab_scan(&moment->time, text + date_size + 1, time_size,
                    is_extended ? "hh:mm:ss.*" : "hhmmss.*") == NAVTAB_FITS;
    return fits ? NAVTAB_FITS : NAVTAB_MISFIT;
}
