/* From what users type to commands and receivers. A name that is not known ends the program.
 * Text that a function returns lasts until its next call. */
#ifndef NAMES_H
#define NAMES_H

#include "navtab_descriptions.h"
#include "navtab_exchange_table.h"
#include "text.h"

enum {
    LONGEST_NAME = 512 /* of a command and its field */
};

/* NULL if there is none. */
const navtab_command *first_with_two_divisors(void);

/* --divisor holds for the whole run, and for every command that is looked up from then on. */
void use_divisor(uint32_t divisor);
bool uses_other_divisor(void);
const navtab_command *at_divisor(const navtab_command *command);

/* NULL if there is none. */
const navtab_command *command_by_code(uint8_t code);

/* Its mnemonic, or else as 7Fh. */
const char *code_name(uint8_t code);

/* A stored value, by a name that find_exchange() takes. */
const navtab_command *find_command(const char *name);

/* Encodes the text of a value, or ends the program with the status `failure`. */
void read_value(const navtab_command *command, const char *text, uint8_t *bytes, int failure);

/* Whether the bytes are the zeros that stand for "none yet", unless they are a value. A command
 * that has a sentinel sends that instead. */
bool may_be_unset(const navtab_command *command, navtab_span bytes);

/* A value's text, then the names of its bits. */
const char *value_text(const navtab_command *command, const void *value);

/* With a space between them, if it has both. */
const char *with_unit(const char *text, const char *unit);

/* The store keeps a counter itself, so no update has a place for one. */
static inline bool is_counter(const navtab_command *command) {
    return command->slot >= NAVTAB_VALUE_COUNT;
}

/* The command's value, or NULL if the update has none. */
static inline const void *update_value(const navtab_update *update, const navtab_command *command) {
    const unsigned slot = command->slot;
    return !is_counter(command) && update->reports[slot] == NAVTAB_VALUE_PRESENT
               ? (const uint8_t *)&update->values + navtab_slots[slot].offset
               : NULL;
}

/* Whether a track's points are made from this command, among others. */
bool is_track_command(const navtab_command *command);

static inline const navtab_receiver_description *
description_of(const navtab_receiver_info *receiver) {
    return &navtab_descriptions[receiver - navtab_catalog];
}

const navtab_receiver_info *find_receiver(const char *name);
bool receiver_supplies(const navtab_receiver_info *receiver, const navtab_command *command);

/* Whether these bytes begin as one of the receiver's messages does. */
bool may_begin_message(const navtab_receiver_info *receiver, navtab_span bytes);

/* An update that reports every command that the message feeds, as absent. */
navtab_update fed_by(const navtab_message_description *kind);

/* Tells the user to turn on a message that has a position, or else any that is read. */
void advise_messages(const navtab_receiver_info *receiver);

/* Copies the text before the first of `stops`, and returns where that is. */
const char *take_name(const char *text, const char *stops, char name[LONGEST_NAME]);

#endif
