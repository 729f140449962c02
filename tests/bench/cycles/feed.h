/* A receiver as firmware would wrap it. The build chooses RECEIVER and PIECE, the bytes in a call,
 * and names FEED_BYTE if single bytes go to the receiver's own entry. */
#ifndef CYCLES_FEED_H
#define CYCLES_FEED_H

#include "navtab.h"

#ifndef RECEIVER
#define RECEIVER navtab_receiver_nmea
#endif
#ifndef PIECE
#define PIECE 1
#endif

extern navtab_store fed_store;

void feed(const uint8_t *bytes, size_t size);

#endif
