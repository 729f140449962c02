#include "names.h"

#include "exchanges.h"
#include "process.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool is_other_divisor;

const navtab_command *first_with_two_divisors(void) {
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        if (navtab_commands[i].other_divisor != NULL) {
            return &navtab_commands[i];
        }
    }
    return NULL;
}

void use_divisor(uint32_t divisor) {
    const navtab_command *command = first_with_two_divisors();
    if (command == NULL) {
        return;
    }
    if (divisor != command->divisor && divisor != command->other_divisor->divisor) {
        fail(EXIT_USAGE, "--divisor takes %lu or %lu, not %lu", (unsigned long)command->divisor,
             (unsigned long)command->other_divisor->divisor, (unsigned long)divisor);
    }
    is_other_divisor = divisor != command->divisor;
}

bool uses_other_divisor(void) {
    return is_other_divisor;
}

const navtab_command *at_divisor(const navtab_command *command) {
    return is_other_divisor && command->other_divisor != NULL ? command->other_divisor : command;
}

const navtab_command *command_by_code(uint8_t code) {
    const navtab_command *command = navtab_command_by_code(code);
    return command != NULL ? at_divisor(command) : NULL;
}

const char *code_name(uint8_t code) {
    static char hex[sizeof "FFh"];
    (void)snprintf(hex, sizeof hex, "%02Xh", code);
    const navtab_command *command = navtab_command_by_code(code);
    return command != NULL ? command->mnemonic : hex;
}

const navtab_command *find_command(const char *name) {
    const exchange found = find_exchange(name);
    if (found->stored == NULL) {
        fail(EXIT_USAGE,
             "%s has a 'reply' and no 'type', so it is not one stored value; try 'navtab call "
             "--trace'",
             found->mnemonic);
    }
    return at_divisor(found->stored);
}

void read_value(const navtab_command *command, const char *text, uint8_t *bytes, int failure) {
    const navtab_status status = navtab_text_to_bytes(command, text, bytes);
    if (status == NAVTAB_OUT_OF_RANGE) {
        fail(failure, "%s is out of range for %s, which takes %s", text, command->mnemonic,
             command->limits);
    }
    if (status != NAVTAB_OK) {
        const bool has_limits = !command->is_number && *command->limits != '\0';
        fail(failure, "'%s' is not a value of %s; write it like %s%s%s%s", text, command->mnemonic,
             command->example, has_limits ? " (it takes " : "", has_limits ? command->limits : "",
             has_limits ? ")" : "");
    }
}

bool may_be_unset(const navtab_command *command, navtab_span bytes) {
    static const uint8_t zeros[NAVTAB_LARGEST_SIZE];
    return command->encode_absent == NULL && span_size(bytes) == command->size &&
           memcmp(bytes.next, zeros, command->size) == 0;
}

const char *value_text(const navtab_command *command, const void *value) {
    static char text[NAVTAB_TEXT_SIZE];
    char *end = command->print(text, value);
    *(command->print_bit_names != NULL ? command->print_bit_names(end, value) : end) = '\0';
    return text;
}

const char *with_unit(const char *text, const char *unit) {
    static char both[OUTPUT_CHUNK];
    (void)snprintf(both, sizeof both, *text != '\0' && *unit != '\0' ? "%s %s" : "%s", text, unit);
    return both;
}

const char *take_name(const char *text, const char *stops, char name[LONGEST_NAME]) {
    const size_t size = strcspn(text, stops);
    (void)snprintf(name, LONGEST_NAME, "%.*s", (int)size, text);
    return text + size;
}

bool is_track_command(const navtab_command *command) {
    return command->code != 0 && strchr((const char *)navtab_track_codes, command->code) != NULL;
}

const navtab_receiver_info *find_receiver(const char *name) {
    const navtab_receiver_info *aliased = NULL;
    char names[1024] = "";
    for (const navtab_receiver_info *info = navtab_catalog; info->name != NULL; info++) {
        if (strcasecmp(name, info->name) == 0) {
            return info;
        }
        for (const char *const *alias = info->aliases; *alias != NULL; alias++) {
            aliased = strcasecmp(name, *alias) == 0 ? info : aliased;
        }
        append_item(names, sizeof names, "%s", info->name);
    }
    if (aliased != NULL) {
        return aliased;
    }
    for (const navtab_unsupported *source = navtab_unsupported_sources; source->code != NULL;
         source++) {
        if (strcasecmp(name, source->code) == 0 || strcasecmp(name, source->name) == 0) {
            fail(EXIT_USAGE, "%s (%s) cannot be read. %s", source->code, source->name,
                 source->reason);
        }
    }
    fail(EXIT_USAGE, "there is no receiver '%s'; choose from %s", name, names);
}

bool receiver_supplies(const navtab_receiver_info *receiver, const navtab_command *command) {
    return command->code != 0 && strchr((const char *)receiver->supplies, command->code) != NULL;
}

bool may_begin_message(const navtab_receiver_info *receiver, navtab_span bytes) {
    const navtab_receiver_description *about = description_of(receiver);
    for (size_t i = 0; i < about->message_count; i++) {
        const char *start = about->start_size > 0 ? about->start : about->messages[i].id;
        const size_t size = about->start_size > 0 ? about->start_size : about->messages[i].id_size;
        if (span_size(bytes) >= size && memcmp(bytes.next, start, size) == 0) {
            return true;
        }
    }
    return false;
}

navtab_update fed_by(const navtab_message_description *kind) {
    navtab_update update = {0};
    for (const navtab_field_description *field = kind->fields; field->name != NULL; field++) {
        for (const uint8_t *code = field->feeds; code != NULL && *code != 0; code++) {
            update.reports[navtab_slot_of(*code)] = NAVTAB_VALUE_ABSENT;
        }
    }
    return update;
}

void advise_messages(const navtab_receiver_info *receiver) {
    const navtab_receiver_description *about = description_of(receiver);
    char others[1024] = "";
    char with_position[sizeof others] = "";
    for (size_t i = 0; i < about->message_count; i++) {
        const navtab_message_description *kind = &about->messages[i];
        const navtab_update fed = fed_by(kind);
        if (kind->fields[0].name != NULL) {
            append_item(navtab_reports_position(&fed) ? with_position : others, sizeof others,
                        "%s \"%s\"", kind->label, kind->name);
        }
    }
    if (!about->is_frame) {
        notice("in the receiver, turn on a message that %s reads: %s", receiver->name,
               *with_position != '\0' ? with_position : others);
    }
}
