/* Finds which receivers some bytes fit, by trying every parser on them. */
#ifndef DETECT_H
#define DETECT_H

#include "tally.h"

typedef struct detection {
    uint64_t best; /* the most good messages that any receiver found */
    size_t count;
    const navtab_receiver_info *first;
    char names[1024];                    /* of all that fit */
    const navtab_receiver_info *nearest; /* the best framed, even if no message is usable */
    tally nearest_counts;
} detection;

detection detect_receiver(const uint8_t *bytes, size_t size);

/* Whether bytes are far from text, as when a line is read at the wrong speed. */
bool looks_like_noise(const uint8_t *bytes, size_t size);

/* What input that gave no usable message seems to be, in words; NULL if nothing stands out. */
const char *describe_bytes(const uint8_t *bytes, size_t size);

#endif
