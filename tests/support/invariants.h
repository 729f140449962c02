/* What must hold for any bytes at all. The property tests and the fuzzers share these. */
#ifndef INVARIANTS_H
#define INVARIANTS_H

#include "navtab.h"

static inline uint64_t fold_byte(uint64_t digest, uint8_t byte) {
    return (digest ^ byte) * UINT64_C(0x100000001B3);
}

/* A digest of everything that a host can see of a store, or 0 if it offers a current value that
 * its command's decoder refuses. */
static inline uint64_t digest_store(const navtab_store *held) {
    uint64_t digest = 1;
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        const navtab_command *command = &navtab_commands[i];
        if (navtab_store_freshness(held, command->code, 0) != NAVTAB_CURRENT) {
            continue;
        }
        uint8_t bytes[NAVTAB_LARGEST_SIZE];
        navtab_value value;
        if (navtab_slot_encode(held, command->slot, bytes) != NAVTAB_OK ||
            command->decode(bytes, command->size, &value) != NAVTAB_OK) {
            return 0;
        }
        digest = fold_byte(digest, command->code);
        for (size_t at = 0; at < command->size; at++) {
            digest = fold_byte(digest, bytes[at]);
        }
    }
    return digest | 1;
}

/* The digest of a store that was fed the bytes in pieces of this size. */
static inline uint64_t digest_after(const navtab_receiver *receiver, const uint8_t *bytes,
                                    size_t size, size_t piece) {
    navtab_parser reader = {0};
    navtab_store held = {0};
    for (size_t at = 0; at < size; at += piece) {
        navtab_feed(&reader, receiver, &held, bytes + at, size - at < piece ? size - at : piece, 0);
    }
    return digest_store(&held);
}

#endif
