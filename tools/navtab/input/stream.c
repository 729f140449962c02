#include "stream.h"

#include "detect.h"
#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    SURE_COUNT = 3,   /* good messages that settle the receiver at once */
    SURE_TIME = 1500, /* milliseconds after which fewer will do */
    NOISE_TIME = 4000,
    NOISE_SIZE = 64,
    LONGEST_MESSAGE = 2048
};

static stream only;

static void close_stream(void) {
    navtab_port_close(&only.port);
}

static void open_port(stream *input, const char *name, stream_kind kind) {
    const navtab_receiver_info *receiver = input->receiver;
    const navtab_line line = receiver != NULL
                                 ? line_or(input->given->line, receiver->baud, receiver->parity)
                                 : line_or(input->given->line, 0, 'n');
    if (!navtab_port_open(&input->port, name, line)) {
        fail(EXIT_BAD_DATA, "%s", input->port.error);
    }
    input->kind = kind;
}

static void adopt_file(stream *input, int fd, const char *name) {
    struct stat about;
    if (fd < 0 || fstat(fd, &about) != 0) {
        fail(EXIT_BAD_DATA, "cannot open %s: %s", name, strerror(errno));
    }
    if (S_ISDIR(about.st_mode)) {
        fail(EXIT_BAD_DATA, "cannot open %s: %s", name, strerror(EISDIR));
    }
    navtab_port_adopt(&input->port, fd, name);
    input->kind = S_ISREG(about.st_mode) ? STREAM_FILE : STREAM_PIPE;
    input->file_size = (uint64_t)about.st_size;
}

static void open_path(stream *input, const char *path) {
    struct stat about;
    const bool is_device = stat(path, &about) == 0 ? S_ISCHR(about.st_mode)
                                                   : strncmp(path, "/dev/", strlen("/dev/")) == 0;
    const int fd = open(path, O_RDONLY | O_NOCTTY | (is_device ? O_NONBLOCK : 0));
    if (!is_device || (fd >= 0 && !isatty(fd))) {
        adopt_file(input, fd, path);
        return;
    }
    open_port(input, path, STREAM_SERIAL);
    close(fd); /* only now, since the last close of a terminal drops what it has received */
}

stream *stream_open(const char *name, const options *given) {
    stream *input = &only;
    input->given = given;
    input->receiver = given->receiver;
    input->allowance = UINT64_MAX;
    input->parser.update.other_divisor = given->other_divisor;
    if (strcmp(name, "-") == 0) {
        adopt_file(input, STDIN_FILENO, "standard input");
    } else if (navtab_is_tcp(name)) {
        open_port(input, name, STREAM_TCP);
    } else {
        open_path(input, name);
    }
    (void)atexit(close_stream);
    return input;
}

static void try_detection(stream *input) {
    const bool is_full = input->held == sizeof input->buffer;
    const uint32_t now = navtab_milliseconds();
    if (input->kind != STREAM_FILE && !input->ended && !is_full &&
        now - input->last_tried < LONGEST_WAIT) {
        return; /* each try parses everything again, and a slow line gives a byte at a time */
    }
    input->last_tried = now;
    const detection found = detect_receiver(input->buffer, input->held);
    const bool must_decide = input->ended || is_full || now - input->first_heard > SURE_TIME;
    if (found.best < (must_decide ? 1 : SURE_COUNT)) {
        if (is_full) {
            memmove(input->buffer, input->buffer + input->held - LONGEST_MESSAGE, LONGEST_MESSAGE);
            input->parsed += input->held - LONGEST_MESSAGE;
            input->held = LONGEST_MESSAGE;
        }
        return;
    }
    if (found.count > 1) {
        fail(EXIT_USAGE,
             "%s fits several receivers, which give the same bytes different meanings: %s. "
             "Say which with --receiver",
             input->port.name, found.names);
    }
    input->receiver = found.first;
    input->unparsed = (navtab_span){input->buffer, input->buffer + input->held};
    input->held = 0;
    notice("detected the receiver %s: %s", found.first->name, found.first->title);
}

static void keep_sample(stream *input, const uint8_t *bytes, size_t size) {
    if (input->sample_size == 0) {
        input->first_heard = navtab_milliseconds();
    }
    const size_t room = sizeof input->sample - input->sample_size;
    memcpy(input->sample + input->sample_size, bytes, size < room ? size : room);
    input->sample_size += size < room ? size : room;
}

