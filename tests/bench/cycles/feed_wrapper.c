/* What is counted and sized for a receiver. */
#include "feed.h"

static navtab_parser parser;
navtab_store fed_store;

void feed(const uint8_t *bytes, size_t size) {
#ifdef FEED_BYTE
    (void)size;
    FEED_BYTE(&parser, &fed_store, *bytes, 0);
#else
    navtab_feed(&parser, &RECEIVER, &fed_store, bytes, size, 0);
#endif
}
