#include "process.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static volatile sig_atomic_t stopping;
static char pending[16 * OUTPUT_PIECE];
static size_t pending_size;

static void say(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

static void say(const char *format, va_list arguments) {
    char message[OUTPUT_PIECE];
    (void)vsnprintf(message, sizeof message, format, arguments);
    (void)fprintf(stderr, "navtab: %s\n", message);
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
    (void)signal(signal_number, SIG_DFL);
}

void catch_stop_signals(void) {
    const struct sigaction action = {.sa_handler = request_stop};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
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
        } else if (errno != EINTR) {
            fail(EXIT_BAD_DATA, "cannot write the output: %s", strerror(errno));
        }
    }
}

char *output_reserve(void) {
    if (sizeof pending - pending_size < OUTPUT_PIECE) {
        output_flush();
    }
    return pending + pending_size;
}

void output_commit(const char *end) {
    pending_size = (size_t)(end - pending);
}

void output_format(const char *format, ...) {
    char *out = output_reserve();
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(out, OUTPUT_PIECE, format, arguments);
    va_end(arguments);
    output_commit(out + strlen(out));
}
