/* Helpers that navtab.h offered in earlier releases, and keeps for the programs that call them. */
#ifndef NAVTAB_COMPAT_H
#define NAVTAB_COMPAT_H

#include "navtab_field.h"
#include "navtab_store_private.h"
#include "navtab_update_private.h"

static inline bool navtab_is_one_of(uint8_t byte, const char *letters) {
    while (*letters != '\0' && (uint8_t)*letters != byte) {
        letters++;
    }
    return *letters != '\0';
}

#if !NAVTAB_HAS_SENTINELS
/* NOLINTNEXTLINE(readability-non-const-parameter) */
static inline bool navtab_slot_encode_absent(unsigned slot, uint8_t *bytes) {
    (void)slot;
    (void)bytes;
    return false;
}
#endif

/* The digit at `place` after the point, counted from 0. Zeros follow the last. */
static inline uint32_t navtab_field_decimal(const navtab_field *field, size_t place) {
    return place < navtab_decimal_count(field) ? (uint32_t)(field->decimals.next[place] - '0') : 0;
}

/* value * numerator / denominator, to nearest, ties away from zero. The magnitude fits 32 bits. */
static inline int64_t navtab_integer_scale(int64_t value, uint32_t numerator,
                                           uint32_t denominator) {
    const uint64_t product = navtab_magnitude(value) * numerator;
    const int64_t magnitude = (int64_t)((product + denominator / 2) / denominator);
    return value < 0 ? -magnitude : magnitude;
}

#endif
