#include "client.h"
#include "process.h"
#include "watch.h"
#include "writer.h"

#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* In microseconds. */
enum {
    RETRY_PERIOD = 200000,
    OVERSLEEP = 2000 /* is forgiven, since a sleep is rounded up to milliseconds */
};

static client *interface;

/* Microseconds on a clock that does not wrap, however long the program is suspended. */
static uint64_t microseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000 + (uint64_t)now.tv_nsec / 1000;
}

/* Counts from when the last poll was due, so that the rate does not drift. After a poll that took
 * longer than the period, it counts from now. */
static void sleep_out(uint64_t *due, uint32_t period) {
    *due += period;
    while (!stop_requested()) {
        const uint64_t now = microseconds();
        if (now >= *due) {
            *due = now - *due > period + OVERSLEEP ? now : *due;
            return;
        }
        const uint64_t left = (*due - now + 999) / 1000;
        poll(NULL, 0, (int)(left < LONGEST_WAIT ? left : LONGEST_WAIT));
    }
}

static void explain_silence(const options *given) {
    if (interface->port.fd < 0) {
        notice("%s", interface->port.error);
    } else if (interface->heard > 0) {
        notice("%s sends bytes that are no answer; check the baud rate, the parity and --link",
               given->connect);
    } else {
        notice("no answer from %s; check --link and the baud rate%s", given->connect,
               given->link == LINK_FRAMED       ? ""
               : lack_of(NEEDS_ADDRESS) == NULL ? ", and --address"
                                                : ", and that it has the commands in --fields");
    }
}

/* Says once for each command that its cell is empty for this reason, which is not absence. */
static void warn_of(uint8_t state, const char *reason, const column_list *columns,
                    const readings *result) {
    static uint8_t warned[NAVTAB_LISTED_EXCHANGES]; /* a bit for each state */
    char names[OUTPUT_CHUNK] = "";
    for (size_t i = 0; i < columns->count; i++) {
        const exchange asked = columns->columns[i].asked;
        if (result->states[i] == state && (warned[id_of(asked)] & 1U << state) == 0) {
            append_item(names, sizeof names, "%s", asked->mnemonic);
            warned[id_of(asked)] |= (uint8_t)(1U << state);
        }
    }
    if (*names != '\0') {
        notice("warning: %s %s", reason, names);
    }
}

static void show(const options *given, const column_list *columns, readings *result, bool is_up,
                 uint32_t rows) {
    char heading[512];
    (void)snprintf(heading, sizeof heading, "%s, poll %lu%s", given->connect, (unsigned long)rows,
                   is_up ? "" : ": no answer, trying again");
    if (!is_up) {
        row_clear(&result->values);
        memset(result->states, READING_UNANSWERED, sizeof result->states);
    }
    watch_show(columns, result, heading);
}

/* In a track, those after the point's own. */
static column_list columns_to_write(const options *given) {
    return writes_columns(given) ? polled_columns(given->fields) : (column_list){0};
}

static void write_row(const options *given, writer *out, const row *values, uint32_t rows) {
    if (rows == 1) {
        const column_list columns = columns_to_write(given);
        writer_begin(out, given, &columns);
    }
    writer_row(out, values, (time_context){.reports_position = true});
    if (is_track(given->form) && !row_has_position(values)) {
        track_lose_fix(&out->path);
    }
}

/* An interface that has answered once is waited for; one that never has is an error. */
static uint32_t poll_until_done(const options *given, const column_list *columns, writer *out) {
    static readings result;
    bool was_up = true;
    uint32_t rows = 0;
    uint64_t due = microseconds();
    while (given->count == 0 || rows < given->count) {
        const bool is_up = (interface->port.fd >= 0 || client_connect(interface)) &&
                           client_poll(interface, columns, &result);
        if (stop_requested()) {
            break;
        }
        if (is_up && !was_up) {
            notice("%s answers again", given->connect);
        } else if (was_up && !is_up) {
            explain_silence(given);
        }
        if (!is_up && rows == 0) {
            exit(EXIT_BAD_DATA);
        }
        was_up = is_up;
        rows += is_up;
        if (given->watch) {
            show(given, columns, &result, is_up, rows);
        } else if (is_up) {
            warn_of(READING_UNANSWERED, "no answer to", columns, &result);
            warn_of(NAVTAB_UNKNOWN, "the interface does not have", columns, &result);
            warn_of(READING_REFUSED, "the reply is no value of", columns, &result);
            write_row(given, out, &result.values, rows);
        }
        output_flush();
        if (!is_up && interface->port.is_socket) {
            navtab_port_close(&interface->port); /* a peer that lost power never says so */
        }
        if (rows != given->count) {
            sleep_out(&due, is_up ? given->period : RETRY_PERIOD);
        }
    }
    return rows;
}

/* A track needs the commands of its points besides those in --fields. GPX has no columns, so there
 * --fields narrows what the points are made from. */
static column_list columns_to_poll(const options *given) {
    if (!is_track(given->form) || (given->form == FORM_GPX && given->fields != NULL)) {
        return polled_columns(given->fields);
    }
    column_list list = columns_to_write(given);
    const column_list all = polled_columns(NULL);
    for (size_t i = 0; i < all.count; i++) {
        const column *each = &all.columns[i];
        if (each->command != NULL && is_track_command(each->command) && !has_column(&list, each)) {
            list.columns[list.count++] = *each;
        }
    }
    return list;
}

static int run_poll(const options *given) {
    if (given->connect == NULL) {
        fail(EXIT_USAGE, "poll needs --connect; try 'navtab poll --help'");
    }
    const column_list columns = columns_to_poll(given);
    if (columns.count == 0) {
        fail(
            EXIT_USAGE,
            "there is nothing to poll: no command is read only, needs no argument and has a field");
    }
    interface = client_begin(given);
    static writer out;
    if (poll_until_done(given, &columns, &out) > 0 && !given->watch) {
        writer_end(&out);
        writer_report(&out);
        if (is_track(given->form) && track_size(&out.path) == 0) {
            notice("warning: no position was written, since the interface had none");
        }
    }
    return EXIT_SUCCESS;
}

const subcommand poll_subcommand = {
    .name = "poll",
    .summary = NAVTAB_RECEIVER_COUNT > 0 ? "Play the host: ask an interface for values"
                                         : "Play the host: ask a device for values",
    .usage = "--connect ENDPOINT [--link LINK] [--fields A,B] [--rate HZ] [--count N]",
    .examples = "  navtab poll --connect tcp:localhost:4001 --link framed --watch\n"
                "  navtab poll --connect /dev/ttyUSB0 --fields {POLLED} --rate 5 --count 100\n",
    .takes = " connect link address echo fields format date rate count timeout watch trace divisor "
             "baud parity ",
    .run = run_poll,
};
