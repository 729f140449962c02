#include "conversion.h"
#include "process.h"
#include "summary.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* In milliseconds. */
enum {
    ROW_PATIENCE = 500, /* the silence that ends a row on a live line */
    PROGRESS_PERIOD = 250
};

static void take_updates(conversion *job, stream *input) {
    for (const navtab_update *update; (update = stream_next(input)) != NULL;) {
        if (update->outcome != NAVTAB_MESSAGE_SKIPPED) {
            conversion_take(job, input);
        }
    }
}

static void read_all(conversion *job, stream *input) {
    const channel *from = input->from;
    const bool may_show = from->file_size > 0 && isatty(STDERR_FILENO) && !isatty(STDOUT_FILENO);
    bool shown = false;
    uint32_t last_heard = navtab_milliseconds();
    uint32_t last_shown = last_heard;
    while (!from->has_ended && !stop_requested()) {
        const bool heard = stream_fill(input, LONGEST_WAIT);
        const uint32_t now = navtab_milliseconds();
        last_heard = heard ? now : last_heard;
        take_updates(job, input);
        if (stream_is_noise(input)) {
            break;
        }
        stream_warn_if_useless(input);
        if (from->kind != CHANNEL_FILE) {
            conversion_flush(job, channel_is_live(from) && now - last_heard > ROW_PATIENCE);
        } else if (may_show && now - last_shown >= PROGRESS_PERIOD) {
            (void)fprintf(stderr, "\rnavtab: %d%%",
                          (int)(stream_offset(input) * 100 / from->file_size));
            last_shown = now;
            shown = true;
        }
    }
    if (shown) {
        (void)fputs("\r\033[K", stderr);
    }
}

/* Returns the exit status that this input calls for. */
static int convert_input(conversion *job, const char *name, bool is_last, message_counts *total) {
    stream *input = stream_open(name, job->given);
    if (input == NULL) {
        return EXIT_BAD_DATA;
    }
    catch_stop_signals();
    read_all(job, input);
    const bool is_cut_short = channel_is_unfinished(input->from);
    stream_stop(input);
    take_updates(job, input);
    if (is_last) {
        conversion_end(job);
    }
    conversion_next_input(job);
    output_flush();
    stream_report(input, job->given->operand_count > 1 ? input->from->port.name : NULL);
    stream_point_to_inspect(input);
    if (job->out.path.dated_format == NULL) {
        job->out.path.dated_format = other_formats_with_date(&input->others);
    }
    add_counts(total, &input->counts);
    if (is_cut_short) {
        notice("interrupted before the end of %s", input->from->port.name);
    }
    return is_cut_short ? EXIT_INTERRUPTED : stream_status(input);
}

static int run_convert(const options *given) {
    if (given->fields != NULL && given->form == FORM_GPX) {
        fail(EXIT_USAGE, "--fields does not go with --format gpx, whose fields the spec sets");
    }
    if (given->fields != NULL) {
        stored_columns(given->fields, NULL); /* refuses a wrong name before any input is read */
    }
    static conversion job;
    job.given = given;
    message_counts total = {0};
    int worst = EXIT_SUCCESS;
    for (size_t i = 0; i < given->operand_count; i++) {
        if (stop_requested()) {
            notice("interrupted before %s", given->operands[i]);
            worst = EXIT_INTERRUPTED;
            break;
        }
        const bool is_last = i + 1 == given->operand_count;
        const int status = convert_input(&job, given->operands[i], is_last, &total);
        worst = status > worst ? status : worst;
    }
    conversion_end(&job);
    if (given->operand_count > 1) {
        report_counts(&total, "in all");
    }
    conversion_report(&job);
    return worst;
}

const subcommand convert_subcommand = {
    .name = "convert",
    .summary = NAVTAB_HAS_TRACK ? "Turn a receiver's output into a track, CSV, JSON Lines or GPX"
                                : "Turn a receiver's output into CSV or JSON Lines",
    .usage = "[--receiver R] [--fields A,B] [--format FORMAT] INPUT...\n"
             "       where INPUT is a file, -, a serial device, tcp:HOST:PORT or udp:PORT",
    .examples = "  navtab convert --format track flight.log > flight.csv\n"
                "  navtab convert --format gpx morning.log afternoon.log > day.gpx\n"
                "  navtab convert --receiver {RECEIVER} --fields {FIELDS} /dev/ttyUSB0\n",
    .needs = NEEDS_RECEIVERS,
    .takes = " receiver source fields format date earliest-date divisor baud parity ",
    .operand_count = 1,
    .repeats_operand = true,
    .run = run_convert,
};
