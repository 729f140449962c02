#include "navtab_store_private.h"

NAVTAB_FOLDED void hold(navtab_store *store, unsigned slot, const uint8_t *value, uint32_t now) {
    store->states[slot] = NAVTAB_SLOT_HELD;
    store->stamps[slot] = now;
    /* Not &store->values: if that is small, gcc -O3 unrolls the copy past its end, and warns. */
    uint8_t *values = (uint8_t *)store + offsetof(navtab_store, values);
    navtab_copy_value(values + navtab_slots[slot].offset, value, navtab_slots[slot].width);
}

static void withdraw(navtab_store *store, unsigned slot) {
    if (store->states[slot] != NAVTAB_SLOT_EMPTY) {
        store->states[slot] = NAVTAB_SLOT_WITHDRAWN;
    }
}

void navtab_store_apply(navtab_store *store, const navtab_update *update, uint32_t now) {
    const navtab_outcome outcome = (navtab_outcome)update->outcome;
    if (outcome != NAVTAB_MESSAGE_GOOD) {
        if (outcome != NAVTAB_MESSAGE_SKIPPED) {
            store->errors++;
        }
        return;
    }
    if (update->list == NULL) {
        return; /* no message has been read into it */
    }
    store->applied++;
    navtab_turn_day_for_update(store, update, now);
    const NAVTAB_FLASH uint8_t *slots = update->list->slots;
    for (size_t left = update->list->count; left > 0U; left--) {
        const unsigned slot = slots[left - 1U];
        const navtab_report report = (navtab_report)update->reports[slot];
        if (report == NAVTAB_VALUE_PRESENT) {
            hold(store, slot, (const uint8_t *)&update->values + navtab_slots[slot].offset, now);
            continue;
        }
        if (report != NAVTAB_VALUE_UNREPORTED) {
            withdraw(store, slot);
        }
        if (report == NAVTAB_VALUE_OUT_OF_RANGE) {
            store->errors++;
        }
    }
}

static navtab_freshness slot_freshness(const navtab_store *store, unsigned slot, uint32_t now) {
    if (slot >= NAVTAB_VALUE_COUNT) {
        return slot < NAVTAB_SLOT_COUNT ? NAVTAB_CURRENT : NAVTAB_UNKNOWN;
    }
    if (store->states[slot] < NAVTAB_SLOT_EXPIRED) {
        return NAVTAB_ABSENT;
    }
    const uint32_t age = now - store->stamps[slot];
    const bool too_old = store->max_age != 0U && age > store->max_age && !navtab_is_ahead(age);
    return too_old || store->states[slot] == NAVTAB_SLOT_EXPIRED ? NAVTAB_STALE : NAVTAB_CURRENT;
}

void navtab_store_expire(navtab_store *store, uint32_t now) {
    for (unsigned slot = 0; slot < NAVTAB_VALUE_COUNT; slot++) {
        if (slot_freshness(store, slot, now) == NAVTAB_STALE) {
            store->states[slot] = NAVTAB_SLOT_EXPIRED;
        }
    }
}

navtab_freshness navtab_store_freshness(const navtab_store *store, uint8_t code, uint32_t now) {
    return slot_freshness(store, navtab_slot_of(code), now);
}

uint32_t navtab_store_age(const navtab_store *store, uint8_t code, uint32_t now) {
    const unsigned slot = navtab_slot_of(code);
    const navtab_freshness freshness = slot_freshness(store, slot, now);
    if (freshness == NAVTAB_ABSENT || freshness == NAVTAB_UNKNOWN) {
        return NAVTAB_NO_AGE;
    }
    const uint32_t elapsed = slot < NAVTAB_VALUE_COUNT ? now - store->stamps[slot] : 0U;
    const uint32_t age = navtab_is_ahead(elapsed) ? 0U : elapsed;
    return freshness == NAVTAB_STALE && age <= store->max_age ? NAVTAB_NO_AGE : age;
}

size_t navtab_store_read(const navtab_store *store, uint8_t code, uint8_t *bytes) {
    return navtab_slot_read(store, navtab_slot_of(code), bytes);
}

navtab_status navtab_store_write(navtab_store *store, uint8_t code, const uint8_t *bytes,
                                 size_t size, uint32_t now) {
    const unsigned slot = navtab_slot_of(code);
    navtab_value value;
    const navtab_status status = navtab_slot_decode(store, slot, bytes, size, &value);
    if (status == NAVTAB_NO_VALUE) {
        return navtab_store_withdraw(store, code);
    }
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
    navtab_turn_day_for_value(store, slot, value, now);
    hold(store, slot, (const uint8_t *)value, now);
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
