/* The raw link: the host sends a command's code and gets exactly that command's bytes.
 *
 * The interface end needs nothing but the store. For each byte that the host sends:
 *
 *     uint8_t reply[NAVTAB_LARGEST_SIZE];
 *     send(reply, navtab_store_read(&store, byte, reply));
 *
 * This is the host end. Call navtab_raw_ask(), then navtab_raw_step() until the exchange ends. */
#ifndef NAVTAB_RAW_H
#define NAVTAB_RAW_H

#include "navtab_exchange.h"
#include "navtab_values.h"

NAVTAB_BEGIN_C

typedef struct navtab_raw_host {
    /* Setting: milliseconds to wait for a reply, and of silence that shows a drained line. */
    uint32_t timeout;

    uint8_t request;                    /* the byte to send on NAVTAB_SEND */
    uint8_t size;                       /* of the reply */
    uint8_t reply[NAVTAB_LARGEST_SIZE]; /* complete on NAVTAB_ANSWERED */

    uint8_t length;
    uint8_t phase;
    bool draining;
    uint32_t since;
    uint32_t last_heard;
} navtab_raw_host;

/* Begins an exchange. Returns NAVTAB_BUSY during another, or NAVTAB_UNKNOWN_COMMAND. */
navtab_status navtab_raw_ask(navtab_raw_host *host, uint8_t code, uint32_t now);

/* Takes whatever has been received, which may be nothing, and says what to do next.
 *
 * After a timeout, or bytes that nobody asked for, the next request waits until the line has been
 * silent for `timeout`. If the line is still busy after four times that, the exchange fails. */
navtab_progress navtab_raw_step(navtab_raw_host *host, const uint8_t *bytes, size_t size,
                                uint32_t now);

NAVTAB_END_C

#endif
