/* The framed link, navtab's own addition for lines that lose bytes: what both ends agree on.
 *
 * A payload is a type, a 16-bit sequence number (high byte first), then a body:
 *   values request       one code for each command
 *   values reply         for each: code, freshness, and if current or stale: size, bytes
 *   fingerprint request  nothing
 *   fingerprint reply    four bytes, high byte first */
#ifndef NAVTAB_FRAMED_H
#define NAVTAB_FRAMED_H

#include "navtab_envelope.h"
#include "navtab_values.h"

enum {
    NAVTAB_ASK_VALUES = 0x01,
    NAVTAB_ASK_FINGERPRINT = 0x02,
    NAVTAB_REPLY_BIT = 0x80
};

#define NAVTAB_FRAMED_HEAD 3
#define NAVTAB_FRAMED_MOST_CODES 96

/* The largest reply to this many different codes, or to a request for the fingerprint. */
#define NAVTAB_REPLY_PAYLOAD(codes)                                                                \
    (NAVTAB_FRAMED_HEAD + 2 * (codes) + NAVTAB_SLOT_COUNT + NAVTAB_TOTAL_SIZE)

#endif
