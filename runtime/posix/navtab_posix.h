/* Serial ports, pseudo-terminals and TCP: the only part of navtab that calls an operating system.
 *
 * Ports never block, except while connecting. No call raises SIGPIPE, and none fails on EINTR.
 * A call that fails leaves its cause in the port's `error`. */
#ifndef NAVTAB_POSIX_H
#define NAVTAB_POSIX_H

#include "navtab_base.h"

#include <termios.h>

NAVTAB_BEGIN_C

/* With 8 data bits and 1 stop bit. */
typedef struct navtab_line {
    uint32_t baud; /* 0 keeps the port's speed */
    char parity;   /* 'n', 'o' or 'e' */
} navtab_line;

typedef struct navtab_port {
    int fd;         /* for poll(); -1 when closed */
    char name[256]; /* what another program would open or connect to */
    char error[512];

    int far_end;
    bool is_socket;
    bool restores;
    struct termios saved;
} navtab_port;

/* An address is tcp:HOST:PORT, tcp:[IPV6]:PORT, or tcp:PORT for loopback. */
bool navtab_is_tcp(const char *name);

/* Opens an address, or a serial device in raw mode. */
bool navtab_port_open(navtab_port *port, const char *name, navtab_line line);

bool navtab_port_open_serial(navtab_port *port, const char *path, navtab_line line);
bool navtab_port_open_pty(navtab_port *port);
bool navtab_port_connect(navtab_port *port, const char *address);

/* Port 0 picks a free one, which `name` then gives. */
bool navtab_port_listen(navtab_port *port, const char *address);
bool navtab_port_accept(navtab_port *listener, navtab_port *port);

/* Takes over a file or pipe that is already open. It blocks if the descriptor does. */
void navtab_port_adopt(navtab_port *port, int fd, const char *name);

/* Puts a serial device back as it was found. */
void navtab_port_close(navtab_port *port);

/* These return the number of bytes moved, which may be 0 for now, or one of the following. */
#define NAVTAB_PORT_ENDED (-1) /* the end of a file, or a hang-up */
#define NAVTAB_PORT_FAILED (-2)
long navtab_port_read(navtab_port *port, uint8_t *bytes, size_t size);
long navtab_port_write(navtab_port *port, const uint8_t *bytes, size_t size);

/* Writes everything, or fails once the other end has taken nothing for `timeout` milliseconds. */
bool navtab_port_write_all(navtab_port *port, const uint8_t *bytes, size_t size, int timeout);

/* Returns true as soon as a read has something to report; false on a timeout or a signal. */
bool navtab_port_wait(const navtab_port *port, int timeout);

/* A steady clock, for `now`. */
uint32_t navtab_milliseconds(void);

NAVTAB_END_C

#endif
