/* Counts messages by a short id, in bounded memory. */
#ifndef IDS_H
#define IDS_H

#include "navtab.h"

#include <string.h>

enum {
    LONGEST_ID = 15,
    ID_TEXT_SIZE = 4 * LONGEST_ID + 1,
    MOST_IDS = 256 /* since damage makes new ones without end */
};

typedef struct message_id {
    uint8_t size;
    uint8_t bytes[LONGEST_ID]; /* then zeros */
} message_id;

/* From as many of these bytes as fit. */
static inline message_id id_from(const void *bytes, size_t size) {
    message_id id = {.size = (uint8_t)(size < LONGEST_ID ? size : LONGEST_ID)};
    memcpy(id.bytes, bytes, id.size);
    return id;
}

typedef struct id_count {
    message_id id;
    uint64_t count;
} id_count;

typedef struct id_counts {
    id_count table[MOST_IDS]; /* by their hashes */
    uint64_t total;
} id_counts;

void ids_count(id_counts *counts, message_id id);

typedef void id_printer(char text[ID_TEXT_SIZE], const navtab_receiver_info *receiver,
                        message_id id);

/* The commonest, with their counts. The text is good until the next call. */
const char *ids_list(const id_counts *counts, id_printer *print,
                     const navtab_receiver_info *receiver);

#endif
