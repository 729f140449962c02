#include "grouping.h"
#include "process.h"
#include "stream.h"
#include "writer.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    ROW_PATIENCE = 500, /* milliseconds of silence that end a row on a live line */
    PROGRESS_PERIOD = 250
};

typedef struct conversion {
    const options *given;
    stream *input;
    bool begun;
    bool wants_counters;
    writer out;
    navtab_store store; /* keeps the counters */
    grouping rows;
} conversion;

static void begin_output(conversion *job) {
    const options *given = job->given;
    const navtab_receiver_info *receiver = job->input->receiver;
    const command_list columns = choose_commands(given->fields, receiver, given->other_divisor);
    for (size_t i = 0; i < columns.count; i++) {
        if (columns.commands[i]->slot >= NAVTAB_VALUE_COUNT) {
            job->wants_counters = true;
        } else if (!receiver_supplies(receiver, columns.commands[i])) {
            notice("%s does not supply %s, so that column is empty", receiver->name,
                   columns.commands[i]->mnemonic);
        }
    }
    writer_begin(&job->out, given->form, &columns);
    job->rows.values.update.other_divisor = given->other_divisor;
    job->store.errors = (uint32_t)job->input->counts.refused;
    job->begun = true;
}

static void end_row(conversion *job) {
    for (size_t i = 0; job->wants_counters && i < job->out.columns.count; i++) {
        const navtab_command *command = job->out.columns.commands[i];
        if (command->slot >= NAVTAB_VALUE_COUNT) {
            uint8_t bytes[NAVTAB_LARGEST_SIZE];
            const size_t size = navtab_store_read(&job->store, command->code, bytes);
            row_decode(&job->rows.values, command, bytes, size);
        }
    }
    if (job->rows.has_values) {
        writer_row(&job->out, &job->rows.values);
    }
    grouping_clear(&job->rows);
}

static void take_update(conversion *job, const navtab_update *update) {
    const bool is_good = update->outcome == NAVTAB_MESSAGE_GOOD;
    const bool per_stamp = job->input->receiver->row_per_stamp;
    if (is_good && !job->begun) {
        begin_output(job);
    }
    if (is_good && per_stamp && grouping_ends_before(&job->rows, &job->input->parser)) {
        end_row(job);
    }
    if (job->wants_counters) {
        navtab_store_apply(&job->store, update, 0);
    }
    if (is_good) {
        grouping_add(&job->rows, &job->input->parser);
        if (!per_stamp) {
            end_row(job);
        }
    }
}

static void take_updates(conversion *job) {
    for (const navtab_update *update; (update = stream_next(job->input)) != NULL;) {
        take_update(job, update);
    }
}

/* Returns true if progress was shown. */
static bool read_all(conversion *job) {
    stream *input = job->input;
    const bool may_show = input->file_size > 0 && isatty(STDERR_FILENO) && !isatty(STDOUT_FILENO);
    bool shown = false;
    uint32_t last_heard = navtab_milliseconds();
    uint32_t last_shown = last_heard;
    while (!input->ended && !stop_requested()) {
        const bool heard = stream_fill(input, LONGEST_WAIT);
        const uint32_t now = navtab_milliseconds();
        last_heard = heard ? now : last_heard;
        take_updates(job);
        if (stream_is_noise(input)) {
            break;
        }
        stream_warn_if_useless(input);
        if (input->kind >= STREAM_TCP && now - last_heard > ROW_PATIENCE) {
            end_row(job);
        }
        if (input->kind != STREAM_FILE) {
            output_flush();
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
    stream *input = job.input = stream_open(given->operands[0], given);
    catch_stop_signals();
    if (read_all(&job)) {
        (void)fputs("\r\033[K", stderr);
    }
    const bool cut_short = !input->ended && input->kind == STREAM_FILE;
    stream_stop(input);
    take_updates(&job);
    if (job.begun) {
        end_row(&job);
        writer_end(&job.out);
    }
    if (input->receiver != NULL) {
        tally_report(&input->counts);
    }
    if (cut_short) {
        fail(EXIT_INTERRUPTED, "interrupted before the end of %s", input->port.name);
    }
    if (!job.begun) {
        stream_explain(input);
    }
    return job.begun && !input->failed ? EXIT_SUCCESS : EXIT_BAD_DATA;
}

const subcommand convert_subcommand = {
    .name = "convert",
    .summary = "Turn a receiver's output into CSV, JSON Lines or GPX",
    .usage = "[--receiver R] [--fields A,B] [--format FORMAT] INPUT\n"
             "       where INPUT is a file, -, a serial device or tcp:HOST:PORT",
    .examples = "  navtab convert flight.nmea > flight.csv\n"
                "  navtab convert --receiver garmin --format gpx panel.log > flight.gpx\n"
                "  navtab convert --receiver shadin --fields IAS,OAT /dev/ttyUSB0\n",
    .takes = " receiver fields format earliest-date divisor baud parity ",
    .operand_count = 1,
    .run = run_convert,
};
