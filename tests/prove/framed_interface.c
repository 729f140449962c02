/* Any bytes come at any times, for ever, while the store holds anything. */
#include "any.h"

static navtab_framed_interface link;
static navtab_store store;
static uint8_t reply[NAVTAB_FRAMED_REPLY_SIZE];

int main(void) {
    for (;;) {
        ANY_BLOCK(bytes);
        navtab_span input = {bytes, bytes + BLOCK};
        FILL(store);
        FILL(link.request);
        FILL(reply);
        navtab_framed_answer(&link, &store, &input, any_word, reply);
    }
}
