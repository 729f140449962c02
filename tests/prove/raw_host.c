/* Any command is asked for, and any bytes come back at any time, for ever. */
#include "any.h"

static navtab_raw_host host;

int main(void) {
    for (;;) {
        uint8_t bytes[NAVTAB_LARGEST_SIZE + 1];
        const uint8_t size = any_byte;
        FILL(bytes);
        host.timeout = any_word;
        navtab_raw_ask(&host, any_byte, any_word);
        if (size <= sizeof bytes) {
            navtab_raw_step(&host, bytes, size, any_word);
        }
    }
}
