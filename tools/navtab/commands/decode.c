#include "hex.h"
#include "names.h"
#include "options.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>

/* Keeps only as many bytes as any command has, and counts the rest. The count has a limit, since a
 * dump's * can stand for any number. */
static size_t read_bytes(const char *hex, uint8_t bytes[NAVTAB_LARGEST_SIZE]) {
    static hex_reader reader;
    navtab_span text = {(const uint8_t *)hex, (const uint8_t *)hex + strlen(hex)};
    size_t size = 0;
    while (hex_read(&reader, &text, true, &bytes[size % NAVTAB_LARGEST_SIZE], 1) == 1 &&
           size <= UINT16_MAX) {
        size++;
    }
    if (reader.has_failed) {
        fail(EXIT_BAD_DATA, "'%s' is not pairs of hex digits, at character %lu%s", hex,
             (unsigned long)reader.column + 1, reader.line > 0 ? " of a later line" : "");
    }
    return size;
}

/* So that hex with spaces needs no quotes. */
static const char *join_words(char *const *words, size_t count) {
    static char joined[1 << 16];
    for (size_t i = 0; i < count; i++) {
        append(joined, sizeof joined, "%s%s", i > 0 ? " " : "", words[i]);
    }
    return joined;
}

static int run_decode(const options *given) {
    const navtab_command *command = find_command(given->operands[0]);
    const char *hex = join_words(given->operands + 1, given->operand_count - 1);
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    const size_t size = read_bytes(hex, bytes);
    navtab_value value;
    const navtab_status status = command->decode(bytes, size, &value);
    if (status == NAVTAB_NO_VALUE) {
        output_format("absent\n");
        return EXIT_SUCCESS;
    }
    if (status == NAVTAB_WRONG_SIZE) {
        fail(EXIT_BAD_DATA, "%s has %u byte%s, not %zu", command->mnemonic, command->size,
             command->size == 1 ? "" : "s", size);
    }
    if (status == NAVTAB_OUT_OF_RANGE) {
        fail(EXIT_BAD_DATA, "%s is out of range for %s, which takes %s", hex, command->mnemonic,
             command->limits);
    }
    if (status != NAVTAB_OK) {
        fail(EXIT_BAD_DATA, "%s is not a value of %s: a sign, digit or fixed byte is wrong", hex,
             command->mnemonic);
    }
    output_line(with_unit(value_text(command, &value), command->unit));
    return EXIT_SUCCESS;
}

const subcommand decode_subcommand = {
    .name = "decode",
    .summary = "Print the value of some bytes, with its unit",
    .usage = "MNEMONIC HEX...",
    .examples = "  navtab decode {COMMAND} {HEX}\n",
    .needs = NEEDS_VALUES,
    .takes = " divisor ",
    .operand_count = 2,
    .repeats_operand = true,
    .run = run_decode,
};
