/* For generated code: the store by slot. Its callers check the slot and the range. */
#ifndef NAVTAB_STORE_PRIVATE_H
#define NAVTAB_STORE_PRIVATE_H

#include "navtab_store.h"

NAVTAB_BEGIN_C

enum {
    NAVTAB_SLOT_EMPTY,     /* no good value to offer */
    NAVTAB_SLOT_WITHDRAWN, /* absent now, but the last good value is still held */
    NAVTAB_SLOT_EXPIRED,
    NAVTAB_SLOT_HELD
};

/* In milliseconds: 18.6 hours. Any span well under a day will do, and a power of two is cheap. */
#define NAVTAB_MOST_OF_A_DAY (UINT32_C(1) << 26)

/* Whether an age is a little below zero: an interrupt stamped the value after `now` was read. */
static inline bool navtab_is_ahead(uint32_t age) {
    return age > UINT32_MAX - UINT16_MAX;
}

/* Whether midnight may lie between a time that is held and a new one. */
static inline bool navtab_may_pass_midnight(uint8_t held_hour, uint8_t hour, uint32_t age) {
    return (uint8_t)(hour - held_hour) > 1U ||
           (age >= NAVTAB_MOST_OF_A_DAY && !navtab_is_ahead(age));
}

/* Copies the C value of one slot, whose width is never zero. */
static inline void navtab_copy_value(uint8_t *to, const uint8_t *from, size_t width) {
#if !NAVTAB_SMALL
    /* On a PC, two moves that may overlap cover the usual widths. */
    if (sizeof(size_t) > 4U && sizeof(navtab_value) >= 4U && width - 4U <= 4U) {
        uint8_t words[2][4];
        navtab_copy(words[0], from, 4);
        navtab_copy(words[1], &from[width - 4U], 4);
        navtab_copy(to, words[0], 4);
        navtab_copy(&to[width - 4U], words[1], 4);
        return;
    }
#endif
    do {
        *to++ = *from++;
    } while (--width > 0U);
}

void navtab_slot_put(navtab_store *store, unsigned slot, const void *value, uint32_t now);
navtab_freshness navtab_slot_get(const navtab_store *store, unsigned slot, uint32_t now,
                                 void *value);

static inline navtab_status navtab_slot_put_if(bool is_in_range, navtab_store *store, unsigned slot,
                                               const void *value, uint32_t now) {
    if (is_in_range) {
        navtab_slot_put(store, slot, value, now);
    }
    return is_in_range ? NAVTAB_OK : NAVTAB_OUT_OF_RANGE;
}

/* Supplied by generated code. The first two empty every time and date if a new one may belong to
 * another day. They do not just withdraw them, so that not even the raw link pairs two days. */
void navtab_turn_day_for_update(navtab_store *store, const navtab_update *update, uint32_t now);
void navtab_turn_day_for_value(navtab_store *store, unsigned slot, const void *value, uint32_t now);
navtab_status navtab_slot_encode(const navtab_store *store, unsigned slot, uint8_t *bytes);
navtab_status navtab_slot_decode(const navtab_store *store, unsigned slot, const uint8_t *bytes,
                                 size_t size, navtab_value *value);

/* As navtab_store_read(). It is inline so that firmware with one caller pays for no call. */
NAVTAB_INLINE size_t navtab_slot_read(const navtab_store *store, unsigned slot, uint8_t *bytes) {
    if (slot == NAVTAB_SLOT_COUNT) {
        return 0;
    }
    const size_t size = navtab_slots[slot].size;
    const uint8_t state =
        slot < NAVTAB_VALUE_COUNT ? store->states[slot] : (uint8_t)NAVTAB_SLOT_HELD;
#if NAVTAB_HAS_SENTINELS
    if (state < NAVTAB_SLOT_EXPIRED && navtab_slot_encode_absent(slot, bytes)) {
        return size;
    }
#endif
    if (state == NAVTAB_SLOT_EMPTY || navtab_slot_encode(store, slot, bytes) != NAVTAB_OK) {
        for (size_t i = 0; i < size; i++) {
            bytes[i] = 0;
        }
    }
    return size;
}

NAVTAB_END_C

#endif
