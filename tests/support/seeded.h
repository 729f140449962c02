/* Repeatable random numbers for tests: xorshift64*. A seed is any number but zero. */
#ifndef SEEDED_H
#define SEEDED_H

#include <stdint.h>

static inline uint64_t seeded_next(uint64_t *seed) {
    *seed ^= *seed >> 12;
    *seed ^= *seed << 25;
    *seed ^= *seed >> 27;
    return *seed * UINT64_C(0x2545F4914F6CDD1D);
}

static inline uint32_t seeded_below(uint64_t *seed, uint64_t limit) {
    return limit > 0 ? (uint32_t)((seeded_next(seed) >> 16) % limit) : 0;
}

#endif
