/* For the files of this folder. */
#ifndef NAVTAB_PORT_PRIVATE_H
#define NAVTAB_PORT_PRIVATE_H

#include "navtab_posix.h"

/* Records why an operation failed, closes the port and returns false. */
bool navtab_port_fail(navtab_port *port, const char *action, const char *cause);

#endif
