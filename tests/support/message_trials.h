/* The generated trials of the receivers' messages. Each is one message to a new parser, whole
 * and then byte by byte. */
#ifndef MESSAGE_TRIALS_H
#define MESSAGE_TRIALS_H

#include "navtab_command.h"
#include "navtab_parser.h"

enum {
    TRIAL_ORDINARY = 1, /* those after it list only the values that differ from its own */
    TRIAL_SECOND_DIVISOR = 2,
    TRIAL_REFUSED = 4,
    TRIAL_BEYOND = 8,     /* it is applied, but a value is out of range */
    TRIAL_INVALID = 16,   /* it flags itself */
    TRIAL_ESTIMATED = 32, /* it is dead reckoning */
    TRIAL_UTC = 64        /* it says that times of fix are UTC */
};

typedef struct message_trial {
    const char *about;
    const char *input;
    size_t size;
    unsigned kind;
    const char *values; /* such as "GSP=12.3 GTK=": GTK is absent, as is all that is not listed */
} message_trial;

typedef struct message_trials {
    const char *name;
    const navtab_receiver *receiver;
    void (*feed_byte)(navtab_parser *parser, navtab_store *store, uint8_t byte, uint32_t now);
    const message_trial *trials; /* ends with one that is about NULL */
} message_trials;

/* Ends with NULL. */
extern const message_trials *const all_message_trials[];

enum {
    TRIAL_FAULT_SIZE = 2 * NAVTAB_TEXT_SIZE + 200
};

/* Returns false, and says what is wrong, at the first trial that fails. */
bool run_message_trials(const message_trials *subject, char fault[TRIAL_FAULT_SIZE]);

#endif
