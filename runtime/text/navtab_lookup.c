#include "navtab_command.h"

const navtab_command *navtab_command_by_code(uint8_t code) {
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        if (navtab_commands[i].code == code) {
            return &navtab_commands[i];
        }
    }
    return NULL;
}

static bool spells(const char *text, const char *upper_case) {
    for (; *upper_case != '\0'; text++, upper_case++) {
        if ((*text >= 'a' && *text <= 'z' ? *text - 'a' + 'A' : *text) != *upper_case) {
            return false;
        }
    }
    return *text == '\0';
}

const navtab_command *navtab_command_by_mnemonic(const char *mnemonic) {
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        if (spells(mnemonic, navtab_commands[i].mnemonic)) {
            return &navtab_commands[i];
        }
    }
    return NULL;
}

navtab_status navtab_text_to_bytes(const navtab_command *command, const char *text,
                                   uint8_t *bytes) {
    navtab_value value;
    const navtab_status status = command->parse(text, &value);
    return status == NAVTAB_OK ? command->encode(&value, bytes, command->size) : status;
}

navtab_status navtab_bytes_to_text(const navtab_command *command, const uint8_t *bytes, size_t size,
                                   char text[NAVTAB_TEXT_SIZE]) {
    navtab_value value;
    const navtab_status status = command->decode(bytes, size, &value);
    if (status == NAVTAB_OK) {
        *command->print(text, &value) = '\0';
    }
    return status;
}
