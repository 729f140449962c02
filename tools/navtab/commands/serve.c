#include "hosts.h"
#include "process.h"
#include "summary.h"

#include <stdlib.h>

enum {
    PACE_PERIOD = 10,
    REOPEN_PERIOD = 500
};

static void apply_updates(stream *input, navtab_store *store) {
    for (const navtab_update *update; (update = stream_next(input)) != NULL;) {
        navtab_store_apply(store, update, navtab_milliseconds());
    }
}

/* How many bytes the receiver's line carries in this time, with their start and stop bits. */
static uint64_t line_bytes(const stream *input, uint64_t milliseconds) {
    const navtab_line line =
        line_or(input->given->line, input->receiver->baud, input->receiver->parity);
    return milliseconds * line.baud / (line.parity == 'n' ? 10000 : 11000);
}

/* Returns false if there is no point in going on. */
static bool end_input(const stream *input) {
    if (channel_can_reopen(input->from) && !input->is_ambiguous) {
        notice("still answering, and trying to reopen %s", input->from->port.name);
        return true;
    }
    stream_report(input, NULL);
    if (input->counts.outcomes[NAVTAB_MESSAGE_GOOD] == 0) {
        return false;
    }
    notice("%s has ended; still answering", input->from->port.name);
    return true;
}

typedef struct listening {
    stream *input;
    bool is_over; /* the input has ended, and that has been said */
    uint32_t last_call, last_attempt;
    uint64_t elapsed;
} listening;

/* Applies what the receiver has sent. Returns false if there is no point in going on. */
static bool attend_input(listening *receiver, navtab_store *store) {
    stream *input = receiver->input;
    channel *from = input->from;
    const uint32_t now = navtab_milliseconds();
    receiver->elapsed += now - receiver->last_call;
    receiver->last_call = now;
    if (receiver->is_over && from->has_ended && channel_can_reopen(from) &&
        now - receiver->last_attempt >= REOPEN_PERIOD) {
        receiver->last_attempt = now;
        channel_reopen(from);
    }
    stream_fill(input, 0);
    if (input->given->pace && input->receiver != NULL) {
        input->allowance = line_bytes(input, receiver->elapsed);
    }
    apply_updates(input, store);
    stream_warn_if_useless(input);
    const bool was_over = receiver->is_over;
    receiver->is_over = from->attempts > 0 || (from->has_ended && stream_is_drained(input));
    if (receiver->is_over && !was_over) {
        receiver->last_attempt = now;
        return end_input(input);
    }
    return true;
}

static int serve_until_stopped(stream *input, navtab_store *store) {
    listening receiver = {.input = input, .last_call = navtab_milliseconds()};
    while (!stop_requested()) {
        if (!attend_input(&receiver, store)) {
            return stream_status(input);
        }
        navtab_store_expire(store, navtab_milliseconds());
        hosts_serve(store, stream_is_drained(input) ? input->from->port.fd : -1,
                    input->given->pace && !receiver.is_over ? PACE_PERIOD : LONGEST_WAIT);
    }
    if (input->receiver != NULL && (!receiver.is_over || channel_can_reopen(input->from))) {
        tally_report(&input->counts, NULL);
    }
    return input->from->is_lost ? EXIT_BAD_DATA : EXIT_SUCCESS;
}

static int run_serve(const options *given) {
    if (given->input == NULL || given->listen == NULL) {
        fail(EXIT_USAGE, "serve needs --input and --listen; try 'navtab serve --help'");
    }
    if (given->max_age > 0 && !given->framed) {
        notice("warning: --max-age has no effect on the raw link, which cannot say \"stale\"");
    }
    static navtab_store store;
    store.max_age = given->max_age;
    store.other_divisor = given->other_divisor;
    stream *input = stream_open(given->input, given);
    if (input == NULL) {
        return EXIT_BAD_DATA;
    }
    catch_stop_signals();
    const bool at_once = input->from->kind == CHANNEL_FILE && !given->pace;
    while (at_once && !input->from->has_ended && !stop_requested()) {
        stream_fill(input, 0);
        apply_updates(input, &store);
    }
    if (at_once && input->counts.outcomes[NAVTAB_MESSAGE_GOOD] == 0) {
        stream_report(input, NULL);
        return stream_status(input);
    }
    output_format("%s\n", hosts_listen(given));
    output_flush();
    return serve_until_stopped(input, &store);
}

const subcommand serve_subcommand = {
    .name = "serve",
    .summary = "Play the interface: listen to a receiver and answer commands",
    .usage = "[--receiver R] --input INPUT --listen ENDPOINT [--link LINK]\n"
             "       It prints where it listens. The link has no authentication.",
    .examples = "  navtab serve --input flight.nmea --pace --listen tcp:4001 --link framed\n"
                "  navtab serve --receiver garmin --input /dev/ttyUSB0 --listen /dev/ttyUSB1\n"
                "  navtab serve --input flight.nmea --listen pty\n",
    .takes = " receiver input listen link pace max-age earliest-date divisor baud parity link-baud "
             "link-parity ",
    .run = run_serve,
};
