/* An update as a point on a map, whichever receiver it came from. It needs 64-bit doubles. */
#ifndef NAVTAB_TRACK_H
#define NAVTAB_TRACK_H

#include "navtab_update.h"

NAVTAB_BEGIN_C

/* Each member is meaningful only if its `has_` is set. */
typedef struct navtab_point {
    bool has_latitude, has_longitude, has_altitude, has_date, has_gps_time, has_seconds_of_week;
    double latitude, longitude; /* degrees */
    double altitude;            /* metres */
    double seconds_of_week;     /* of the fix, in GPS time */
    navtab_day date;
    struct {
        double week, seconds, utc_offset;
    } gps_time;
} navtab_point;

/* The UTC time of day. `milliseconds` counts from the minute, so a leap second has its own. */
typedef struct navtab_stamp {
    uint16_t minutes;
    uint16_t milliseconds;
} navtab_stamp;

/* The codes of all commands that a point or a stamp is made from, then 0. */
extern const uint8_t navtab_track_codes[];

navtab_point navtab_point_of(const navtab_update *update);

/* Whether the update spoke of a latitude, even if only to say that there is none. */
bool navtab_reports_position(const navtab_update *update);

/* Returns what the update reported of a time, and writes the stamp if that is PRESENT. */
navtab_report navtab_stamp_of(const navtab_update *update, navtab_stamp *stamp);

NAVTAB_END_C

#endif
