#include "listening.h"

#include "process.h"
#include "summary.h"

#include <stdlib.h>

/* In milliseconds. */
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
    const unsigned bits_per_byte = line.parity == 'n' ? 10 : 11;
    return milliseconds * line.baud / 1000 / bits_per_byte;
}

static void end_input(listening *receiver) {
    const stream *input = receiver->input;
    receiver->is_over = true;
    receiver->last_attempt = navtab_milliseconds();
    if (channel_can_reopen(input->from) && !input->is_misused) {
        notice("still answering, and trying to reopen %s", input->from->port.name);
        return;
    }
    stream_report(input, NULL);
    if (input->counts.outcomes[NAVTAB_MESSAGE_GOOD] == 0) {
        exit(stream_status(input));
    }
    notice("%s has ended; still answering", input->from->port.name);
}

void listening_begin(listening *receiver, const options *given, navtab_store *store) {
    stream *input = receiver->input = stream_open(given->input, given);
    if (input == NULL) {
        exit(EXIT_BAD_DATA);
    }
    receiver->last_call = navtab_milliseconds();
    catch_stop_signals();
    const bool at_once = input->from->kind == CHANNEL_FILE && !given->pace;
    while (at_once && !receiver->is_over && !stop_requested()) {
        listening_attend(receiver, store);
    }
}

void listening_attend(listening *receiver, navtab_store *store) {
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
    if (!from->has_ended && from->attempts == 0) {
        receiver->is_over = false;
    } else if (!receiver->is_over && stream_is_drained(input)) {
        end_input(receiver);
    }
}

int listening_fd(const listening *receiver) {
    return stream_is_drained(receiver->input) ? receiver->input->from->port.fd : -1;
}

int listening_timeout(const listening *receiver) {
    return receiver->input->given->pace && !receiver->is_over ? PACE_PERIOD : LONGEST_WAIT;
}

int listening_end(const listening *receiver) {
    const stream *input = receiver->input;
    const bool has_reported = receiver->is_over && !channel_can_reopen(input->from);
    if (!has_reported && input->counts.outcomes[NAVTAB_MESSAGE_GOOD] + input->counts.refused > 0) {
        stream_report(input, NULL);
    }
    return input->from->is_lost ? EXIT_BAD_DATA : EXIT_SUCCESS;
}
