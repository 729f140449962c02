/* Makes a point of each row that has a position, and gives it its time in UTC. A point waits until
 * the log has told its date, and how far GPS time is from UTC if that matters. */
#ifndef TRACK_H
#define TRACK_H

#include "backlog.h"
#include "options.h"
#include "points.h"
#include "process.h"
#include "timeline.h"

/* What a row's values do not say of its time. */
typedef struct time_context {
    bool may_wait;         /* a later row may give the date */
    bool may_inherit;      /* a position with no time has that of the message before it */
    bool shares_time;      /* even if another position has had that */
    bool reports_position; /* so with none, the receiver has no fix */
    bool stamp_is_gps;     /* its time of day is GPS time */
    bool seconds_are_utc;  /* its seconds of the week are not */
    bool has_utc_offset;
    uint8_t utc_offset; /* seconds */
} time_context;

/* The text of a row's columns, with their commas. In a track, they follow the point's own. */
#define CELLS_SIZE (NAVTAB_MOST_REPLY_FIELDS * CELL_SIZE)

typedef struct track {
    output_form form;
    gpx file;
    timeline line;
    bool is_gps;        /* the last reading was in GPS time */
    bool is_unused;     /* and no point has had it */
    int64_t utc_offset; /* milliseconds, or -1 until it is known */
    bool has_lost_fix, is_new_input;
    bool is_date_compared; /* --date with the log's own */
    bool has_given_up;     /* so no point waits until a date has come */
    uint32_t waiting_since;
    int64_t shift; /* to be added to the times that wait */
    backlog waiting;
    const char *dated_format; /* another receiver in the log, whose points have a date; or NULL */
    uint64_t counts[TIMING_COUNT]; /* of the points written */
} track;

void track_begin(track *path, const options *given);

/* Returns false if the row has no position. */
bool track_add(track *path, const navtab_update *values, time_context context, const char *cells,
               size_t cells_size);

void track_lose_fix(track *path);
void track_next_input(track *path);

/* For live input: writes points that have waited some seconds, with what time they have. */
void track_hurry(track *path);

void track_end(track *path);

uint64_t track_size(const track *path);

/* Says how many points have no time, and why. */
void track_report(const track *path);

#endif
