#include "help.h"

#include "escape.h"
#include "exchanges.h"
#include "field_text.h"
#include "known_options.h"
#include "process.h"

#include <stdio.h>
#include <string.h>

static char example[OUTPUT_CHUNK];

#define ADD(...) append(example, sizeof example, __VA_ARGS__)

static bool begins_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Each of these returns false if the spec has nothing to show. */

static bool add_call(bool is_read_only) {
    exchange best = NULL;
    for (size_t i = NAVTAB_LISTED_EXCHANGES; i-- > 0;) {
        const exchange each = &navtab_exchange_table[i];
        const bool shows_much =
            is_read_only ? why_not_polled(each) == NULL : next_field(&each->request, NULL) != NULL;
        best = each->is_read_only == is_read_only && (shows_much || best == NULL) ? each : best;
    }
    if (best != NULL) {
        static navtab_request_union arguments;
        fill_fields(&best->request, &arguments, true);
        ADD("%s", request_text(best, &arguments));
    }
    return best != NULL;
}

static bool add_columns(const char *name) {
    const column_list polled = polled_columns(NULL);
    const column *first = &polled.columns[0];
    if (polled.count > 0 && begins_with(name, "{SETTING}")) {
        ADD("%s=%s", name_of(first),
            shell_word(first->command != NULL ? first->command->example
                                              : field_example(first->field)));
        return true;
    }
    for (size_t i = 0; i < polled.count && i < 3; i++) {
        ADD("%s%s", i > 0 ? "," : "", name_of(&polled.columns[i]));
    }
    return polled.count > 0;
}

static bool add_stored(const char *name) {
    const navtab_command *command = &navtab_commands[0];
    if (begins_with(name, "{COMMAND}")) {
        ADD("%s", command->mnemonic);
    } else if (begins_with(name, "{CODE}")) {
        ADD("%02X", command->code);
    } else if (begins_with(name, "{VALUE}")) {
        ADD("%s", shell_word(command->example));
    } else if (begins_with(name, "{HEX}")) {
        uint8_t bytes[NAVTAB_LARGEST_SIZE] = {0};
        navtab_text_to_bytes(command, command->example, bytes);
        for (size_t i = 0; i < command->size; i++) {
            ADD("%02X", bytes[i]);
        }
    } else if (begins_with(name, "{FIELDS}")) {
        const size_t count = NAVTAB_SLOT_COUNT < 3 ? NAVTAB_SLOT_COUNT : 3;
        for (size_t i = 0; i < count; i++) {
            ADD("%s%s", i > 0 ? "," : "", navtab_commands[i].mnemonic);
        }
    } else if (begins_with(name, "{RECEIVER}") && navtab_catalog[0].name != NULL) {
        ADD("%s", navtab_catalog[0].name);
    }
    return true;
}

static bool add_placeholder(const char *name) {
    if (begins_with(name, "{READ}") || begins_with(name, "{WRITE}")) {
        return add_call(begins_with(name, "{READ}"));
    }
    if (begins_with(name, "{SETTING}") || begins_with(name, "{POLLED}")) {
        return add_columns(name);
    }
    return NAVTAB_KEEPS_VALUES && add_stored(name);
}

static bool show_example(const char *line) {
    *example = '\0';
    while (*line != '\0') {
        if (*line != '{') {
            ADD("%c", *line++);
        } else if (add_placeholder(line)) {
            line += strcspn(line, "}") + 1;
        } else {
            return false;
        }
    }
    output_line(example);
    return true;
}

static bool suits_spec(const char *line) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        char word[32];
        (void)snprintf(word, sizeof word, "--%s", known[id].name);
        if (strstr(line, word) != NULL && lack_of(known[id].needs) != NULL) {
            return false;
        }
    }
    const bool is_plain = NAVTAB_LINK_IS_RAW && NAVTAB_IS_ONE_BYTE_READS;
    if (strstr(line, "--link ") != NULL && (strstr(line, "--link device") != NULL) == is_plain) {
        return false;
    }
    return NAVTAB_HAS_TRACK ||
           (strstr(line, "--format track") == NULL && strstr(line, "--format gpx") == NULL);
}

static void show_examples(const char *examples, size_t most) {
    for (const char *at = examples; *at != '\0' && most > 0; at += strcspn(at, "\n") + 1) {
        char line[256];
        (void)snprintf(line, sizeof line, "%.*s", (int)strcspn(at, "\n"), at);
        if (suits_spec(line) && show_example(line)) {
            most--;
        }
    }
}

void show_help(const subcommand *chosen) {
    output_format("Usage: navtab %s %s\n\n%s.\n\nOptions:\n", chosen->name, chosen->usage,
                  chosen->summary);
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (takes(chosen, id) && lack_of(known[id].needs) == NULL) {
            const bool is_for_reply = id == FORMAT && chosen == &call_subcommand;
            output_format("  --%s %-*s %s\n", known[id].name, (int)(24 - strlen(known[id].name)),
                          known[id].value != NULL ? known[id].value : "",
                          is_for_reply ? "jsonl or csv, in place of a line for each field"
                                       : known[id].help);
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
