#ifndef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#define _DEFAULT_SOURCE  /* for the speeds above 38400 */
#define _DARWIN_C_SOURCE /* likewise */
#include "navtab_port_private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const struct {
    uint32_t baud;
    speed_t speed;
} speeds[] = {
    {300, B300},       {600, B600},       {1200, B1200},     {2400, B2400},
    {4800, B4800},     {9600, B9600},     {19200, B19200},   {38400, B38400},
    {57600, B57600},   {115200, B115200}, {230400, B230400},
#ifdef B921600
    {460800, B460800}, {921600, B921600},
#endif
};

static bool set_speed(struct termios *settings, uint32_t baud) {
    for (size_t i = 0; i < sizeof speeds / sizeof speeds[0]; i++) {
        if (speeds[i].baud == baud) {
            return cfsetispeed(settings, speeds[i].speed) == 0 &&
                   cfsetospeed(settings, speeds[i].speed) == 0;
        }
    }
    return baud == 0;
}

/* A byte with a parity error arrives as a NUL, so that its message shows the damage. */
static void make_raw(struct termios *settings, char parity) {
    settings->c_iflag = parity == 'n' ? 0 : INPCK;
    settings->c_oflag = settings->c_lflag = 0;
    settings->c_cflag &= ~(tcflag_t)(CSIZE | CSTOPB | PARENB | PARODD | CRTSCTS);
    settings->c_cflag |= CS8 | CREAD | CLOCAL;
    settings->c_cflag |= (parity == 'n' ? 0U : PARENB) | (parity == 'o' ? PARODD : 0U);
    settings->c_cc[VMIN] = 1;
    settings->c_cc[VTIME] = 0;
}

static bool is_pseudo_terminal(int fd) {
    const char *path = ttyname(fd);
    return path != NULL && strncmp(path, "/dev/pts/", strlen("/dev/pts/")) == 0;
}

static const char *why_not_opened(int cause) {
    if (cause == EACCES) {
        return "no permission; on Linux, serial ports usually need the group dialout";
    }
    return cause == ENOENT || cause == ENXIO || cause == ENODEV ? "no such device"
                                                                : strerror(cause);
}

bool navtab_port_open_serial(navtab_port *port, const char *path, navtab_line line) {
    navtab_port_adopt(port, -1, path);
    port->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (port->fd < 0) {
        return navtab_port_fail(port, "open", why_not_opened(errno));
    }
    if (tcgetattr(port->fd, &port->saved) != 0) {
        return navtab_port_fail(port, "open", "it is not a serial device");
    }
    struct termios settings = port->saved;
    make_raw(&settings, line.parity);
    if (is_pseudo_terminal(port->fd)) {
        settings.c_cflag &= ~(tcflag_t)PARENB; /* it has no parity, and refuses to be given one */
    }
    if (!set_speed(&settings, line.baud)) {
        return navtab_port_fail(port, "set up", "that baud rate is not a standard one");
    }
    port->restores = true;
    return tcsetattr(port->fd, TCSANOW, &settings) == 0 ||
           navtab_port_fail(port, "set up", strerror(errno));
}

bool navtab_port_open_pty(navtab_port *port) {
    navtab_port_adopt(port, -1, "a pseudo-terminal");
    const int fd = port->fd = posix_openpt(O_RDWR | O_NOCTTY);
    const char *path = fd >= 0 && grantpt(fd) == 0 && unlockpt(fd) == 0 ? ptsname(fd) : NULL;
    if (path == NULL) {
        return navtab_port_fail(port, "open", strerror(errno));
    }
    navtab_port_adopt(port, fd, path);
    /* Holding the far end open keeps the line up while its users come and go. */
    port->far_end = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
    struct termios settings;
    if (port->far_end < 0 || tcgetattr(port->far_end, &settings) != 0) {
        return navtab_port_fail(port, "open", strerror(errno));
    }
    make_raw(&settings, 'n');
    return (tcsetattr(port->far_end, TCSANOW, &settings) == 0 &&
            fcntl(fd, F_SETFL, O_NONBLOCK) == 0 && fcntl(fd, F_SETFD, FD_CLOEXEC) == 0) ||
           navtab_port_fail(port, "set up", strerror(errno));
}
