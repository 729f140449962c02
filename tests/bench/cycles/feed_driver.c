/* Feeds a log in pieces. Returns a digest of the store as it was after each piece that ended a
 * message, or 0 if no message was applied. */
#include "drive.h"
#include "feed.h"

/* One step of FNV-1a. */
static uint32_t mix(uint32_t digest, uint32_t value) {
    return (digest ^ value) * 16777619U;
}

static size_t list_codes(uint8_t *codes) {
    size_t count = 0;
    for (unsigned code = 0; code <= UINT8_MAX; code++) {
        if (navtab_store_freshness(&fed_store, (uint8_t)code, 0) != NAVTAB_UNKNOWN) {
            codes[count++] = (uint8_t)code;
        }
    }
    return count;
}

/* Takes the commands' bytes, since the store's layout depends on the machine. */
static uint32_t mix_store(uint32_t digest, const uint8_t *codes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        uint8_t bytes[NAVTAB_LARGEST_SIZE];
        const size_t size = navtab_store_read(&fed_store, codes[i], bytes);
        for (size_t at = 0; at < size; at++) {
            digest = mix(digest, bytes[at]);
        }
        digest = mix(digest, (uint32_t)navtab_store_freshness(&fed_store, codes[i], 0));
    }
    return mix(mix(digest, fed_store.applied), fed_store.errors);
}

uint32_t drive(const uint8_t *bytes, size_t size) {
    uint8_t codes[UINT8_MAX + 1];
    const size_t count = list_codes(codes);
    uint32_t digest = 2166136261U;
    for (size_t at = 0; at < size; at += PIECE) {
        const uint32_t messages = fed_store.applied + fed_store.errors;
        feed(bytes + at, size - at < PIECE ? size - at : PIECE);
        if (fed_store.applied + fed_store.errors != messages) {
            digest = mix_store(digest, codes, count);
        }
    }
    return fed_store.applied > 0 ? digest | 1 : 0;
}
