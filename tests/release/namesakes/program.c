/* Written against release 0.2.0, with the names that the spec beside it had there. */
#include <stdio.h>

#include "navtab.h"

int main(void) {
    static navtab_parser parser;
    static navtab_store store;
    for (const char *next = "$PLVL,2\r\n"; *next != '\0'; next++) {
        navtab_device_feed_byte(&parser, &store, (uint8_t)*next, 0);
    }
    const navtab_host_state load = {7, 1};
    uint8_t bytes[4];
    if (navtab_load_encode(&load, bytes, NAVTAB_LOAD_SIZE) != NAVTAB_OK ||
        navtab_host_encode(NAVTAB_HOST_IDLE, &bytes[2], NAVTAB_HOST_SIZE) != NAVTAB_OK ||
        navtab_level_get(&store, 0, &bytes[3]) != NAVTAB_CURRENT) {
        return 1;
    }
    printf("%02X %02X %02X %02X\n", bytes[0], bytes[1], bytes[2], bytes[3]);
    return 0;
}
