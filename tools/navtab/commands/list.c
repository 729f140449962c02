#include "names.h"
#include "options.h"
#include "process.h"

#include <stdlib.h>
#include <unistd.h>

static void list_receivers(void) {
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        char aliases[256] = "";
        for (const char *const *alias = info->aliases; *alias != NULL; alias++) {
            append_item(aliases, sizeof aliases, *alias);
        }
        output_format("%-10s %-8s %6lu 8%c1  %s\n", info->name, aliases, (unsigned long)info->baud,
                      info->parity - 'a' + 'A', info->title);
    }
}

static int run_list(const options *given) {
    if (given->receivers) {
        list_receivers();
        return EXIT_SUCCESS;
    }
    if (isatty(STDOUT_FILENO)) {
        output_format("Code Mnemonic Bytes %-44s Range\n", "Name");
    }
    const command_list list = choose_commands(NULL, given->receiver, given->other_divisor);
    for (size_t i = 0; i < list.count; i++) {
        const navtab_command *command = list.commands[i];
        output_format("%02Xh  %-8s %5u %-44s ", command->code, command->mnemonic, command->size,
                      command->name);
        output_format("%s\n", command->limits);
    }
    return EXIT_SUCCESS;
}

const subcommand list_subcommand = {
    .name = "list",
    .summary = NAVTAB_RECEIVER_COUNT > 0 ? "List the commands, or those that one receiver supplies"
                                         : "List the commands",
    .usage = "[OPTIONS]",
    .examples = "  navtab list\n"
                "  navtab list --receiver {RECEIVER}\n"
                "  navtab list --receivers\n",
    .takes = " receiver receivers divisor ",
    .run = run_list,
};
