/* Lets the tests of the scripts ask the C. Each line in is "d" and hex, or "e" and text, after a
 * code and a 0 or 1 for the divisor. Each line out is a navtab_status, a space and the result. */
#include "navtab_command.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void answer(char *line) {
    char *rest = NULL;
    const navtab_command *command = navtab_command_by_code((uint8_t)strtoul(line, &rest, 10));
    command = rest[1] == '1' ? command->other_divisor : command;
    const char *argument = rest + strlen(" 0 d ");
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    char result[NAVTAB_TEXT_SIZE + 2 * NAVTAB_LARGEST_SIZE] = "";
    navtab_status status = NAVTAB_WRONG_SIZE;
    if (rest[3] == 'e') {
        status = navtab_text_to_bytes(command, argument, bytes);
        *navtab_print_hex(result, bytes, status == NAVTAB_OK ? command->size : 0) = '\0';
    } else if (navtab_read_hex(argument, strlen(argument), bytes, command->size)) {
        status = navtab_bytes_to_text(command, bytes, command->size, result);
    }
    printf("%d %s\n", (int)status, result);
}

int main(void) {
    static char line[1 << 16];
    while (fgets(line, sizeof line, stdin) != NULL) {
        line[strcspn(line, "\n")] = '\0';
        answer(line);
    }
    return 0;
}
