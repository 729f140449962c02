/* For the files of this folder, which include it first. */
#ifndef NAVTAB_PORT_PRIVATE_H
#define NAVTAB_PORT_PRIVATE_H

/* Fast speeds, flow control, flock() and the timing of keep-alives are not in POSIX. The BSDs offer
 * them only if no standard is asked for. */
#if defined(__FreeBSD__) || defined(__NetBSD__) || defined(__OpenBSD__) || defined(__DragonFly__)
#undef _XOPEN_SOURCE
#elif !defined(_XOPEN_SOURCE)
#define _XOPEN_SOURCE 700
#endif
#ifndef _DEFAULT_SOURCE
#define _DEFAULT_SOURCE
#endif
#ifndef _DARWIN_C_SOURCE
#define _DARWIN_C_SOURCE
#endif

#include "navtab_baud_private.h"
#include "navtab_posix.h"

/* Records why an operation failed, closes the port and returns false. */
bool navtab_port_fail(navtab_port *port, const char *action, const char *cause);

/* Whether a terminal is a real line, with a speed and a parity. */
bool navtab_is_real_line(int fd);

#endif
