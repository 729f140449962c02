/* Any of the host's functions is called at any time, for ever, and any bytes come back. */
#include "any.h"

static navtab_framed_host host;
static uint8_t request[NAVTAB_FRAMED_REQUEST_SIZE];

int main(void) {
    for (;;) {
        uint8_t codes[NAVTAB_FRAMED_HOST_CODES + 1];
        navtab_entry entry;
        ANY_BLOCK(bytes);
        FILL(codes);
        FILL(host.reply);
        FILL(host.sequence);
        FILL(request);
        host.timeout = any_word;
        host.retries = any_byte;
        switch (any_byte) {
        case 0:
            navtab_framed_ask(&host, codes, any_byte % (sizeof codes + 1));
            break;
        case 1:
            navtab_framed_ask_fingerprint(&host);
            break;
        case 2:
            navtab_framed_request(&host, request);
            break;
        case 3:
            navtab_framed_next_entry(&host, &entry);
            break;
        case 4:
            navtab_framed_fingerprint(&host);
            break;
        case 5:
            navtab_framed_step(&host, NULL, 0, any_word);
            break;
        default:
            navtab_framed_step(&host, bytes, BLOCK, any_word);
        }
    }
}
