/* Picks the kind of port by its name. */
#include "navtab_posix.h"

bool navtab_port_open(navtab_port *port, const char *name, navtab_line line) {
    if (navtab_is_udp(name)) {
        return navtab_port_open_udp(port, name);
    }
    return navtab_is_tcp(name) ? navtab_port_connect(port, name)
                               : navtab_port_open_serial(port, name, line);
}
