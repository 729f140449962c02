#include "navtab_store.h"

enum {
    SLOT_EMPTY,     /* no good value to offer */
    SLOT_WITHDRAWN, /* absent now, but the last good value is still held */
    SLOT_EXPIRED,
    SLOT_HELD
};

static uint8_t *held_value(navtab_store *store, unsigned slot) {
    return (uint8_t *)&store->values + navtab_slots[slot].offset;
}

/* Whether a new time or date may belong to another day than the one held. A time begins with its
 * hour, and a date with its day, month and year. */
static bool begins_day(navtab_store *store, unsigned slot, const uint8_t *value, uint32_t now) {
    const uint32_t almost_a_day = 22 * UINT32_C(3600000);
    const uint8_t *held = held_value(store, slot);
    if (navtab_slots[slot].clock == NAVTAB_CLOCK_DATE) {
        return value[0] != held[0] || value[1] != held[1] || value[2] != held[2];
    }
    return (uint8_t)(value[0] - held[0]) > 1 || now - store->stamps[slot] > almost_a_day;
}

/* Empties, rather than withdraws, so that not even the raw link pairs two different days. */
static void forget_other_day(navtab_store *store, unsigned slot, const void *value, uint32_t now) {
    if (navtab_slots[slot].clock == NAVTAB_CLOCK_NONE || store->states[slot] == SLOT_EMPTY ||
        !begins_day(store, slot, (const uint8_t *)value, now)) {
        return;
    }
    for (unsigned other = 0; other < NAVTAB_VALUE_COUNT; other++) {
        if (navtab_slots[other].clock != NAVTAB_CLOCK_NONE) {
            store->states[other] = SLOT_EMPTY;
        }
    }
}

static void hold(navtab_store *store, unsigned slot, const void *value, uint32_t now) {
    navtab_copy(held_value(store, slot), value, navtab_slots[slot].width);
    store->states[slot] = SLOT_HELD;
    store->stamps[slot] = now;
}

static void withdraw(navtab_store *store, unsigned slot) {
    if (store->states[slot] != SLOT_EMPTY) {
        store->states[slot] = SLOT_WITHDRAWN;
    }
}

void navtab_store_apply(navtab_store *store, const navtab_update *update, uint32_t now) {
    if (update->outcome != NAVTAB_MESSAGE_GOOD) {
        store->errors += update->outcome != NAVTAB_MESSAGE_SKIPPED;
        return;
    }
    const uint8_t *values = (const uint8_t *)&update->values;
    const uint8_t *first = update->list->slots;
    const uint8_t *end = first + update->list->count;
    for (const uint8_t *slot = first; slot != end; slot++) {
        if (update->reports[*slot] == NAVTAB_VALUE_PRESENT) {
            forget_other_day(store, *slot, values + navtab_slots[*slot].offset, now);
        }
    }
    for (const uint8_t *slot = first; slot != end; slot++) {
        const uint8_t report = update->reports[*slot];
        if (report == NAVTAB_VALUE_PRESENT) {
            hold(store, *slot, values + navtab_slots[*slot].offset, now);
        } else if (report != NAVTAB_VALUE_UNREPORTED) {
            withdraw(store, *slot);
            store->errors += report == NAVTAB_VALUE_OUT_OF_RANGE;
        }
    }
    store->applied++;
}

static navtab_freshness slot_freshness(const navtab_store *store, unsigned slot, uint32_t now) {
    if (slot >= NAVTAB_VALUE_COUNT) {
        return slot < NAVTAB_SLOT_COUNT ? NAVTAB_CURRENT : NAVTAB_UNKNOWN;
    }
    if (store->states[slot] < SLOT_EXPIRED) {
        return NAVTAB_ABSENT;
    }
    const bool too_old = store->max_age != 0 && now - store->stamps[slot] > store->max_age;
    return too_old || store->states[slot] == SLOT_EXPIRED ? NAVTAB_STALE : NAVTAB_CURRENT;
}

void navtab_store_expire(navtab_store *store, uint32_t now) {
    for (unsigned slot = 0; slot < NAVTAB_VALUE_COUNT; slot++) {
        if (slot_freshness(store, slot, now) == NAVTAB_STALE) {
            store->states[slot] = SLOT_EXPIRED;
        }
    }
}

navtab_freshness navtab_store_freshness(const navtab_store *store, uint8_t code, uint32_t now) {
    return slot_freshness(store, navtab_slot_of(code), now);
}

size_t navtab_store_read(const navtab_store *store, uint8_t code, uint8_t *bytes) {
    const unsigned slot = navtab_slot_of(code);
    if (slot == NAVTAB_SLOT_COUNT) {
        return 0;
    }
    const size_t size = navtab_slots[slot].size;
    if ((slot < NAVTAB_VALUE_COUNT && store->states[slot] == SLOT_EMPTY) ||
        navtab_slot_encode(store, slot, bytes) != NAVTAB_OK) {
        for (size_t i = 0; i < size; i++) {
            bytes[i] = 0;
        }
    }
    return size;
}

navtab_status navtab_store_write(navtab_store *store, uint8_t code, const uint8_t *bytes,
                                 size_t size, uint32_t now) {
    const unsigned slot = navtab_slot_of(code);
    navtab_value value;
    const navtab_status status = navtab_slot_decode(store, slot, bytes, size, &value);
    if (status == NAVTAB_OK) {
        navtab_slot_put(store, slot, &value, now);
    }
    return status;
}

navtab_status navtab_store_withdraw(navtab_store *store, uint8_t code) {
    const unsigned slot = navtab_slot_of(code);
    if (slot >= NAVTAB_VALUE_COUNT) {
        return NAVTAB_UNKNOWN_COMMAND;
    }
    withdraw(store, slot);
    return NAVTAB_OK;
}

void navtab_slot_put(navtab_store *store, unsigned slot, const void *value, uint32_t now) {
    forget_other_day(store, slot, value, now);
    hold(store, slot, value, now);
}

navtab_freshness navtab_slot_get(const navtab_store *store, unsigned slot, uint32_t now,
                                 void *value) {
    const navtab_freshness freshness = slot_freshness(store, slot, now);
    if (freshness == NAVTAB_CURRENT) {
        const navtab_slot *place = &navtab_slots[slot];
        navtab_copy(value, (const uint8_t *)&store->values + place->offset, place->width);
    }
    return freshness;
}