bool stream_is_hungry(const stream *input) {
    return !input->ended && input->unparsed.next == input->unparsed.end;
}

bool stream_fill(stream *input, int timeout) {
    if (!stream_is_hungry(input)) {
        return false;
    }
    uint8_t *bytes = input->buffer + input->held;
    /* Detection tries every parser, so it begins with a little. */
    const bool is_first = input->receiver == NULL && input->held == 0;
    const size_t room = is_first ? sizeof input->sample : sizeof input->buffer - input->held;
    const long count = input->kind == STREAM_FILE || navtab_port_wait(&input->port, timeout)
                           ? navtab_port_read(&input->port, bytes, room)
                           : 0;
    if (count == NAVTAB_PORT_FAILED) {
        input->failed = true;
        notice("%s", input->port.error);
    }
    const size_t size = count > 0 ? (size_t)count : 0;
    keep_sample(input, bytes, size);
    input->ended = count < 0;
    if (input->receiver != NULL) {
        input->unparsed = (navtab_span){bytes, bytes + size};
    } else {
        input->held += size;
        try_detection(input);
    }
    return size > 0;
}

void stream_stop(stream *input) {
    input->ended = true;
    if (input->receiver == NULL) {
        try_detection(input);
    }
}

static bool parse_one(stream *input) {
    const uint8_t *start = input->unparsed.next;
    const uint64_t allowed =
        input->allowance > input->parsed ? input->allowance - input->parsed : 0;
    navtab_span part = input->unparsed;
    if ((uint64_t)(part.end - start) > allowed) {
        part.end = start + allowed;
    }
    const bool found = navtab_parse(&input->parser, input->receiver->receiver, &part);
    input->parsed += (uint64_t)(part.next - start);
    input->unparsed.next = part.next;
    return found ||
           (input->ended && part.next == input->unparsed.end && navtab_parse_end(&input->parser));
}

const navtab_update *stream_next(stream *input) {
    navtab_update *update = &input->parser.update;
    while (input->receiver != NULL && parse_one(input)) {
        tally_count(&input->counts, update, input->parsed);
        if (update->outcome == NAVTAB_MESSAGE_GOOD && input->given->has_earliest) {
            navtab_correct_rollover(update, input->given->earliest);
        }
        if (update->outcome != NAVTAB_MESSAGE_SKIPPED) {
            return update;
        }
    }
    return NULL;
}

static bool is_long_useless(const stream *input) {
    return input->kind != STREAM_FILE && input->counts.outcomes[NAVTAB_MESSAGE_GOOD] == 0 &&
           input->sample_size >= NOISE_SIZE &&
           navtab_milliseconds() - input->first_heard > NOISE_TIME;
}

/* Noise has some things that pass for messages, but few. */
static bool is_well_framed(const stream *input) {
    const uint64_t skipped = input->counts.outcomes[NAVTAB_MESSAGE_SKIPPED];
    return skipped > input->counts.refused && skipped > input->parsed / 256;
}

bool stream_is_noise(const stream *input) {
    return input->kind == STREAM_SERIAL && !input->has_warned && is_long_useless(input) &&
           !is_well_framed(input) && looks_like_noise(input->sample, input->sample_size);
}

void stream_warn_if_useless(stream *input) {
    if (!input->has_warned && is_long_useless(input)) {
        stream_explain(input);
        input->has_warned = true;
    }
}

void stream_explain(const stream *input) {
    const char *name = input->port.name;
    const detection found = detect_receiver(input->sample, input->sample_size);
    const char *description =
        is_well_framed(input) ? NULL : describe_bytes(input->sample, input->sample_size);
    if (found.count > 0) {
        notice("no usable message in %s: it looks like the output of %s; check --receiver", name,
               found.names);
        return;
    }
    if (description == NULL && input->receiver == NULL && found.nearest != NULL) {
        notice("no usable message in %s: it may be %s, which finds in its first %zu bytes:", name,
               found.nearest->name, input->sample_size);
        tally_report(&found.nearest_counts);
        return;
    }
    if (description == NULL && input->counts.refused > 0) {
        description = "every message that navtab reads was refused";
    } else if (description == NULL && input->counts.outcomes[NAVTAB_MESSAGE_SKIPPED] > 0) {
        description = "its messages are all of kinds that feed no command";
    } else if (description == NULL) {
        description = "it looks like text that is no receiver's output";
    }
    notice("no usable message in %s: %s", name, description);
}
