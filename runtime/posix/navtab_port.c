#include "navtab_port_private.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <time.h>
#include <unistd.h>

enum {
    BLIND_WAIT = 2 /* milliseconds */
};

void navtab_port_adopt(navtab_port *port, int fd, const char *name) {
    *port = (navtab_port){.fd = fd, .far_end = -1};
    (void)snprintf(port->name, sizeof port->name, "%s", name);
}

bool navtab_is_real_line(int fd) {
    const char *path = ttyname(fd);
    return path == NULL || strncmp(path, "/dev/pts/", strlen("/dev/pts/")) != 0;
}

/* The locks are undone by hand, since a descriptor that was inherited outlives this close. */
static void put_back(const navtab_port *port) {
    if (tcsetattr(port->fd, TCSADRAIN, &port->saved) != 0) {
        tcsetattr(port->fd, TCSANOW, &port->saved);
    }
    if (navtab_get_any_baud(port->fd) != port->saved_baud) {
        navtab_set_any_baud(port->fd, port->saved_baud); /* `saved` has no place for it */
    }
    if (navtab_is_real_line(port->fd)) {
        ioctl(port->fd, TIOCNXCL);
    }
    flock(port->fd, LOCK_UN);
}

void navtab_port_close(navtab_port *port) {
    if (port->restores) {
        put_back(port);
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

static long classify_failure(navtab_port *port, const char *action) {
    const int cause = errno;
    if (cause == EINTR || cause == EAGAIN) {
        return 0;
    }
    /* A terminal whose other end has gone gives EIO. */
    const bool hung_up = cause == EPIPE || cause == ECONNRESET || (cause == EIO && port->restores);
    record_error(port, action, hung_up ? "the other end hung up" : strerror(cause));
    port->is_lost = true;
    return hung_up ? NAVTAB_PORT_ENDED : NAVTAB_PORT_FAILED;
}

static long read_datagram(navtab_port *port, void *bytes, size_t size) {
    struct iovec room = {bytes, size};
    struct msghdr datagram = {.msg_iov = &room, .msg_iovlen = 1};
    const ssize_t count = recvmsg(port->fd, &datagram, 0);
    if (count >= 0 && (datagram.msg_flags & MSG_TRUNC) != 0) {
        record_error(port, "read", "a datagram is larger than the room for it");
        return NAVTAB_PORT_FAILED;
    }
    return count >= 0 ? count : classify_failure(port, "read");
}

long navtab_port_read(navtab_port *port, uint8_t *bytes, size_t size) {
    if (port->is_udp) {
        return read_datagram(port, bytes, size);
    }
    const ssize_t count = read(port->fd, bytes, size);
    if (count == 0) {
        record_error(port, "read", "the other end hung up");
        port->is_lost = port->restores; /* a serial line has no end */
        return NAVTAB_PORT_ENDED;
    }
    return count > 0 ? count : classify_failure(port, "read");
}

/* A pipe has no MSG_NOSIGNAL. So the signal is blocked, and taken if this write has raised it. */
static ssize_t write_without_signal(int fd, const uint8_t *bytes, size_t size) {
    sigset_t sigpipe;
    sigset_t mask;
    sigset_t before;
    sigset_t after;
    sigemptyset(&sigpipe);
    sigaddset(&sigpipe, SIGPIPE);
    sigprocmask(SIG_BLOCK, &sigpipe, &mask);
    sigpending(&before);
    const ssize_t count = write(fd, bytes, size);
    const int cause = errno;
    sigpending(&after);
    if (sigismember(&after, SIGPIPE) == 1 && sigismember(&before, SIGPIPE) == 0) {
        int taken = 0;
        sigwait(&sigpipe, &taken);
    }
    sigprocmask(SIG_SETMASK, &mask, NULL);
    errno = cause;
    return count;
}

long navtab_port_write(navtab_port *port, const uint8_t *bytes, size_t size) {
    const ssize_t count = port->is_socket ? send(port->fd, bytes, size, MSG_NOSIGNAL)
                                          : write_without_signal(port->fd, bytes, size);
    return count >= 0 ? count : classify_failure(port, "write to");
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
    const bool is_ready = poll(&input, 1, timeout) > 0;
    if ((input.revents & POLLNVAL) != 0 && timeout != 0) {
        poll(NULL, 0, BLIND_WAIT); /* macOS says so of every terminal */
    }
    return is_ready;
}

uint32_t navtab_milliseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint32_t)now.tv_sec * 1000U + (uint32_t)(now.tv_nsec / 1000000);
}
