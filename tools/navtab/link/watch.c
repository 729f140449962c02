#include "watch.h"

#include "process.h"

#include <sys/ioctl.h>
#include <unistd.h>

static const char *const state_names[] = {
    [NAVTAB_CURRENT] = "current",       [NAVTAB_ABSENT] = "absent",  [NAVTAB_STALE] = "stale",
    [NAVTAB_UNKNOWN] = "unknown",       [READING_LATEST] = "latest", [READING_REFUSED] = "invalid",
    [READING_UNANSWERED] = "no answer",
};

static void show_line(const navtab_command *command, const void *value, uint8_t state) {
    char text[NAVTAB_TEXT_SIZE] = "";
    if (value != NULL) {
        *print_for_people(text, command, value) = '\0';
    }
    output_format("%-8s %24s %-7s %-9s ", command->mnemonic, text, command->unit,
                  state_names[state]);
    output_format("%s\n", command->name);
}

static size_t terminal_lines(void) {
    struct winsize size = {0};
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 3 ? size.ws_row : SIZE_MAX;
}

void watch_show(const command_list *columns, const readings *result, const char *heading) {
    const bool is_terminal = isatty(STDOUT_FILENO);
    const size_t room = terminal_lines() - 3;
    /* Wrapping is off only within one write, so no signal can leave the terminal changed. */
    output_format("%s", is_terminal ? "\033[H\033[J\033[?7l" : "");
    output_name(heading);
    output_format("\n");
    size_t shown = 0;
    for (size_t i = 0; i < columns->count && shown < room; i++) {
        const void *value = row_value(&result->values, columns->commands[i]);
        if (value != NULL || columns->count <= room) {
            show_line(columns->commands[i], value, result->states[i]);
            shown++;
        }
    }
    if (shown < columns->count) {
        output_format("%zu more do not fit; choose with --fields\n", columns->count - shown);
    }
    output_format("%s", is_terminal ? "\033[?7h" : "\n");
}
