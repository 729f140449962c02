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

/* Decodes in place the `used` bytes that lay between two zeros. Returns the size of the payload,
 * which begins at buffer + 1, or 0 if the frame is not valid. */
size_t navtab_unseal_frame(uint8_t *buffer, size_t used);

/* Adds a byte to `buffer`, which holds *length bytes so far. If that ends a valid frame, returns
 * the size of its payload, which begins at buffer + 1. Otherwise returns 0. */
NAVTAB_INLINE size_t navtab_unseal_byte(uint8_t *buffer, size_t capacity, size_t *length,
                                        uint8_t byte) {
    const size_t used = *length; /* capacity + 1 while a frame that is too long goes by */
    if (byte != 0U && used < capacity) {
        buffer[used] = byte;
        *length = used + 1U;
        return 0;
    }
    *length = byte == 0U ? 0U : capacity + 1U;
    return byte == 0U && used > 0U && used <= capacity ? navtab_unseal_frame(buffer, used) : 0U;
}

/* As navtab_unseal_byte() for each byte of the input, up to the end of the first valid frame. */
NAVTAB_INLINE size_t navtab_unseal_input(uint8_t *buffer, size_t capacity, size_t *length,
                                         navtab_span *input) {
    const uint8_t *at = input->next;
    const uint8_t *const end = input->end;
    size_t used = *length;
    size_t size = 0;
    while (at != end && size == 0U) {
#if !NAVTAB_SMALL
        if (*at != 0U && used < capacity) {
            const ptrdiff_t left = end - at;
            const size_t most = (size_t)left < capacity - used ? (size_t)left : capacity - used;
            uint8_t *to = &buffer[used];
            size_t count = 0;
            NAVTAB_UNROLLED
            for (; count < most; count++) {
                if (at[count] == 0U) {
                    break;
                }
                to[count] = at[count];
            }
            used += count;
            at = &at[count];
            continue;
        }
#endif
        size = navtab_unseal_byte(buffer, capacity, &used, *at);
        at++;
    }
    input->next = at;
    *length = used;
    return size;
}

/* Likewise, but returns the payload itself, which is empty when the input is used up. */
navtab_span navtab_unseal(uint8_t *buffer, size_t capacity, size_t *length, navtab_span *input);

NAVTAB_END_C

#endif
