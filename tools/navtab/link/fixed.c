#include "fixed.h"

#include "navtab_store_private.h"
#include "process.h"

#include <stdio.h>
#include <string.h>

static void read_setting(fixed_values *fixed, const char *setting, bool other_divisor) {
    const char *equals = strchr(setting, '=');
    if (equals == NULL) {
        fail(EXIT_USAGE, "--set takes MNEMONIC=VALUE, not '%s'", setting);
    }
    char name[64];
    (void)snprintf(name, sizeof name, "%.*s", (int)(equals - setting), setting);
    const navtab_command *command = find_command(name, other_divisor);
    if (is_counter(command)) {
        fail(EXIT_USAGE, "%s cannot be set, since the interface counts it", command->mnemonic);
    }
    if (list_has(&fixed->commands, command)) {
        fail(EXIT_USAGE, "--set names %s twice", command->mnemonic);
    }
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    read_value(command, equals + 1, bytes, EXIT_USAGE);
    row_decode(&fixed->values, command, bytes, command->size);
    fixed->commands.commands[fixed->commands.count++] = command;
}

void fixed_read(fixed_values *fixed, const options *given) {
    for (size_t i = 0; i < given->setting_count; i++) {
        read_setting(fixed, given->settings[i], given->other_divisor);
    }
}

/* The slots are set directly, since putting a time would empty a date that was set before it. */
navtab_store fixed_overlay(const fixed_values *fixed, const navtab_store *store, uint32_t now) {
    navtab_store shown = *store;
    for (size_t i = 0; i < fixed->commands.count; i++) {
        const navtab_command *command = fixed->commands.commands[i];
        if (is_counter(command)) {
            continue; /* fixed_read() has refused it, which an analyser cannot see */
        }
        const unsigned slot = command->slot;
        const void *value = update_value(&fixed->values.update, command);
        shown.states[slot] = value != NULL ? NAVTAB_SLOT_HELD : NAVTAB_SLOT_EMPTY;
        shown.stamps[slot] = now;
        if (value != NULL) {
            memcpy((uint8_t *)&shown.values + navtab_slots[slot].offset, value,
                   navtab_slots[slot].width);
        }
    }
    return shown;
}
