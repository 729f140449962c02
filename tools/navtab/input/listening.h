/* Keeps a store up to date from a stream, which is reopened if it is lost. */
#ifndef LISTENING_H
#define LISTENING_H

#include "stream.h"

typedef struct listening {
    stream *input;
    bool is_over; /* the input has ended, and that has been said */
    uint32_t last_call, last_attempt;
    uint64_t elapsed; /* milliseconds since it began, on a clock that does not wrap */
} listening;

/* Reads a file at once, unless it is to be paced. Ends the program if the input is of no use. */
void listening_begin(listening *receiver, const options *given, navtab_store *store);

/* Applies what has come since the last call, without waiting. It may end the program likewise. */
void listening_attend(listening *receiver, navtab_store *store);

/* What to wait on until the next call, or -1, and for how many milliseconds at most. */
int listening_fd(const listening *receiver);
int listening_timeout(const listening *receiver);

/* Returns the exit status. */
int listening_end(const listening *receiver);

#endif
