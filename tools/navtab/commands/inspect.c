#include "dump.h"
#include "message.h"
#include "process.h"
#include "summary.h"

#include <inttypes.h>
#include <stdlib.h>

enum {
    PATIENCE = 500 /* milliseconds of silence, after which no more of a frame is waited for */
};

static bool report_if_cut_short(const channel *from) {
    const bool is_cut = channel_is_unfinished(from);
    if (is_cut) {
        notice("interrupted before the end of %s", from->port.name);
    }
    return is_cut;
}

static int inspect_link(const options *given) {
    channel *from = channel_open(given->operands[0], given);
    if (from == NULL) {
        return EXIT_BAD_DATA;
    }
    channel_allow_hex(from, false);
    catch_stop_signals();
    static uint8_t bytes[NAVTAB_LARGEST_DATAGRAM];
    dump_begin(given);
    bool has_bytes = false;
    uint32_t last_heard = navtab_milliseconds();
    while (!from->has_ended && !stop_requested()) {
        const size_t size = channel_read(from, bytes, sizeof bytes, LONGEST_WAIT);
        const uint32_t now = navtab_milliseconds();
        if (size > 0) {
            const bool is_own = given->link == LINK_DEVICE;
            dump_take(span_of(bytes, size), is_own ? channel_sender(from) : FROM_EITHER);
            last_heard = now;
            has_bytes = true;
        } else if (from->kind != CHANNEL_FILE && now - last_heard >= PATIENCE) {
            dump_pause();
        }
        output_flush();
    }
    dump_end_exchange();
    output_flush();
    const uint64_t valid = lines_counted(false);
    notice("%" PRIu64 " valid, %" PRIu64 " with a fault", valid, lines_counted(true));
    if (report_if_cut_short(from)) {
        return EXIT_INTERRUPTED;
    }
    if (valid == 0) {
        notice("nothing valid in %s%s", from->port.name,
               has_bytes ? "; check --link, and the baud rate" : ": it is empty");
    }
    return valid > 0 && !from->is_lost ? EXIT_SUCCESS : EXIT_BAD_DATA;
}

static void show_messages(stream *input) {
    static probe watch;
    while (probe_next(&watch, input) != NULL) {
        show_message(&watch, input);
    }
    output_flush();
}

static int inspect_receiver(const options *given) {
    stream *input = stream_open(given->operands[0], given);
    if (input == NULL) {
        return EXIT_BAD_DATA;
    }
    channel_allow_hex(input->from, true);
    input->takes_nearest = given->receiver == NULL;
    catch_stop_signals();
    lines_begin(given);
    while (!input->from->has_ended && !stop_requested()) {
        stream_fill(input, LONGEST_WAIT);
        show_messages(input);
        stream_warn_if_useless(input);
    }
    const bool is_cut = report_if_cut_short(input->from);
    stream_stop(input);
    show_messages(input);
    stream_report(input, NULL);
    return is_cut ? EXIT_INTERRUPTED : stream_status(input);
}

static int run_inspect(const options *given) {
    if (given->has_link && given->receiver != NULL) {
        fail(EXIT_USAGE, "--link does not go with --receiver: a dump is of one or the other");
    }
    if (!given->has_link && NAVTAB_RECEIVER_COUNT == 0 && given->link != LINK_DEVICE) {
        fail(EXIT_USAGE, "inspect needs --link raw or --link framed");
    }
    if (given->echo && !given->has_link && NAVTAB_RECEIVER_COUNT > 0) {
        fail(EXIT_USAGE, "--echo goes only with --link device");
    }
    return given->has_link || NAVTAB_RECEIVER_COUNT == 0 ? inspect_link(given)
                                                         : inspect_receiver(given);
}

const subcommand inspect_subcommand = {
    .name = "inspect",
    .summary = NAVTAB_RECEIVER_COUNT > 0
                   ? "Show each message of a receiver or a link, and what is wrong with it"
                   : "Show each message in a dump of a link, and what is wrong with it",
    .usage = NAVTAB_RECEIVER_COUNT > 0 ? "[--receiver R | --link LINK] [--refused] INPUT\n"
                                         "       where INPUT is binary, or hex in any usual form"
                                       : "--link LINK [--refused] INPUT\n"
                                         "       where INPUT is binary, or hex in any usual form",
    .examples = "  navtab inspect --receiver {RECEIVER} --refused flight.log\n"
                "  navtab inspect --link framed dump.bin\n"
                "  navtab inspect --link device dump.bin\n"
                "  echo {CODE} {HEX} | navtab inspect --link raw -\n",
    .takes = " receiver source link echo refused earliest-date divisor baud parity ",
    .operand_count = 1,
    .run = run_inspect,
};
