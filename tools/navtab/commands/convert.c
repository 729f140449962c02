#include "conversion.h"
#include "process.h"
#include "stream.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    ROW_PATIENCE = 500, /* milliseconds of silence that end a row on a live line */
    PROGRESS_PERIOD = 250
};

static void take_updates(conversion *job, stream *input) {
    while (stream_next(input) != NULL) {
        conversion_take(job, input->receiver, &input->parser, input->port.name);
    }
}

/* Returns true if progress was shown. */
static bool read_all(conversion *job, stream *input) {
    const bool may_show = input->file_size > 0 && isatty(STDERR_FILENO) && !isatty(STDOUT_FILENO);
    bool shown = false;
    uint32_t last_heard = navtab_milliseconds();
    uint32_t last_shown = last_heard;
    while (!input->ended && !stop_requested()) {
        const bool heard = stream_fill(input, LONGEST_WAIT);
        const uint32_t now = navtab_milliseconds();
        last_heard = heard ? now : last_heard;
        take_updates(job, input);
        if (stream_is_noise(input)) {
            break;
        }
        stream_warn_if_useless(input);
        if (input->kind != STREAM_FILE) {
            conversion_flush(job, input->kind >= STREAM_TCP && now - last_heard > ROW_PATIENCE);
        } else if (may_show && now - last_shown >= PROGRESS_PERIOD) {
            (void)fprintf(stderr, "\rnavtab: %d%%", (int)(input->parsed * 100 / input->file_size));
            last_shown = now;
            shown = true;
        }
    }
    return shown;
}

static int run_convert(const options *given) {
    if (given->fields != NULL && given->form == FORM_GPX) {
        fail(EXIT_USAGE, "--fields does not go with --format gpx, whose fields the spec sets");
    }
    choose_commands(given->fields, NULL, false); /* refuses a wrong name before any input is read */
    static conversion job;
    job.given = given;
    stream *input = stream_open(given->operands[0], given);
    catch_stop_signals();
    if (read_all(&job, input)) {
        (void)fputs("\r\033[K", stderr);
    }
    const bool cut_short = !input->ended && input->kind == STREAM_FILE;
    stream_stop(input);
    take_updates(&job, input);
    conversion_end(&job);
    if (input->receiver != NULL) {
        tally_report(&input->counts);
    }
    conversion_report(&job);
    if (cut_short) {
        fail(EXIT_INTERRUPTED, "interrupted before the end of %s", input->port.name);
    }
    if (!job.has_begun) {
        stream_explain(input);
    }
    return job.has_begun && !input->failed ? EXIT_SUCCESS : EXIT_BAD_DATA;
}

const subcommand convert_subcommand = {
    .name = "convert",
    .summary = "Turn a receiver's output into a track, CSV, JSON Lines or GPX",
    .usage = "[--receiver R] [--fields A,B] [--format FORMAT] INPUT\n"
             "       where INPUT is a file, -, a serial device or tcp:HOST:PORT",
    .examples = "  navtab convert flight.nmea > flight.csv\n"
                "  navtab convert --receiver garmin --format gpx panel.log > flight.gpx\n"
                "  navtab convert --receiver shadin --fields IAS,OAT /dev/ttyUSB0\n",
    .takes = " receiver fields format date earliest-date divisor baud parity ",
    .operand_count = 1,
    .run = run_convert,
};
