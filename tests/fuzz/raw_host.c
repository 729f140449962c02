/* Steps of a code to ask, a time to pass and some bytes to receive. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    navtab_raw_host host = {.timeout = 100};
    uint8_t since_request[LONGEST_INPUT];
    size_t heard = 0;
    uint32_t now = UINT32_MAX - 1000;
    uint32_t quiet_since = 0;
    bool must_drain = false;
    for (size_t at = 0; size <= LONGEST_INPUT && at + 3 <= size;) {
        navtab_raw_ask(&host, data[at], now);
        now += data[at + 1];
        const size_t count = data[at + 2] % 8U <= size - at - 3 ? data[at + 2] % 8U : 0;
        const navtab_progress progress = navtab_raw_step(&host, data + at + 3, count, now);
        memcpy(since_request + heard, data + at + 3, count);
        heard += count;
        at += 3 + count;
        quiet_since = count > 0 || progress == NAVTAB_FAILED ? now : quiet_since;
        if (progress == NAVTAB_SEND) {
            REQUIRE(count == 0 && (!must_drain || now - quiet_since >= host.timeout));
            heard = 0;
        } else if (progress == NAVTAB_ANSWERED) {
            REQUIRE(heard == navtab_command_by_code(host.request)->size);
            REQUIRE(memcmp(host.reply, since_request, heard) == 0);
        }
        must_drain = progress == NAVTAB_FAILED || (must_drain && progress != NAVTAB_SEND);
    }
    return 0;
}
