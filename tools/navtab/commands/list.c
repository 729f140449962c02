#include "exchanges.h"
#include "field_text.h"
#include "options.h"
#include "process.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void list_receivers(void) {
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        char aliases[256] = "";
        for (const char *const *alias = info->aliases; *alias != NULL; alias++) {
            append_item(aliases, sizeof aliases, "%s", *alias);
        }
        output_format("%-10s %-8s %6lu 8%c1  %s\n", info->name, aliases, (unsigned long)info->baud,
                      info->parity - 'a' + 'A', info->title);
    }
}

static void list_fields(const char *verb, const navtab_payload_info *payload) {
    for (payload_field each = NULL; (each = next_field(payload, each)) != NULL;) {
        output_format("       %s %s: ", verb, each->name);
        output_line(field_limits(each));
    }
}

/* One that has no `type` says what it does in place of a range, and has a line for each field. */
static void list_command(exchange listed, int width) {
    const navtab_command *command = listed->stored != NULL ? at_divisor(listed->stored) : NULL;
    output_format("%02Xh  %-*s %5u %-44s ", listed->code, width, listed->mnemonic,
                  command != NULL ? command->size : listed->reply.most, listed->name);
    output_format("%s\n", command != NULL        ? command->limits
                          : listed->is_read_only ? "read only"
                          : listed->is_answered  ? "not read only"
                                                 : "not read only, and has no reply");
    list_fields("takes", &listed->request);
    list_fields("gives", &listed->reply);
}

static int run_list(const options *given) {
    if (given->receivers) {
        list_receivers();
        return EXIT_SUCCESS;
    }
    int width = (int)strlen("Mnemonic");
    for (size_t i = 0; !NAVTAB_IS_ONE_BYTE_READS && i < NAVTAB_LISTED_EXCHANGES; i++) {
        const int size = (int)strlen(navtab_exchange_table[i].mnemonic);
        width = size > width ? size : width;
    }
    if (isatty(STDOUT_FILENO)) {
        output_format("Code %-*s Bytes %-44s Range\n", width, "Mnemonic", "Name");
    }
    for (size_t i = 0; i < NAVTAB_LISTED_EXCHANGES; i++) {
        const exchange each = &navtab_exchange_table[i];
        if (given->receiver == NULL ||
            (each->stored != NULL && receiver_supplies(given->receiver, each->stored))) {
            list_command(each, width);
        }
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
