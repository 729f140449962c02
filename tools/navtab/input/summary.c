#include "summary.h"

#include "diagnosis.h"
#include "escape.h"
#include "process.h"

#include <stdlib.h>

/* Live input is not called useless before so many milliseconds and bytes. */
enum {
    NOISE_TIME = 4000,
    NOISE_SIZE = 64
};

static symptoms symptoms_of(const stream *input) {
    return (symptoms){
        .name = input->from->port.name,
        .sample = {input->sample, input->sample + input->sample_size},
        .size = input->parsed,
        .receiver = input->receiver,
        .counts = &input->counts,
    };
}

static bool is_useless(const stream *input) {
    return input->counts.outcomes[NAVTAB_MESSAGE_GOOD] == 0 && !input->is_misused;
}

static bool is_long_useless(const stream *input) {
    return input->from->kind != CHANNEL_FILE && is_useless(input) &&
           input->sample_size >= NOISE_SIZE &&
           navtab_milliseconds() - input->first_heard > NOISE_TIME;
}

bool stream_is_noise(const stream *input) {
    return input->from->kind == CHANNEL_SERIAL && !input->has_warned && is_long_useless(input) &&
           is_noise(symptoms_of(input));
}

void stream_warn_if_useless(stream *input) {
    if (!input->has_warned && is_long_useless(input)) {
        diagnose(symptoms_of(input));
        input->has_warned = true;
    }
}

void stream_report(const stream *input, const char *label) {
    if (input->receiver != NULL) {
        report_counts(&input->counts, label);
        skipped_report(&input->skipped, input->receiver);
        fix_sources_report(&input->devices, input->given->source);
        other_formats_report(&input->others, input->from->port.name);
    }
    if (is_useless(input)) {
        diagnose(symptoms_of(input));
    }
}

void stream_point_to_inspect(const stream *input) {
    if (input->counts.first_fault == 0) {
        return;
    }
    const bool looks_like_option = input->from->name[0] == '-' && input->from->name[1] != '\0';
    notice("to see each fault: navtab inspect --refused%s%s %s", input->given->for_inspect,
           looks_like_option ? " --" : "", shell_word(input->from->name));
}

int stream_status(const stream *input) {
    if (input->is_misused) {
        return EXIT_USAGE;
    }
    return is_useless(input) || input->from->is_lost ? EXIT_BAD_DATA : EXIT_SUCCESS;
}
