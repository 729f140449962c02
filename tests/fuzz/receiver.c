/* The receiver that FUZZ_CHOICE names. */
#include "examples.h"
#include "fuzz.h"
#include "invariants.h"

static const navtab_receiver *receiver;

int LLVMFuzzerInitialize(int *argc, char ***argv) { /* NOLINT(readability-non-const-parameter) */
    (void)argc;
    (void)argv;
    const char *choice = getenv("FUZZ_CHOICE");
    for (const navtab_receiver_info *info = navtab_catalog; choice != NULL && info->name != NULL;
         info++) {
        receiver = strcmp(info->name, choice) == 0 ? info->receiver : receiver;
    }
    REQUIRE(receiver != NULL);
    for (const receiver_example *example = receiver_examples; example->name != NULL; example++) {
        if (example->receiver == receiver) {
            add_seed(example->input, example->size);
        }
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    navtab_parser parser = {0};
    navtab_store store = {0};
    for (navtab_span input = {data, data + size}; navtab_parse(&parser, receiver, &input);) {
        const navtab_store before = store;
        const uint8_t outcome = parser.update.outcome;
        navtab_store_apply(&store, &parser.update, 0);
        REQUIRE(store.applied == before.applied + (outcome == NAVTAB_MESSAGE_GOOD));
        if (outcome != NAVTAB_MESSAGE_GOOD) {
            REQUIRE(store.errors == before.errors + (outcome != NAVTAB_MESSAGE_SKIPPED));
            REQUIRE(memcmp(store.states, before.states, sizeof store.states) == 0);
        } else {
            REQUIRE(digest_store(&store) != 0);
        }
    }
    REQUIRE(digest_after(receiver, data, size, 1 + size % 23) == digest_store(&store));
    return 0;
}
