/* A command's code, then its text or its bytes. Whatever is accepted survives a round trip. */
#include "fuzz.h"

int LLVMFuzzerInitialize(int *argc, char ***argv) { /* NOLINT(readability-non-const-parameter) */
    (void)argc;
    (void)argv;
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        char seed[1 + NAVTAB_TEXT_SIZE];
        add_seed(seed, (size_t)snprintf(seed, sizeof seed, "%c%s", navtab_commands[i].code,
                                        navtab_commands[i].example));
    }
    return 0;
}

static bool survives(const navtab_command *command, const uint8_t *bytes, size_t size) {
    char text[NAVTAB_TEXT_SIZE];
    uint8_t again[NAVTAB_LARGEST_SIZE];
    if (navtab_bytes_to_text(command, bytes, size, text) != NAVTAB_OK) {
        return false;
    }
    REQUIRE(navtab_text_to_bytes(command, text, again) == NAVTAB_OK &&
            memcmp(again, bytes, size) == 0);
    return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const navtab_command *command = size > 0 ? navtab_command_by_code(data[0]) : NULL;
    char *text = command != NULL ? strndup((const char *)data + 1, size - 1) : NULL;
    for (; text != NULL && command != NULL; command = command->other_divisor) {
        uint8_t bytes[NAVTAB_LARGEST_SIZE];
        survives(command, data + 1, size - 1);
        REQUIRE(navtab_text_to_bytes(command, text, bytes) != NAVTAB_OK ||
                survives(command, bytes, command->size));
    }
    free(text);
    return 0;
}
