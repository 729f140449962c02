#include "names.h"
#include "options.h"
#include "process.h"

#include <stdlib.h>

static int run_encode(const options *given) {
    const navtab_command *command = find_command(given->operands[0]);
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    read_value(command, given->operands[1], bytes, EXIT_BAD_DATA);
    output_commit(navtab_print_hex(output_reserve(), bytes, command->size));
    output_format("\n");
    return EXIT_SUCCESS;
}

const subcommand encode_subcommand = {
    .name = "encode",
    .summary = "Print the bytes of a value, in hex",
    .usage = "MNEMONIC VALUE",
    .examples = "  navtab encode {COMMAND} {VALUE}\n",
    .needs = NEEDS_VALUES,
    .takes = " divisor ",
    .operand_count = 2,
    .run = run_encode,
};
