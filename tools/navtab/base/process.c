#include "process.h"

#include "escape.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static volatile sig_atomic_t stopping;
static char pending[16 * OUTPUT_CHUNK];
static size_t pending_size;

void process_begin(void) {
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++) {
        /* Opened the wrong way round, so that using it fails as it would have. */
        if (fcntl(fd, F_GETFD) < 0 &&
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd) {
            exit(EXIT_BAD_DATA);
        }
    }
    (void)signal(SIGPIPE, SIG_IGN); /* so that ports are put back when a pipe closes */
}

static void say(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

static void say(const char *format, va_list arguments) {
    char message[OUTPUT_CHUNK];
    (void)vsnprintf(message, sizeof message, format, arguments);
    char escaped[4 * OUTPUT_CHUNK];
    print_without_controls(escaped, sizeof escaped, message);
    (void)fprintf(stderr, "navtab: %s\n", escaped);
}

void notice(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
}

void fail(int status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    say(format, arguments);
    va_end(arguments);
    exit(status);
}

static void request_stop(int signal_number) {
    stopping = 1;
    if (signal_number != SIGHUP) { /* which the terminal and the shell may both send */
        (void)signal(signal_number, SIG_DFL);
    }
}

void catch_stop_signals(void) {
    if (stopping) {
        return;
    }
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction action = {.sa_handler = request_stop};
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++) {
        struct sigaction inherited;
        if (sigaction(signals[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN) {
            sigaction(signals[i], &action, NULL);
        }
    }
}

bool stop_requested(void) {
    return stopping != 0;
}

void output_flush(void) {
    const size_t size = pending_size;
    pending_size = 0;
    for (size_t done = 0; done < size;) {
        const ssize_t count = write(STDOUT_FILENO, pending + done, size - done);
        if (count >= 0) {
            done += (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        } else if (errno == EPIPE) {
            exit(EXIT_BAD_DATA);
        } else if (errno != EINTR) {
            fail(EXIT_BAD_DATA, "cannot write the output: %s", strerror(errno));
        }
    }
}

char *output_reserve(void) {
    if (sizeof pending - pending_size < OUTPUT_CHUNK) {
        output_flush();
    }
    return pending + pending_size;
}

void output_commit(const char *end) {
    pending_size = (size_t)(end - pending);
}

void output_bytes(const char *bytes, size_t size) {
    while (size > 0) {
        const size_t chunk = size < OUTPUT_CHUNK ? size : OUTPUT_CHUNK;
        char *out = output_reserve();
        memcpy(out, bytes, chunk);
        output_commit(out + chunk);
        bytes += chunk;
        size -= chunk;
    }
}

void output_line(const char *text) {
    output_bytes(text, strlen(text));
    output_bytes("\n", 1);
}

void output_name(const char *name) {
    char *out = output_reserve();
    print_without_controls(out, OUTPUT_CHUNK, name);
    output_commit(out + strlen(out));
}

void output_format(const char *format, ...) {
    char *out = output_reserve();
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(out, OUTPUT_CHUNK, format, arguments);
    va_end(arguments);
    output_commit(out + strlen(out));
}
