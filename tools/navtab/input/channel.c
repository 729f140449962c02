#include "channel.h"

#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static channel only;

static void close_channel(void) {
    navtab_port_close(&only.port);
}

static bool is_standard_input(const channel *input) {
    return strcmp(input->name, "-") == 0;
}

static bool explained(const channel *input, bool is_open) {
    if (!is_open) {
        notice("%s", input->port.error);
    }
    return is_open;
}

static bool adopt_file(channel *input, int fd, const char *name) {
    struct stat about;
    navtab_port_adopt(&input->port, fd, name);
    const bool is_open = fd >= 0 && fstat(fd, &about) == 0;
    if (!is_open || S_ISDIR(about.st_mode)) {
        notice("cannot open %s: %s", name, strerror(is_open ? EISDIR : errno));
        return false;
    }
    input->kind = S_ISREG(about.st_mode) ? CHANNEL_FILE : CHANNEL_PIPE;
    input->file_size = (uint64_t)about.st_size;
    return true;
}

/* Raw mode would take Ctrl-C and Ctrl-D from someone who is pasting into it. */
static bool is_users_terminal(int fd, const options *given) {
    struct stat own;
    struct stat messages;
    const bool shows_messages = fstat(fd, &own) == 0 && fstat(STDERR_FILENO, &messages) == 0 &&
                                own.st_rdev == messages.st_rdev;
    const bool has_settings = given->line.baud != 0 || given->line.parity != '\0';
    return shows_messages || (tcgetpgrp(fd) >= 0 && !has_settings);
}

static bool open_standard_input(channel *input, const options *given) {
    static const char name[] = "standard input";
    const int fd = dup(STDIN_FILENO); /* so that no later input can take its place */
    if (!isatty(fd) || is_users_terminal(fd, given)) {
        return adopt_file(input, fd, name);
    }
    input->kind = CHANNEL_SERIAL;
    return explained(input, navtab_port_adopt_serial(&input->port, fd, name, input->line));
}

static bool open_path(channel *input, const char *path) {
    struct stat about;
    const bool is_device = stat(path, &about) == 0 ? S_ISCHR(about.st_mode)
                                                   : strncmp(path, "/dev/", strlen("/dev/")) == 0;
    const int fd = open(path, O_RDONLY | O_NOCTTY | (is_device ? O_NONBLOCK : 0));
    if (!is_device || (fd >= 0 && !isatty(fd))) {
        return adopt_file(input, fd, path);
    }
    input->kind = CHANNEL_SERIAL;
    const bool is_open = navtab_port_open_serial(&input->port, path, input->line);
    if (fd >= 0) {
        close(fd); /* only now, since the last close of a terminal drops what it has received */
    }
    return explained(input, is_open);
}

static bool open_address(channel *input) {
    input->kind = navtab_is_udp(input->name) ? CHANNEL_UDP : CHANNEL_TCP;
    const bool is_open = navtab_port_open(&input->port, input->name, input->line);
    if (is_open && input->kind == CHANNEL_UDP) {
        notice("listening at %s", input->port.name);
    }
    return explained(input, is_open);
}

static bool open_by_name(channel *input, const options *given) {
    if (is_standard_input(input)) {
        return open_standard_input(input, given);
    }
    if (navtab_is_tcp(input->name) || navtab_is_udp(input->name)) {
        return open_address(input);
    }
    return open_path(input, input->name);
}

channel *channel_open(const char *name, const options *given) {
    if (only.name == NULL) {
        (void)atexit(close_channel);
    } else {
        close_channel();
    }
    const navtab_receiver_info *receiver = given->receiver;
    only = (channel){.name = name};
    only.line = receiver != NULL ? line_or(given->line, receiver->baud, receiver->parity)
                                 : line_or(given->line, 0, 'n');
    return open_by_name(&only, given) ? &only : NULL;
}

static void end(channel *input, bool is_lost) {
    input->has_ended = true;
    navtab_port_close(&input->port);
    if (input->attempts > 0) {
        return; /* it has not been back since that was said */
    }
    input->is_lost = is_lost;
    if (is_lost) {
        notice("the input is lost: %s", input->port.error);
    } else if (input->kind == CHANNEL_TCP) {
        notice("%s was closed by the other end", input->port.name);
    }
}

