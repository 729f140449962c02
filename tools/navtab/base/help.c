#include "help.h"

#include "escape.h"
#include "known_options.h"
#include "names.h"
#include "process.h"

#include <stdio.h>
#include <string.h>

static void show_fields(void) {
    const size_t count = NAVTAB_SLOT_COUNT < 3 ? NAVTAB_SLOT_COUNT : 3;
    for (size_t i = 0; i < count; i++) {
        output_format("%s%s", i > 0 ? "," : "", navtab_commands[i].mnemonic);
    }
}

static void show_value(const navtab_command *command) {
    char word[4 * NAVTAB_TEXT_SIZE + 8];
    print_shell_word(word, sizeof word, command->example);
    output_format("%s", word);
}

static void show_hex(const navtab_command *command) {
    uint8_t bytes[NAVTAB_LARGEST_SIZE] = {0};
    navtab_text_to_bytes(command, command->example, bytes);
    output_commit(navtab_print_hex(output_reserve(), bytes, command->size));
}

static bool begins_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static void show_example(const char *line) {
    const navtab_command *command = &navtab_commands[0];
    while (*line != '\0') {
        if (*line != '{') {
            output_bytes(line++, 1);
            continue;
        }
        if (begins_with(line, "{COMMAND}")) {
            output_format("%s", command->mnemonic);
        } else if (begins_with(line, "{CODE}")) {
            output_format("%02X", command->code);
        } else if (begins_with(line, "{VALUE}")) {
            show_value(command);
        } else if (begins_with(line, "{HEX}")) {
            show_hex(command);
        } else if (begins_with(line, "{FIELDS}")) {
            show_fields();
        } else if (begins_with(line, "{RECEIVER}") && navtab_catalog[0].name != NULL) {
            output_format("%s", navtab_catalog[0].name);
        }
        line += strcspn(line, "}") + 1;
    }
    output_format("\n");
}

static bool suits_spec(const char *line) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        char word[32];
        (void)snprintf(word, sizeof word, "--%s", known[id].name);
        if (strstr(line, word) != NULL && lack_of(known[id].needs) != NULL) {
            return false;
        }
    }
    return NAVTAB_HAS_TRACK ||
           (strstr(line, "--format track") == NULL && strstr(line, "--format gpx") == NULL);
}

static void show_examples(const char *examples, size_t most) {
    for (const char *at = examples; *at != '\0' && most > 0; at += strcspn(at, "\n") + 1) {
        char line[256];
        (void)snprintf(line, sizeof line, "%.*s", (int)strcspn(at, "\n"), at);
        if (suits_spec(line)) {
            show_example(line);
            most--;
        }
    }
}

void show_help(const subcommand *chosen) {
    output_format("Usage: navtab %s %s\n\n%s.\n\nOptions:\n", chosen->name, chosen->usage,
                  chosen->summary);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (takes(chosen, id) && lack_of(known[id].needs) == NULL) {
            output_format("  --%s %-*s %s\n", known[id].name, (int)(24 - strlen(known[id].name)),
                          known[id].value != NULL ? known[id].value : "", known[id].help);
        }
    }
    output_format("\nExamples:\n");
    show_examples(chosen->examples, SIZE_MAX);
}

void show_overview(const subcommand *const subcommands[]) {
    output_format("Usage: navtab SUBCOMMAND [OPTIONS]\n\n");
    for (const subcommand *const *next = subcommands; *next != NULL; next++) {
        if (lack_of((*next)->needs) == NULL) {
            output_format("  %-8s %s\n", (*next)->name, (*next)->summary);
        }
    }
    output_format("\nExamples:\n");
    for (const subcommand *const *next = subcommands; *next != NULL; next++) {
        if (lack_of((*next)->needs) == NULL) {
            show_examples((*next)->examples, 1);
        }
    }
    output_format("\nEach subcommand has its own --help.\n"
                  "Exit status: 0 done, 1 bad data or a failed check, 2 wrong usage.\n");
}
