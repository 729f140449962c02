/* Shows the bytes of any link, requests and replies together, a line for each exchange on the raw
 * link and for each frame on the others. */
#ifndef DUMP_H
#define DUMP_H

#include "hex.h"
#include "line.h"

/* A run has one dump. */
void dump_begin(const options *given);

/* Where the sender is not known, each code on the raw link is taken to be followed by its reply. */
void dump_take(navtab_span bytes, sender from);

/* Shows what is held back on the spec's own link, since the line has fallen silent. */
void dump_pause(void);

/* Shows what is unfinished, as when the dump ends or a host stops waiting. */
void dump_end_exchange(void);

#endif