static void welcome_back(channel *input) {
    notice("%s is back", input->port.name);
    input->attempts = 0;
    input->is_lost = false;
}

static size_t read_port(channel *input, uint8_t *bytes, size_t room, int timeout) {
    if (input->has_ended ||
        (input->kind != CHANNEL_FILE && !navtab_port_wait(&input->port, timeout))) {
        return 0;
    }
    const long count = navtab_port_read(&input->port, bytes, room);
    if (count < 0) {
        end(input, count == NAVTAB_PORT_FAILED || input->port.is_lost);
    } else if (count > 0 && input->attempts > 0) {
        welcome_back(input);
    }
    return count > 0 ? (size_t)count : 0;
}

void channel_allow_hex(channel *input, bool may_be_other_text) {
    input->may_be_hex = !channel_is_live(input);
    input->may_be_other_text = may_be_other_text;
}

static struct {
    hex_reader reader;
    navtab_span unread;
    uint8_t text[1 << 16];
} hex;

/* The port is read only when all that it gave has been used, and its end shows only after that. */
static size_t read_hex(channel *input, uint8_t *bytes, size_t room, int timeout) {
    const bool is_last = input->port.fd < 0;
    const size_t size = hex_read(&hex.reader, &hex.unread, is_last, bytes, room);
    if (size > 0) {
        return size;
    }
    if (hex.reader.has_failed) {
        notice("%s is not pairs of hex digits, at line %" PRIu64 ", character %" PRIu64,
               input->port.name, hex.reader.line + 1, hex.reader.column + 1);
        input->is_lost = true;
    } else if (!is_last) {
        const size_t count = read_port(input, hex.text, sizeof hex.text, timeout);
        hex.unread = span_of(hex.text, count);
    }
    input->has_ended = is_last || hex.reader.has_failed;
    return 0;
}

size_t channel_read(channel *input, uint8_t *bytes, size_t room, int timeout) {
    if (input->is_hex) {
        return read_hex(input, bytes, room, timeout);
    }
    const size_t size = read_port(input, bytes, room, timeout);
    if (input->may_be_hex && size > 0) {
        input->may_be_hex = false;
        input->is_hex = size <= sizeof hex.text &&
                        looks_like_hex(span_of(bytes, size), input->may_be_other_text);
    }
    if (!input->is_hex) {
        return size;
    }
    memcpy(hex.text, bytes, size);
    hex.unread = span_of(hex.text, size);
    return read_hex(input, bytes, room, timeout);
}

sender channel_sender(const channel *input) {
    return input->is_hex ? hex.reader.from : FROM_EITHER;
}

size_t channel_look_ahead(const channel *input, size_t distance, uint8_t *bytes, size_t room) {
    if (!channel_is_unfinished(input) || input->is_hex) {
        return 0;
    }
    const int fd = input->port.fd;
    const ssize_t count = pread(fd, bytes, room, lseek(fd, 0, SEEK_CUR) + (off_t)distance);
    return count > 0 ? (size_t)count : 0;
}

void channel_suit(channel *input, const navtab_receiver_info *receiver, const options *given) {
    const char parity = line_or(given->line, 0, receiver->parity).parity;
    if (input->kind != CHANNEL_SERIAL || parity == input->line.parity) {
        return;
    }
    input->line.parity = parity;
    if (input->has_ended) {
        return;
    }
    notice("checking %s parity from here on, as %s has it; --parity overrides that",
           parity == 'o' ? "odd" : "even", receiver->name);
    if (!navtab_port_set_line(&input->port, input->line)) {
        end(input, true);
    }
}

bool channel_can_reopen(const channel *input) {
    return channel_is_live(input) && !is_standard_input(input);
}

void channel_reopen(channel *input) {
    const unsigned attempt = input->attempts;
    input->attempts = attempt % 60 + 1; /* enough to go round any host's addresses */
    if (input->kind == CHANNEL_TCP) {
        input->has_ended = !navtab_port_begin_connect(&input->port, input->name, attempt);
    } else if (navtab_port_open(&input->port, input->name, input->line)) {
        input->has_ended = false;
        welcome_back(input);
    }
}
