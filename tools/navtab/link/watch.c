#include "watch.h"

#include "process.h"

#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const char *const state_names[] = {
    [NAVTAB_CURRENT] = "current",       [NAVTAB_ABSENT] = "absent",  [NAVTAB_STALE] = "stale",
    [NAVTAB_UNKNOWN] = "unknown",       [READING_LATEST] = "latest", [READING_REFUSED] = "invalid",
    [READING_UNANSWERED] = "no answer", [READING_ERROR] = "error",
};

static void show_line(const column *shown, int width, const void *value, uint8_t state) {
    const char *text = value != NULL ? column_text(shown, value) : "";
    output_format("%-*s %24s %-7s %-9s ", width, name_of(shown), text, column_unit(shown),
                  state_names[state]);
    output_line(shown->asked->name);
}

static int width_of_names(const column_list *columns) {
    size_t width = 8;
    for (size_t i = 0; !NAVTAB_IS_ONE_BYTE_READS && i < columns->count; i++) {
        const size_t size = strlen(name_of(&columns->columns[i]));
        width = size > width ? size : width;
    }
    return (int)width;
}

static size_t terminal_lines(void) {
    struct winsize size = {0};
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_row > 3 ? size.ws_row : SIZE_MAX;
}

void watch_show(const column_list *columns, const readings *result, const char *heading) {
    const bool is_terminal = isatty(STDOUT_FILENO);
    const size_t room = terminal_lines() - 3;
    /* Wrapping is off only within one write, so no signal can leave the terminal changed. */
    output_format("%s", is_terminal ? "\033[H\033[J\033[?7l" : "");
    output_name(heading);
    output_format("\n");
    const int width = width_of_names(columns);
    size_t shown = 0;
    for (size_t i = 0; i < columns->count && shown < room; i++) {
        const void *value = column_value(&result->values, &columns->columns[i]);
        if (value != NULL || columns->count <= room) {
            show_line(&columns->columns[i], width, value, result->states[i]);
            shown++;
        }
    }
    if (shown < columns->count) {
        output_format("%zu more do not fit; choose with --fields\n", columns->count - shown);
    }
    output_format("%s", is_terminal ? "\033[?7h" : "\n");
}
