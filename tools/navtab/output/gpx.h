/* A GPX 1.1 track, with a point for each update that has a position. */
#ifndef GPX_H
#define GPX_H

#include "navtab.h"

/* What earlier updates said of the day, for a point whose own update does not. */
typedef struct gpx {
    uint64_t points;
    bool has_date, has_gps_time;
    navtab_day date;
    uint16_t minutes; /* of the last time of day */
    double week, seconds, utc_offset;
} gpx;

void gpx_begin(void);
void gpx_add(gpx *track, const navtab_update *update);
void gpx_end(const gpx *track);

#endif
