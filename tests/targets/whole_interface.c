/* Stands in for a bundle's own examples: an interface with every command, for a small target. */
#include "navtab.h"

#include <string.h>

const char *check_all_examples(void);

static navtab_parser parser;
static navtab_store store;

const char *check_all_examples(void) {
    static const uint8_t heading[] = "$HEHDT,123.5,T*2A\r\n";
    static const uint8_t expected[] = {0x00, 0x7C};
    uint8_t reply[NAVTAB_LARGEST_SIZE];
    size_t total = 0;
    navtab_feed(&parser, &navtab_receiver_nmea, &store, heading, sizeof heading - 1, 0);
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        total += navtab_store_read(&store, (uint8_t)code, reply);
    }
    if (total <= UINT8_MAX) {
        return "too few replies";
    }
    const size_t size = navtab_store_read(&store, NAVTAB_HDT_CODE, reply);
    return size == sizeof expected && memcmp(reply, expected, size) == 0 ? NULL : "the heading";
}
