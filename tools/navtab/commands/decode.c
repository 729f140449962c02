#include "names.h"
#include "options.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Counts every byte, but keeps only as many as any command has. */
static size_t read_bytes(const char *hex, uint8_t bytes[NAVTAB_LARGEST_SIZE]) {
    const char *at = strncasecmp(hex, "0x", 2) == 0 ? hex + 2 : hex;
    size_t size = 0;
    for (at += strspn(at, " "); *at != '\0'; at += 2 + strspn(at + 2, " "), size++) {
        if (!navtab_read_hex(at, 2, &bytes[size % NAVTAB_LARGEST_SIZE], 1)) {
            fail(EXIT_BAD_DATA, "'%s' is not pairs of hex digits, at character %d", hex,
                 (int)(at - hex) + 1);
        }
    }
    return size;
}

static int run_decode(const options *given) {
    const navtab_command *command = find_command(given->operands[0], given->other_divisor);
    const char *hex = given->operands[1];
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    const size_t size = read_bytes(hex, bytes);
    navtab_value value;
    const navtab_status status = command->decode(bytes, size, &value);
    if (status == NAVTAB_NO_VALUE) {
        output_format("absent\n");
        return EXIT_SUCCESS;
    }
    if (status == NAVTAB_WRONG_SIZE) {
        fail(EXIT_BAD_DATA, "%s has %u bytes, not %zu", command->mnemonic, command->size, size);
    }
    if (status == NAVTAB_OUT_OF_RANGE) {
        fail(EXIT_BAD_DATA, "%s is out of range for %s, which takes %s", hex, command->mnemonic,
             command->limits);
    }
    if (status != NAVTAB_OK) {
        fail(EXIT_BAD_DATA, "%s is not a value of %s: a sign, digit or fixed byte is wrong", hex,
             command->mnemonic);
    }
    char text[NAVTAB_TEXT_SIZE];
    *print_for_people(text, command, &value) = '\0';
    output_format("%s%s%s\n", text, *command->unit != '\0' ? " " : "", command->unit);
    return EXIT_SUCCESS;
}

const subcommand decode_subcommand = {
    .name = "decode",
    .summary = "Print the value of some bytes, with its unit",
    .usage = "MNEMONIC HEX",
    .examples = "  navtab decode {COMMAND} {HEX}\n",
    .takes = " divisor ",
    .operand_count = 2,
    .run = run_decode,
};
