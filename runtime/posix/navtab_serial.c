#include "navtab_port_private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#ifndef CMSPAR /* mark and space parity */
#define CMSPAR 0
#endif

/* Each system has its own choice of the fast speeds. */
static const struct {
    uint32_t baud;
    speed_t speed;
} speeds[] = {
    {300, B300},         {600, B600},       {1200, B1200},     {2400, B2400},
    {4800, B4800},       {9600, B9600},     {19200, B19200},   {38400, B38400},
    {57600, B57600},     {115200, B115200}, {230400, B230400},
#ifdef B460800
    {460800, B460800},
#endif
#ifdef B500000
    {500000, B500000},
#endif
#ifdef B576000
    {576000, B576000},
#endif
#ifdef B921600
    {921600, B921600},
#endif
#ifdef B1000000
    {1000000, B1000000},
#endif
#ifdef B1152000
    {1152000, B1152000},
#endif
#ifdef B1500000
    {1500000, B1500000},
#endif
#ifdef B2000000
    {2000000, B2000000},
#endif
#ifdef B2500000
    {2500000, B2500000},
#endif
#ifdef B3000000
    {3000000, B3000000},
#endif
#ifdef B3500000
    {3500000, B3500000},
#endif
#ifdef B4000000
    {4000000, B4000000},
#endif
};

/* Returns false if <termios.h> cannot say this rate. On the BSDs, a speed is just its number. */
static bool set_speed(struct termios *settings, uint32_t baud) {
    speed_t speed = B9600 == 9600 ? (speed_t)baud : B0;
    for (size_t i = 0; i < sizeof speeds / sizeof speeds[0]; i++) {
        speed = speeds[i].baud == baud ? speeds[i].speed : speed;
    }
    return speed != B0 && cfsetispeed(settings, speed) == 0 && cfsetospeed(settings, speed) == 0;
}

static const char wrong_rate[] = "the device does not take that baud rate";

/* Returns NULL, or why it failed. Linux also takes a rate within 2% for a standard one. */
static const char *set_other_speed(int fd, uint32_t baud) {
    const uint32_t actual = navtab_set_any_baud(fd, baud);
    if (actual == 0) {
        return "only standard baud rates can be set here";
    }
    return (actual > baud ? actual - baud : baud - actual) <= baud / 50 ? NULL : wrong_rate;
}

/* A byte with a parity error is dropped, and so is a break. Either would arrive as a NUL, which
 * passes for data where only a message's length is checked. With no parity, errors are let through,
 * so that a receiver that sends a parity bit can still be recognised. */
static void make_raw(struct termios *settings, char parity) {
    settings->c_iflag = IGNBRK | (parity == 'n' ? 0U : INPCK | IGNPAR);
    settings->c_oflag = settings->c_lflag = 0;
    settings->c_cflag &= ~(tcflag_t)(CSIZE | CSTOPB | PARENB | PARODD | CMSPAR | CRTSCTS);
    settings->c_cflag |= CS8 | CREAD | CLOCAL;
    settings->c_cflag |= (parity == 'n' ? 0U : PARENB) | (parity == 'o' ? PARODD : 0U);
    settings->c_cc[VMIN] = 1;
    settings->c_cc[VTIME] = 0;
}

static const char in_use[] = "another program is using it";

static const char *why_not_opened(int cause) {
    if (cause == EBUSY) {
        return in_use;
    }
    if (cause == EACCES) {
        return "no permission; on Linux, serial ports usually need the group dialout";
    }
    return cause == ENOENT || cause == ENXIO || cause == ENODEV ? "no such device"
                                                                : strerror(cause);
}

/* tcsetattr() succeeds if any one of the settings takes. */
static const char *what_did_not_take(const struct termios *wanted, const struct termios *actual) {
    if (cfgetispeed(actual) != cfgetispeed(wanted) || cfgetospeed(actual) != cfgetospeed(wanted)) {
        return wrong_rate;
    }
    if (((actual->c_cflag ^ wanted->c_cflag) & (CSIZE | PARENB | PARODD | CMSPAR)) != 0) {
        return "the device does not take 8 data bits with that parity";
    }
    const bool is_raw = actual->c_iflag == wanted->c_iflag && (actual->c_oflag & OPOST) == 0 &&
                        (actual->c_lflag & (ICANON | ECHO | ISIG)) == 0;
    return is_raw ? NULL : "the device does not take raw mode";
}

