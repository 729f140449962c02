/* Records that have to wait, first in and first out. Any number of them take the same memory, since
 * all but the first few go to a temporary file. */
#ifndef BACKLOG_H
#define BACKLOG_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct backlog {
    uint64_t size, taken; /* bytes in all */
    size_t in_memory;
    FILE *file; /* has the rest */
    uint8_t memory[65536];
} backlog;

/* Returns false, having said why, if there is no place for a temporary file. */
bool backlog_put(backlog *waiting, const void *record, size_t size);

bool backlog_is_empty(const backlog *waiting);

/* Takes a record, or the next part of one. Once taking has begun, take all before putting more. */
void backlog_take(backlog *waiting, void *bytes, size_t size);

#endif
