#include "gpx.h"

#include "process.h"

enum {
    DAY = 86400,
    WEEK = 7 * DAY
};

void gpx_begin(void) {
    output_format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<gpx version=\"1.1\" creator=\"navtab\" "
                  "xmlns=\"http://www.topografix.com/GPX/1/1\">\n"
                  "<trk><trkseg>\n");
}

static void write_time(navtab_day date, navtab_stamp stamp) {
    uint8_t day = 0;
    uint8_t month = 0;
    uint8_t year = 0;
    navtab_day_to_date(date, &day, &month, &year);
    /* An XML time has no second 60. */
    const int milliseconds = stamp.milliseconds < 60000 ? stamp.milliseconds : 59999;
    output_format("<time>%d-%02d-%02dT%02d:%02d:%02d.%03dZ</time>",
                  NAVTAB_FIRST_YEAR + (year + 100 - NAVTAB_FIRST_YEAR % 100) % 100, month, day,
                  stamp.minutes / 60, stamp.minutes % 60, milliseconds / 1000, milliseconds % 1000);
}

/* A fix gives only its seconds, which may lie in the week before or after the last one heard. */
static void write_gps_time(const gpx *track, double seconds) {
    const double ahead = 2 * (seconds - track->seconds);
    const double week = track->week + (ahead < -WEEK) - (ahead > WEEK);
    const double utc = NAVTAB_GPS_EPOCH * DAY + week * WEEK + seconds - track->utc_offset;
    const int64_t milliseconds = navtab_round64(utc * 1000);
    const int64_t date = milliseconds / 1000 / DAY;
    if (milliseconds >= 0 && date <= navtab_day_from_date(31, 12, NAVTAB_LAST_YEAR % 100)) {
        write_time((navtab_day)date, (navtab_stamp){(uint16_t)(milliseconds / 60000 % (DAY / 60)),
                                                    (uint16_t)(milliseconds % 60000)});
    }
}

static void note_day(gpx *track, const navtab_point *point, const navtab_stamp *stamp) {
    if (point->has_date) {
        track->has_date = true;
        track->date = point->date;
    } else if (stamp != NULL && navtab_may_pass_midnight((uint8_t)(track->minutes / 60),
                                                         (uint8_t)(stamp->minutes / 60), 0)) {
        track->has_date = false;
    }
    track->minutes = stamp != NULL ? stamp->minutes : track->minutes;
    if (point->has_gps_time) {
        track->has_gps_time = true;
        track->week = point->gps_time.week;
        track->seconds = point->gps_time.seconds;
        track->utc_offset = point->gps_time.utc_offset;
    }
}

void gpx_add(gpx *track, const navtab_update *update) {
    const navtab_point point = navtab_point_of(update);
    navtab_stamp stamp;
    const bool has_stamp = navtab_stamp_of(update, &stamp) == NAVTAB_VALUE_PRESENT;
    note_day(track, &point, has_stamp ? &stamp : NULL);
    if (!point.has_latitude || !point.has_longitude) {
        return;
    }
    /* GPX takes longitudes below 180 only, and the float nearest to a pole lies beyond it. */
    const double latitude = point.latitude > 90 ? 90 : point.latitude < -90 ? -90 : point.latitude;
    const bool on_date_line = point.longitude > 179.9999999994 || point.longitude < -180;
    output_format("<trkpt lat=\"%.9f\" lon=\"%.9f\">", latitude,
                  on_date_line ? -180 : point.longitude);
    if (point.has_altitude) {
        output_format("<ele>%.3f</ele>", point.altitude);
    }
    if (has_stamp && track->has_date) {
        write_time(track->date, stamp);
    } else if (point.has_seconds_of_week && track->has_gps_time) {
        write_gps_time(track, point.seconds_of_week);
    }
    output_format("</trkpt>\n");
    track->points++;
}

void gpx_end(const gpx *track) {
    output_format("</trkseg></trk>\n</gpx>\n");
    if (track->points == 0) {
        notice("the track is empty, since no update had a position");
    }
}
