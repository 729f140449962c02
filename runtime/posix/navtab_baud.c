/* The kernel's header clashes with <termios.h>, so this cannot be part of navtab_serial.c. */
#include "navtab_baud_private.h"

#include <sys/ioctl.h>

#if defined(__linux__) && defined(__has_include)
#if __has_include(<asm/termbits.h>)
#include <asm/ioctls.h>
#include <asm/termbits.h>
#endif
#endif

#if defined(TCGETS2) && defined(BOTHER)

uint32_t navtab_get_any_baud(int fd) {
    struct termios2 settings;
    return ioctl(fd, TCGETS2, &settings) == 0 ? settings.c_ospeed : 0;
}

uint32_t navtab_set_any_baud(int fd, uint32_t baud) {
    struct termios2 settings;
    if (ioctl(fd, TCGETS2, &settings) != 0) {
        return 0;
    }
    /* With CIBAUD clear, the input has the output's rate. */
    settings.c_cflag = (settings.c_cflag & ~(tcflag_t)(CBAUD | CIBAUD)) | BOTHER;
    settings.c_ospeed = baud;
    return ioctl(fd, TCSETS2, &settings) == 0 ? navtab_get_any_baud(fd) : 0;
}

#else

uint32_t navtab_get_any_baud(int fd) {
    (void)fd;
    return 0;
}

uint32_t navtab_set_any_baud(int fd, uint32_t baud) {
    (void)baud;
    return navtab_get_any_baud(fd);
}

#endif
