/* Feeds one receiver its examples and any logs, a byte at a time, and has callgrind report each. */
#include "examples.h"
#include "read_log.h"

#include <string.h>
#include <valgrind/callgrind.h>

static void feed_singly(const navtab_receiver *receiver, const uint8_t *bytes, size_t size) {
    static navtab_parser parser;
    static navtab_store store;
    for (size_t i = 0; i < size; i++) {
        navtab_feed(&parser, receiver, &store, &bytes[i], 1, 0);
        CALLGRIND_DUMP_STATS;
    }
}

int main(int argc, char **argv) {
    const navtab_receiver_info *info = navtab_catalog;
    while (argc > 1 && info->name != NULL && strcmp(info->name, argv[1]) != 0) {
        info++;
    }
    for (const receiver_example *example = receiver_examples; example->name != NULL; example++) {
        if (example->receiver == info->receiver) {
            feed_singly(info->receiver, (const uint8_t *)example->input, example->size);
        }
    }
    for (int i = 2; i < argc; i++) {
        const navtab_span log = read_log(argv[i]);
        feed_singly(info->receiver, log.next, (size_t)(log.end - log.next));
    }
    return info->name == NULL;
}
