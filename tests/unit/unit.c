#include "unit.h"

navtab_parser parser;
navtab_store store;

void feed_bytes(const navtab_receiver *receiver, const char *bytes, size_t size) {
    navtab_feed(&parser, receiver, &store, (const uint8_t *)bytes, size, 0);
}

void feed_sentence(const char *body) {
    unsigned sum = 0;
    for (const char *at = body; *at != '\0'; at++) {
        sum ^= (uint8_t)*at;
    }
    char line[512];
    const int size = snprintf(line, sizeof line, "$%s*%02X\r\n", body, sum);
    feed_bytes(&navtab_receiver_nmea, line, (size_t)size);
}

const char *held_at(const char *mnemonic, uint32_t now) {
    static char text[NAVTAB_TEXT_SIZE];
    const navtab_command *command = navtab_command_by_mnemonic(mnemonic);
    command = store.other_divisor && command->other_divisor ? command->other_divisor : command;
    const navtab_freshness freshness = navtab_store_freshness(&store, command->code, now);
    if (freshness != NAVTAB_CURRENT) {
        return freshness == NAVTAB_STALE ? "stale" : "absent";
    }
    uint8_t bytes[NAVTAB_LARGEST_SIZE];
    const size_t size = navtab_store_read(&store, command->code, bytes);
    return navtab_bytes_to_text(command, bytes, size, text) == NAVTAB_OK ? text : "undecodable";
}

void fill_store(void) {
    for (size_t i = 0; i < NAVTAB_SLOT_COUNT; i++) {
        const navtab_command *command = &navtab_commands[i];
        uint8_t bytes[NAVTAB_LARGEST_SIZE];
        ck_assert_int_eq(navtab_text_to_bytes(command, command->example, bytes), NAVTAB_OK);
        ck_assert_int_eq(navtab_store_write(&store, command->code, bytes, command->size, 0),
                         command->slot < NAVTAB_VALUE_COUNT ? NAVTAB_OK : NAVTAB_UNKNOWN_COMMAND);
    }
    store.applied = store.errors = 123;
}
