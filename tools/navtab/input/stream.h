/* A receiver's messages, from a file, a pipe, a serial device or TCP. Detects the receiver if none
 * is given. A failure ends the program. */
#ifndef STREAM_H
#define STREAM_H

#include "options.h"
#include "tally.h"

typedef enum stream_kind {
    STREAM_FILE,
    STREAM_PIPE,
    STREAM_TCP,
    STREAM_SERIAL
} stream_kind;

typedef struct stream {
    const options *given;
    const navtab_receiver_info *receiver; /* NULL until it is detected */
    navtab_port port;
    stream_kind kind;
    bool ended;
    bool failed; /* it ended on a read error, which has been reported */
    uint64_t file_size;
    uint64_t parsed;    /* bytes so far */
    uint64_t allowance; /* no byte beyond this many is parsed yet */
    tally counts;
    navtab_parser parser;

    bool has_warned;
    uint32_t first_heard, last_tried;
    size_t held; /* bytes gathered for detection */
    navtab_span unparsed;
    size_t sample_size;
    uint8_t sample[8192];
    uint8_t buffer[65536];
} stream;

/* There is one stream, which is closed when the program ends. */
stream *stream_open(const char *name, const options *given);

/* Whether the bytes at hand are used up, and there may be more. */
bool stream_is_hungry(const stream *input);

/* Reads once from a hungry stream, waiting up to `timeout` milliseconds. True if bytes came. */
bool stream_fill(stream *input, int timeout);

/* Ends the input early, as on Ctrl-C. */
void stream_stop(stream *input);

/* The next good or refused message among the bytes at hand, or NULL. */
const navtab_update *stream_next(stream *input);

/* Whether a serial line has given nothing but noise for some seconds. */
bool stream_is_noise(const stream *input);

/* Explains, once, live input that has given no usable message for some seconds. */
void stream_warn_if_useless(stream *input);

/* Says what the input looks like, for when it gave no usable message. */
void stream_explain(const stream *input);

#endif
