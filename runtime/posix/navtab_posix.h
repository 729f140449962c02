/* Serial ports, pseudo-terminals, TCP and UDP: the only part of the library that needs an OS.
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
    uint32_t baud; /* 0 keeps the port's speed; Linux and the BSDs take any that the device can */
    char parity;   /* 'n', 'o' or 'e' */
} navtab_line;

typedef struct navtab_port {
    int fd;         /* for poll(); -1 when closed */
    char name[256]; /* what another program would open or connect to */
    char error[512];
    bool is_lost; /* a read or write met a fault, a reset or a hang-up, and no orderly end */

    int far_end;
    bool is_socket;
    bool is_udp;
    bool restores;
    struct termios saved;
    uint32_t saved_baud;
} navtab_port;

/* An address is tcp:HOST:PORT, tcp:[IPV6]:PORT, or tcp:PORT for loopback. */
bool navtab_is_tcp(const char *name);

/* udp:ADDRESS:PORT, or udp:PORT for loopback. */
bool navtab_is_udp(const char *name);

/* Connects to a TCP address, receives at a UDP one, or opens a serial device. */
bool navtab_port_open(navtab_port *port, const char *name, navtab_line line);

/* In raw mode, unless another program has locked it. A byte with a parity error is dropped. */
bool navtab_port_open_serial(navtab_port *port, const char *path, navtab_line line);

/* Likewise for a terminal that is already open. */
bool navtab_port_adopt_serial(navtab_port *port, int fd, const char *name, navtab_line line);

/* Changes the settings of an open serial port, and closes it if they do not take. */
bool navtab_port_set_line(navtab_port *port, navtab_line line);

/* A pseudo-terminal holds its own far end open, so that the line stays up while it has no user. */
bool navtab_port_open_pty(navtab_port *port);

/* Once it has a user, lets go of the far end, so that a hang-up shows when that user leaves. */
void navtab_port_release_pty(navtab_port *port);

/* After that hang-up, holds the far end again and drops what the user left unread. */
bool navtab_port_reclaim_pty(navtab_port *port);

/* A peer that vanishes shows as a failed read or write after some 25 seconds, as does one that
 * takes nothing for so long. Only Linux keeps to that while written data is unacknowledged. */
bool navtab_port_connect(navtab_port *port, const char *address);

/* Does not wait: a refusal shows as a failed read. Each `attempt` takes the host's next address. */
bool navtab_port_begin_connect(navtab_port *port, const char *address, unsigned attempt);

/* A read gives one datagram, and fails if that has no room. With an ADDRESS, other programs may
 * share the port: each gets every broadcast, but only one gets what is sent to this host alone. */
#define NAVTAB_LARGEST_DATAGRAM 65535U
bool navtab_port_open_udp(navtab_port *port, const char *address);

/* For UDP too, port 0 picks a free one, which `name` then gives. */
bool navtab_port_listen(navtab_port *port, const char *address);
bool navtab_port_accept(navtab_port *listener, navtab_port *port);

/* Takes over a file or pipe that is already open. It blocks if the descriptor does. */
void navtab_port_adopt(navtab_port *port, int fd, const char *name);

/* Puts a serial device back as it was found, once what was written has gone. */
void navtab_port_close(navtab_port *port);

/* These return the number of bytes moved, which may be 0 for now, or one of the following. */
#define NAVTAB_PORT_ENDED (-1) /* the end of a file, or a hang-up */
#define NAVTAB_PORT_FAILED (-2)
long navtab_port_read(navtab_port *port, uint8_t *bytes, size_t size);
long navtab_port_write(navtab_port *port, const uint8_t *bytes, size_t size);

/* Writes everything, or fails once the other end has taken nothing for `timeout` milliseconds. */
bool navtab_port_write_all(navtab_port *port, const uint8_t *bytes, size_t size, int timeout);

/* Returns true as soon as a read has something to report; false on a timeout or a signal. Where
 * the system cannot wait on a terminal, it returns true after a short sleep. */
bool navtab_port_wait(const navtab_port *port, int timeout);

/* A steady clock, for `now`. */
uint32_t navtab_milliseconds(void);

NAVTAB_END_C

#endif
