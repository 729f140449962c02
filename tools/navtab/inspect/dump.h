/* Shows the bytes of either link, requests and replies together, a line for each exchange on the
 * raw link and for each frame on the other. */
#ifndef DUMP_H
#define DUMP_H

#include "frame.h"

/* Fill it with zeros, then set the first two. */
typedef struct dump {
    inspection report;
    bool is_framed;

    uint64_t offset;
    uint64_t start; /* of what is gathered */
    size_t size;
    uint8_t gathered[LONGEST_FRAME];
    conversation so_far;
} dump;

/* On the raw link, each code is taken to be followed by its reply. */
void dump_take(dump *link, navtab_span bytes);

/* For a host, which knows that these bytes came from the interface and so hold no request. */
void dump_take_reply(dump *link, navtab_span bytes);

/* Shows what is unfinished, as when the dump ends or a host stops waiting. */
void dump_pause(dump *link);

#endif
