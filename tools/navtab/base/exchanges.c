#include "exchanges.h"

#include "field_text.h"
#include "process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Returns -1 if it is no code. */
static long read_code(const char *name) {
    const bool is_prefixed = strncasecmp(name, "0x", 2) == 0;
    const char *digits = name + (is_prefixed ? 2 : 0);
    const size_t count = strspn(digits, "0123456789abcdefABCDEF");
    const bool is_whole =
        digits[count] == '\0' || (!is_prefixed && strcasecmp(digits + count, "h") == 0);
    const bool is_padded = count > 2 && digits[0] == '0' && digits[1] == '0';
    return is_whole && count >= 1 && count <= 4 && !is_padded ? strtol(digits, NULL, 16) : -1;
}

exchange find_exchange(const char *name) {
    const long code = read_code(name);
    exchange found = NULL;
    char sharers[OUTPUT_CHUNK] = "";
    for (size_t i = 0; i < NAVTAB_LISTED_EXCHANGES; i++) {
        const exchange each = &navtab_exchange_table[i];
        if (strcasecmp(name, each->mnemonic) == 0) {
            return each;
        }
        if (each->code == code) {
            found = each;
            append_item(sharers, sizeof sharers, "%s", each->mnemonic);
        }
    }
    if (found == NULL) {
        fail(EXIT_USAGE, "there is no command '%s'; 'navtab list' shows the mnemonics and codes",
             name);
    }
    if (strchr(sharers, ',') != NULL) {
        fail(EXIT_USAGE, "several commands have the code %s; name one of %s", name, sharers);
    }
    return found;
}

static column column_of(const navtab_command *command) {
    exchange found = navtab_exchange_table;
    while (found->stored == NULL || found->stored->slot != command->slot) {
        found++;
    }
    return (column){found, command, NULL};
}

const char *why_not_polled(exchange asked) {
    if (!asked->is_read_only) {
        return "it is not read only";
    }
    if (next_field(&asked->request, NULL) != NULL) {
        return "it needs an argument";
    }
    return asked->stored == NULL && next_field(&asked->reply, NULL) == NULL
               ? "its reply has no field"
               : NULL;
}

const char *field_name_of(const column *named) {
    return named->field != NULL ? named->field->name : "value";
}

const char *name_of(const column *named) {
    static char name[LONGEST_NAME];
    if (named->field == NULL) {
        return named->asked->mnemonic;
    }
    (void)snprintf(name, sizeof name, "%s.%s", named->asked->mnemonic, named->field->name);
    return name;
}

bool has_column(const column_list *list, const column *wanted) {
    for (size_t i = 0; i < list->count; i++) {
        if (list->columns[i].asked == wanted->asked && list->columns[i].field == wanted->field) {
            return true;
        }
    }
    return false;
}

column_list columns_of_reply(exchange asked) {
    column_list list = {0};
    if (asked->stored != NULL) {
        list.columns[list.count++] = (column){asked, at_divisor(asked->stored), NULL};
    }
    for (payload_field each = NULL; (each = next_field(&asked->reply, each)) != NULL;) {
        list.columns[list.count++] = (column){asked, NULL, each};
    }
    return list;
}

column_list find_columns(const char *name, exchange *asked) {
    char mnemonic[LONGEST_NAME];
    const char *dot = take_name(name, ".", mnemonic);
    *asked = find_exchange(mnemonic);
    const column_list all = columns_of_reply(*asked);
    if (*dot == '\0') {
        return all;
    }
    char names[OUTPUT_CHUNK] = "";
    for (size_t i = 0; i < all.count; i++) {
        if (strcasecmp(dot + 1, field_name_of(&all.columns[i])) == 0) {
            return (column_list){1, {all.columns[i]}};
        }
        append_item(names, sizeof names, "%s", field_name_of(&all.columns[i]));
    }
    fail(EXIT_USAGE, "the reply to %s has no field '%s'; it has %s", (*asked)->mnemonic, dot + 1,
         all.count > 0 ? names : "none");
}

static void add_columns(column_list *list, const column_list *more) {
    for (size_t i = 0; i < more->count; i++) {
        if (has_column(list, &more->columns[i])) {
            fail(EXIT_USAGE, "--fields names %s twice", name_of(&more->columns[i]));
        }
        list->columns[list->count++] = more->columns[i];
    }
}

static column_list name_columns(const char *fields, column_list (*find)(const char *name)) {
    column_list list = {0};
    fields += strspn(fields, " ");
    do {
        char name[LONGEST_NAME];
        fields = take_name(fields, ", ", name);
        fields += strspn(fields, ", ");
        const column_list named = find(name);
        add_columns(&list, &named);
    } while (*fields != '\0');
    return list;
}

static column_list find_stored(const char *name) {
    return (column_list){1, {column_of(find_command(name))}};
}

column_list stored_columns(const char *fields, const navtab_receiver_info *receiver) {
    if (fields != NULL) {
        return name_columns(fields, find_stored);
    }
    column_list list = {0};
    for (const uint8_t *code = receiver->supplies; *code != 0; code++) {
        list.columns[list.count++] = column_of(command_by_code(*code));
    }
    return list;
}

static column_list find_polled(const char *name) {
    exchange asked = NULL;
    const column_list named = find_columns(name, &asked);
    if (why_not_polled(asked) != NULL) {
        fail(EXIT_USAGE, "%s is never polled, since %s; 'navtab call' sends it once",
             asked->mnemonic, why_not_polled(asked));
    }
    return named;
}

column_list polled_columns(const char *fields) {
    if (fields != NULL) {
        return name_columns(fields, find_polled);
    }
    column_list list = {0};
    for (size_t i = 0; i < NAVTAB_LISTED_EXCHANGES; i++) {
        if (why_not_polled(&navtab_exchange_table[i]) == NULL) {
            const column_list more = columns_of_reply(&navtab_exchange_table[i]);
            add_columns(&list, &more);
        }
    }
    return list;
}
