#include "names.h"
#include "options.h"
#include "process.h"

#include <stdlib.h>

static int run_encode(const options *given) {
    const navtab_command *command = find_command(given->operands[0], given->other_divisor);
    const char *text = given->operands[1];
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    const navtab_status status = navtab_text_to_bytes(command, text, bytes);
    if (status == NAVTAB_OUT_OF_RANGE) {
        fail(EXIT_BAD_DATA, "%s is out of range for %s, which takes %s", text, command->mnemonic,
             command->limits);
    }
    if (status != NAVTAB_OK) {
        fail(EXIT_BAD_DATA, "'%s' is not a value of %s; write it like %s", text, command->mnemonic,
             command->example);
    }
    output_commit(navtab_print_hex(output_reserve(), bytes, command->size));
    output_format("\n");
    return EXIT_SUCCESS;
}

const subcommand encode_subcommand = {
    .name = "encode",
    .summary = "Print the bytes of a value, in hex",
    .usage = "MNEMONIC VALUE",
    .examples = "  navtab encode IAS 123.4\n"
                "  navtab encode lon -122.5\n"
                "  navtab encode 17h 12:34:56\n",
    .takes = " divisor ",
    .operand_count = 2,
    .run = run_encode,
};
