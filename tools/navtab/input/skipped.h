/* Counts skipped messages by their ids. */
#ifndef SKIPPED_H
#define SKIPPED_H

#include "navtab.h"

enum {
    LONGEST_ID = 15,
    ID_TEXT_SIZE = 4 * LONGEST_ID + 1,
    MOST_SKIPPED_KINDS = 256 /* since damage makes new ids without end */
};

typedef struct message_id {
    uint8_t size;
    uint8_t bytes[LONGEST_ID]; /* then zeros */
} message_id;

typedef struct skipped_kind {
    message_id id;
    uint64_t count;
} skipped_kind;

typedef struct skipped_kinds {
    skipped_kind kinds[MOST_SKIPPED_KINDS]; /* a hash table */
    uint64_t total;
} skipped_kinds;

/* The id of the message that the parser has just skipped. That of a frame is empty. */
message_id skipped_id(const navtab_receiver_info *receiver, const navtab_parser *parser);

/* As the spec would write it: GPGSV, or 8F-A7. */
void print_id(char text[ID_TEXT_SIZE], const navtab_receiver_info *receiver, message_id id);

void skipped_count(skipped_kinds *skipped, message_id id);
void skipped_report(const skipped_kinds *skipped, const navtab_receiver_info *receiver);

#endif
