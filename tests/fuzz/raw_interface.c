/* Puts and withdrawals, with a host's command bytes between them. */
#include "fuzz.h"
#include "invariants.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    navtab_store store = {0};
    for (size_t at = 0; at + 2 <= size; at += 2) {
        const uint8_t code = data[at];
        const navtab_command *command = navtab_command_by_code(code);
        const size_t wanted = command != NULL ? command->size : 0;
        const uint8_t *value = data + at + 2;
        uint8_t before[NAVTAB_LARGEST_SIZE];
        uint8_t after[NAVTAB_LARGEST_SIZE];
        REQUIRE(navtab_store_read(&store, code, before) == wanted);
        bool taken = false;
        if (data[at + 1] % 2 == 0 && at + 2 + wanted <= size) {
            taken = navtab_store_write(&store, code, value, wanted, 0) == NAVTAB_OK;
            at += wanted;
        } else {
            navtab_store_withdraw(&store, code);
        }
        navtab_store_read(&store, code, after);
        REQUIRE(memcmp(after, taken ? value : before, wanted) == 0);
    }
    REQUIRE(digest_store(&store) != 0);
    return 0;
}
