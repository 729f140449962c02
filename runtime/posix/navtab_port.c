#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#include "navtab_port_private.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

void navtab_port_adopt(navtab_port *port, int fd, const char *name) {
    *port = (navtab_port){.fd = fd, .far_end = -1};
    (void)snprintf(port->name, sizeof port->name, "%s", name);
}

void navtab_port_close(navtab_port *port) {
    if (port->restores) {
        tcsetattr(port->fd, TCSANOW, &port->saved);
    }
    if (port->far_end >= 0) {
        close(port->far_end);
    }
    if (port->fd >= 0) {
        close(port->fd);
    }
    port->fd = port->far_end = -1;
    port->restores = false;
}

static void record_error(navtab_port *port, const char *action, const char *cause) {
    (void)snprintf(port->error, sizeof port->error, "cannot %.20s %s: %.200s", action, port->name,
                   cause);
}

bool navtab_port_fail(navtab_port *port, const char *action, const char *cause) {
    record_error(port, action, cause);
    navtab_port_close(port);
    return false;
}

static long judge_failure(navtab_port *port, const char *action) {
    const int cause = errno;
    if (cause == EINTR || cause == EAGAIN) {
        return 0;
    }
    /* A terminal whose other end has gone gives EIO. */
    const bool hung_up = cause == EPIPE || cause == ECONNRESET || (cause == EIO && port->restores);
    record_error(port, action, hung_up ? "the other end hung up" : strerror(cause));
    return hung_up ? NAVTAB_PORT_ENDED : NAVTAB_PORT_FAILED;
}

long navtab_port_read(navtab_port *port, uint8_t *bytes, size_t size) {
    const ssize_t count = read(port->fd, bytes, size);
    if (count == 0) {
        record_error(port, "read", "the other end hung up");
        return NAVTAB_PORT_ENDED;
    }
    return count > 0 ? count : judge_failure(port, "read");
}

long navtab_port_write(navtab_port *port, const uint8_t *bytes, size_t size) {
    const ssize_t count =
        port->is_socket ? send(port->fd, bytes, size, MSG_NOSIGNAL) : write(port->fd, bytes, size);
    return count >= 0 ? count : judge_failure(port, "write to");
}

bool navtab_port_write_all(navtab_port *port, const uint8_t *bytes, size_t size, int timeout) {
    while (size > 0) {
        const long count = navtab_port_write(port, bytes, size);
        if (count < 0) {
            return false;
        }
        struct pollfd room = {.fd = port->fd, .events = POLLOUT};
        if (count == 0 && poll(&room, 1, timeout) == 0) {
            record_error(port, "write to", "the other end takes nothing");
            return false;
        }
        bytes += count;
        size -= (size_t)count;
    }
    return true;
}

bool navtab_port_wait(const navtab_port *port, int timeout) {
    struct pollfd input = {.fd = port->fd, .events = POLLIN};
    return poll(&input, 1, timeout) > 0;
}

uint32_t navtab_milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)now.tv_sec * 1000U + (uint32_t)(now.tv_nsec / 1000000);
}