bool navtab_port_set_line(navtab_port *port, navtab_line line) {
    struct termios wanted;
    struct termios actual;
    if (tcgetattr(port->fd, &wanted) != 0) {
        return navtab_port_fail(port, "set up", strerror(errno));
    }
    make_raw(&wanted, line.parity);
    if (!navtab_is_real_line(port->fd)) {
        wanted.c_cflag &= ~(tcflag_t)PARENB; /* it has no parity, and refuses to be given one */
    }
    const bool is_speed_set = line.baud == 0 || set_speed(&wanted, line.baud);
    if (tcsetattr(port->fd, TCSANOW, &wanted) != 0 || tcgetattr(port->fd, &actual) != 0) {
        return navtab_port_fail(port, "set up",
                                errno == EINVAL
                                    ? "the device does not take that baud rate and parity"
                                    : strerror(errno));
    }
    const char *err = what_did_not_take(&wanted, &actual);
    if (err == NULL && !is_speed_set) {
        err = set_other_speed(port->fd, line.baud);
    }
    return err == NULL || navtab_port_fail(port, "set up", err);
}

bool navtab_port_adopt_serial(navtab_port *port, int fd, const char *name, navtab_line line) {
    navtab_port_adopt(port, fd, name);
    if (flock(fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        return navtab_port_fail(port, "open", in_use);
    }
    if (tcgetattr(fd, &port->saved) != 0) {
        return navtab_port_fail(port, "open", "it is not a serial device");
    }
    port->saved_baud = navtab_get_any_baud(fd);
    port->restores = true;
    /* This also keeps out programs that take no lock. A pseudo-terminal is spared it, since there
     * it would outlive a program that is killed. */
    if (navtab_is_real_line(fd)) {
        ioctl(fd, TIOCEXCL);
    }
    return navtab_port_set_line(port, line);
}

bool navtab_port_open_serial(navtab_port *port, const char *path, navtab_line line) {
    navtab_port_adopt(port, -1, path);
    const int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    return fd >= 0 ? navtab_port_adopt_serial(port, fd, path, line)
                   : navtab_port_fail(port, "open", why_not_opened(errno));
}

bool navtab_port_open_pty(navtab_port *port) {
    navtab_port_adopt(port, -1, "a pseudo-terminal");
    const int fd = port->fd = posix_openpt(O_RDWR | O_NOCTTY);
    const char *path = fd >= 0 && grantpt(fd) == 0 && unlockpt(fd) == 0 ? ptsname(fd) : NULL;
    if (path == NULL || fcntl(fd, F_SETFL, O_NONBLOCK) != 0 ||
        fcntl(fd, F_SETFD, FD_CLOEXEC) != 0) {
        return navtab_port_fail(port, "open", strerror(errno));
    }
    navtab_port_adopt(port, fd, path);
    return navtab_port_reclaim_pty(port);
}

void navtab_port_release_pty(navtab_port *port) {
    if (port->far_end >= 0) {
        close(port->far_end);
        port->far_end = -1;
    }
}

bool navtab_port_reclaim_pty(navtab_port *port) {
    navtab_port_release_pty(port);
    port->is_lost = false;
    port->far_end = open(port->name, O_RDWR | O_NOCTTY | O_CLOEXEC);
    struct termios settings;
    if (port->far_end < 0 || tcflush(port->far_end, TCIFLUSH) != 0 ||
        tcgetattr(port->far_end, &settings) != 0) {
        return navtab_port_fail(port, "open", strerror(errno));
    }
    if ((settings.c_lflag & (ICANON | ECHO)) == 0) {
        return true; /* the next user may have set it up already */
    }
    make_raw(&settings, 'n');
    return tcsetattr(port->far_end, TCSANOW, &settings) == 0 ||
           navtab_port_fail(port, "set up", strerror(errno));
}
