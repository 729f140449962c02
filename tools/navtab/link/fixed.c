#include "fixed.h"

#include "field_text.h"
#include "navtab_store_private.h"
#include "process.h"

#include <string.h>

static column find_column(const char *name) {
    exchange asked = NULL;
    const column_list named = find_columns(name, &asked);
    if (named.count == 0) {
        fail(EXIT_USAGE, "%s has nothing to set, since its reply has no field", asked->mnemonic);
    }
    if (named.count > 1) {
        fail(EXIT_USAGE, "the reply to %s has several fields; name one, as in %s", asked->mnemonic,
             name_of(&named.columns[0]));
    }
    return named.columns[0];
}

static void fix_stored(fixed_values *fixed, const navtab_command *command, const char *text) {
    if (is_counter(command)) {
        fail(EXIT_USAGE, "%s cannot be set, since the interface counts it", command->mnemonic);
    }
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    read_value(command, text, bytes, EXIT_USAGE);
    row_decode(&fixed->values, command, bytes, command->size);
}

static void read_setting(fixed_values *fixed, const char *setting) {
    char name[LONGEST_NAME];
    const char *equals = take_name(setting, "=", name);
    if (*equals == '\0') {
        fail(EXIT_USAGE, "--set takes MNEMONIC%s=VALUE, not '%s'",
             NAVTAB_IS_ONE_BYTE_READS ? "" : ".FIELD", setting);
    }
    const column named = find_column(name);
    if (has_column(&fixed->columns, &named)) {
        fail(EXIT_USAGE, "--set names %s twice", name_of(&named));
    }
    fixed->columns.columns[fixed->columns.count++] = named;
    if (named.command != NULL) {
        fix_stored(fixed, named.command, equals + 1);
        return;
    }
    read_field(named.field, name_of(&named), equals + 1, &fixed->replies[id_of(named.asked)]);
    if (find_field(&named.asked->request, named.field->name) != NULL) {
        notice("warning: %s repeats the argument of its name, whatever --set says",
               name_of(&named));
    }
}

void fixed_read(fixed_values *fixed, const options *given) {
    for (size_t i = 0; i < NAVTAB_LISTED_EXCHANGES; i++) {
        fill_fields(&navtab_exchange_table[i].reply, &fixed->replies[i], false);
    }
    for (size_t i = 0; i < given->setting_count; i++) {
        read_setting(fixed, given->settings[i]);
    }
}

/* The slots are set directly, since putting a time would empty a date that was set before it. */
navtab_store fixed_overlay(const fixed_values *fixed, const navtab_store *store, uint32_t now) {
    navtab_store shown = *store;
    for (size_t i = 0; i < fixed->columns.count; i++) {
        const navtab_command *command = fixed->columns.columns[i].command;
        if (command == NULL || is_counter(command)) {
            continue; /* fixed_read() has refused a counter, which an analyser cannot see */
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
