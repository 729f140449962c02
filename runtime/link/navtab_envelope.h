/* The framed link's envelope: a zero, then the payload and its CRC-32C in COBS, then a zero. */
#ifndef NAVTAB_ENVELOPE_H
#define NAVTAB_ENVELOPE_H

#include "navtab_bytes.h"

NAVTAB_BEGIN_C

/* The most bytes that a payload of this size takes between the zeros, and with them. */
#define NAVTAB_STUFFED_SIZE(payload) ((payload) + 5 + ((payload) + 4) / 254)
#define NAVTAB_SEALED_SIZE(payload) (NAVTAB_STUFFED_SIZE(payload) + 2)

/* Where to build a payload of at most this size, so that it can be sealed in place. */
#define NAVTAB_PAYLOAD_OFFSET(payload) (2 + ((payload) + 4) / 254)

uint32_t navtab_crc32c(const uint8_t *bytes, size_t size);

/* Seals the payload that lies at frame + offset, and returns the size of the frame. */
size_t navtab_seal(uint8_t *frame, size_t offset, size_t size);

/* Gathers input in `buffer`, which holds *length bytes so far, until a sound frame ends. Returns
 * its payload, which begins at buffer + 1, or an empty span when the input is used up. */
navtab_span navtab_unseal(uint8_t *buffer, size_t capacity, size_t *length, navtab_span *input);

NAVTAB_END_C

#endif
