/* Reads lines of a mnemonic, a value and its bytes, and prints what goes over both links for them.
 * It uses only what the first release offered. */
#include "navtab.h"

#include <stdio.h>

static navtab_store store = {.max_age = 1000};

static void show(const char *name, const uint8_t *bytes, size_t size) {
    printf("%s ", name);
    for (size_t i = 0; i < size; i++) {
        printf("%02X", bytes[i]);
    }
    printf("\n");
}

static void exchange(navtab_framed_host *host, const char *name) {
    static navtab_framed_interface link;
    uint8_t request[NAVTAB_FRAMED_REQUEST_SIZE];
    uint8_t reply[NAVTAB_FRAMED_REPLY_SIZE];
    navtab_framed_step(host, NULL, 0, 0);
    navtab_span input = {request, request + navtab_framed_request(host, request)};
    show(name, request, (size_t)(input.end - request));
    const size_t size = navtab_framed_answer(&link, &store, &input, 1500, reply);
    show(navtab_framed_step(host, reply, size, 0) == NAVTAB_ANSWERED ? "answered" : "refused",
         reply, size);
}

int main(void) {
    char mnemonic[16];
    char text[400];
    while (scanf("%15s %399s %*s", mnemonic, text) == 2) {
        const navtab_command *command = navtab_command_by_mnemonic(mnemonic);
        uint8_t bytes[NAVTAB_LARGEST_SIZE];
        char again[NAVTAB_TEXT_SIZE];
        if (navtab_text_to_bytes(command, text, bytes) != NAVTAB_OK) {
            return 1;
        }
        /* The store keeps the counters itself, and refuses them. */
        if (navtab_store_write(&store, command->code, bytes, command->size,
                               command->code % 2 * 1000U) == NAVTAB_OK) {
            navtab_store_read(&store, command->code, bytes);
        }
        navtab_bytes_to_text(command, bytes, command->size, again);
        printf("%s ", mnemonic);
        show(again, bytes, command->size);
    }

    /* Current, stale, absent, a counter, and a code that is reserved. */
    const uint8_t codes[] = {NAVTAB_LAT_CODE, NAVTAB_LON_CODE, NAVTAB_IAS_CODE, NAVTAB_ERROR_CODE,
                             0};
    navtab_framed_host host = {.timeout = 100, .sequence = 0x1233};
    navtab_store_withdraw(&store, NAVTAB_IAS_CODE);
    navtab_framed_ask(&host, codes, sizeof codes);
    exchange(&host, "values");
    navtab_framed_ask_fingerprint(&host);
    exchange(&host, "fingerprint");
    return 0;
}
