#include "hosts.h"
#include "process.h"
#include "stream.h"

#include <stdlib.h>

enum {
    PACE_PERIOD = 10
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

static void end_input(const stream *input) {
    if (input->receiver != NULL) {
        tally_report(&input->counts);
    }
    if (input->counts.outcomes[NAVTAB_MESSAGE_GOOD] == 0) {
        stream_explain(input);
        exit(EXIT_BAD_DATA);
    }
    notice("%s has ended; still answering", input->port.name);
}

static void serve_until_stopped(stream *input, navtab_store *store) {
    const bool paced = input->given->pace;
    bool input_is_over = false;
    uint64_t elapsed = 0;
    for (uint32_t before = navtab_milliseconds(); !stop_requested();) {
        const uint32_t now = navtab_milliseconds();
        elapsed += now - before;
        before = now;
        stream_fill(input, 0);
        if (paced && input->receiver != NULL) {
            input->allowance = line_bytes(input, elapsed);
        }
        apply_updates(input, store);
        stream_warn_if_useless(input);
        if (!input_is_over && input->ended && input->unparsed.next == input->unparsed.end) {
            end_input(input);
            input_is_over = true;
        }
        navtab_store_expire(store, navtab_milliseconds());
        hosts_serve(store, stream_is_hungry(input) ? input->port.fd : -1,
                    paced && !input_is_over ? PACE_PERIOD : LONGEST_WAIT);
    }
    if (!input_is_over && input->receiver != NULL) {
        tally_report(&input->counts);
    }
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
    catch_stop_signals();
    const bool at_once = input->kind == STREAM_FILE && !given->pace;
    while (at_once && !input->ended && !stop_requested()) {
        stream_fill(input, 0);
        apply_updates(input, &store);
    }
    if (at_once && input->counts.outcomes[NAVTAB_MESSAGE_GOOD] == 0) {
        end_input(input);
    }
    output_format("%s\n", hosts_listen(given));
    output_flush();
    serve_until_stopped(input, &store);
    return input->failed ? EXIT_BAD_DATA : EXIT_SUCCESS;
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
