#include "navtab_calendar.h"

enum {
    ROLLOVER_WEEKS = 1024,
    FIRST_SHORT_YEAR = NAVTAB_FIRST_YEAR % 100
};

navtab_day navtab_day_from_date(uint8_t day, uint8_t month, uint8_t year) {
    const unsigned years = (year + 100U - FIRST_SHORT_YEAR) % 100;
    unsigned days = years * 365 + (years + 3) / 4 + day - 1;
    for (unsigned earlier = 1; earlier < month; earlier++) {
        days += navtab_month_length(earlier, year);
    }
    return (navtab_day)days;
}

void navtab_day_to_date(navtab_day days, uint8_t *day, uint8_t *month, uint8_t *year) {
    const unsigned leap_cycle = 4 * 365 + 1;
    unsigned left = days % leap_cycle;
    /* The first of the four is the leap year. */
    const unsigned years = left < 366 ? 0 : (left - 1) / 365;
    left -= years * 365 + (years > 0);
    for (*month = 1; left >= navtab_month_length(*month, years); ++*month) {
        left -= navtab_month_length(*month, years);
    }
    *day = (uint8_t)(left + 1);
    *year = (uint8_t)((FIRST_SHORT_YEAR + days / leap_cycle * 4 + years) % 100);
}

void navtab_roll_date(uint8_t *day, uint8_t *month, uint8_t *year, navtab_day earliest) {
    uint32_t days = navtab_day_from_date(*day, *month, *year);
    while (days < earliest) {
        days += ROLLOVER_WEEKS * 7;
    }
    navtab_day_to_date((navtab_day)days, day, month, year);
}

int32_t navtab_roll_week(int32_t week, navtab_day earliest) {
    while (NAVTAB_GPS_EPOCH + (week + 1) * 7 <= (int32_t)earliest) {
        week += ROLLOVER_WEEKS;
    }
    return week;
}
