/* Baud rates that <termios.h> has no name for, as Linux sets them. */
#ifndef NAVTAB_BAUD_PRIVATE_H
#define NAVTAB_BAUD_PRIVATE_H

#include <stdint.h>

/* These return the terminal's rate, which is the nearest that its device can make; or 0 if the
 * system has no such way, or the call failed. */
uint32_t navtab_get_any_baud(int fd);
uint32_t navtab_set_any_baud(int fd, uint32_t baud);

#endif
