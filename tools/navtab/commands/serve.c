#include "fixed.h"
#include "hosts.h"
#include "listening.h"
#include "process.h"

#include <stdlib.h>

static int run_serve(const options *given) {
    const bool has_input = given->input != NULL;
    const bool needs_values = given->link != LINK_DEVICE;
    if (given->listen == NULL || (needs_values && !has_input && given->setting_count == 0)) {
        fail(EXIT_USAGE, "serve needs %s; try 'navtab serve --help'",
             !needs_values               ? "--listen"
             : NAVTAB_RECEIVER_COUNT > 0 ? "--input and --listen, or --set and --listen"
                                         : "--set and --listen");
    }
    if (given->max_age > 0 && given->link != LINK_FRAMED) {
        notice("warning: --max-age has no effect on the %s link, which cannot say \"stale\"",
               NAVTAB_LINK_IS_RAW || given->link == LINK_RAW ? "raw" : "spec's own");
    }
    static fixed_values fixed;
    fixed_read(&fixed, given);
    static navtab_store store;
    store.max_age = given->max_age;
    store.other_divisor = uses_other_divisor();
    listening receiver = {0};
    if (has_input) {
        listening_begin(&receiver, given, &store);
    }
    catch_stop_signals();
    output_name(hosts_listen(given));
    output_format("\n");
    output_flush();
    while (!stop_requested()) {
        if (has_input) {
            listening_attend(&receiver, &store);
        }
        navtab_store_expire(&store, navtab_milliseconds());
        if (hosts_wait(has_input ? listening_fd(&receiver) : -1,
                       has_input ? listening_timeout(&receiver) : LONGEST_WAIT)) {
            const uint32_t now = navtab_milliseconds();
            const navtab_store shown = fixed_overlay(&fixed, &store, now);
            hosts_answer(&(mock){&shown, &fixed}, now);
        }
    }
    return has_input ? listening_end(&receiver) : EXIT_SUCCESS;
}

#define TAKES                                                                                      \
    " receiver source input set listen link address echo trace pace max-age earliest-date "        \
    "divisor link-baud "                                                                           \
    "link-parity "

const subcommand serve_subcommand = {
    .name = "serve",
    .summary = NAVTAB_RECEIVER_COUNT > 0
                   ? "Play the interface: answer commands from a receiver, or with fixed values"
                   : "Play the device: answer commands with fixed values",
    .usage = "--listen ENDPOINT [--link LINK] [OPTIONS]\n"
             "       It prints where it listens. The link has no authentication.",
    .examples = "  navtab serve --input flight.log --pace --listen tcp:4001 --link framed\n"
                "  navtab serve --receiver {RECEIVER} --input /dev/ttyUSB0 --listen /dev/ttyUSB1\n"
                "  navtab serve --set {SETTING} --listen pty\n"
                "  navtab serve --listen tcp:4001 --link device --trace\n",
    .takes = NAVTAB_RECEIVER_COUNT > 0 ? TAKES " baud parity " : TAKES,
    .run = run_serve,
};
