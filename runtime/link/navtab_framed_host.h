/* The host end of the framed link. Ask, then call navtab_framed_step() until the exchange ends. */
#ifndef NAVTAB_FRAMED_HOST_H
#define NAVTAB_FRAMED_HOST_H

#include "navtab_exchange.h"
#include "navtab_framed.h"
#include "navtab_store.h"

NAVTAB_BEGIN_C

/* The most codes that this build asks for at once. */
#define NAVTAB_FRAMED_HOST_CODES                                                                   \
    (NAVTAB_SLOT_COUNT < NAVTAB_FRAMED_MOST_CODES ? NAVTAB_SLOT_COUNT : NAVTAB_FRAMED_MOST_CODES)
#define NAVTAB_FRAMED_REQUEST_SIZE NAVTAB_SEALED_SIZE(NAVTAB_FRAMED_HEAD + NAVTAB_FRAMED_HOST_CODES)

typedef struct navtab_framed_host {
    /* Settings. */
    uint32_t timeout;  /* milliseconds to wait for each try's reply */
    uint16_t sequence; /* best begun at random, so that a restart accepts no earlier reply */
    uint8_t retries;   /* tries after the first */

    uint8_t retries_left;
    uint8_t phase;
    uint8_t type;
    uint8_t count;
    uint32_t since;
    size_t length;
    size_t next, end; /* in `reply`: the entries that are still to be given */
    uint8_t codes[NAVTAB_FRAMED_HOST_CODES];
    uint8_t reply[NAVTAB_STUFFED_SIZE(NAVTAB_REPLY_PAYLOAD(NAVTAB_FRAMED_HOST_CODES))];
} navtab_framed_host;

typedef struct navtab_entry {
    uint8_t code;
    navtab_freshness freshness;
    const uint8_t *bytes; /* for the command's decoder; size is 0 unless current or stale */
    size_t size;
} navtab_entry;

/* Begin an exchange, or return NAVTAB_BUSY during another. Too many codes are NAVTAB_WRONG_SIZE,
 * and a repeated one is NAVTAB_MALFORMED. */
navtab_status navtab_framed_ask(navtab_framed_host *host, const uint8_t *codes, size_t count);
navtab_status navtab_framed_ask_fingerprint(navtab_framed_host *host);

/* Takes whatever has been received, which may be nothing, and says what to do next. Each try has
 * its own sequence number, and only the first reply to the latest try is accepted. */
navtab_progress navtab_framed_step(navtab_framed_host *host, const uint8_t *bytes, size_t size,
                                   uint32_t now);

/* After NAVTAB_SEND: writes the frame to send and returns its size. */
size_t navtab_framed_request(const navtab_framed_host *host,
                             uint8_t frame[NAVTAB_FRAMED_REQUEST_SIZE]);

/* After NAVTAB_ANSWERED, and until the next question. Entries come in the order asked; the call
 * returns false after the last. Compare the fingerprint with navtab_fingerprint(). */
bool navtab_framed_next_entry(navtab_framed_host *host, navtab_entry *entry);
uint32_t navtab_framed_fingerprint(const navtab_framed_host *host);

NAVTAB_END_C

#endif
