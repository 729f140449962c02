/* Any bytes are written as any command, and any command is read. This runs every codec. The store
 * may hold anything beforehand, so what holds for one round holds for ever. */
#include "any.h"

static navtab_store store;

int main(void) {
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    FILL(store);
    FILL(bytes);
    navtab_store_expire(&store, any_word);
    const uint8_t code = any_byte;
    /*@ split code; */
    if (any_byte % 2) {
        navtab_store_write(&store, code, bytes, any_byte % (sizeof bytes + 1), any_word);
    } else {
        navtab_store_read(&store, code, bytes);
        navtab_store_freshness(&store, code, any_word);
        navtab_store_withdraw(&store, code);
    }
    return 0;
}
