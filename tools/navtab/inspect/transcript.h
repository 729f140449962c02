/* Shows the bytes of the spec's own link: a line for each frame, for bytes that are none, and for a
 * request that has no reply. */
#ifndef TRANSCRIPT_H
#define TRANSCRIPT_H

#include "hex.h"

void transcript_begin(bool line_echoes);

/* Bytes are held back until enough have followed them, or another sender's do. */
void transcript_take(navtab_span bytes, sender from);

/* Shows all that is held back. */
void transcript_flush(void);

/* Likewise, when no reply to the last request can come any more. */
void transcript_end_exchange(void);

#endif
