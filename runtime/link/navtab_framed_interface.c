#include "navtab_framed_interface.h"

/* Returns the end of the entries, or NULL if a code is repeated. */
static uint8_t *write_entries(const navtab_store *store, navtab_span codes, uint32_t now,
                              uint8_t *out) {
    uint8_t asked[256 / 8] = {0};
    for (; codes.next != codes.end; codes.next++) {
        const uint8_t code = *codes.next;
        const uint8_t bit = (uint8_t)(1U << code % 8);
        if ((asked[code / 8] & bit) != 0) {
            return NULL;
        }
        asked[code / 8] |= bit;
        const navtab_freshness freshness = navtab_store_freshness(store, code, now);
        *out++ = code;
        *out++ = (uint8_t)freshness;
        if (freshness == NAVTAB_CURRENT || freshness == NAVTAB_STALE) {
            *out = (uint8_t)navtab_store_read(store, code, out + 1);
            out += 1 + *out;
        }
    }
    return out;
}

size_t navtab_framed_answer(navtab_framed_interface *link, const navtab_store *store,
                            navtab_span *input, uint32_t now,
                            uint8_t reply[NAVTAB_FRAMED_REPLY_SIZE]) {
    const navtab_span request =
        navtab_unseal(link->request, sizeof link->request, &link->length, input);
    if (request.end - request.next < NAVTAB_FRAMED_HEAD) {
        return 0;
    }
    const size_t offset = NAVTAB_PAYLOAD_OFFSET(NAVTAB_REPLY_PAYLOAD(NAVTAB_FRAMED_MOST_CODES));
    const navtab_span body = {request.next + NAVTAB_FRAMED_HEAD, request.end};
    uint8_t *payload = reply + offset;
    uint8_t *end = NULL;
    if (request.next[0] == NAVTAB_ASK_VALUES) {
        end = write_entries(store, body, now, payload + NAVTAB_FRAMED_HEAD);
    } else if (request.next[0] == NAVTAB_ASK_FINGERPRINT && body.next == body.end) {
        navtab_write_be32(payload + NAVTAB_FRAMED_HEAD, navtab_fingerprint(store->other_divisor));
        end = payload + NAVTAB_FRAMED_HEAD + 4;
    }
    if (end == NULL) {
        return 0;
    }
    navtab_copy(payload, request.next, NAVTAB_FRAMED_HEAD);
    payload[0] |= NAVTAB_REPLY_BIT;
    return navtab_seal(reply, offset, (size_t)(end - payload));
}
