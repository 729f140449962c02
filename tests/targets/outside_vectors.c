/* Stands in for a bundle's own examples: checks the lines of a vectors.tsv on a bare target. */
#include "navtab.h"

#include <stdlib.h>
#include <string.h>

const char *check_all_examples(void);

typedef struct outside_vector {
    const char *mnemonic, *text, *hex; /* "refuse" in one of the last two refuses the other */
} outside_vector;

static const outside_vector vectors[] = {
#if __has_include("vectors.inc")
#include "vectors.inc"
#endif
    {NULL, NULL, NULL}};

static bool holds(const outside_vector *vector) {
    const navtab_command *command = navtab_command_by_mnemonic(vector->mnemonic);
    uint8_t expected[NAVTAB_LARGEST_SIZE];
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    char text[NAVTAB_TEXT_SIZE];
    if (strcmp(vector->hex, "refuse") == 0) {
        return navtab_text_to_bytes(command, vector->text, bytes) != NAVTAB_OK;
    }
    if (strlen(vector->hex) != (size_t)2 * command->size) {
        return false;
    }
    for (size_t i = 0; i < command->size; i++) {
        const char pair[] = {vector->hex[2 * i], vector->hex[2 * i + 1], '\0'};
        expected[i] = (uint8_t)strtoul(pair, NULL, 16);
    }
    const bool decodes = navtab_bytes_to_text(command, expected, command->size, text) == NAVTAB_OK;
    if (strcmp(vector->text, "refuse") == 0) {
        return !decodes;
    }
    return decodes && navtab_text_to_bytes(command, vector->text, bytes) == NAVTAB_OK &&
           memcmp(bytes, expected, command->size) == 0 &&
           navtab_text_to_bytes(command, text, bytes) == NAVTAB_OK &&
           memcmp(bytes, expected, command->size) == 0;
}

const char *check_all_examples(void) {
    const outside_vector *vector = vectors;
    while (vector->mnemonic != NULL && holds(vector)) {
        vector++;
    }
    return vector == vectors ? "the first vector" : vector->mnemonic;
}
